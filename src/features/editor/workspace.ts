// Finds the Makefile that a file belongs to, and keeps its reading until something changes.
import { readdirSync, type Dirent } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { entriesOf, readMakefile, statOf, withFiles } from '../../model/disk.ts';
import type { Feature } from '../../model/model.ts';
import { DEFAULT_MAKEFILES } from '../../model/project.ts';
import { Buffers } from './buffers.ts';
import { inFolder, read, type Reading } from './reading.ts';

const MAKEFILE = /^(?:GNUmakefile|[Mm]akefile)(?:\.(?!am$|in$|PL$)[\w.-]+)?$|\.(?:mk|mak|make)$/;
const MAX_FOLDERS = 5000;
const MAX_CANDIDATES = 40;

function listing(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export class Workspace {
  readonly buffers = new Buffers();
  private readonly readings = new Map<string, { reading: Reading; stamps: string }>();
  private readonly mentioning = new Map<string, string[]>();
  private found?: string[];

  constructor(readonly features: readonly Feature[]) {}

  /** Files may have come or gone. */
  refresh(): void {
    this.readings.clear();
    this.mentioning.clear();
    this.found = undefined;
  }

  within<Result>({ folder }: Pick<Reading, 'folder'>, action: () => Result): Result {
    return inFolder(folder, this.buffers.files(), action);
  }

  /** The Makefile at `root`, read as make would if it were run in that folder. */
  read(root: string): Reading {
    const stampsOf = ({ names }: Reading): string =>
      [...names.keys()].map((path) => this.buffers.stampOf(path)).join();
    const known = this.readings.get(root);
    if (known && known.stamps === stampsOf(known.reading)) return known.reading;
    const reading = this.within({ folder: dirname(root) }, () =>
      read(root, this.features, known?.reading),
    );
    this.readings.set(root, { reading, stamps: stampsOf(reading) });
    return reading;
  }

  /** The reading of the Makefile that includes the file, or else of the file alone. */
  readingOf(path: string, seen = new Set<string>()): Reading {
    seen.add(path);
    for (const candidate of this.possibleIncluders(path)) {
      if (seen.has(candidate) || seen.size > MAX_CANDIDATES) continue;
      const reading = this.readingOf(candidate, seen);
      if (reading.names.has(path)) return reading;
    }
    return this.read(path);
  }

  /** Every reading that the file is a part of, as a fragment may serve several Makefiles. */
  readingsWith(path: string): Reading[] {
    const readings = new Set([this.readingOf(path)]);
    const included = new Set([path]);
    for (const file of included) {
      for (const candidate of new Set([...this.possibleIncluders(file), ...this.namers(file)])) {
        const reading = this.readingOf(candidate);
        if (!reading.names.has(path)) continue;
        readings.add(reading);
        if (candidate !== reading.root) included.add(candidate);
      }
    }
    return [...readings];
  }

  /** The makefiles in the project's folders, the nearest first, and those that are open. */
  makefiles(): string[] {
    if (!this.found) {
      this.found = [];
      const folders = [...this.buffers.folders.keys()];
      for (const folder of folders) {
        for (const entry of listing(folder)) {
          const path = join(folder, entry.name);
          if (!entry.isDirectory()) {
            if (MAKEFILE.test(entry.name)) this.found.push(path);
          } else if (!/^(?:\.|node_modules$)/.test(entry.name) && folders.length < MAX_FOLDERS)
            folders.push(path);
        }
      }
    }
    return [...new Set([...this.found, ...this.buffers.open.keys()])];
  }

  /** Those, and the Makefiles above the file, which may be outside the project's folders. */
  around(path: string): string[] {
    return [...new Set([...this.possibleIncluders(path), ...this.makefiles()])];
  }

  bytesOf(path: string): Buffer | undefined {
    try {
      return withFiles(this.buffers.files(), () => readMakefile(path));
    } catch {
      return undefined;
    }
  }

  private *possibleIncluders(path: string): Generator<string> {
    for (let folder = dirname(path); ; folder = dirname(folder)) {
      const { name, isTop } = withFiles(this.buffers.files(), () => {
        const present = DEFAULT_MAKEFILES.filter((one) => statOf(join(folder, one))?.isFile());
        return {
          name: present.find((one) => present.length === 1 || entriesOf(folder).includes(one)),
          isTop: statOf(join(folder, '.git')) !== undefined,
        };
      });
      if (name) yield join(folder, name);
      if (isTop || folder === dirname(folder)) break;
    }
    if (DEFAULT_MAKEFILES.includes(basename(path))) return;
    yield* this.buffers.open.keys();
    yield* this.namers(path);
  }

  /** The makefiles with an include line that may name the file. */
  private namers(path: string): string[] {
    const name = basename(path);
    const fits = (line: string): boolean =>
      line.includes(name) || (line.includes('*') && !DEFAULT_MAKEFILES.includes(name));
    const names = (file: string): boolean =>
      String(this.bytesOf(file) ?? '')
        .match(/^\s*[-s]?include\s(?:\\\r?\n|.)*/gm)
        ?.some(fits) ?? false;
    if (!this.mentioning.has(name)) this.mentioning.set(name, this.makefiles().filter(names));
    return this.mentioning.get(name) ?? [];
  }
}
