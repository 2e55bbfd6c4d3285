// Finds out which files a build reads and writes: make knows the prerequisites, and the model the checks.
import { basename, dirname, resolve } from 'node:path';
import { hasTrait } from '../../checks/library.ts';
import { makefileOf, splitGoal } from '../../insight/modules.ts';
import { isGlob, statOf } from '../../model/disk.ts';
import type { Model, Use } from '../../model/model.ts';
import { addTo, isDependencyFile, isKnown, isPattern, stemOf, UNKNOWN } from '../../model/names.ts';
import { expressionOf, namesOf, textOf, type Filling } from '../../model/queries.ts';
import { reachedFrom, readDatabase, type Database } from '../../process/database.ts';
import type { Trait } from '../../runtime/contract.ts';
import { branchesOf, type Expression } from '../../syntax/expression.ts';
import { words } from '../../syntax/text.ts';
import { dotenvFiles } from '../dotenv/lint.ts';
import { isWithin, learnRules, PathSet } from '../tasks/path-set.ts';
import { subMakesOf, writtenBy, type SubMake } from './commands.ts';

/** Every path is absolute. */
export interface Survey {
  /** Makefiles, .env files, and those that give tools their versions. */
  readonly settings: ReadonlySet<string>;
  /** File prerequisites, each with the files that are made from it. */
  readonly prerequisites: ReadonlyMap<string, readonly string[]>;
  /** What make calls each of those. */
  readonly spellings: ReadonlyMap<string, string>;
  /** Files that checks name one by one. */
  readonly named: ReadonlySet<string>;
  readonly inputs: readonly PathSet[];
  /** Files that a rule makes from others. */
  readonly generated: ReadonlySet<string>;
  readonly outputs: readonly PathSet[];
  /** Files that a command seems to write. */
  readonly written: ReadonlySet<string>;
}

/** A make to look at: the watcher's own, or one that a recipe starts. */
export interface Subject {
  readonly goals: readonly string[];
  readonly model: Model | undefined;
  /** Runs make -pn, with more goals than the user's. */
  readonly dryRun: (moreGoals: readonly string[]) => Promise<string>;
  /** Does something in its folder. */
  readonly there: <Result>(action: () => Result) => Result;
}

const isSameMakefile = ({ folder, files }: SubMake): boolean => folder === '.' && !files.length;

const MAX_ROUNDS = 5;

interface Occurrence extends Filling {
  readonly use: Use;
  readonly expression: Expression;
}

function targetsReached({ site }: Use, reached: ReadonlySet<string>): Filling[] {
  const { targets = [], targetPattern = '' } = site?.rule ?? {};
  return targets.flatMap((name): Filling[] => {
    if (!isPattern(name))
      return reached.has(name) ? [{ target: name, stem: stemOf(targetPattern, name) }] : [];
    return [...reached].flatMap((target) => {
      // A pattern with no slash matches in any folder.
      const folder = name.includes('/') ? '' : target.replace(/[^/]*$/, '');
      const stem = stemOf(name, target.slice(folder.length));
      return stem ? { target, stem: folder + stem } : [];
    });
  });
}

function occurrences(model: Model | undefined, reached: ReadonlySet<string>): Occurrence[] {
  return (model?.uses ?? []).flatMap((use) => {
    const expression = expressionOf(use);
    if (!expression) return [];
    return targetsReached(use, reached).map((one) => ({
      ...one,
      values: use.values,
      expand: model?.expand,
      expression,
      use,
    }));
  });
}

function pathLists(all: readonly Occurrence[], trait: Trait): string[][] {
  const lists = all
    .filter(({ expression }) => hasTrait(expression.name, trait))
    .map((one) =>
      one.expression.args.flatMap(({ quoted, parts }) => {
        const text = textOf(parts, one).replaceAll(UNKNOWN, '**');
        return quoted ? [text] : words(text.replace(/(?<=^|\s)~(?=\/)/g, process.env.HOME ?? '~'));
      }),
    );
  return [...new Map(lists.map((list) => [list.join('\0'), list])).values()];
}

/** No check runs in the dry run, so the rules that checks may choose, and the goals of sub-makes, become goals too. */
async function explore({
  goals,
  model,
  dryRun,
  there,
}: Subject): Promise<{ database: Database; reached: Set<string> }> {
  const more: string[] = [];
  for (let round = 1; ; round++) {
    const printed = await dryRun(more);
    const database = there(() => readDatabase(printed));
    const first = goals.length ? goals : [database.defaultGoal];
    const reached = reachedFrom(database, [...first, ...more, ...database.makefiles]);
    const chosen = occurrences(model, reached).flatMap((one) => [
      ...namesOf(branchesOf(one.expression), one),
      ...(model?.features.flatMap((feature) => feature.rulesOf?.(model, one.use) ?? []) ?? []),
    ]);
    const again = subMakesOf(database.commands)
      .filter(isSameMakefile)
      .flatMap(({ words }) => words);
    const fresh = [...chosen, ...again, ...first].filter(
      (name) =>
        isKnown(name) &&
        /^[^'+=-][^=]*$/.test(name) &&
        (!reached.has(name) || (!goals.length && !more.length)),
    );
    if (!fresh.length || round === MAX_ROUNDS) return { database, reached };
    more.push(...new Set(fresh));
  }
}

const absolute = (names: Iterable<string>): Set<string> =>
  new Set([...names].map((name) => resolve(name)));

/** What a formatter writes are its inputs, which the user edits too. */
function outputsOf(all: readonly Occurrence[]): PathSet[] {
  const byTarget = new Map<string | undefined, Occurrence[]>();
  for (const one of all) addTo(byTarget, one.target, one);
  return [...byTarget.values()].flatMap((own) => {
    const inputs = pathLists(own, 'inputs')
      .flat()
      .filter((path) => !path.startsWith('!'));
    const isInput = (path: string): boolean =>
      !path.startsWith('!') &&
      inputs.some((input) => input === path || new PathSet([path]).has(resolve(input)));
    return pathLists(own, 'outputs').map(
      (list) => new PathSet(list.filter((path) => !isInput(path))),
    );
  });
}

function moduleCall(model: Model | undefined, name: string): SubMake[] {
  const found = model && splitGoal(model, name.replaceAll('\\:', ':'));
  const makefile = found && makefileOf(found.module);
  if (!found || !makefile) return [];
  return [
    { folder: dirname(makefile), files: [basename(makefile)], words: [found.goal].filter(Boolean) },
  ];
}

/** Also gives the sub-makes on other makefiles. */
export async function survey(subject: Subject): Promise<{ found: Survey; subMakes: SubMake[] }> {
  const { database, reached } = await explore(subject);
  const subMakes = [
    ...subMakesOf(database.commands).filter((one) => !isSameMakefile(one)),
    ...subject.there(() => [...reached].flatMap((name) => moduleCall(subject.model, name))),
  ];
  return {
    subMakes,
    found: subject.there(() => filesOf(database, reached, subject.model, subMakes)),
  };
}

function filesOf(
  database: Database,
  reached: ReadonlySet<string>,
  model: Model | undefined,
  subMakes: readonly SubMake[],
): Survey {
  const { files, commands } = database;
  const all = occurrences(model, reached);
  const checked = new Set(all.map(({ target }) => target));
  const prerequisites = new Map<string, string[]>();
  const generated = database.makefiles.filter(isDependencyFile);
  for (const name of reached) {
    const entry = files.get(name);
    // A file that a rule only sets up, such as .env, is then the user's to edit.
    const isRemade = entry?.prerequisites.length || checked.has(name) || !statOf(name);
    if (entry?.hasRecipe && isRemade) generated.push(name);
    for (const source of entry?.prerequisites ?? [])
      if (!files.get(source)?.isPhony) addTo(prerequisites, resolve(source), resolve(name));
  }
  const lists = [
    ...pathLists(all, 'inputs'),
    ...subMakes.flatMap(({ folder }) => (isWithin(resolve(), resolve(folder)) ? [] : [[folder]])),
  ];
  const written = pathLists(all, 'outputs');
  learnRules([...lists, ...written, ...written.flat().map((path) => [path])]);
  const isOnlyFiles = (list: string[]): boolean =>
    list.every((path) => !isGlob(path) && statOf(path)?.isFile());
  const included = [...(model?.includes.values() ?? [])].flat().filter(isKnown);
  const makefiles = [...database.makefiles, ...(model?.files.keys() ?? []), ...included];
  return {
    settings: absolute([
      ...makefiles.filter((name) => !isDependencyFile(name) && !name.endsWith('/makeplus.mk')),
      ...(model ? dotenvFiles(model) : []),
      ...database.settings,
    ]),
    prerequisites,
    spellings: new Map([...reached].map((name) => [resolve(name), name])),
    named: absolute(lists.filter(isOnlyFiles).flat()),
    inputs: lists.filter((list) => !isOnlyFiles(list)).map((list) => new PathSet(list)),
    generated: absolute(generated),
    outputs: outputsOf(all),
    written: absolute(writtenBy(commands)),
  };
}

export function merged(older: Survey, newer: Survey): Survey {
  return {
    ...older,
    settings: new Set([...older.settings, ...newer.settings]),
    prerequisites: new Map([...older.prerequisites, ...newer.prerequisites]),
    spellings: new Map([...older.spellings, ...newer.spellings]),
    named: new Set([...older.named, ...newer.named]),
    inputs: newer.inputs.length ? newer.inputs : older.inputs,
    generated: new Set([...older.generated, ...newer.generated]),
  };
}

/** Make can be told only of the files that it names itself. */
export function withSubMake(own: Survey, other: Survey): Survey {
  const prerequisites = new Map(own.prerequisites);
  for (const [path, made] of other.prerequisites)
    prerequisites.set(path, [...(prerequisites.get(path) ?? []), ...made]);
  return {
    ...merged(own, other),
    prerequisites,
    spellings: own.spellings,
    inputs: [...own.inputs, ...other.inputs],
    outputs: [...own.outputs, ...other.outputs],
    written: new Set([...own.written, ...other.written]),
  };
}
