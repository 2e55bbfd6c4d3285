// What has gone wrong in this run. Its sub-makes have helpers of their own, so a file tells them.
import { statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { digest } from '../../../runtime/plan-cache.ts';

export type Trouble = 'local' | 'reading' | 'writing' | 'busy' | 'anonymous';

/** A run that lasts longer tries the server again. */
const REMEMBERED_MS = 600_000;

export class Troubles {
  private readonly met = new Set<Trouble>();
  private readonly id: string;

  /** `place` names the run and its caches. */
  constructor(place: string) {
    this.id = digest(place).slice(0, 16);
  }

  /** By this helper. */
  hasMet(trouble: Trouble): boolean {
    return this.met.has(trouble);
  }

  isKnown(trouble: Trouble): boolean {
    const noted = (): number =>
      statSync(this.noteOf(trouble), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return this.met.has(trouble) || Date.now() - noted() < REMEMBERED_MS;
  }

  /** True for the first helper of the run to meet it. */
  isNews(trouble: Trouble): boolean {
    if (this.met.has(trouble)) return false;
    this.met.add(trouble);
    try {
      writeFileSync(this.noteOf(trouble), '', { flag: 'wx' });
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'EEXIST';
    }
  }

  private noteOf(trouble: Trouble): string {
    return join(tmpdir(), `makeplus-${process.getuid?.()}-${trouble}-${this.id}`);
  }
}
