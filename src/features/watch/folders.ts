// Has the system report what happens in folders. Editors save by rename, so a watch on a file would be lost.
import { watch, type FSWatcher } from 'node:fs';
import { basename, join } from 'node:path';
import { decode, encode } from '../../syntax/text.ts';
import { isWithin } from '../tasks/path-set.ts';

export class Folders {
  private readonly open = new Map<string, FSWatcher>();
  /** Why the system cannot do it, once it has said so. */
  refusal?: string;

  /** `report` gets no path if anything at all may have changed. */
  constructor(private readonly report: (path?: string) => void) {}

  add(folder: string): void {
    if (this.refusal || this.open.has(folder)) return;
    try {
      const watcher = watch(encode(folder), { encoding: 'buffer' }, (_, name) =>
        this.notice(folder, name ? decode(name) : basename(folder)),
      );
      watcher.on('error', (error) => {
        this.heed(error);
        this.notice(folder, basename(folder));
      });
      this.open.set(folder, watcher);
    } catch (error) {
      this.heed(error as Error);
    }
  }

  /** Some systems refuse a watch only after they have seemed to take it. */
  private heed({ code = 'an error' }: NodeJS.ErrnoException): void {
    if (/^(?:ENOENT|ENOTDIR|EACCES|ELOOP)$/.test(code)) return;
    this.refusal = code;
    this.close(() => true);
  }

  close(isUnwanted: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.open) {
      if (!isUnwanted(folder)) continue;
      watcher.close();
      this.open.delete(folder);
    }
  }

  /** A folder that was moved or replaced needs a new watch. A report of the folder itself carries its own name. */
  private notice(folder: string, name: string): void {
    const path = join(folder, name);
    const replaced = name === basename(folder) ? folder : this.open.has(path) && path;
    if (replaced) this.close((one) => isWithin(one, replaced));
    this.report(replaced ? undefined : path);
  }
}
