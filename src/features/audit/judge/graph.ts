// The targets of all the makes of a build, and how they wait for each other.
import { addTo } from '../../../model/names.ts';
import type { Make } from '../trace/jobs.ts';
import { realPath } from '../trace/places.ts';
import { lettersOf, readWords } from '../words.ts';
import { moduleGoal } from './declared.ts';
import { inFolderOf, wasThrowaway, type Rules } from './reading.ts';
import { Run, type Target } from './target.ts';

/** The targets, and all that `next` leads to. */
export function closure(
  targets: Iterable<Target>,
  next: (target: Target) => Iterable<Target>,
): Set<Target> {
  const found = new Set(targets);
  for (const target of found) for (const other of next(target)) found.add(other);
  return found;
}

/** The target, and those whose recipes have led to its make. */
export const lineOf = (target: Target): Target[] => [
  target,
  ...(target.run.parent ? lineOf(target.run.parent) : []),
];

/** What the makes that its recipe has started were for. */
export const goalsUnder = (target: Target): Target[] => [
  ...target.subRuns.flatMap((run) => run.goals),
  ...target.standsFor,
];

export const workersUnder = (target: Target): Target[] =>
  target.subRuns.flatMap((run) => run.workers);

/** All that has ended by the time that the targets have. */
export const allNeeded = (targets: Iterable<Target>): Set<Target> =>
  closure(targets, (target) => [...target.sure, ...goalsUnder(target), ...workersUnder(target)]);

/** The two targets of one make that lead to these. Nothing if they lie in different makes of one recipe. */
export function rivalsFor(one: Target, other: Target): [Target, Target] | undefined {
  const others = lineOf(other);
  for (const own of lineOf(one)) {
    const isBeside = ({ run }: Target): boolean =>
      run === own.run ||
      (run.parent === own.run.parent && Boolean(run.parent?.name.startsWith('.+parallel-')));
    const rival = others.find(isBeside);
    if (rival) return rival === own ? undefined : [own, rival];
  }
  return undefined;
}

export class Graph {
  readonly runs: Run[] = [];
  /** The makes whose rules could not be read. */
  readonly unread: Make[] = [];
  /** The user's targets whose recipes have run. */
  readonly workers: Target[];
  private readonly needs = new Map<Target, ReadonlySet<string>>();
  private readonly first = new Map<Run, ReadonlySet<string>>();
  private readonly always = new Map<Target, boolean>();

  /** A make comes after the one that has started it. */
  constructor(makes: readonly Make[], read: (make: Make) => Rules | undefined) {
    const runOf = new Map<Make, Run>();
    for (const [index, make] of makes.entries()) {
      const above = make.parent && runOf.get(make.parent.make);
      const isDry = /[nqt]/.test(lettersOf(readWords(make.command.slice(1)), make.env));
      if (isDry || (index && !make.jobs.size)) continue;
      if (make.parent && (!above || wasThrowaway(make))) {
        let owner = make.parent;
        while (!runOf.has(owner.make) && owner.make.parent) owner = owner.make.parent;
        owner.absorb(make);
        continue;
      }
      const rules = read(make);
      if (rules)
        runOf.set(make, new Run(make, rules, make.parent && above?.target(make.parent.name)));
      else this.unread.push(make);
    }
    this.runs.push(...runOf.values());
    this.workers = this.runs.flatMap((run) => run.workers).filter(({ isOurs }) => !isOurs);
    this.joinModules();
  }

  /** A module's goal runs once, perhaps in the make of another target that needs it. */
  private joinModules(): void {
    const byFolder = new Map<string, Run[]>();
    for (const run of this.runs) addTo(byFolder, run.make.folder, run);
    for (const target of this.workers.filter(({ name }) => name.includes(':'))) {
      const { make, rules } = target.run;
      const found = inFolderOf(make, () => rules.model && moduleGoal(rules.model, target.name));
      for (const run of (found && byFolder.get(realPath(found.folder))) ?? [])
        target.standsFor.push(
          ...run.goals.filter(
            ({ name }) => name === (found?.goal || run.rules.database.defaultGoal),
          ),
        );
    }
  }

  /** Whether make has `other` done before it starts on `target`, in whatever order it takes the rest. */
  waitsFor(target: Target, other: Target): boolean {
    return (
      target.sure.includes(other) ||
      lineOf(target).some(
        (one) => this.needsOf(one).has(other.identity) || this.followsMakefiles(one, other),
      )
    );
  }

  /** Whether nothing keeps the two from running at once. */
  areRivals(one: Target, other: Target): boolean {
    return (
      one.identity !== other.identity &&
      !one.entry?.alsoMakes?.includes(other.name) &&
      rivalsFor(one, other) !== undefined &&
      !this.waitsFor(one, other) &&
      !this.waitsFor(other, one)
    );
  }

  /** Make brings its makefiles up to date before it starts on the goals. */
  private followsMakefiles({ run, identity }: Target, other: Target): boolean {
    let first = this.first.get(run);
    if (!first) {
      const made = run.rules.database.makefiles.map((name) => run.target(name));
      this.first.set(run, (first = new Set([...allNeeded(made)].map((one) => one.identity))));
    }
    return first.has(other.identity) && !first.has(identity);
  }

  private needsOf(target: Target): ReadonlySet<string> {
    const needs =
      this.needs.get(target) ??
      new Set([...allNeeded(target.sure)].map(({ identity }) => identity));
    // All of them together would grow with the square of a chain's length.
    if (this.needs.size > 64) this.needs.clear();
    this.needs.set(target, needs);
    return needs;
  }

  /** Whether its recipe runs in every build, whatever has changed. */
  alwaysRuns(target: Target): boolean {
    if (!this.always.has(target)) {
      this.always.set(target, false);
      const { isFile, declared, entry, normal } = target;
      const canRest = declared.remembers || (isFile && !(entry?.isDoubleColon && !normal.length));
      this.always.set(
        target,
        !canRest || normal.some((one) => this.forces(one, declared.remembers && !isFile)),
      );
    }
    return this.always.get(target) ?? false;
  }

  /** Whether a prerequisite has its target run every time. A file that is always remade may stay as it was. */
  private forces(need: Target, isForTask: boolean, above: readonly Target[] = []): boolean {
    if (need.isFile || above.includes(need)) return false;
    // A name with a space comes in pieces, which are nothing to make.
    if (!need.entry && !need.job) return false;
    if (!isForTask) return !need.entry?.isIntermediate;
    if (need.declared.maySkip || need.declared.words.has('service') || need.entry?.isIntermediate)
      return false;
    if (need.declared.remembers) return this.alwaysRuns(need);
    // The rule of a call or a parallel stands for goals that are among the prerequisites too.
    const members =
      need.isOurs || need.standsFor.length ? goalsUnder(need) : need.hasRecipe ? [] : need.normal;
    return members.length
      ? members.some((one) => this.forces(one, true, [...above, need]))
      : !need.isOurs;
  }
}
