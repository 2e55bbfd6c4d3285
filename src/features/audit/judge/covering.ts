// Tells whether a target's rule accounts for a file.
import { dirname, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { dotenvFiles } from '../../dotenv/lint.ts';
import { isWithin, learnRules, PathSet } from '../../tasks/path-set.ts';
import { ignoredByGit } from '../../tasks/ignored.ts';
import { realPath } from '../trace/places.ts';
import { ignoredForAll, type Listed } from './declared.ts';
import { allNeeded, closure, goalsUnder, lineOf, type Graph } from './graph.ts';
import { packagesAround } from './quiet.ts';
import { inFolderOf } from './reading.ts';
import type { Run, Target } from './target.ts';
import type { Touched } from './touched.ts';

type Test = (path: string) => boolean;

export class Covering {
  private readonly sets = new Map<Listed, PathSet>();
  private readonly ignoring = new Map<string, Test>();

  constructor(
    private readonly graph: Graph,
    private readonly touched: Touched,
  ) {
    for (const run of graph.runs.filter(({ rules }) => rules.model)) {
      const lists = run.workers.flatMap(({ declared }) => [
        ...declared.inputs,
        ...declared.outputs,
        ...declared.ignored,
      ]);
      inFolderOf(run.make, () => learnRules(lists.map(({ paths }) => paths)));
    }
  }

  /** A path of the list may be a link, or lead through one. */
  private lists(
    run: Run,
    lists: readonly Listed[],
    path: string,
    isIgnored: Test = () => false,
  ): boolean {
    return lists.some((listed) => {
      const set = this.sets.get(listed) ?? inFolderOf(run.make, () => new PathSet(listed.paths));
      this.sets.set(listed, set);
      if (set.has(path, isIgnored)) return true;
      return set.bases.some((base) => {
        const real = realPath(base);
        return (
          real !== base &&
          isWithin(path, real) &&
          set.has(base + path.slice(real.length), isIgnored)
        );
      });
    });
  }

  private ignoredIn({ make }: Run): Test {
    return (path) => {
      if (!this.ignoring.has(make.folder))
        this.ignoring.set(make.folder, inFolderOf(make, ignoredByGit));
      return this.ignoring.get(make.folder)?.(path) ?? false;
    };
  }

  /** Whether an audit-ignore names the path, for the target or for one that has led to it. */
  isAccepted(target: Target, path: string): boolean {
    return lineOf(target).some(({ run, declared }) =>
      this.lists(
        run,
        [...declared.ignored, ...(run.rules.model ? ignoredForAll(run.rules.model) : [])],
        path,
      ),
    );
  }

  isOutput({ run, declared, path: own, entry, isFile }: Target, path: string): boolean {
    const files = [own, ...(entry?.alsoMakes ?? []).map((name) => run.target(name).path)];
    return (
      (isFile && files.some((file) => isWithin(path, file))) ||
      this.lists(run, declared.outputs, path)
    );
  }

  /** Whether its `changed` would take the file in, but for git. */
  isHiddenByGit({ run, declared }: Target, path: string): boolean {
    return this.lists(run, declared.inputs, path);
  }

  /** The prerequisites whose changes reach it. A file with no recipe stays as it is, and so passes on no edit. */
  private sourcesOf(target: Target): Set<Target> {
    return closure([target], (one) => [
      ...(one.isFile && !one.hasRecipe
        ? one.normal.filter((next) => next.hasRecipe || !next.isFile)
        : one.normal),
      ...(one !== target && this.graph.alwaysRuns(one) ? goalsUnder(one) : []),
    ]);
  }

  /** Those of the files whose change would not make it run again, less the outputs of what it needs. */
  missedBy(target: Target, reads: ReadonlyMap<string, Target>): string[] {
    const direct = new Set(target.normal.map(({ path }) => path));
    let paths = [...reads.keys()].filter(
      (path) => !direct.has(path) && !this.isOutput(target, path),
    );
    const drop = (isCovered: Test): void => void (paths = paths.filter((path) => !isCovered(path)));
    const dropInputs = (one: Target): void => {
      const { run, declared } = one;
      if (!declared.inputs.length && !declared.watched.length) return;
      const watched = new Set(
        declared.watched.flatMap(({ paths }) =>
          paths.map((path) => realPath(resolve(run.make.folder, path))),
        ),
      );
      const isInput: Test = (name) => this.lists(run, declared.inputs, name, this.ignoredIn(run));
      drop((path) => watched.has(path) || isInput(path));
      drop((path) =>
        this.touched
          .namesOf(reads.get(path) ?? target, path)
          .slice(1)
          .some(isInput),
      );
    };
    dropInputs(target);
    if (!paths.length) return paths;

    const sources = [...this.sourcesOf(target)].slice(1);
    const files = new Set([...sources.map(({ path }) => path), ...this.settingsOf(target)]);
    drop((path) => files.has(path) || files.has(realPath(path)));
    for (const source of sources) if (paths.length) dropInputs(source);
    // A file that is remade every time, such as a list of hashes, passes on the edits to what its recipe reads.
    const judges = paths.length
      ? sources.filter((one) => one.job && this.graph.alwaysRuns(one))
      : [];
    const judged = new Set(judges.flatMap((one) => this.touched.readsOf(one)));
    drop((path) => judged.has(path));
    if (paths.length) drop(this.outputsOf(allNeeded(target.sure)));
    return paths;
  }

  /** A task runs again when a value from these changes, or the version of a tool. */
  private settingsOf({ run: { make, rules }, declared, isFile }: Target): string[] {
    if (!rules.model || !declared.inputs.length) return [];
    const names = [...(isFile ? [] : dotenvFiles(rules.model)), ...rules.database.settings];
    return names.map((name) => realPath(resolve(make.folder, name)));
  }

  /** An installer that finds its packages in place writes little or nothing, so any sign of it there is enough. */
  private outputsOf(needed: ReadonlySet<Target>): Test {
    const { touched } = this;
    const identities = new Set([...needed].map(({ identity }) => identity));
    const makers = [...needed].filter(({ hasRecipe }) => hasRecipe);
    const files = new Set(makers.filter(({ isFile }) => isFile).map(({ path }) => path));
    const listing = makers.filter(({ declared }) => declared.outputs.length);
    const installed = new Map<string, boolean>();
    const isInstalled = (folder: string): boolean => {
      const isSign: Test = (path) => isWithin(path, folder);
      if (!installed.has(folder))
        installed.set(
          folder,
          makers.some((one) => [one.path, ...touched.writesOf(one)].some(isSign)),
        );
      return installed.get(folder) ?? false;
    };
    // A rule that only makes a folder for others to fill has no prerequisites, and writes nothing.
    const filled = makers.filter(
      (one) =>
        one.isFile &&
        statOf(one.path)?.isDirectory() &&
        (one.normal.length || touched.writesOf(one).size),
    );
    return (path) => {
      const packages = packagesAround(path, touched.root);
      return (
        files.has(path) ||
        touched.makersOf(path).some(({ identity }) => identities.has(identity)) ||
        listing.some(({ run, declared }) => this.lists(run, declared.outputs, path)) ||
        filled.some((one) => isWithin(dirname(path), one.path)) ||
        (packages !== undefined && isInstalled(packages))
      );
    };
  }
}
