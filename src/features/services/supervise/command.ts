// Builds the goals in a second make, and sees to it that nothing of the run outlasts it.
import { randomUUID } from 'node:crypto';
import type { Project } from '../../../model/project.ts';
import { onEnding, type Ending } from '../../../process/endings.ts';
import { startMake } from '../../../process/invocation.ts';
import { leaveMarker } from '../../../process/marker.ts';
import { passInterrupt, takeOver } from '../../../process/second-make.ts';
import { awaitAnswers, hurried, stopAll } from '../../../process/stopping.ts';
import { heldInRun } from '../held.ts';
import { Supervisor } from './supervisor.ts';

export async function supervise(
  project: Project,
  goals: readonly string[],
  marker: string,
): Promise<never> {
  const { MAKEPLUS_HOLDS_LATE: holdsLate, MAKEFLAGS = '' } = process.env;
  const { make, words } = takeOver(project, goals);
  delete process.env.MAKEPLUS_HOLDS_LATE;
  const held =
    holdsLate && /(?:^|\s)-(?:j|-jobserver)/.test(MAKEFLAGS)
      ? heldInRun(project, goals)
      : undefined;
  let ending: Ending | undefined;
  let stopping: Promise<unknown> | undefined;
  let release: (hasPassed: boolean) => void = () => undefined;
  const released = new Promise<boolean>((done) => (release = done));
  const stopWork = (): void => {
    stopping ??= stopAll(work);
    release(false);
  };
  onEnding((heard) => {
    ending ??= heard;
    if (heard.signal !== 'SIGINT' || hurried.aborted) return stopWork();
    // A recipe may have its own answer to Ctrl-C, and make waits for that.
    passInterrupt(heard, work);
    release(false);
  });
  const supervisor = new Supervisor({
    make,
    onDeath: stopWork,
    onQuit: () => release(true),
    onBroken: stopWork,
  });
  const run = randomUUID();
  const work: { mark: string; root?: number } = { mark: `MAKEPLUS_RUN=${run}` };
  supervisor.begin(work);
  const env = { ...process.env, ...supervisor.environment, MAKEPLUS_RUN: run, MAKEPLUS_HELD: held };
  const { child, status } = startMake(project.make, words, env);
  work.root = child.pid;

  let hasPassed = (await status) === 0 && !ending && !stopping;
  work.root = undefined;
  if (ending?.signal === 'SIGINT') await awaitAnswers(work);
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
