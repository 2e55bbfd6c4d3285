// A lens above each command. The editor runs it: the server runs nothing.
import { basename } from 'node:path';
import type { CodeLens } from 'vscode-languageserver/node';
import { argumentsOf, printParameter } from '../../insight/targets.ts';
import { statOf } from '../../model/disk.ts';
import type { ReadRule } from '../../model/model.ts';
import { isKnown, isPattern, isSpecialTarget } from '../../model/names.ts';
import { defaultMakefile } from '../../model/project.ts';
import { namesIn, phonyTargets, rulesByTarget } from '../../model/queries.ts';
import { targetsWith } from '../../model/words.ts';
import { escapeRegExp } from '../../syntax/text.ts';
import { isPlainWord } from '../commands/phony.ts';
import { rangeIn } from './names/mention.ts';
import type { Reading } from './reading.ts';
import type { Workspace } from './workspace.ts';

/** The command's one argument. */
export interface Run {
  readonly target: string;
  readonly folder: string;
  readonly makefile: string;
  /** Its arguments as +help shows them, in brackets if they may be left out. */
  readonly parameters: readonly string[];
  /** The program and its words, to run in that folder. */
  readonly command: readonly string[];
}

const MAX_ON_A_LINE = 6;

/** Many Makefiles declare nothing phony. A plain word is a command there, unless its rule makes that file. */
function looksLikeCommand(name: string, rules: readonly ReadRule[]): boolean {
  const recipe = rules
    .flatMap(({ statement }) => statement.recipe.map(({ text }) => text))
    .join('\n');
  const prerequisites = rules.flatMap((rule) => namesIn(rule.prerequisites));
  if (!isPlainWord(name) || statOf(name)?.isFile()) return false;
  if (!recipe)
    return (
      rules.some(({ statement }) => statement.prerequisites) &&
      !prerequisites.some((one) => /\.[oc]$/.test(one))
    );
  const writes = new RegExp(
    `(?:>|-o|\\b(?:touch|mkdir|cp|mv|ln)\\b[^;&|\\n]*\\s)\\s*"?(?:\\$[({]?@|${escapeRegExp(name)}(?![\\w./-]))`,
  );
  return !writes.test(recipe);
}

function lensesIn({ model, everyBranch, names, root, folder }: Reading, path: string): CodeLens[] {
  const phony = new Set([...phonyTargets(everyBranch), ...phonyTargets(model)]);
  const files = new Set(targetsWith(everyBranch, 'file'));
  const all = new Map([...rulesByTarget(everyBranch), ...rulesByTarget(model)]);
  const onLine = new Map<number, number>();
  const lenses = [...all].flatMap(([target, rules]) => {
    if (
      !isKnown(target) ||
      isPattern(target) ||
      isSpecialTarget(target) ||
      /^(?:[+-]|FORCE$)/.test(target)
    )
      return [];
    const here = rules.filter(({ line }) => line.source.name === names.get(path));
    const rule = here.find(({ statement }) => statement.recipe.length) ?? here[0];
    const isDescribed = rules.some(
      ({ line, statement }) => statement.description && line.raw.includes('##'),
    );
    if (
      !rule ||
      !(phony.has(target) || isDescribed || (!files.has(target) && looksLikeCommand(target, rules)))
    )
      return [];
    const count = (onLine.get(rule.line.first) ?? 0) + 1;
    onLine.set(rule.line.first, count);
    if (count > MAX_ON_A_LINE) return [];
    const parameters = argumentsOf(everyBranch, target).map(printParameter);
    const makefile = basename(root);
    // The front door passes each word on as it was typed.
    const program = parameters.length ? 'make+' : 'make';
    const command = [
      program,
      ...(makefile === defaultMakefile()[0] ? [] : ['-f', makefile]),
      target,
    ];
    const run: Run = { target, folder, makefile, parameters, command };
    const range = rangeIn(rule.line, 0, rule.line.raw.search(/:|$/m));
    return {
      range,
      command: { title: `Run ${target}`, command: 'makeplus.run', arguments: [run] },
    };
  });
  return lenses.sort((one, other) => one.range.start.line - other.range.start.line);
}

export function lenses(workspace: Workspace, path: string): CodeLens[] {
  // Make cannot run a buffer that has no file.
  if (!workspace.buffers.uriOf(path).startsWith('file:')) return [];
  const reading = workspace.readingOf(path);
  return workspace.within(reading, () => lensesIn(reading, path));
}
