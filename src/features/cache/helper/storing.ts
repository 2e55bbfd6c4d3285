// Picks the files that belong in the entry of work that has just succeeded: what a clean clone would have built.
import type { Stats } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { isWithin } from '../../tasks/path-set.ts';
import type { Item } from './archive.ts';
import { linkStatOf, nameFromHere, Unfit } from './files.ts';
import type { Site } from './site.ts';

/** A clone has the same names, unless the outputs are written as absolute paths outside it. */
function nameOf(path: string, { outputs }: Site): string {
  if (isWithin(path, process.cwd())) return nameFromHere(path);
  const isFixed = outputs.declared.some(({ set }) => isAbsolute(set.nameOf(path) ?? ''));
  return isFixed ? path : nameFromHere(path);
}

/** An incremental tool's result cannot be told from a leftover. */
function doubtOf(path: string, stats: Stats, { written }: Site): Unfit {
  const name = nameFromHere(path);
  const isOwn = written.isAsLeft(path, stats) && !written.found.has(path);
  const fault =
    written.found.get(path) === 'user'
      ? `${name} was put there, or edited, between two runs`
      : `the work has left ${name} untouched`;
  const mend = isOwn
    ? 'Write ${+cache(clean)}, or have the recipe remove its old files first'
    : `Remove it, add it to git, or leave it out of the outputs with '!${name}'`;
  return new Unfit(`${fault}, so a clean clone may not build it. ${mend}`);
}

const isPrivate = (stats: Stats): boolean => (stats.mode & 0o055) !== 0o055;

/** `fresh` has what the work has written. */
export function itemsOf(site: Site, fresh: ReadonlySet<string>): Item[] {
  const { outputs, present, written, others, isFile } = site;
  const absent = isFile && outputs.files.find((file) => !present.has(file));
  if (absent) throw new Unfit(`the work has not made ${nameFromHere(absent)}`);
  const items = new Map<string, Stats>();
  for (const [path, { stats, isLeaf }] of present) {
    if (!isLeaf) continue;
    if (!stats.isFile() && !stats.isDirectory() && !stats.isSymbolicLink())
      throw new Unfit(`${nameFromHere(path)} is no file, link or folder`);
    if (site.contested.has(path))
      throw new Unfit(`another target may have written ${nameFromHere(path)} meanwhile`);
    const isOwn = written.isAsLeft(path, stats);
    const isBase = stats.isDirectory() && outputs.bases.includes(path);
    if (fresh.has(path) || isBase || (isOwn && others.isTracked(path))) items.set(path, stats);
    else if (isOwn || !others.owns(path, stats, site.isOurs)) throw doubtOf(path, stats, site);
  }
  const seen = new Set<string>();
  for (const path of [...items.keys()])
    for (let up = dirname(path); !seen.has(up) && outputs.mayHold(up); up = dirname(up)) {
      const stats = present.get(up)?.stats ?? linkStatOf(up);
      if (stats?.isDirectory() && isPrivate(stats)) items.set(up, stats);
      seen.add(up);
    }
  return [...items]
    .map(([path, stats]) => ({ name: nameOf(path, site), stats }))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}
