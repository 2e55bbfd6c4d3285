// Tells which of make's answers about files a restore may have changed, so that it can keep the others.
import { readdirSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { encode } from '../../../syntax/text.ts';
import { isWithin, PathSet } from '../../tasks/path-set.ts';
import type { Book, Listing } from './book.ts';
import { linkStatOf } from './files.ts';

interface Reader {
  readonly question: string;
  readonly bases: readonly string[];
  /** Through a link, it may read anything. */
  hasLinks: boolean;
}

const asFolder = (path: string): string => path.replace(/\/?$/, '/');

function isOrHoldsLink(path: string): boolean {
  try {
    const entries = linkStatOf(path)?.isDirectory()
      ? readdirSync(encode(path), { withFileTypes: true })
      : [];
    return entries.some((entry) => entry.isSymbolicLink()) || realpathSync.native(path) !== path;
  } catch {
    return linkStatOf(path) !== undefined;
  }
}

function readerOf({ question, check, paths, sums }: Listing): Reader {
  const { bases } = new PathSet(paths.filter((path) => !path.startsWith('\x03')));
  const folders = new Set(bases);
  for (const name of check === 'outputs' ? [] : new Set([...sums.keys()].map(dirname)))
    for (
      let up = resolve(name);
      !folders.has(up) && bases.some((base) => isWithin(up, base));
      up = dirname(up)
    )
      folders.add(up);
  return {
    question,
    bases: bases.map(asFolder),
    hasLinks: check !== 'outputs' && [...folders].some(isOrHoldsLink),
  };
}

export class Readers {
  private readonly known = new Map<string, Reader>();
  private measured = '';

  constructor(private readonly book: Book) {}

  /** Takes in the listings that are new. */
  update(measured = ''): void {
    if (measured && measured === this.measured) return;
    this.measured = measured;
    for (const path of this.book.listingPaths()) {
      const listing =
        path.endsWith('.list') && !this.known.has(path) && this.book.recentListing(path);
      if (listing) this.known.set(path, readerOf(listing));
    }
  }

  /** The questions about files at or below those paths. */
  of(changed: readonly string[], addsLinks: boolean): string[] {
    const folders = changed.map(asFolder);
    const overlaps = (base: string): boolean =>
      folders.some((one) => one.startsWith(base) || base.startsWith(one));
    const readers = [...this.known.values()].filter(
      ({ bases, hasLinks }) => hasLinks || bases.some(overlaps),
    );
    for (const reader of readers) reader.hasLinks ||= addsLinks;
    return readers.map(({ question }) => question.replaceAll(' ', '%09'));
  }
}
