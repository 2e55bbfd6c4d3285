// Tells which paths are the project's, through any link.
import { realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { decode, onDisk } from '../../../syntax/text.ts';
import { isWithin } from '../../tasks/path-set.ts';

const MOST_REMEMBERED = 20_000;

/** A path that is not there keeps its last parts as they are. */
export function realPath(path: string): string {
  try {
    return decode(realpathSync.native(onDisk(path), 'buffer'));
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** The repository that holds the current folder, or else that folder. One that holds the home folder is no project. */
export function projectFolder(): string {
  const home = realPath(homedir());
  for (let folder = process.cwd(); !isWithin(home, folder); folder = dirname(folder))
    if (statOf(join(folder, '.git'))) return folder;
  return process.cwd();
}

export class Places {
  private readonly folders = new Map<string, string>();

  private readonly root = projectFolder();
  /** Where the build starts. */
  readonly start = process.cwd();

  has(path: string): boolean {
    return isWithin(path, this.root);
  }

  /** With the links in its folder followed, but not the last part. Nothing if that is outside the project. */
  find(from: string, path: string): string | undefined {
    // A .. after a link leads elsewhere than its text says, so the system has to see it.
    const whole = isAbsolute(path) ? path : `${from}/${path}`;
    const folder = dirname(whole);
    let real = this.folders.get(folder);
    if (real === undefined) {
      if (this.folders.size > MOST_REMEMBERED) this.folders.clear();
      this.folders.set(folder, (real = realPath(folder)));
    }
    const found = resolve(real, basename(whole));
    return this.has(found) ? found : undefined;
  }

  /** A link has been made. */
  forget(): void {
    this.folders.clear();
  }
}
