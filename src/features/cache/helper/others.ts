// Tells whose a file in a task's outputs is, if not the task's: git's, a file target's, or another task's.
import { spawnSync } from 'node:child_process';
import { readdirSync, type Stats } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { isPattern } from '../../../model/names.ts';
import { matcherOf } from '../../../model/queries.ts';
import { unpack } from '../../../runtime/quoting.ts';
import { decode, words } from '../../../syntax/text.ts';
import { PathSet } from '../../tasks/path-set.ts';
import { nameFromHere, textIn } from './files.ts';
import type { Outputs } from './outputs.ts';
import { foldersUpFrom } from './place.ts';
import type { State } from './state.ts';
import { workIn, workNearby, type Work } from './work.ts';
import { isInSpan, Written, type Span } from './written.ts';

/** The Makefile's targets that are files. */
export class FileTargets {
  private readonly fits: (name: string) => boolean;

  /** `started` are those whose recipes began under -j before there was a helper, and `log` has the later ones. */
  constructor(
    targets: string,
    private readonly started: string,
    private readonly log: string,
  ) {
    // A pattern with no folder says too little: %.js would take in all that a bundler has left.
    this.fits = matcherOf(
      words(targets).filter((name) => !isPattern(name) || /^[^%]+\//.test(name)),
    );
  }

  has(path: string): boolean {
    return this.fits(nameFromHere(path));
  }

  startedSoFar(): Set<string> {
    return new Set(
      words(`${this.started} ${textIn(this.log)}`).map((name) => resolve(unpack(name))),
    );
  }
}

function listsBelow(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.filter((name) => name.endsWith('%w')).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

export class Others {
  private work?: Work[];
  private lists?: Written[];
  private tracked?: Set<string>;
  private started?: Set<string>;
  private beside?: PathSet[];
  private readonly wrappers = new Map<Written, boolean>();

  /** `targets` is left out if the task's recipe may make them itself, through make. */
  constructor(
    private readonly outputs: Outputs,
    private readonly state: State,
    private readonly ownList: string,
    private readonly targets: FileTargets | undefined,
  ) {}

  /** Whether something that ran beside the task's work may have written the file. */
  mayHaveWritten(path: string, span: Span): boolean {
    this.started ??= this.targets?.startedSoFar() ?? new Set();
    if (this.started.has(path) && !this.outputs.files.includes(path)) return true;
    const overlaps = ({ began, ended }: Work): boolean => began <= span.ended && ended > span.began;
    this.beside ??= [...this.otherWork(), ...(this.targets ? workNearby(this.outputs.bases) : [])]
      .filter(overlaps)
      .map(({ paths }) => new PathSet(paths()));
    return this.beside.some((set) => set.has(path));
  }

  /** `isOurs` tells the files of the task's own, now or earlier. Work that has written one too does the task's work. */
  owns(path: string, stats: Stats, isOurs: (path: string) => boolean): boolean {
    if (this.isTracked(path) || this.targets?.has(path)) return true;
    const lists = this.otherLists().filter(({ files }) => files.has(path));
    if (lists.length) return !lists.some((list) => this.wraps(list, isOurs));
    return this.otherWork().some(
      (work) =>
        work.ended < Infinity && isInSpan(stats, work) && new PathSet(work.paths()).has(path),
    );
  }

  /** Whether it is of work that has also written files of this task's, as a parent make's does. */
  isWrapped(path: string, isOurs: (path: string) => boolean): boolean {
    return this.otherLists().some((list) => list.files.has(path) && this.wraps(list, isOurs));
  }

  private wraps(list: Written, isOurs: (path: string) => boolean): boolean {
    if (!this.wrappers.has(list)) {
      const files = [...list.files].flatMap(([path, mark]) => (mark === '/' ? [] : path));
      this.wrappers.set(list, [...files, ...list.past].some(isOurs));
    }
    return this.wrappers.get(list) === true;
  }

  isTracked(path: string): boolean {
    return (this.tracked ??= trackedIn(this.outputs.bases)).has(path);
  }

  private otherWork(): Work[] {
    const own = new Set(this.outputs.declared.map(({ path }) => path));
    return (this.work ??= workIn(this.state).filter(({ listing }) => !own.has(listing)));
  }

  /** Those of this make, and of any in a folder above. */
  private otherLists(): Written[] {
    const homes = foldersUpFrom(process.cwd());
    const folderOf = (home: string): string =>
      home === process.cwd()
        ? resolve(dirname(this.state.folder))
        : join(home, '.makeplus/state/2');
    return (this.lists ??= homes.flatMap((home) =>
      listsBelow(folderOf(home))
        .filter((path) => path !== resolve(this.ownList))
        .map((path) => new Written(path, home)),
    ));
  }
}

function trackedIn(bases: readonly string[]): Set<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^GIT_(?:DIR|WORK|INDEX|COMMON)/.test(name)),
  );
  const folders = bases.map((base) => (statOf(base)?.isDirectory() ? base : dirname(base)));
  return new Set(
    [...new Set(folders)].flatMap((cwd) => {
      const { stdout } = spawnSync('git', ['-c', 'core.fsmonitor=', 'ls-files', '-z'], {
        cwd,
        env,
        maxBuffer: Infinity,
      });
      return decode(stdout ?? Buffer.alloc(0))
        .split('\0')
        .filter(Boolean)
        .map((name) => join(cwd, name));
    }),
  );
}
