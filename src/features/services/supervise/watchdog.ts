// Clears up after a supervisor that was killed. A shell waits for its end, and only then starts an engine.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ownCommand } from '../../../install/self.ts';
import type { Family } from '../../../process/processes.ts';
import { stopAll } from '../../../process/stopping.ts';
import { writeAtomically } from '../../../runtime/atomic.ts';
import { runCleanup, type Cleanup } from './cleanup.ts';
import { shutDown, type Shutdown } from './shutdown.ts';

/** What is left to do if the supervisor is killed now. */
export interface Unfinished {
  readonly work: Family;
  /** Each in the order of its start. */
  readonly services: readonly Shutdown[];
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

  save(unfinished: Unfinished): void {
    try {
      writeAtomically(join(this.folder, 'unfinished'), JSON.stringify(unfinished), 0o600);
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
  let unfinished: Unfinished = { work: {}, services: [], cleanups: [] };
  try {
    unfinished = JSON.parse(readFileSync(join(folder, 'unfinished'), 'utf8')) as Unfinished;
  } catch {
    // Nothing had been started.
  }
  rmSync(folder, { recursive: true, force: true });
  await stopAll(unfinished.work);
  for (const shutdown of unfinished.services.toReversed()) await shutDown(shutdown);
  for (const cleanup of unfinished.cleanups.toReversed())
    await runCleanup({ ...cleanup, env: { ...cleanup.env, MAKEPLUS_SUPERVISOR: undefined } });
  return '';
}
