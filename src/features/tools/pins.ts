// Finds the tools that a Makefile pins, and words what is wrong with one.
import { readMakefile, statOf } from '../../model/disk.ts';
import type { Model, Use } from '../../model/model.ts';
import { isKnown, isPattern, stemOf } from '../../model/names.ts';
import { expressionOf, namesIn, textOf } from '../../model/queries.ts';
import { libraryTraits } from '../../plan/traits.ts';
import { didYouMean, nearest } from '../../syntax/suggest.ts';
import { trim, words } from '../../syntax/text.ts';
import { KNOWN_TOOLS } from './known.ts';
import { isBuiltIn } from './releases.ts';

/** Either may be unknown. */
export interface Pin {
  readonly name: string;
  readonly version: string;
}

/** Both Bash and JavaScript read these patterns. */
export const TOOL_NAME = '^[A-Za-z0-9][A-Za-z0-9._+-]*(/[A-Za-z0-9_][A-Za-z0-9._+-]*)*$';
export const EXACT_VERSION = '^v?[0-9]([A-Za-z0-9._+-]*[A-Za-wyz0-9])?$';

/** The stems that a rule is known to be used with. */
function stemsOf({ rules }: Model, { site }: Use): (string | undefined)[] {
  const { targets = [], targetPattern } = site?.rule ?? {};
  if (targetPattern) return targets.map((target) => stemOf(targetPattern, target));
  const patterns = targets.filter(isPattern);
  const names = patterns.length ? rules.flatMap((rule) => namesIn(rule.prerequisites)) : [];
  const stems = patterns.flatMap((pattern) => names.flatMap((name) => stemOf(pattern, name) ?? []));
  return [undefined, ...new Set(stems.filter((stem) => !isPattern(stem)))];
}

export function pinsOfUse(model: Model, use: Use): Pin[] {
  const expression = expressionOf(use);
  if (
    expression?.name !== 'tool' ||
    !/^[12]$/.test(String(expression.args.length)) ||
    !libraryTraits(model, expression.name).includes('pins')
  )
    return [];
  return stemsOf(model, use).map((stem) => {
    const [name = '', version = ''] = expression.args.map(({ parts }) =>
      trim(textOf(parts, { values: use.values, stem })),
    );
    return { name, version };
  });
}

export function pinsOf(model: Model): Pin[] {
  return model.uses.flatMap((use) => pinsOfUse(model, use));
}

/** Each `${+tools}`. */
export function usesOfAll(model: Model): Use[] {
  const uses = model.uses.filter((use) => expressionOf(use)?.name === 'tools');
  return uses.length && libraryTraits(model, 'tools').includes('pins') ? uses : [];
}

export function unknownToolMend(name: string, others: readonly string[] = []): string {
  return didYouMean(
    nearest(name, [...KNOWN_TOOLS.keys(), 'pnpm', 'python', ...others]),
    `describe it: set ${name}.url to its address, with {version}, {os} and {arch}, ` +
      `and ${name}.bin to its path in the archive`,
  );
}

export function isDescribed({ variables }: Model, name: string): boolean {
  const isAddress = (variable: string): boolean =>
    !isKnown(variable) || variable.startsWith(`${name}.url`);
  return isBuiltIn(name) || [...variables.definitions.keys()].some(isAddress);
}

/** The tools that the makefiles give an address. */
export function describedNames({ variables }: Model): string[] {
  return [...variables.definitions.keys()].flatMap(
    (variable) => /^([\w./+-]+?)\.url(?:\.|$)/.exec(variable)?.[1] ?? [],
  );
}

/** The fields of each line of the lockfile. */
export function lockedEntries(): string[][] {
  const text = statOf('makeplus.lock')?.isFile() ? String(readMakefile('makeplus.lock') ?? '') : '';
  return text.split('\n').map(words);
}

/** The commands that the pinned tools put on PATH. Those of `${+tools}` may be any that the project knows of. */
export function commandsOfTools(model: Model): string[] {
  const pinned = pinsOf(model).map(({ name }) => name);
  const pinsAll = usesOfAll(model).length > 0;
  const locked = pinsAll || pinned.length ? lockedEntries() : [];
  const others = [
    ...KNOWN_TOOLS.keys(),
    ...describedNames(model),
    ...locked.map(([name = '']) => name),
  ];
  return [...new Set([...pinned, ...(pinsAll ? others : [])])].flatMap((name) =>
    [
      name,
      ...(KNOWN_TOOLS.get(name)?.bin ?? []),
      ...words(model.expand(`$(${name}.bin)`)),
      ...locked.flatMap((fields) => (fields[0] === name ? (fields[6]?.split(',') ?? []) : [])),
    ].map((path) => path.replace(/=.*|\?$/, '').replace(/.*\//, '')),
  );
}

/** Whether it is a version, or words that can be resolved to one. */
export function isUsableVersion({ variables }: Model, { name, version }: Pin): boolean {
  const defines = (key: string): boolean =>
    [...variables.definitions.keys()].some((one) => one.startsWith(`${name}.${key}`));
  const isResolved = defines('versions') || !defines('url') || isBuiltIn(name);
  return (
    !version ||
    new RegExp(EXACT_VERSION).test(version) ||
    (isResolved && /^[\w.+-]+$/.test(version))
  );
}
