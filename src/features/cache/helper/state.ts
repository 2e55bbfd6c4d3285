// Reads the state of one makefile, which the Bash of the tasks writes. docs/stored-files.md describes it.
import { readdirSync, renameSync, truncateSync, type BigIntStats } from 'node:fs';
import { statOf } from '../../../model/disk.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { pack } from '../../../runtime/quoting.ts';
import { decode, encode, onDisk, words } from '../../../syntax/text.ts';
import { escaped, unescaped } from '../../tasks/path-set.ts';
import { textIn, write } from './files.ts';

export interface Record {
  readonly status: string;
  readonly kind: string;
  readonly token: string;
  /** How many of the recipe's lines have started. */
  readonly lines: string;
  readonly words: readonly string[];
  /** When it was written, by the disk's clock. */
  readonly time: number;
}

export interface Listed {
  /** The SHA-256, with an x for an executable. */
  readonly sum: string;
  /** What shows that the file need not be read again. */
  readonly facts: string;
}

export interface Listing {
  readonly path: string;
  readonly question: string;
  readonly stamp: string;
  readonly check: string;
  readonly paths: readonly string[];
  readonly files: ReadonlyMap<string, Listed>;
  readonly time: number;
}

const BILLION = 1_000_000_000n;

const fileNameOf = (target: string): string => pack(target).replaceAll('/', '%2F');

function filesIn(listing: string): Listing['files'] {
  const files = new Map<string, Listed>();
  for (const line of listing.split('\n').slice(1)) {
    const [name = '', sum = '', facts = ''] = line.split('\t');
    if (line) files.set(unescaped(name), { sum, facts });
  }
  return files;
}

/** As GNU's find prints them, or BSD's stat. With whole seconds, they would not show a second write. */
export function factsOf({ ino, ctimeNs, mtimeNs, size, mode }: BigIntStats): string {
  const time = (ns: bigint): string =>
    `${ns / BILLION}.${String(ns % BILLION).padStart(9, '0')}${process.platform === 'linux' ? '0' : ''}`;
  return ctimeNs % BILLION
    ? [ino, time(ctimeNs), time(mtimeNs), size, (mode & 0o7777n).toString(8)].join(' ')
    : '-';
}

export class State {
  private readonly listings = new Map<string, Listing>();

  constructor(readonly folder: string) {}

  /** A file of the unit: r is its record, k its key, and w what its work has written. */
  pathOf(unit: string, kind: 'r' | 'k' | 'w'): string {
    return `${this.folder}/targets/${unit.replaceAll('../', '%2E/')}%${kind}`;
  }

  record(unit: string): Record | undefined {
    const path = this.pathOf(unit, 'r');
    const [format, status = '', name, kind = '', token = '', lines = '', , ...rest] = words(
      textIn(path),
    );
    return format === '2' && name === unit && rest.pop() === 'end'
      ? { status, kind, token, lines, words: rest, time: statOf(path)?.mtimeMs ?? 0 }
      : undefined;
  }

  /** Before its outputs are touched. Only line.sh writes a new one. Freeing a file's block can take a millisecond. */
  voidRecord(unit: string): void {
    const path = this.pathOf(unit, 'r');
    if (statOf(path)?.isFile()) truncateSync(onDisk(path), 1);
  }

  /** The key with which the run of that token did the work. */
  keptKey(unit: string, token: string): string | undefined {
    const [kept, key] = words(textIn(this.pathOf(unit, 'k')));
    return kept === token ? key : undefined;
  }

  keepKey(unit: string, token: string, key: string): void {
    write(this.pathOf(unit, 'k'), `${token} ${key}\n`);
  }

  /** The paths of the listings, and of the files that mark the start of work. */
  listingPaths(): string[] {
    const folder = `${this.folder}/files`;
    return statOf(folder) ? readdirSync(folder).map((name) => `${folder}/${name}`) : [];
  }

  listing(path: string): Listing | undefined {
    const time = statOf(path)?.mtimeMs;
    if (time === undefined) return undefined;
    const text = textIn(path);
    const [head = ''] = text.split('\n', 1);
    const [format, question = '', stamp = '', , spec = ''] = head.split('\t');
    const [check = '', ...paths] = unescaped(spec).split('\x02');
    if (format !== 'files') return undefined;
    let files: Listing['files'] | undefined;
    return {
      path,
      question,
      stamp,
      check,
      paths,
      time,
      get files() {
        return (files ??= filesIn(text));
      },
    };
  }

  /** The same, for the listing of another task: it is read again only when its time has changed. */
  recentListing(path: string): Listing | undefined {
    const known = this.listings.get(path);
    const listing = known && known.time === statOf(path)?.mtimeMs ? known : this.listing(path);
    if (listing) this.listings.set(path, listing);
    return listing;
  }

  /** The files that a check with that key has given the stamp. */
  listingFor(key: string, target: string, stamp: string): Listing | undefined {
    const own = `-${fileNameOf(target)}`;
    const names = [`-${own}`, '', `-1${own}`, `-2${own}`].map(
      (part) => `${this.folder}/files/${key}${part}.list`,
    );
    for (const path of [...names, ...names.map((name) => `${name}.before`)]) {
      const known = this.listings.get(path);
      const listing = known?.stamp === stamp ? known : this.listing(path);
      if (listing?.stamp === stamp) return this.listings.set(path, listing).get(path);
    }
    // Make asks an equal question only once, so its listing may be another target's.
    return this.listingPaths()
      .filter((path) => path.endsWith('.list'))
      .map((path) => this.recentListing(path))
      .find((listing) => listing?.stamp === stamp);
  }

  /** A shortcut: lists files whose sums are known, as files.sh would, and gives their stamp. */
  supplyListing(
    { path, question, check, paths }: Omit<Listing, 'stamp' | 'files' | 'time'>,
    files: Listing['files'],
  ): string {
    const lines = [...files]
      .map(([name, { sum, facts }]) => ({ start: encode(`${escaped(name)}\t${sum}`), facts }))
      .sort((one, other) => Buffer.compare(one.start, other.start))
      .map(({ start, facts }) => ({ start: decode(start), facts }));
    const stamp = digest(encode(`${lines.map(({ start }) => start).join('\n')}\n`)).slice(0, 24);
    const spec = escaped([check, ...paths].join('\x02'));
    const head = ['files', question.replaceAll('\t', ' '), stamp, files.size, spec].join('\t');
    if ((this.recentListing(path)?.stamp ?? stamp) !== stamp)
      renameSync(onDisk(path), onDisk(`${path}.before`));
    write(path, `${head}\n${lines.map(({ start, facts }) => `${start}\t${facts}`).join('\n')}\n`);
    return stamp;
  }
}
