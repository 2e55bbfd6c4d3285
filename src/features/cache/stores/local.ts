// The cache in a folder. Each file comes by a rename, so several makes can use it at once.
import { randomUUID } from 'node:crypto';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { FORMAT, type Blob } from './entry.ts';
import type { Settings } from './settings.ts';

const BLOCK = 4096;
/** Other makes add to it too, so a large cache is counted again this often. A small one always is. */
const RECOUNT = { ms: 5000, files: 200 };
const ABANDONED_MS = 86_400_000;

interface Stored {
  readonly path: string;
  readonly bytes: number;
  readonly usedAt: number;
}

const inBlocks = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;
const total = (files: readonly Stored[]): number =>
  files.reduce((sum, { bytes }) => sum + bytes, 0);

export class LocalCache {
  private readonly root: string;
  private count = { at: 0, files: 0, bytes: 0 };

  constructor(private readonly settings: Settings) {
    this.root = join(settings.folder, String(FORMAT));
  }

  pathOf({ hash }: Blob): string {
    return `${this.root}/cas/${hash}`;
  }

  private recordOf(key: string): string {
    return `${this.root}/ac/${key}`;
  }

  read(key: string): string | undefined {
    try {
      return readFileSync(this.recordOf(key), 'utf8');
    } catch {
      return undefined;
    }
  }

  /** Whether the archive is there. If so, the entry counts as just used. */
  use(key: string, blob: Blob): boolean {
    const now = (performance.timeOrigin + performance.now()) / 1000;
    try {
      for (const path of [this.pathOf(blob), this.recordOf(key)]) utimesSync(path, now, now);
    } catch {
      // It may be read-only.
    }
    return statSync(this.pathOf(blob), { throwIfNoEntry: false }) !== undefined;
  }

  /** A path from which a file can be renamed into the cache. */
  temporary(): string {
    for (const name of ['ac', 'cas', 'tmp'])
      mkdirSync(join(this.root, name), { recursive: true, mode: 0o700 });
    return join(this.root, 'tmp', randomUUID());
  }

  /** Takes the archive's file. */
  add(key: string, entry: string, blob: Blob, archive: string): void {
    if (blob.size + BLOCK > this.settings.maxBytes) return;
    const record = this.temporary();
    writeFileSync(record, entry);
    renameSync(archive, this.pathOf(blob));
    renameSync(record, this.recordOf(key));
    this.use(key, blob);
    this.count.bytes += inBlocks(blob.size) + BLOCK;
    const { at, files, bytes } = this.count;
    if (bytes > this.settings.maxBytes || files < RECOUNT.files || Date.now() - at > RECOUNT.ms)
      this.shrink();
  }

  remove(key: string, blob?: Blob): void {
    for (const path of [this.recordOf(key), ...(blob ? [this.pathOf(blob)] : [])])
      rmSync(path, { force: true });
  }

  /** The least recently used first. None if there are more than `most`. */
  keysByUse(most: number): string[] {
    try {
      const records = readdirSync(join(this.root, 'ac')).length > most ? [] : this.filesIn('ac');
      return records
        .sort((one, other) => one.usedAt - other.usedAt)
        .map(({ path }) => basename(path));
    } catch {
      return [];
    }
  }

  measure(): { entries: number; bytes: number } {
    const [records, archives] = [this.filesIn('ac'), this.filesIn('cas')];
    return {
      entries: Math.min(records.length, archives.length),
      bytes: total([...records, ...archives]),
    };
  }

  /** The folder may hold other things, and other formats. */
  clear(): void {
    for (const name of ['ac', 'cas', 'tmp'])
      rmSync(join(this.root, name), { recursive: true, force: true });
  }

  private filesIn(name: string): Stored[] {
    const folder = join(this.root, name);
    const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory()
      ? readdirSync(folder)
      : [];
    return names.flatMap((one) => {
      const stats = statSync(join(folder, one), { throwIfNoEntry: false });
      return stats
        ? { path: join(folder, one), bytes: inBlocks(stats.size), usedAt: stats.mtimeMs }
        : [];
    });
  }

  private shrink(): void {
    for (const { path, usedAt } of this.filesIn('tmp'))
      if (Date.now() - usedAt > ABANDONED_MS) rmSync(path, { force: true });
    const files = [...this.filesIn('ac'), ...this.filesIn('cas')].sort(
      (one, other) => one.usedAt - other.usedAt,
    );
    this.count = { at: Date.now(), files: files.length, bytes: total(files) };
    for (const { path, bytes } of files) {
      if (this.count.bytes <= this.settings.maxBytes) break;
      rmSync(path, { force: true });
      this.count.bytes -= bytes;
    }
  }
}
