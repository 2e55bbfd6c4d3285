// Finds the sources that match no file. The other tools pass over those, and +lint takes them for slips.
import { resolve } from 'node:path';
import { matchesFile, withChoices } from '../../../model/disk.ts';
import type { Command } from '../description/types.ts';
import { knownOf } from '../description/values.ts';
import { withHoles } from '../shell/words.ts';
import { nearPath } from './prerequisites.ts';

/** The comment for above its rule, if it needs one. A path that only the run knows may match nothing, too. */
export function excuseFor({ sources }: Command, root: string): string[] {
  const missing = sources
    .map(nearPath)
    .filter((path) => !withHoles(path).startsWith('!'))
    .map(knownOf)
    .filter((path) => !path || !withChoices(path).some((one) => matchesFile(resolve(root, one))));
  return missing.length ? ['# lint: ignore, as a source need not exist'] : [];
}
