// What it takes to stop a service. It is plain data, so that the watchdog can do that too.
import { spawn, type StdioOptions } from 'node:child_process';
import { stopAll, type Family } from '../../../process/processes.ts';

export interface Remains {
  readonly family: Family & { readonly groups: number[] };
  readonly command: string;
  readonly bash: string;
  readonly folder: string;
  readonly env: NodeJS.ProcessEnv;
  readonly timeoutMs: number;
}

/** False if the service's own command for that fails, or takes too long. */
export async function clearAway(
  { family, command, bash, folder, env, timeoutMs }: Remains,
  ends: readonly number[] = [],
): Promise<boolean> {
  const isClean =
    !command.trim() ||
    (await new Promise<boolean>((done) => {
      const stdio: StdioOptions = ['ignore', ends[0] ?? 'ignore', ends[1] ?? 'ignore'];
      spawn(bash, ['-c', command], {
        cwd: folder,
        env,
        stdio,
        detached: true,
        timeout: timeoutMs,
        killSignal: 'SIGKILL',
      })
        .on('exit', (code) => done(code === 0))
        .on('error', () => done(false));
    }));
  await stopAll(family);
  return isClean;
}
