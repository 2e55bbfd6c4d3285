// What it takes to stop a service. It is plain data, so that the watchdog can do that too.
import { spawn } from 'node:child_process';
import { signal, type Family } from '../../../process/processes.ts';
import { hurried, stopAll, type Manner } from '../../../process/stopping.ts';

export interface Shutdown {
  readonly family: Family & { readonly groups: number[] };
  readonly manner: Manner;
  /** The service's own command for it, if it has one, and what that runs with. */
  readonly command: string;
  readonly bash: string;
  readonly folder: string;
  readonly env: NodeJS.ProcessEnv;
  readonly timeoutMs: number;
}

export interface Outcome {
  readonly command: 'passed' | 'failed' | 'was cut short';
  /** Whether the processes ended within their grace. */
  readonly isInTime: boolean;
}

async function runCommand(
  { command, bash, folder, env, timeoutMs }: Shutdown,
  [out, err]: readonly number[],
): Promise<Outcome['command']> {
  if (!command) return 'passed';
  if (hurried.aborted) return 'was cut short';
  const child = spawn(bash, ['-c', command], {
    cwd: folder,
    env,
    stdio: ['ignore', out ?? 'ignore', err ?? 'ignore'],
    detached: true,
  });
  const kill = (): void => void signal(-(child.pid ?? NaN), 'SIGKILL');
  const timer = setTimeout(kill, timeoutMs);
  hurried.addEventListener('abort', kill);
  const hasPassed = await new Promise((done) =>
    child.on('exit', (code) => done(code === 0)).on('error', () => done(false)),
  );
  clearTimeout(timer);
  hurried.removeEventListener('abort', kill);
  return hasPassed ? 'passed' : hurried.aborted ? 'was cut short' : 'failed';
}

/** `ends` are for the stdout and stderr of its command. */
export async function shutDown(shutdown: Shutdown, ends: readonly number[] = []): Promise<Outcome> {
  const command = await runCommand(shutdown, ends);
  return { command, isInTime: await stopAll(shutdown.family, shutdown.manner) };
}
