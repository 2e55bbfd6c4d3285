// --lint: prints the findings as text or JSON.
import { lint } from '../insight/lint.ts';
import { paint, printable } from '../insight/terminal.ts';
import { readThisRun, type Project } from '../model/project.ts';
import { readForAnyRun, thisWorld } from '../model/read.ts';
import { Refusal, render, type Diagnostic } from '../syntax/diagnostic.ts';
import { readable } from '../syntax/text.ts';

function diagnose(project: Project): Diagnostic[] {
  try {
    const { model, learned } = readThisRun(project);
    return lint(model, readForAnyRun({ ...project, learned }, thisWorld(project.variables)), [
      ...project.variables.keys(),
    ]);
  } catch (error) {
    if (error instanceof Refusal) return [error.diagnostic];
    throw error;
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
