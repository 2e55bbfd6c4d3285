// Reads and scans each makefile once.
import { logicalLines, sourceOf } from '../syntax/lines.ts';
import { scan } from '../syntax/scan.ts';
import type { Statement } from '../syntax/statements.ts';
import { decode } from '../syntax/text.ts';
import { readMakefile } from './disk.ts';

export interface Makefile {
  /** None if there is no such file. */
  readonly bytes?: Buffer;
  readonly statements: readonly Statement[];
}

let current = new Map<string, Makefile>();
let earlier = new Map<string, Makefile>();

/** Each file is read once for all readings, so they agree. Call this after changing one. */
export function forgetMakefiles(): void {
  if (current.size) [earlier, current] = [current, new Map()];
}

export function makefileAt(name: string, recipePrefix = '\t'): Makefile {
  const key = recipePrefix + name;
  const known = current.get(key);
  if (known) return known;
  const bytes = readMakefile(name);
  const before = earlier.get(key);
  const file: Makefile = !bytes
    ? { statements: [] }
    : before?.bytes?.equals(bytes)
      ? before
      : { bytes, statements: scan(logicalLines(sourceOf(name, decode(bytes))), recipePrefix) };
  current.set(key, file);
  return file;
}
