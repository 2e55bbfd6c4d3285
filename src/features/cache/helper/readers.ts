// Tells which of make's answers about files a restore may have changed, so that it can keep the others.
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { addTo } from '../../../model/names.ts';
import { onDisk } from '../../../syntax/text.ts';
import { isWithin, learnRules, PathSet } from '../../tasks/path-set.ts';
import { absolute, linkStatOf } from './files.ts';
import { foldersUpFrom } from './place.ts';
import type { Listing, State } from './state.ts';

interface Reader {
  readonly question: string;
}

function holdsLink(folder: string): boolean {
  try {
    return readdirSync(onDisk(folder), { withFileTypes: true }).some((one) => one.isSymbolicLink());
  } catch (error) {
    return !/^ENO(?:ENT|TDIR)$/.test((error as NodeJS.ErrnoException).code ?? '');
  }
}

/** From the bases down. */
function foldersOf({ files }: Listing, bases: readonly string[]): string[] {
  const folders = new Set(bases);
  const starts = new Set<string>();
  for (const name of files.keys()) starts.add(name.slice(0, name.lastIndexOf('/') + 1));
  for (const start of starts)
    for (
      let up = absolute(start.replace(/(?<!^)\/$/, ''));
      !folders.has(up) && bases.some((base) => isWithin(up, base));
      up = dirname(up)
    )
      folders.add(up);
  return [...folders];
}

export class Readers {
  private readonly known = new Set<string>();
  /** Each is under its bases in the first, and under every folder from those upwards in the second. */
  private readonly at = new Map<string, Reader[]>();
  private readonly within = new Map<string, Reader[]>();
  /** Through a link, they may read anything. */
  private readonly linked = new Set<Reader>();
  private measured = '';

  constructor(private readonly state: State) {}

  /** Takes in the listings that are new. */
  update(measured = ''): void {
    if (measured && measured === this.measured) return;
    this.measured = measured;
    const plain = new Set(foldersUpFrom(process.cwd()));
    const fresh = this.state
      .listingPaths()
      .filter((path) => path.endsWith('.list') && !this.known.has(path))
      .flatMap((path) => this.state.recentListing(path) ?? []);
    learnRules(fresh.map(({ paths }) => paths));
    for (const listing of fresh) this.add(listing, plain);
  }

  /** The questions about files at or below those paths. */
  of(changed: readonly string[], addsLinks: boolean): string[] {
    const overlapping = changed.flatMap((path) => [
      ...(this.within.get(path) ?? []),
      ...foldersUpFrom(path).flatMap((folder) => this.at.get(folder) ?? []),
    ]);
    if (addsLinks) for (const reader of overlapping) this.linked.add(reader);
    return [...new Set([...this.linked, ...overlapping])].map(({ question }) => question);
  }

  /** `plain` has the paths that are known to be no links. */
  private add(listing: Listing, plain: Set<string>): void {
    const reader = { question: listing.question.replaceAll(' ', '%09') };
    const { bases } = new PathSet(listing.paths);
    const above = bases.flatMap(foldersUpFrom);
    this.known.add(listing.path);
    for (const base of bases) addTo(this.at, base, reader);
    for (const folder of above) addTo(this.within, folder, reader);
    if (listing.check.endsWith('outputs')) return;
    const isLink = (path: string): boolean => {
      if (!plain.has(path) && linkStatOf(path)?.isSymbolicLink()) return true;
      plain.add(path);
      return false;
    };
    if (above.some(isLink) || foldersOf(listing, bases).some(holdsLink)) this.linked.add(reader);
  }
}
