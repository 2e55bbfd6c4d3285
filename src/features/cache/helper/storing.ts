// Picks the files that belong in the entry of work that has just succeeded.
import type { Stats } from 'node:fs';
import { relative, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { isWithin } from '../../tasks/path-set.ts';
import type { Item } from './archive.ts';
import type { Book } from './book.ts';
import { Unfit } from './files.ts';
import type { Outputs } from './outputs.ts';

/**
 * In a folder that tasks share, only a file's time tells whose it is. `before` has the task's files of its last run.
 */
function isOwn(
  path: string,
  stats: Stats,
  outputs: Outputs,
  began: number,
  before: ReadonlySet<string>,
): boolean {
  if (!outputs.isContested(path)) return true;
  const rivals = outputs.rivalsFor(path);
  const isTheirs = rivals.some(({ listed }) => listed.has(path));
  const name = relative('.', path);
  if (stats.ctimeMs >= began && rivals.some(({ endedAt }) => endedAt > began))
    throw new Unfit(`another task may have written ${name} meanwhile`);
  if (stats.ctimeMs >= began || (before.has(path) && !isTheirs)) return true;
  if (!before.has(path) && (isTheirs || !stats.isFile() || !stats.size)) return false;
  throw new Unfit(`${name} may be another task's`);
}

export function itemsOf(
  outputs: Outputs,
  book: Book,
  isFile: boolean,
  before: ReadonlySet<string>,
): Item[] {
  const listings = outputs.declared.map(({ listing }) => book.listing(listing));
  const sums = new Map(
    listings.flatMap((listing) =>
      [...(listing?.sums ?? [])].map(([name, sum]) => [resolve(name), sum] as const),
    ),
  );
  const began = Math.min(
    ...outputs.declared.map(({ listing }) => statOf(`${listing}.began`)?.mtimeMs ?? 0),
  );
  const present = outputs.present(isFile);
  const absent =
    isFile &&
    outputs.files.find((file) => ![...present.keys()].some((path) => isWithin(path, file)));
  if (absent) throw new Unfit(`the work has not made ${relative('.', absent)}`);
  const items = [...present].flatMap(([path, stats]): Item[] => {
    const declared = outputs.declared.find((one) => one.has(path));
    const isTarget = isFile && outputs.files.some((file) => isWithin(path, file));
    const isSure =
      isTarget ||
      (declared?.names(path) && !outputs.rivalsFor(path).some(({ listed }) => listed.has(path)));
    if (!isTarget && stats.isFile() && !sums.has(path)) return [];
    if (!isSure && !isOwn(path, stats, outputs, began, before)) return [];
    const name = declared?.nameOf(path) ?? relative('.', path);
    if (!stats.isFile() && !stats.isDirectory() && !stats.isSymbolicLink())
      throw new Unfit(`${name} is no file, link or folder`);
    return [{ name, stats, sum: stats.isFile() ? sums.get(path) : undefined }];
  });
  return items.sort((one, other) => (one.name < other.name ? -1 : 1));
}
