// The editor's open buffers, laid over the disk.
import { realpathSync, type Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { DISK, type Files } from '../../model/disk.ts';

/** After so many questions about one folder, its listing answers for the names that it lacks. */
const STATS_BEFORE_LISTING = 30;

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const realFolder = (folder: string): string =>
  attempt(() => realpathSync(folder)) ??
  (folder === dirname(folder) ? folder : join(realFolder(dirname(folder)), basename(folder)));

/** One spelling for each file. A makefile that is itself a link is still run where the link is. */
export const canonical = (path: string): string =>
  join(realFolder(dirname(resolve(path))), basename(path));

function statsOfBuffer(size: number): Stats {
  const no = (): boolean => false;
  const facts = { size, mode: 0o644, isFile: () => true, isDirectory: no, isCharacterDevice: no };
  return facts as Stats;
}

export class Buffers {
  readonly open = new Map<string, TextDocument>();
  /** The project's folders, each with the editor's spelling of it. */
  readonly folders = new Map<string, string>();
  private readonly unnamed = new Map<string, string>();
  private readonly edits = new Map<string, number>();
  private clock = 0;

  addFolder(uri: string): void {
    const path = attempt(() => fileURLToPath(uri));
    if (path) this.folders.set(realFolder(resolve(path)), resolve(path));
  }

  removeFolder(uri: string): void {
    this.folders.delete(realFolder(resolve(attempt(() => fileURLToPath(uri)) ?? '/')));
  }

  /** A buffer that is no file gets a name in the project's folder. */
  pathOf(uri: string): string {
    const path = attempt(() => fileURLToPath(uri));
    if (path) return canonical(path);
    const [folder = '/'] = this.folders.keys();
    if (!this.unnamed.has(uri)) this.unnamed.set(uri, join(folder, `Untitled-${++this.clock}`));
    return this.unnamed.get(uri) ?? '';
  }

  uriOf(path: string): string {
    const [real = '', spelled = ''] =
      [...this.folders].find(([folder]) => path.startsWith(`${folder}/`)) ?? [];
    return this.open.get(path)?.uri ?? pathToFileURL(spelled + path.slice(real.length)).href;
  }

  set(document: TextDocument): void {
    const path = this.pathOf(document.uri);
    this.open.set(path, document);
    this.edits.set(path, ++this.clock);
  }

  close(uri: string): void {
    const path = this.pathOf(uri);
    this.open.delete(path);
    this.edits.delete(path);
    this.unnamed.delete(uri);
  }

  /** It differs whenever the file's text may. */
  stampOf(path: string): string {
    const stats = this.edits.has(path) ? undefined : attempt(() => DISK.stat(path));
    return `${this.edits.get(path)} ${stats?.ctimeMs} ${stats?.size}`;
  }

  /** The files as they are now, for one piece of work. `changed` has other texts for some, by path. */
  files(changed: ReadonlyMap<string, string> = new Map()): Files {
    const paths = [...this.open.keys(), ...changed.keys()];
    const names = new Set(paths.map((path) => basename(path)));
    const textOf = (name: string): string | undefined => {
      const path = names.has(name.slice(name.lastIndexOf('/') + 1)) ? canonical(name) : '';
      return changed.get(path) ?? this.open.get(path)?.getText();
    };
    const mayExist = listingFilter();
    const known = new Map<string, Stats | undefined>();
    const stat = (name: string): Stats | undefined => {
      const text = textOf(name);
      if (text !== undefined) return statsOfBuffer(text.length);
      return mayExist(name) ? attempt(() => DISK.stat(name)) : undefined;
    };
    return {
      stat(name) {
        const key = `${process.cwd()}\0${name}`;
        if (!known.has(key)) known.set(key, stat(name));
        return known.get(key);
      },
      read(name) {
        const text = textOf(name);
        return text === undefined ? DISK.read(name) : Buffer.from(text);
      },
      list(folder) {
        const real = realFolder(resolve(folder));
        const unsaved = paths
          .filter((path) => dirname(path) === real)
          .map((path) => basename(path));
        return [...new Set([...(attempt(() => DISK.list(folder)) ?? []), ...unsaved])];
      },
    };
  }
}

/** Most targets are no files, and one listing says so for thousands. Some disks ignore case and accents. */
function listingFilter(): (name: string) => boolean {
  const folders = new Map<string, { asked: number; entries?: Set<string> }>();
  return (name) => {
    const slash = name.lastIndexOf('/') + 1;
    const key = `${process.cwd()}\0${name.slice(0, slash)}`;
    const folder = folders.get(key) ?? { asked: 0 };
    folders.set(key, folder);
    const last = name.slice(slash);
    if (++folder.asked < STATS_BEFORE_LISTING || !/^[\w+-][ -~]*$/.test(last)) return true;
    folder.entries ??= new Set(
      attempt(() => DISK.list(name.slice(0, slash) || '.'))?.map((entry) => entry.toLowerCase()),
    );
    return folder.entries.has(last.toLowerCase());
  };
}
