// Puts the files of an entry in place. All is checked before anything changes, and only the task's own is touched.
import {
  chmodSync,
  copyFileSync,
  lutimesSync,
  mkdirSync,
  readlinkSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname } from 'node:path';
import { decode, onDisk } from '../../../syntax/text.ts';
import { isWithin } from '../../tasks/path-set.ts';
import { Damaged } from '../stores/entry.ts';
import type { Member } from './archive.ts';
import { absolute, linkStatOf, nameFromHere, sumOf, Unfit, write } from './files.ts';
import type { Declared } from './outputs.ts';
import { foldersUpFrom } from './place.ts';
import type { Site } from './site.ts';
import { factsOf, type Listed } from './state.ts';

/** Never into a file that is there, which may have other names too. */
function place({ staged: from, mode }: Member & { type: 'file' }, to: string): void {
  if (typeof from !== 'string') return writeFileSync(onDisk(to), from, { mode, flag: 'wx' });
  try {
    renameSync(from, onDisk(to));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    const beside = onDisk(`${to}.${process.pid}.new`);
    copyFileSync(from, beside);
    renameSync(beside, onDisk(to));
  }
}

function isSame(member: Member | undefined, path: string, stats: Stats): boolean {
  if (member?.type === 'file') return stats.isFile() && sumOf(path, stats.mode) === member.sum;
  if (member?.type === 'folder') return stats.isDirectory();
  return stats.isSymbolicLink() && decode(readlinkSync(onDisk(path), 'buffer')) === member?.to;
}

export class Restoring {
  private readonly members: Map<string, Member>;
  /** The folders that hold them. */
  private readonly folders = new Set<string>();
  private readonly stale = new Set<string>();
  /** Whether a file that is not the task's stays in its outputs. */
  private hasGuests = false;
  private listings?: ReadonlyMap<string, Listed>[];

  /** With `replacesEdits`, the members are surely the work's, so an edit to one is damage. Throws Damaged or Unfit. */
  constructor(
    members: readonly Member[],
    private readonly site: Site,
    private readonly replacesEdits: boolean,
  ) {
    const { outputs, isFile } = site;
    this.members = new Map(members.map((member) => [absolute(member.name), member]));
    site.coming = { has: (path) => (this.members.get(path)?.type ?? 'folder') !== 'folder' };
    for (const [path, { type }] of this.members) {
      if (!outputs.allows(path, isFile) && !(type === 'folder' && outputs.mayHold(path)))
        throw new Damaged('it names a file outside the outputs');
      const start = type === 'folder' ? path : dirname(path);
      for (let up = start; !this.folders.has(up) && outputs.mayHold(up); up = dirname(up))
        this.folders.add(up);
    }
    const above = [
      ...this.folders,
      ...outputs.bases.flatMap((base) => foldersUpFrom(dirname(base))),
    ];
    if (above.some(site.coming.has)) throw new Damaged('it names a file below a link');
    for (const [path, { stats }] of site.present)
      if (!stats.isDirectory()) this.sortFile(path, stats);
      else if (site.coming.has(path)) this.requireOwnFolder(path, stats);
    for (const folder of this.folders) this.requireWay(folder);
  }

  /** `time` is for every file, in milliseconds. */
  apply(time: number): void {
    const { site } = this;
    site.remove(this.stale, (folder) => this.folders.has(folder));
    for (const folder of [...this.folders].sort()) this.makeFolder(folder);
    const placed = [...this.members].filter(
      ([path, { type }]) => type !== 'folder' && !site.present.has(path),
    );
    for (const [path, member] of placed) {
      if (!this.folders.has(dirname(path))) mkdirSync(onDisk(dirname(path)), { recursive: true });
      if (member.type === 'file') place(member, path);
    }
    // Links come last, so that nothing can be written through one, even where names differ only in case.
    for (const [path, member] of placed)
      if (member.type === 'link') symlinkSync(onDisk(member.to), onDisk(path));
    const targets = site.isFile ? site.outputs.files : [];
    for (const path of new Set([...placed.map(([one]) => one), ...targets])) {
      lutimesSync(onDisk(path), time / 1000, time / 1000);
      const stats = linkStatOf(path);
      if (stats && !stats.isDirectory()) site.written.add(path, stats);
    }
  }

  get addsLinks(): boolean {
    return [...this.members.values()].some(({ type }) => type === 'link');
  }

  /** What the listing of one `outputs` has to say now, if that is just the entry's files. Or else Bash looks. */
  listed({ set }: Declared): Map<string, Listed> | undefined {
    if (this.hasGuests || this.addsLinks) return undefined;
    const files = new Map<string, Listed>();
    for (const [path, member] of this.members) {
      const name = member.type === 'file' && set.nameOf(path);
      if (name)
        files.set(name, {
          sum: member.sum,
          facts: factsOf(statSync(onDisk(path), { bigint: true })),
        });
    }
    return files;
  }

  /** As line.sh does before work, so that Bash can tell the restored files from others. Gives the disk's time. */
  markStart(spare: string): number {
    const marks = this.site.outputs.declared.map(({ path, paths }) => [
      `${path}.began`,
      `${paths.join('\0')}\0`,
    ]);
    for (const [path = '', text = ''] of marks.length ? marks : [[spare, '{}']]) write(path, text);
    return linkStatOf(marks[0]?.[0] ?? spare)?.mtimeMs ?? Date.now();
  }

  /** What the work might have removed or replaced, and a restore may not, has the work run. */
  private sortFile(path: string, stats: Stats): void {
    const { written, others, outputs, isFile, isOurs } = this.site;
    const member = this.members.get(path);
    const isReplaced =
      member?.type === 'file' &&
      ((this.replacesEdits && written.isOwnFile(path, stats)) ||
        (isFile && outputs.files.includes(path)));
    const isSpared = !member && written.found.has(path);
    if (isSpared && written.files.has(path))
      throw new Unfit(`${nameFromHere(path)} was there before the work first wrote it`);
    if (written.isAsLeft(path, stats) || isReplaced) return void this.stale.add(path);
    this.hasGuests = true;
    if (isSame(member, path, stats)) return;
    if (member || this.folders.has(path)) throw new Unfit(`${nameFromHere(path)} is in the way`);
    if (written.files.has(path))
      throw new Unfit(`${nameFromHere(path)} has been edited since the work`);
    if (others.owns(path, stats, isOurs)) return;
    if (written.hasGap || this.isListed(path) || others.isWrapped(path, isOurs))
      throw new Unfit(`${nameFromHere(path)} is there, and is not known to be its own`);
  }

  /** It then counts as an output, and so may be a leftover. */
  private isListed(path: string): boolean {
    const { outputs, state } = this.site;
    this.listings ??= outputs.declared.map((one) => state.listing(one.path)?.files ?? new Map());
    return outputs.declared.some(({ set }, at) => this.listings?.[at]?.has(set.nameOf(path) ?? ''));
  }

  private requireOwnFolder(folder: string, stats: Stats): void {
    const { written, present } = this.site;
    const inside = [...present].filter(([path]) => isWithin(path, folder));
    if (
      !written.isAsLeft(folder, stats) ||
      inside.some(([path, one]) => !written.isAsLeft(path, one.stats))
    )
      throw new Unfit(`${nameFromHere(folder)} is in the way`);
  }

  /** Above the outputs, a link to a folder is the user's way of placing them. */
  private requireWay(folder: string): void {
    const isInside = this.site.outputs.bases.some((base) => isWithin(folder, base));
    const isCleared = foldersUpFrom(folder).some((up) => this.stale.has(up));
    const stats = isInside && !isCleared ? linkStatOf(folder) : undefined;
    if (stats && !stats.isDirectory()) throw new Unfit(`${nameFromHere(folder)} is in the way`);
  }

  /** A folder that is there keeps its mode, unless it is the task's and has to be more private. */
  private makeFolder(folder: string): void {
    const { written } = this.site;
    const member = this.members.get(folder);
    const mode = member?.type === 'folder' ? member.mode : 0o777;
    const stats = linkStatOf(folder);
    if (stats && written.isAsLeft(folder, stats) && stats.mode & 0o777 & ~mode)
      chmodSync(onDisk(folder), stats.mode & (mode | 0o7000));
    if (stats) return;
    mkdirSync(onDisk(dirname(folder)), { recursive: true });
    mkdirSync(onDisk(folder), { mode });
    written.files.set(folder, '/');
  }
}
