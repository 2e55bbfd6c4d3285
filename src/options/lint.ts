// --lint: prints the findings as text or JSON.
import { relative } from 'node:path';
import { moduleFindings } from '../insight/lint-modules.ts';
import { lint } from '../insight/lint.ts';
import { eachMember, type Member, type ReadModel } from '../insight/modules.ts';
import { paint, printable } from '../insight/terminal.ts';
import type { Model } from '../model/model.ts';
import { readThisRun, type Project } from '../model/project.ts';
import { readForAnyRun, thisWorld } from '../model/read.ts';
import { Refusal, render, type Diagnostic } from '../syntax/diagnostic.ts';
import { readable } from '../syntax/text.ts';

function diagnose(project: Project): Diagnostic[] {
  const learnedBy = new Map<Model, Project & { learned: string[] }>();
  const refusals: Diagnostic[] = [];
  const top = process.cwd();
  const fromTop = (one: Diagnostic): Diagnostic => {
    const file = process.cwd() === top ? one.location.file : relative(top, one.location.file);
    return { ...one, location: { ...one.location, file } };
  };
  const refused = (error: unknown): void => {
    if (!(error instanceof Refusal)) throw error;
    refusals.push(fromTop(error.diagnostic));
  };
  const read: ReadModel = (roots) => {
    const { model, learned } = readThisRun({ ...project, roots });
    learnedBy.set(model, { ...project, roots, learned });
    return model;
  };
  // A module that does not use MakePlus has nothing of ours to get wrong.
  const ofMember = ({ model, prefix }: Member): Diagnostic[] => {
    const reading = learnedBy.get(model);
    if (!reading || (prefix && !model.includeLine && !model.written.length)) return [];
    try {
      const everyBranch = readForAnyRun(reading, thisWorld(project.variables));
      const own = lint(model, everyBranch, { given: [...project.variables.keys()] });
      return [...own, ...moduleFindings(model, read)].map(fromTop);
    } catch (error) {
      refused(error);
      return [];
    }
  };
  try {
    return [...eachMember(read(project.roots), read, ofMember), ...refusals];
  } catch (error) {
    refused(error);
    return refusals;
  }
}

export function lintReport(project: Project, json: boolean): { text: string; failed: boolean } {
  const found = diagnose(project);
  const failed = found.some(({ severity }) => severity === 'error');
  if (json) {
    const entries = found.map(({ location: { file, line, column, source }, ...rest }) => ({
      file,
      line,
      column,
      ...rest,
      replacement: undefined,
      source,
    }));
    return {
      text: JSON.stringify(
        entries,
        (_, value) => (typeof value === 'string' ? readable(value) : value),
        2,
      ),
      failed,
    };
  }
  const shown = (one: Diagnostic): string =>
    render(
      {
        ...one,
        message: printable(one.message),
        location: { ...one.location, source: printable(one.location.source) },
      },
      (text) => paint(one.severity === 'error' ? 'red' : 'yellow', text),
    );
  return { text: found.map(shown).join('\n\n'), failed };
}
