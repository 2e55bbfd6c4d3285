// Runs the rules of a finally, in a make of their own.
import { randomUUID } from 'node:crypto';
import type { Request } from '../../../process/channel.ts';
import { say } from '../../../process/pipes.ts';
import { startShielded } from '../../../process/shielded.ts';
import { hurried, stopAll } from '../../../process/stopping.ts';
import { apartFromBuild } from './description.ts';

/** A signal can reach a cleanup in the moment before its shield is up. Then it starts again. */
const UNSHIELDED_MS = 200;

/** Plain data, so that the watchdog can run it too. */
export interface Cleanup {
  readonly key: string;
  readonly owner: string;
  readonly target: string;
  /** It waits until the services have been stopped. */
  readonly isLate: boolean;
  readonly command: readonly string[];
  readonly env: NodeJS.ProcessEnv;
}

/** `make` is the command that reads this Makefile. */
export function cleanupOf(request: Request, make: readonly string[]): Cleanup {
  const env = request.environment;
  return {
    key: request.one('key'),
    owner: request.one('owner'),
    target: request.one('target'),
    isLate: Boolean(request.one('late')),
    command: [...make, '--no-print-directory', '--', ...request.all('rule')],
    env: {
      ...apartFromBuild(env),
      MAKE_RESTARTS: undefined,
      MAKEPLUS_DOOR: undefined,
      MAKEPLUS_JOINED: `${env.MAKELEVEL}:${request.one('home')}`,
      // No service stays for a cleanup.
      MAKEPLUS_TOP: '+',
      MAKEPLUS_MEMBERS: '',
    },
  };
}

/** Gives make's status, or the signal that ended it. Only a second Ctrl-C stops it. */
async function runMake({ command, env }: Cleanup): Promise<number | NodeJS.Signals> {
  const id = randomUUID();
  const child = startShielded(command, { ...env, MAKEPLUS_CLEANUP: id });
  let killing: Promise<unknown> | undefined;
  const kill = (): void => {
    killing = stopAll({ root: child.pid, mark: `MAKEPLUS_CLEANUP=${id}` });
  };
  hurried.addEventListener('abort', kill);
  const status = await new Promise<number | NodeJS.Signals>((done) =>
    child.on('exit', (code, name) => done(name ?? code ?? 2)).on('error', () => done(2)),
  );
  hurried.removeEventListener('abort', kill);
  await killing;
  return status;
}

export async function runCleanup(cleanup: Cleanup): Promise<boolean> {
  const report = (what: string): boolean => {
    say(`the cleanup for '${cleanup.target}' ${what}.`);
    return false;
  };
  if (hurried.aborted) return report('was not run');
  const began = Date.now();
  let status = await runMake(cleanup);
  const wasUnshielded = typeof status === 'string' && Date.now() - began < UNSHIELDED_MS;
  if (wasUnshielded && !hurried.aborted) status = await runMake(cleanup);
  return status === 0 || report(hurried.aborted ? 'was cut short' : 'has failed');
}

/** Those of a supervisor. */
export class Cleanups {
  /** In the order in which they were armed. */
  armed: readonly Cleanup[] = [];
  /** Settles when those that have begun have ended. */
  running: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly onChange: () => void,
    private readonly onFailure: () => void,
  ) {}

  arm(cleanup: Cleanup): void {
    const others = this.armed.filter(
      ({ key, owner }) => key !== cleanup.key || owner !== cleanup.owner,
    );
    this.armed = [...others, cleanup];
    this.onChange();
  }

  /** The latest first. A cleanup may arm more. */
  async run(isDue: (cleanup: Cleanup) => boolean): Promise<void> {
    for (let next; (next = this.armed.findLast(isDue));) {
      this.armed = this.armed.filter((one) => one !== next);
      this.onChange();
      const hasPassed = runCleanup(next);
      this.running = Promise.all([this.running, hasPassed]);
      if (!(await hasPassed)) this.onFailure();
    }
  }
}
