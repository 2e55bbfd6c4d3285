// A task's outputs as they are now, and whose each file is.
import { rmdirSync, unlinkSync } from 'node:fs';
import { statOf } from '../../../model/disk.ts';
import { onDisk } from '../../../syntax/text.ts';
import { Others, type FileTargets } from './others.ts';
import type { Outputs, Present } from './outputs.ts';
import type { State } from './state.ts';
import { Written } from './written.ts';

/** False if it holds anything. */
function removeFolder(path: string): boolean {
  try {
    rmdirSync(onDisk(path));
    return true;
  } catch {
    return false;
  }
}

export class Site {
  readonly present: Map<string, Present>;
  readonly written: Written;
  readonly others: Others;
  /** What the last work has written, if that was not known yet; and what something beside it may have. */
  readonly fresh: ReadonlySet<string>;
  readonly contested = new Set<string>();
  /** The files of an entry that is being restored. */
  coming: { has: (path: string) => boolean } = new Set();

  /** With `isFile`, the target is its own output. Throws Unfit. */
  constructor(
    readonly outputs: Outputs,
    readonly isFile: boolean,
    readonly state: State,
    unit: string,
    targets: FileTargets | undefined,
  ) {
    const list = state.pathOf(unit, 'w');
    const marks = outputs.declared.map(({ path }) => statOf(`${path}.began`)?.mtimeMs ?? Infinity);
    const marked = Math.max(...marks);
    this.present = outputs.present(isFile);
    this.written = new Written(list);
    this.others = new Others(outputs, state, list, targets);
    const span = this.written.spanOf(
      state.record(unit),
      Number.isFinite(marked) ? marked : undefined,
    );
    this.fresh = this.written.takeIn(this.present, span, (path) => {
      const isContested = span !== undefined && this.others.mayHaveWritten(path, span);
      if (isContested) this.contested.add(path);
      return isContested;
    });
    this.written.hasGap ||= this.contested.size > 0;
    for (const [path, one] of this.present) this.find(path, one);
  }

  readonly isOurs = (path: string): boolean =>
    this.written.files.has(path) || this.written.past.has(path) || this.coming.has(path);

  /** A clean build has files of those names. So any that lie there become the task's, once its work writes them. */
  vouchFor(paths: readonly string[]): void {
    const { found, files, past } = this.written;
    for (const path of paths) if (found.delete(path) && !files.has(path)) past.add(path);
  }

  /** Removes files of the task's own, and then those of its own folders that are left empty. */
  remove(paths: Iterable<string>, isKept: (folder: string) => boolean): void {
    for (const path of paths) {
      unlinkSync(onDisk(path));
      this.drop(path);
    }
    for (const [path, { stats }] of [...this.present].reverse())
      if (
        stats.isDirectory() &&
        this.written.isAsLeft(path, stats) &&
        !isKept(path) &&
        removeFolder(path)
      )
        this.drop(path);
  }

  /** Removes all that is the task's, and that nobody has edited. A formatter's inputs are `spared`, and so is git's. */
  clean(spared: ReadonlySet<string>): void {
    const own = [...this.present].filter(
      ([path, { stats }]) =>
        !stats.isDirectory() &&
        this.written.isAsLeft(path, stats) &&
        !spared.has(path) &&
        !this.written.found.has(path) &&
        !this.others.isTracked(path),
    );
    this.remove(
      own.map(([path]) => path),
      () => false,
    );
  }

  /** Notes a file that the work has not made. A name that it has written before, or that it declares, is its own. */
  private find(path: string, present: Present): void {
    const { written, others } = this;
    const origin = written.found.get(path);
    if (!origin && (this.isOurs(path) || this.outputs.bases.includes(path))) return;
    const { stats } = present;
    if (stats.isDirectory()) return;
    if (origin === 'unknown' && (!written.files.has(path) || written.isAsLeft(path, stats))) return;
    const isWatched = origin === 'user' || (!written.isFirst && !written.hasGap);
    const isUsers = isWatched && !others.owns(path, stats, this.isOurs);
    written.found.set(path, isUsers ? 'user' : 'unknown');
    if (isUsers) written.files.delete(path);
  }

  private drop(path: string): void {
    this.written.forget(path);
    this.present.delete(path);
  }
}
