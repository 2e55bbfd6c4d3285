// Runs the rules of a finally, in a make of their own.
import type { Request } from '../../../process/channel.ts';
import { startMake, withoutJobserver } from '../../../process/invocation.ts';
import { say } from '../../../process/pipes.ts';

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
      ...env,
      MAKEFLAGS: withoutJobserver(env.MAKEFLAGS),
      MFLAGS: '',
      MAKE_RESTARTS: undefined,
      MAKEPLUS_DOOR: undefined,
      MAKEPLUS_WATCH: undefined,
      MAKEPLUS_RUN: undefined,
      MAKEPLUS_JOINED: `${env.MAKELEVEL}:${request.one('home')}`,
      // No service stays for a cleanup.
      MAKEPLUS_TOP: '+',
      MAKEPLUS_MEMBERS: '',
    },
  };
}

export async function runCleanup({
  target,
  command: [make = 'make', ...args],
  env,
}: Cleanup): Promise<boolean> {
  const hasPassed = (await startMake(make, args, env).status) === 0;
  if (!hasPassed) say(`the cleanup for '${target}' has failed.`);
  return hasPassed;
}
