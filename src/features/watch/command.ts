// +watch: builds, and builds again whenever an input changes, until a signal stops it.
import type { Model } from '../../model/model.ts';
import { makefileOptions, readThisRun, type Project } from '../../model/project.ts';
import { forgetMakefiles } from '../../model/walk.ts';
import { restoreEnvironment } from '../../process/invocation.ts';
import { Refusal, UserError } from '../../syntax/diagnostic.ts';
import { Builder } from './builder.ts';
import { merged, survey, type Survey } from './survey.ts';
import { Watcher } from './watcher.ts';

const PARENT_CHECK_MS = 2000;

/** Nothing for a Makefile that is broken or gone. The build says what is wrong. */
function modelOf(project: Project): Model | undefined {
  forgetMakefiles();
  try {
    return readThisRun(project).model;
  } catch (error) {
    if (error instanceof Refusal || error instanceof UserError) return undefined;
    throw error;
  }
}

export async function keepBuilding(project: Project, goals: readonly string[]): Promise<void> {
  restoreEnvironment();
  const place = JSON.stringify([process.cwd(), project.roots, goals]);
  if (process.env.MAKEPLUS_WATCHING === place)
    throw new UserError('This +watch would start itself for ever. Have it watch another goal.');
  process.env.MAKEPLUS_WATCHING = place;

  const first = modelOf(project);
  const builder = new Builder(project.make, makefileOptions(project, first), goals);
  const look = async (model: Model | undefined, last?: Survey): Promise<Survey> => {
    let isWhole = model !== undefined;
    const dryRun = async (more: readonly string[]): Promise<string> => {
      const result = await builder.dryRun(more);
      isWhole &&= result.isWhole;
      return result.printed;
    };
    const found = await survey(dryRun, goals, model);
    return last && !isWhole ? merged(last, found) : found;
  };

  const watcher = new Watcher(builder, await look(first), (last) => look(modelOf(project), last));
  const stop = (status: number): void => void watcher.stop().then(() => process.exit(status));
  // Make got the signal too, and ends by it. A failure here would only add a line about our own rule.
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(name, () => stop(0));
  process.on('uncaughtException', (error) => {
    process.stderr.write(`make+: +watch has to stop: ${error.message}\n`);
    stop(1);
  });
  const parent = process.ppid;
  setInterval(() => process.ppid === parent || stop(1), PARENT_CHECK_MS);
  watcher.start();
}
