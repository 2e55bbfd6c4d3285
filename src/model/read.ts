// Reads the makefiles for any run of make.
import type { World } from './expand.ts';
import type { Model } from './model.ts';
import { walk, type Reading } from './walk.ts';

export function thisWorld(
  commandLine = new Map<string, string>(),
  facts = new Map<string, string>(),
): World {
  return { environment: process.env, commandLine, facts };
}

/**
 * The model that holds for every run of make: each branch is read, and nothing is taken from the environment.
 * A first reading, of the run at hand, only finds the files that are included under computed names.
 */
export function readForAnyRun(reading: Reading, world = thisWorld()): Model {
  const model = walk(reading);
  return model.includes.size
    ? walk({ ...reading, includes: walk({ ...reading, world }).includes })
    : model;
}
