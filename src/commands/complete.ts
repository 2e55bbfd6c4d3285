// Completion: the scripts for each shell, and the words that they ask for. It reads makefiles and runs nothing.
import { files } from 'embedded';
import type { Feature } from '../feature.ts';
import { argumentsOf, listTargets } from '../insight/targets.ts';
import { printable } from '../insight/terminal.ts';
import { glob, statOf } from '../model/disk.ts';
import type { Model, Use } from '../model/model.ts';
import { isKnown, isPattern } from '../model/names.ts';
import { defaultMakefile } from '../model/project.ts';
import { allTargets, expressionOf, namesIn, textOf } from '../model/queries.ts';
import { thisWorld } from '../model/read.ts';
import { walk } from '../model/walk.ts';
import { listedPlusTargets } from '../plan/specials.ts';
import { readable, words } from '../syntax/text.ts';

/** The exit status that hands a word over to the shell's own completion. */
export const NOT_OURS = 3;

const VALUED =
  /^(?:-[A-Za-z]*[CfIoWE]|--(?:directory|file|makefile|include-dir|old-file|new-file|what-if|assume-\w+|eval))$/;

type Offer = readonly [word: string, description: string];

export function completionScript(shell: string): string | undefined {
  return files[`install/completion/make.${shell}`]?.trimEnd();
}

interface CommandLine {
  readonly folders: string[];
  readonly makefiles: string[];
  readonly goals: string[];
  readonly variables: Map<string, string>;
  /** The next word belongs to an option. */
  wantsValue: boolean;
  /** The command is make+, which looks for the Makefile upwards. */
  isDoor?: boolean;
}

function readCommandLine(before: readonly string[]): CommandLine {
  const line: CommandLine = {
    folders: [],
    makefiles: [],
    goals: [],
    variables: new Map(),
    wantsValue: false,
  };
  const rest = before.map((word) => word.replace(/^~(?=\/|$)/, process.env.HOME ?? '~'));
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    line.wantsValue = VALUED.test(word) && !rest.length;
    const option = VALUED.test(word)
      ? word + (word.startsWith('--') ? '=' : '') + rest.shift()
      : word;
    const folder = /^(?:-[a-zBLRS]*C|--directory=)(.+)/s.exec(option)?.[1];
    const makefile = /^(?:-[a-eg-zBLRS]*f|--(?:make)?file=)(.+)/s.exec(option)?.[1];
    const [, name, value = ''] = /^([^\s:=-][^\s:=]*):*=(.*)$/s.exec(option) ?? [];
    if (folder) line.folders.push(folder);
    else if (makefile) line.makefiles.push(makefile);
    else if (name) line.variables.set(name, value);
    else if (!option.startsWith('-')) line.goals.push(option);
  }
  return line;
}

/** The uses on the goals and all that they need, and those outside rules. With no goal yet, all of them. */
function usesFor({ rules, uses }: Model, goals: readonly string[]): Use[] {
  const reached = new Set(goals);
  for (const name of reached)
    for (const rule of rules.filter(({ targets }) => targets.includes(name)))
      for (const next of namesIn(rule.prerequisites)) reached.add(next);
  return uses.filter(
    ({ site }) =>
      !goals.length ||
      !site ||
      site.rule.targets.some((name) => reached.has(name) || isPattern(name)),
  );
}

/** The variables that require-var asks for, each with the values that it allows. */
function requiredValues(uses: readonly Use[]): Map<string, string[]> {
  const required = new Map<string, string[]>();
  for (const use of uses) {
    const expression = expressionOf(use);
    if (expression?.name !== 'require-var' || expression.negated) continue;
    const [name = '', ...values] = expression.args.flatMap(({ quoted, parts }) =>
      quoted ? textOf(parts, use) : words(textOf(parts, use)),
    );
    required.set(name, [...(required.get(name) ?? []), ...values]);
  }
  return required;
}

/** The values that the next argument of the last goal with arguments may have. */
function argumentOffers(model: Model, { goals, variables }: CommandLine): Offer[] {
  const targets = new Set(allTargets(model));
  for (const [index, goal] of [...goals.entries()].reverse()) {
    const open = argumentsOf(model, goal).filter(({ name }) => !variables.has(name));
    if (!open.length) continue;
    const name = open[goals.slice(index).filter((word) => !targets.has(word)).length]?.name ?? '';
    return (requiredValues(usesFor(model, [goal])).get(name) ?? []).map((value) => [value, name]);
  }
  return [];
}

/** Whether the next word may be an argument. */
function takesMore(model: Model, { goals }: CommandLine): boolean {
  return goals.some((goal, index) => {
    const parameters = argumentsOf(model, goal);
    return parameters.at(-1)?.isRest || parameters.length >= goals.length - index;
  });
}

function fileOffers(typed: string): Offer[] {
  const folder = typed.replace(/[^/]*$/, '');
  return glob(`${folder}*`, { dotfiles: typed.startsWith(`${folder}.`) }).map((path) => [
    statOf(path)?.isDirectory() ? `${path}/` : path,
    '',
  ]);
}

function targetOffers(model: Model): Offer[] {
  const described = new Map(listTargets(model).map((one) => [one.name, one.description ?? '']));
  return [
    ...allTargets(model)
      .filter((name) => !isPattern(name) && !/^\.[^/]*$/.test(name))
      .map((name): Offer => [name, described.get(readable(name)) ?? '']),
    ...listedPlusTargets(model).map(({ name, description }): Offer => [name, description]),
  ];
}

function offersFor(model: Model, line: CommandLine, typed: string, here: Offer[]): Offer[] {
  const required = [...requiredValues(usesFor(model, line.goals))];
  if (typed.includes('='))
    return required.flatMap(([name, values]) => values.map((one): Offer => [`${name}=${one}`, '']));
  const values = argumentOffers(model, line).filter(([word]) => word.startsWith(typed));
  if (values.length) return values;
  const paths = takesMore(model, line) ? here : [];
  if (line.isDoor && takesMore(model, line)) return paths;
  const settings = required
    .filter(([name]) => !line.variables.has(name) && (typed || line.goals.length))
    .map(([name, allowed]): Offer => [`${name}=`, [...new Set(allowed)].join(', ')]);
  return [...paths, ...targetOffers(model), ...settings];
}

/**
 * Lines of "word<tab>description" for the last of `typedWords`, which are the words after "make".
 * Nothing if the shell knows better: for options, and in a project without MakePlus.
 */
export function complete(
  features: readonly Feature[],
  typedWords: readonly string[],
  isDoor: boolean,
): string[] | undefined {
  const typed = typedWords.at(-1) ?? '';
  const line = readCommandLine(typedWords.slice(0, -1));
  if (line.wantsValue || typed.startsWith('-')) return undefined;
  const here = fileOffers(typed);
  line.isDoor = isDoor;
  if (isDoor && !line.folders.length && !line.makefiles.length)
    while (!defaultMakefile().length && process.cwd() !== '/') process.chdir('..');
  for (const folder of line.folders) {
    if (!statOf(folder)?.isDirectory()) return undefined;
    process.chdir(folder);
  }
  const roots = line.makefiles.length ? line.makefiles : defaultMakefile();
  const model = walk({ features, roots, learned: [], world: thisWorld(line.variables) });
  if (!model.includeLine) return undefined;
  const offers = offersFor(model, line, typed, here).filter(
    ([word]) => word && isKnown(word) && word.startsWith(typed),
  );
  return [...new Map(offers)].map((offer) =>
    offer.map((text) => printable(readable(text)).replaceAll('\t', ' ')).join('\t'),
  );
}

/** The words after the first of a line that is being typed, less their quotes. */
export function wordsOfLine(line: string): string[] {
  const found = [...`${line}\0`.matchAll(/(?:\\.|'[^']*'?|"(?:\\.|[^"\\])*"?|[^\s'"])+/gs)];
  return found
    .slice(1)
    .map(([word]) =>
      word
        .replace('\0', '')
        .replace(
          /\\(.)|'([^']*)'?|"((?:\\.|[^"\\])*)"?/gs,
          (_, escaped?: string, single?: string, double?: string) =>
            escaped ?? single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? '',
        ),
    );
}
