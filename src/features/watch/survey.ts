// Finds out which files a build reads and writes: make knows the prerequisites, and the model the checks.
import { resolve } from 'node:path';
import { hasTrait } from '../../checks/library.ts';
import { isGlob, statOf } from '../../model/disk.ts';
import type { Model, Use } from '../../model/model.ts';
import { addTo, isDependencyFile, isKnown, isPattern, stemOf, UNKNOWN } from '../../model/names.ts';
import { expressionOf, namesOf, textOf, type Filling } from '../../model/queries.ts';
import { reachedFrom, readDatabase, type Database } from '../../process/database.ts';
import type { Trait } from '../../runtime/contract.ts';
import { branchesOf, type Expression } from '../../syntax/expression.ts';
import { words } from '../../syntax/text.ts';
import { dotenvFiles } from '../dotenv/lint.ts';
import { PathSet } from '../tasks/path-set.ts';
import { subMakesOf, writtenBy } from './commands.ts';

/** Every path is absolute. */
export interface Survey {
  /** Makefiles and .env files. */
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

/** Runs make -pn, with more goals than the user's. */
export type DryRun = (moreGoals: readonly string[]) => Promise<string>;

const MAX_ROUNDS = 5;

interface Occurrence extends Filling {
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
    return targetsReached(use, reached).map((one) => ({ ...one, values: use.values, expression }));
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
async function explore(
  dryRun: DryRun,
  goals: readonly string[],
  model: Model | undefined,
): Promise<{ database: Database; reached: Set<string> }> {
  const more: string[] = [];
  for (let round = 1; ; round++) {
    const database = readDatabase(await dryRun(more));
    const first = goals.length ? goals : [database.defaultGoal];
    const reached = reachedFrom(database, [...first, ...more, ...database.makefiles]);
    const chosen = occurrences(model, reached).flatMap((one) =>
      namesOf(branchesOf(one.expression), one),
    );
    const fresh = [...chosen, ...subMakesOf(database.commands).goals, ...first].filter(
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

export async function survey(
  dryRun: DryRun,
  goals: readonly string[],
  model: Model | undefined,
): Promise<Survey> {
  const { database, reached } = await explore(dryRun, goals, model);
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
  const lists = [...pathLists(all, 'inputs'), ...subMakesOf(commands).folders.map((one) => [one])];
  const isOnlyFiles = (list: string[]): boolean =>
    list.every((path) => !isGlob(path) && statOf(path)?.isFile());
  const included = [...(model?.includes.values() ?? [])].flat().filter(isKnown);
  const makefiles = [...database.makefiles, ...(model?.files.keys() ?? []), ...included];
  return {
    settings: absolute([
      ...makefiles.filter((name) => !isDependencyFile(name) && !name.endsWith('/makeplus.mk')),
      ...(model ? dotenvFiles(model) : []),
    ]),
    prerequisites,
    spellings: new Map([...reached].map((name) => [resolve(name), name])),
    named: absolute(lists.filter(isOnlyFiles).flat()),
    inputs: lists.filter((list) => !isOnlyFiles(list)).map((list) => new PathSet(list)),
    generated: absolute(generated),
    outputs: pathLists(all, 'outputs').map((list) => new PathSet(list)),
    written: absolute(writtenBy(commands)),
  };
}

/** A makefile that make cannot read hides inputs, which must go on being watched. */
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
