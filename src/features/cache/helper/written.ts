// What a task's own work has written, or a restore of it has put there. The cache touches nothing else.
import type { Stats } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { absolute, nameFromHere, textIn, write } from './files.ts';
import type { Present } from './outputs.ts';
import type { Record } from './state.ts';

const FORMAT = 1;
const MAX_PAST = 2000;

/** The file. docs/stored-files.md describes it. */
interface Saved {
  readonly format: number;
  readonly files: [string, string][];
  readonly past: string[];
  readonly found?: [string, Origin][];
  readonly token: string;
  readonly isAtWork: boolean;
  readonly hasGap: boolean;
  readonly notes: Notes;
}

/**
 * Of a file that lay in the outputs before the work wrote it, as `sed -i dist/*` may write the user's.
 * One that was there from the first may be of an earlier build. One that came or was edited between two runs is not.
 */
export type Origin = 'unknown' | 'user';

/** What +why says later. */
interface Notes {
  notStored?: string;
  /** The keys and stamps of the outputs of each task that it needed. */
  needed?: [string, string, string][];
}

/** When some work began and ended, by the disk's clock. */
export interface Span {
  readonly began: number;
  readonly ended: number;
}

/** A disk that keeps whole seconds cannot say which of two things in one second came first. */
export function isInSpan({ ctimeMs }: Stats, { began, ended }: Span): boolean {
  return ctimeMs % 1000 ? ctimeMs >= began && ctimeMs <= ended : ctimeMs > began && ctimeMs < ended;
}

/** A chmod or a new name also counts as a change, and makes no file the work's. A second name of a file does. */
function isMadeIn(stats: Stats, span: Span): boolean {
  if (stats.isDirectory()) return isInSpan(stats, span) && stats.birthtimeMs >= span.began;
  const isFresh = Math.max(stats.mtimeMs, stats.birthtimeMs || stats.ctimeMs) >= span.began;
  return isInSpan(stats, span) && (isFresh || stats.nlink > 1);
}

/** Then what lay there before is gone, even if another file has its name. */
function isInNewFolder(path: string, present: ReadonlyMap<string, Present>, span: Span): boolean {
  const folder = present.get(dirname(path))?.stats;
  return folder !== undefined && isMadeIn(folder, span);
}

function markOf(stats: Stats): string {
  return stats.isDirectory()
    ? '/'
    : `${stats.isFile() ? '' : '>'}${stats.size} ${Math.round(stats.mtimeMs)}`;
}

function savedIn(path: string): Saved | undefined {
  try {
    const saved = JSON.parse(textIn(path)) as Saved;
    return saved.format === FORMAT && Array.isArray(saved.files) ? saved : undefined;
  } catch {
    return undefined;
  }
}

export class Written {
  /** By path: what shows that it is as it was left. */
  readonly files: Map<string, string>;
  /** What it has written before, and is gone. */
  readonly past: Set<string>;
  readonly found: Map<string, Origin>;
  readonly notes: Notes;
  readonly isFirst: boolean;
  /** Whether work has run of which it is not known what it wrote. */
  hasGap: boolean;
  /** The run of make that last did its work; and when that began, if its files are not in here yet. */
  private token: string;
  private began?: number;

  /** `home` is the folder of the make that it belongs to, if that is not this one. */
  constructor(
    private readonly path: string,
    home?: string,
  ) {
    const saved = savedIn(path);
    const pathOf = (name: string): string => (home ? resolve(home, name) : absolute(name));
    this.files = new Map(saved?.files.map(([name, mark]) => [pathOf(name), mark]));
    this.past = new Set(saved?.past.map(pathOf));
    this.found = new Map(saved?.found?.map(([name, origin]) => [pathOf(name), origin]));
    this.isFirst = !saved;
    this.notes = saved?.notes ?? {};
    this.hasGap = saved?.hasGap ?? false;
    this.token = saved?.token ?? '';
    this.began = saved?.isAtWork ? statOf(path)?.mtimeMs : undefined;
  }

  /** The span of the work that the record speaks of, if its files are not in here yet. `marked` is line.sh's start. */
  spanOf(record: Record | undefined, marked: number | undefined): Span | undefined {
    const isClosed = record !== undefined && record.status !== 'open';
    if (isClosed && record.token === this.token)
      return this.began === undefined ? undefined : { began: this.began, ended: record.time };
    // Work has run with no helper. After a failure, the mark is older than the attempt that came next.
    const isMarked = record?.status === 'done' && marked !== undefined && this.began === undefined;
    this.hasGap ||= !isMarked;
    return isMarked ? { began: marked, ended: record.time } : undefined;
  }

  /** Takes in what was written in a span, unless `isOthers` may have written it, and gives those paths. */
  takeIn(
    present: ReadonlyMap<string, Present>,
    span: Span | undefined,
    isOthers: (path: string) => boolean,
  ): Set<string> {
    const fresh = new Set<string>();
    for (const path of this.files.keys()) if (!present.has(path)) this.forget(path);
    for (const path of this.found.keys())
      if (!present.has(path) || (span && isInNewFolder(path, present, span)))
        this.found.delete(path);
    for (const [path, { stats }] of span ? present : []) {
      const isKnown = this.files.has(path);
      if (
        !span ||
        this.found.get(path) === 'user' ||
        !(isKnown && !stats.isDirectory() ? isInSpan(stats, span) : isMadeIn(stats, span))
      )
        continue;
      if (!stats.isDirectory() && isOthers(path)) continue;
      this.add(path, stats);
      fresh.add(path);
    }
    this.began = undefined;
    return fresh;
  }

  add(path: string, stats: Stats): void {
    this.files.set(path, markOf(stats));
    this.past.delete(path);
  }

  forget(path: string): void {
    if (this.files.get(path) !== '/') this.past.add(path);
    this.files.delete(path);
  }

  /** Whether it is the task's, and nobody has edited it since. */
  isAsLeft(path: string, stats: Stats): boolean {
    return this.files.get(path) === markOf(stats);
  }

  /** Whether it is the task's file, though it may have been edited. */
  isOwnFile(path: string, stats: Stats): boolean {
    return stats.isFile() && /^\d/.test(this.files.get(path) ?? '');
  }

  /** With `isAtWork`, the file's time is the start of that run's work. Gives that time. */
  save(token: string, isAtWork = false): number {
    const nameOf = (path: string): string => nameFromHere(path) || relative('.', path);
    const saved: Saved = {
      format: FORMAT,
      files: [...this.files].map(([path, mark]) => [nameOf(path), mark]),
      past: [...this.past].slice(-MAX_PAST).map(nameOf),
      found: [...this.found].map(([path, origin]) => [nameOf(path), origin]),
      token,
      isAtWork,
      hasGap: this.hasGap,
      notes: this.notes,
    };
    write(this.path, JSON.stringify(saved));
    const time = statOf(this.path)?.mtimeMs ?? 0;
    [this.token, this.began] = [token, isAtWork ? time : undefined];
    return time;
  }
}
