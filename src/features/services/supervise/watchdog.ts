// Clears up after a supervisor that was killed. A shell waits for its end, and only then starts an engine.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ownCommand } from '../../../install/self.ts';
import { stopAll, type Family } from '../../../process/processes.ts';
import { writeAtomically } from '../../../runtime/atomic.ts';
import { runCleanup, type Cleanup } from './cleanup.ts';
import { clearAway, type Remains } from './remains.ts';

export interface Will {
  readonly work: Family;
  /** Each in the order of its start. */
  readonly services: readonly Remains[];
  readonly cleanups: readonly Cleanup[];
}

export class Watchdog {
  private readonly shell: ChildProcess;

  constructor(private readonly folder: string) {
    const script = 'read -r _; exec "$@"';
    this.shell = spawn('/bin/sh', ['-c', script, 'sh', ...ownCommand(), `--reap=${folder}`], {
      detached: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
  }

  save(will: Will): void {
    try {
      writeAtomically(join(this.folder, 'will'), JSON.stringify(will), 0o600);
    } catch {
      // A recipe has emptied the temporary folder. The supervisor itself still knows it all.
    }
  }

  async dismiss(): Promise<void> {
    if (this.shell.kill('SIGKILL')) await once(this.shell, 'exit');
  }
}

export async function reap(folder: string): Promise<string> {
  if (!/\/makeplus-\w+$/.test(folder)) return '';
  let will: Will = { work: {}, services: [], cleanups: [] };
  try {
    will = JSON.parse(readFileSync(join(folder, 'will'), 'utf8')) as Will;
  } catch {
    // Nothing had been started.
  }
  rmSync(folder, { recursive: true, force: true });
  await stopAll(will.work);
  for (const remains of will.services.toReversed()) await clearAway(remains);
  for (const cleanup of will.cleanups.toReversed())
    await runCleanup({ ...cleanup, env: { ...cleanup.env, MAKEPLUS_SUPERVISOR: undefined } });
  return '';
}
