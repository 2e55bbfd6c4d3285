// Reads and writes the state of one makefile, as the Bash of the tasks does. docs/stored-files.md describes it.
import {
  closeSync,
  constants,
  ftruncateSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
  type BigIntStats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { pack } from '../../../runtime/quoting.ts';
import { decode, encode, onDisk, words } from '../../../syntax/text.ts';

export interface Record {
  readonly status: string;
  readonly kind: string;
  readonly token: string;
  readonly words: readonly string[];
}

export interface Listing {
  readonly path: string;
  readonly question: string;
  readonly stamp: string;
  readonly check: string;
  readonly paths: readonly string[];
  /** By name: the SHA-256, with an x for an executable. */
  readonly sums: ReadonlyMap<string, string>;
  readonly time: number;
}

export interface ListedFile {
  readonly name: string;
  readonly sum: string;
  readonly stats: BigIntStats;
}

const BILLION = 1_000_000_000n;

const escaped = (name: string): string => name.replaceAll('\n', '\x01').replaceAll('\t', '\x04');
const unescaped = (name: string): string => name.replaceAll('\x01', '\n').replaceAll('\x04', '\t');

const fileNameOf = (target: string): string => pack(target).replaceAll('/', '%2F');

function sumsIn(listing: string): Listing['sums'] {
  const sums = new Map<string, string>();
  for (const line of listing.split('\n').slice(1)) {
    const fields = line.split('\t', 2);
    if (line) sums.set(unescaped(fields[0] ?? ''), fields[1] ?? '');
  }
  return sums;
}

export function textIn(path: string): string {
  try {
    return decode(readFileSync(onDisk(path)));
  } catch {
    return '';
  }
}

/**
 * In place: to empty or to replace a file has some disks write it out at once. A reader can tell one that is cut
 * short.
 */
function write(path: string, text: string): void {
  if (!statOf(path)) mkdirSync(dirname(path), { recursive: true });
  const [bytes, fd] = [
    encode(text),
    openSync(onDisk(path), constants.O_WRONLY | constants.O_CREAT),
  ];
  try {
    ftruncateSync(fd, 1);
    writeFileSync(fd, bytes);
    if (!bytes.length) ftruncateSync(fd);
  } finally {
    closeSync(fd);
  }
}

/** As GNU's find prints them, or BSD's stat. With whole seconds, they would not show a second write. */
function factsOf({ ino, ctimeNs, mtimeNs, size, mode }: BigIntStats): string {
  const time = (ns: bigint): string =>
    `${ns / BILLION}.${String(ns % BILLION).padStart(9, '0')}${process.platform === 'linux' ? '0' : ''}`;
  return ctimeNs % BILLION
    ? [ino, time(ctimeNs), time(mtimeNs), size, (mode & 0o7777n).toString(8)].join(' ')
    : '-';
}

export class Book {
  private readonly listings = new Map<string, Listing>();

  constructor(readonly folder: string) {}

  record(unit: string): Record | undefined {
    const [format, status = '', name, kind = '', token = '', , , ...rest] = words(
      textIn(this.recordPath(unit)),
    );
    return format === '2' && name === unit && rest.pop() === 'end'
      ? { status, kind, token, words: rest }
      : undefined;
  }

  /** A task's record has to be newer than its file prerequisites, and `time` is. Gives the time of the writing. */
  writeRecord(unit: string, { status, kind, token, words: more }: Record, time = 0): number {
    const path = this.recordPath(unit);
    write(path, `${['2', status, unit, kind, token, '1', 'alone', ...more, 'end'].join(' ')}\n`);
    const written = statOf(path)?.mtimeMs ?? 0;
    if (written < time) utimesSync(onDisk(path), time / 1000, time / 1000);
    return written;
  }

  /** Make has to know a task that is not phony as it reads. */
  markTask(target: string): void {
    if (!/[$%;=#*?[\\|(]/.test(target)) write(join(this.folder, 'tasks', fileNameOf(target)), '');
  }

  /** The key with which the run of that token did the work. */
  keptKey(unit: string, token: string): string | undefined {
    const [kept, key] = words(textIn(this.recordPath(unit, 'k')));
    return kept === token ? key : undefined;
  }

  keepKey(unit: string, token: string, key: string): void {
    write(this.recordPath(unit, 'k'), `${token} ${key}\n`);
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
    let sums: Listing['sums'] | undefined;
    return {
      path,
      question,
      stamp,
      check,
      paths,
      time,
      get sums() {
        return (sums ??= sumsIn(text));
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

  outputsPath(key: string, target: string): string {
    return `${this.folder}/files/${key}-1-${fileNameOf(target)}.list`;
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
    return undefined;
  }

  /** Gives the stamp. */
  writeOutputs(
    path: string,
    question: string,
    paths: readonly string[],
    files: readonly ListedFile[],
  ): string {
    const lines = files
      .map(({ name, sum, stats }) => ({
        start: encode(`${escaped(name)}\t${sum}`),
        facts: factsOf(stats),
      }))
      .sort((one, other) => Buffer.compare(one.start, other.start))
      .map(({ start, facts }) => ({ start: decode(start), facts }));
    const stamp = digest(encode(`${lines.map(({ start }) => start).join('\n')}\n`)).slice(0, 24);
    const head = [
      'files',
      question.replaceAll('\t', ' '),
      stamp,
      files.length,
      escaped(['outputs', ...paths].join('\x02')),
    ];
    write(
      path,
      `${head.join('\t')}\n${lines.map(({ start, facts }) => `${start}\t${facts}`).join('\n')}\n`,
    );
    return stamp;
  }

  private recordPath(unit: string, kind = 'r'): string {
    return `${this.folder}/targets/${unit.replaceAll('../', '%2E/')}%${kind}`;
  }
}
