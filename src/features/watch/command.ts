// +watch: builds, and builds again whenever an input changes, until a signal stops it.
import type { Project } from '../../model/project.ts';
import { onEnding, type Ending } from '../../process/endings.ts';
import { restoreEnvironment, unpassedOptions } from '../../process/invocation.ts';
import { say } from '../../process/pipes.ts';
import { UserError } from '../../syntax/diagnostic.ts';
import { Builder, MARK } from './builder.ts';
import { Looker } from './looking.ts';
import type { Survey } from './survey.ts';
import { Watcher } from './watcher.ts';

export async function keepBuilding(project: Project, goals: readonly string[]): Promise<void> {
  const { files } = unpassedOptions(project);
  restoreEnvironment();
  const place = JSON.stringify([process.cwd(), project.roots, goals]);
  if (process.env.MAKEPLUS_WATCHING === place)
    throw new UserError('This +watch would start itself for ever. Have it watch another goal.');
  process.env.MAKEPLUS_WATCHING = place;

  let watcher: Watcher | undefined;
  let stopping: Promise<void> | undefined;
  const stop = (status: number, ending?: Ending): void => {
    watcher?.stop();
    stopping ??= builder.stopEverything(ending).then(() => process.exit(status));
  };
  const fail = (error: Error): void => {
    say(`+watch has to stop: ${error.message}`);
    stop(1);
  };
  // Make got the signal too, and ends by it. A failure here would only add a line about our own rule.
  onEnding((ending) => stop(0, ending));
  const builder = new Builder([project.make, ...files], goals, () => stop(1));
  process.on('uncaughtException', fail);
  const looker = new Looker(project, files, goals, { [MARK]: `${builder.id}:0:` });
  const start = (first: Survey): void => {
    if (!stopping) (watcher = new Watcher(builder, first, (last) => looker.look(last))).start();
  };
  await looker.look().then(start, fail);
}
