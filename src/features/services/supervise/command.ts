// Builds the goals in a second make, and sees to it that nothing of the run outlasts it.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Project } from '../../../model/project.ts';
import { onEnding, type Ending } from '../../../process/endings.ts';
import { restoreEnvironment, startMake, unpassedOptions } from '../../../process/invocation.ts';
import { membersOf, signal, stopAll } from '../../../process/processes.ts';
import { Supervisor } from './supervisor.ts';

/** Tells the make above that all went well. The markers of makes that have ended go. */
function leaveMarker(marker: string): void {
  const runs = dirname(marker);
  mkdirSync(runs, { recursive: true });
  writeFileSync(join(runs, '../../.gitignore'), '*\n');
  for (const name of readdirSync(runs))
    if (name.endsWith('.built') && !signal(parseInt(name), 0))
      rmSync(join(runs, name), { force: true });
  writeFileSync(marker, '');
}

export async function supervise(
  project: Project,
  goals: readonly string[],
  marker: string,
): Promise<never> {
  const { files, ages } = unpassedOptions(project);
  restoreEnvironment(true);
  let ending: Ending | undefined;
  let stopping: Promise<void> | undefined;
  let release: (hasPassed: boolean) => void = () => undefined;
  const released = new Promise<boolean>((done) => (release = done));
  const stopWork = (): void => {
    stopping ??= stopAll(work);
    release(false);
  };
  onEnding((heard) => {
    ending ??= heard;
    if (heard.signal !== 'SIGINT') return stopWork();
    // A recipe may have its own answer to Ctrl-C, and make waits for that.
    for (const pid of heard.isMakesAlone ? membersOf(work) : []) signal(pid, 'SIGINT');
    release(false);
  });
  const supervisor = new Supervisor({
    make: [project.make, ...files],
    onDeath: stopWork,
    onBroken: stopWork,
  });
  const run = randomUUID();
  const work: { mark: string; root?: number } = { mark: `MAKEPLUS_RUN=${run}` };
  supervisor.begin(work);
  const quiet = process.env.MAKELEVEL === '0' ? [] : ['--no-print-directory'];
  const env = { ...process.env, ...supervisor.environment, MAKEPLUS_RUN: run };
  const { child, status } = startMake(
    project.make,
    [...files, ...ages, ...quiet, '--', ...goals],
    env,
  );
  work.root = child.pid;

  let hasPassed = (await status) === 0 && !ending && !stopping;
  work.root = undefined;
  await stopping;
  await supervisor.cleanUp();
  hasPassed &&= await Promise.race([released, supervisor.startWanted()]);
  if (hasPassed && supervisor.isKeeping) hasPassed = await released;
  if (ending) stopWork();
  await stopping;
  await supervisor.close();
  if (hasPassed && !ending && !supervisor.hasFailed) leaveMarker(marker);
  process.exit(0);
}
