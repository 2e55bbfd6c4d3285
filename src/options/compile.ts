// --compile: writes a plan into the cache for the loader.
import { dirname } from 'node:path';
import { emit } from '../emit/emit.ts';
import { isGlob, rejoinNames, statOf } from '../model/disk.ts';
import type { Feature, Model } from '../model/model.ts';
import { isDependencyFile, isKnown } from '../model/names.ts';
import { hasComputedIncludes } from '../model/queries.ts';
import { readForAnyRun } from '../model/read.ts';
import { planOf } from '../plan/plan.ts';
import { filesInEntry, store } from '../runtime/plan-cache.ts';
import { encode } from '../syntax/text.ts';

export interface CompileRequest {
  readonly features: readonly Feature[];
  readonly cache: string;
  readonly entry: string;
  readonly shared: string;
  readonly roots: string;
  /** MAKEFILE_LIST, when make has read files that the last plan did not know. */
  readonly read: string;
}

/** Tells the loader to try again in a temporary folder. */
const CANNOT_WRITE = 3;

/**
 * Files that make was seen to include before are read again, so that an edit costs one start of the engine, not two.
 */
function readModel({ features, cache, entry, roots, read }: CompileRequest): Model {
  const rootNames = rejoinNames(roots);
  const justRead = rejoinNames(read);
  const model = readForAnyRun({ features, roots: rootNames, learned: justRead });
  const earlier = hasComputedIncludes(model)
    ? filesInEntry(cache, entry).filter((name) => !model.files.has(name) && statOf(name))
    : [];
  return earlier.length
    ? readForAnyRun({ features, roots: rootNames, learned: [...justRead, ...earlier] })
    : model;
}

/** The makefiles, and those that are included but not there yet: the plan is out of date once a rule has made one. */
function watchedFiles({ files, includes }: Model): Map<string, Buffer | undefined> {
  const awaited = [...includes.values()]
    .flat()
    .filter((name) => isKnown(name) && !isGlob(name) && !isDependencyFile(name))
    .filter((name) => !statOf(name) && statOf(dirname(name))?.isDirectory());
  return new Map([...awaited.map((name) => [name, undefined] as const), ...files]);
}

/** What the loader runs when it has no plan for the makefiles. */
export function compile(request: CompileRequest): number {
  const model = readModel(request);
  const plan = encode(emit(planOf(model)));
  try {
    process.stdout.write(
      `${store(request.cache, [request.shared, request.entry], request.roots, watchedFiles(model), plan)}\n`,
    );
    return 0;
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    return CANNOT_WRITE;
  }
}
