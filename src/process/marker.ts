// The engine's end of runtime/run/marker.mk.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { signal } from './processes.ts';

/** Tells the make above that all went well. The markers of makes that have ended go. */
export function leaveMarker(marker: string): void {
  const runs = dirname(marker);
  mkdirSync(runs, { recursive: true });
  writeFileSync(join(runs, '../../.gitignore'), '*\n');
  for (const name of readdirSync(runs))
    if (name.endsWith('.built') && !signal(parseInt(name), 0))
      rmSync(join(runs, name), { force: true });
  writeFileSync(marker, '');
}
