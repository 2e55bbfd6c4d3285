// The files of the project that each recipe has read and written, less those that never count.
import { lstatSync, type Stats } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { addTo } from '../../../model/names.ts';
import { onDisk } from '../../../syntax/text.ts';
import { isWithin } from '../../tasks/path-set.ts';
import type { Job } from '../trace/jobs.ts';
import { projectFolder, realPath } from '../trace/places.ts';
import { closure, workersUnder, type Graph } from './graph.ts';
import { isToolsOwn, sourceBehind } from './quiet.ts';
import type { Target } from './target.ts';

/** File times come from a coarser clock. */
const CLOCK_MS = 10;

function remembering<Answer>(find: (path: string) => Answer): (path: string) => Answer {
  const known = new Map<string, Answer>();
  return (path) => {
    if (!known.has(path)) known.set(path, find(path));
    return known.get(path) as Answer;
  };
}

function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(onDisk(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export class Touched {
  readonly root = projectFolder();
  /** The targets that have written each file, in the order of their makes. */
  readonly writers = new Map<string, Target[]>();
  private readonly written = new Map<Target, Set<string>>();
  /** The target that a file is, where its recipe found it right and left it alone. */
  private readonly owners = new Map<string, Target>();
  private readonly makefiles: ReadonlySet<string>;
  private readonly real = remembering(realPath);
  readonly isFile = remembering((path) => Boolean(statOf(path)?.isFile()));
  private readonly isQuiet = remembering(
    (path) =>
      !isWithin(path, this.root) ||
      this.makefiles.has(path) ||
      isToolsOwn(relative(this.root, path)),
  );

  constructor({ runs, workers }: Graph, startedAt: number) {
    this.makefiles = new Set(runs.flatMap(({ makefiles }) => [...makefiles]));
    const note = (target: Target, path: string): void => {
      // A pipe or a socket holds nothing.
      const entry = entryAt(path);
      if (!target.job || !this.counts(target.job, path) || entry?.isFIFO() || entry?.isSocket())
        return;
      addTo(this.writers, path, target);
      this.written.set(target, (this.written.get(target) ?? new Set<string>()).add(path));
    };
    for (const target of workers) for (const path of target.job?.writes ?? []) note(target, path);
    for (const target of workers) {
      for (const path of target.job?.updates ?? [])
        if (!this.writers.has(path) && (statOf(path)?.mtimeMs ?? 0) > startedAt - CLOCK_MS)
          note(target, path);
      if (target.isFile && this.isFile(target.path)) this.owners.set(target.path, target);
    }
  }

  private counts({ caches }: Job, path: string): boolean {
    if (this.isQuiet(path)) return false;
    for (const folder of caches)
      if (isWithin(path, this.real(folder)) && !isWithin(this.root, this.real(folder)))
        return false;
    return true;
  }

  /** The targets that the file, or the folder that holds it, comes from. */
  makersOf(path: string): readonly Target[] {
    const owner = this.owners.get(path);
    const found = this.writers.get(path) ?? (owner && [owner]);
    if (found || path.length <= this.root.length) return found ?? [];
    // A folder is among the written paths if it was moved into place whole.
    return this.makersOf(dirname(path));
  }

  writesOf(target: Target): ReadonlySet<string> {
    return this.written.get(target) ?? new Set();
  }

  /** With those of its sub-makes. */
  allWritesOf(target: Target): Set<string> {
    return new Set([...closure([target], workersUnder)].flatMap((one) => [...this.writesOf(one)]));
  }

  /** Whether a file that it has written outlasts it. Its own recipe may remove what a sub-make has written. */
  isLeft(target: Target, path: string): boolean {
    return this.writesOf(target).has(path) || entryAt(path) !== undefined;
  }

  /** What its recipe has read, and not written itself. A look counts unless it is part of listing a folder. */
  readsOf({ job, path: own }: Target): string[] {
    if (!job) return [];
    const looks = [...job.looks].filter((path) => !job.reads.has(dirname(path)));
    const named = [...job.reads, ...job.updates, ...looks].map(sourceBehind);
    // A link that another target has made is one of its files too.
    const links = [...job.links, ...named].flatMap((path) => this.madeLinkIn(path) ?? []);
    const paths = new Set([...named.map(this.real), ...links]);
    return [...paths].filter(
      (path) =>
        path !== own &&
        !job.writes.has(path) &&
        this.counts(job, path) &&
        (this.isFile(path) || links.includes(path) || (this.writers.has(path) && !entryAt(path))),
    );
  }

  private madeLinkIn(path: string): string | undefined {
    if (path.length <= this.root.length || this.real(path) === path) return undefined;
    const link = resolve(this.real(dirname(path)), path.slice(path.lastIndexOf('/') + 1));
    return this.writers.has(link) ? link : this.madeLinkIn(dirname(path));
  }

  /** The names by which its recipe came to a file: the real one, and any through links. */
  namesOf({ job }: Target, path: string): string[] {
    const named = [...(job?.links ?? []), ...(job?.looks ?? [])];
    return [path, ...named.filter((name) => name !== path && this.real(name) === path)];
  }
}
