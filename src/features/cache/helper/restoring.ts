// Puts the files of an entry in place. All is checked before anything changes.
import {
  copyFileSync,
  lutimesSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  statSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { onDisk } from '../../../syntax/text.ts';
import { isWithin } from '../../tasks/path-set.ts';
import { Damaged } from '../stores/entry.ts';
import type { Member } from './archive.ts';
import type { Book, ListedFile } from './book.ts';
import { absolute, linkStatOf, nameFromHere, namesIn, sumOf, Unfit } from './files.ts';
import { pathsIn, type Declared, type Outputs } from './outputs.ts';
import { foldersUpFrom } from './place.ts';

/** False if it holds anything. */
function removeFolder(path: string): boolean {
  try {
    rmdirSync(onDisk(path));
    return true;
  } catch {
    return false;
  }
}

/** Never into a file that is there, which may have other names too. */
function place(
  { staged: from, mode }: Member & { type: 'file' },
  to: string,
  isTaken: boolean,
): void {
  if (typeof from !== 'string') {
    if (isTaken) unlinkSync(onDisk(to));
    return writeFileSync(onDisk(to), from, { mode, flag: 'wx' });
  }
  try {
    renameSync(from, onDisk(to));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    const beside = onDisk(`${to}.${process.pid}.new`);
    copyFileSync(from, beside);
    renameSync(beside, onDisk(to));
  }
}

export class Restoring {
  private readonly members: ReadonlyMap<string, Member>;
  /** The folders that hold them, from the declared ones down. */
  private readonly folders = new Set<string>();
  private readonly bases: string[];
  /** The paths of members at which there is a file or a link now. */
  private readonly taken = new Set<string>();
  private readonly stale = new Map<string, Stats>();

  /** `wasFile` says that the last work here made the target itself. Throws Damaged or Unfit. */
  constructor(
    members: readonly Member[],
    private readonly outputs: Outputs,
    private readonly book: Book,
    private readonly isFile: boolean,
    private readonly wasFile: boolean,
  ) {
    this.members = new Map(members.map((member) => [absolute(member.name), member]));
    this.bases = outputs.bases(isFile);
    for (const path of this.members.keys()) {
      if (!outputs.allows(path, isFile)) throw new Damaged('it names a file outside the outputs');
      for (let up = dirname(path); !this.folders.has(up) && this.isBelowBase(up); up = dirname(up))
        this.folders.add(up);
    }
    const above = [...this.folders, ...this.bases.flatMap((base) => foldersUpFrom(dirname(base)))];
    if (above.some((path) => (this.members.get(path)?.type ?? 'folder') !== 'folder'))
      throw new Damaged('it names a file below a link');
    if (!this.bases.some(linkStatOf)) return;
    this.findStale(outputs.present(isFile));
    this.checkWay();
  }

  /** `time` is for every file, in milliseconds. */
  apply(time: number): void {
    for (const [path, stats] of this.stale) {
      if (stats.isDirectory()) removeFolder(path);
      else unlinkSync(onDisk(path));
      for (let up = dirname(path); this.isBelowBase(up) && !this.isNeeded(up) && removeFolder(up);)
        up = dirname(up);
    }
    const parents = new Set(
      [...this.members].map(([path, { type }]) => (type === 'folder' ? path : dirname(path))),
    );
    for (const folder of parents) mkdirSync(onDisk(folder), { recursive: true });
    // Links come last, so that nothing can be written through one, even where names differ only in case.
    for (const [path, member] of this.members)
      if (member.type === 'file') place(member, path, this.taken.has(path));
    for (const [path, member] of this.members) {
      if (member.type === 'link' && this.taken.has(path)) unlinkSync(onDisk(path));
      if (member.type === 'link') symlinkSync(onDisk(member.to), onDisk(path));
    }
    for (const path of [...this.members.keys(), ...(this.isFile ? this.outputs.files : [])])
      lutimesSync(onDisk(path), time / 1000, time / 1000);
  }

  /** What the listing of one `outputs` has to say now. */
  listed(declared: Declared): ListedFile[] {
    return [...this.members].flatMap(([path, member]) => {
      if (!declared.has(path) || (member.type !== 'file' && !statOf(path)?.isFile())) return [];
      const stats = statSync(onDisk(path), { bigint: true });
      return {
        name: declared.nameOf(path),
        stats,
        sum: member.type === 'file' ? member.sum : sumOf(path, Number(stats.mode)),
      };
    });
  }

  private isBelowBase(path: string): boolean {
    return this.bases.some((base) => isWithin(path, base)) && !isWithin(process.cwd(), path);
  }

  private isNeeded(folder: string): boolean {
    return this.folders.has(folder) || this.members.get(folder)?.type === 'folder';
  }

  /** What the last run left, or an attempt since then. Where that is not known, the work has to run. */
  private findStale(present: ReadonlyMap<string, Stats>): void {
    const { outputs, book } = this;
    const lastRuns = outputs.declared.map((declared) => {
      const listing = book.listing(declared.listing);
      const began = statOf(`${declared.listing}.began`)?.mtimeMs ?? 0;
      const endedAt = listing?.time;
      return {
        declared,
        listed: pathsIn(listing),
        endedAt,
        attemptAt: began > (endedAt ?? 0) ? began : Infinity,
      };
    });
    for (const [path, stats] of present) {
      if (!stats.isDirectory() && (this.members.get(path)?.type ?? 'folder') !== 'folder')
        this.taken.add(path);
      if (
        this.members.has(path) &&
        (this.members.get(path)?.type === 'folder') === stats.isDirectory()
      )
        continue;
      if (stats.isDirectory() && this.isNeeded(path)) continue;
      const last = lastRuns.find(({ declared }) => declared.has(path));
      if (last && outputs.rivalsFor(path).some(({ listed }) => listed.has(path))) continue;
      const isStale = last
        ? last.listed.has(path) ||
          (!outputs.isContested(path) &&
            (stats.ctimeMs >= last.attemptAt ||
              (!stats.isFile() && stats.ctimeMs <= (last.endedAt ?? 0))))
        : this.wasFile;
      const isOthers =
        last &&
        (last.endedAt !== undefined || outputs.isContested(path)) &&
        !last.declared.names(path);
      if (isStale || this.members.has(path)) this.stale.set(path, stats);
      else if (!isOthers && !stats.isDirectory())
        throw new Unfit(`${nameFromHere(path)} is there, and is not known to be its own`);
    }
  }

  private checkWay(): void {
    const isCleared = (path: string): boolean =>
      this.stale.has(path) ||
      (linkStatOf(path)?.isDirectory() === true &&
        namesIn(path).every((name) => isCleared(`${path}/${name}`)));
    const isBlocked = (path: string, wantsFolder: boolean): boolean => {
      const stats = foldersUpFrom(path).some((up) => this.stale.has(up))
        ? undefined
        : linkStatOf(path);
      return stats !== undefined && stats.isDirectory() !== wantsFolder && !isCleared(path);
    };
    const blocked =
      [...this.folders].find((path) => isBlocked(path, true)) ??
      [...this.members].find(([path, { type }]) => isBlocked(path, type === 'folder'))?.[0];
    if (blocked) throw new Unfit(`${nameFromHere(blocked)} is in the way`);
  }
}
