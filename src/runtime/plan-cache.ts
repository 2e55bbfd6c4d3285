// Stores plans, with the makefiles that they came from.
import crypto from 'node:crypto';
import { lstatSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode, words } from '../syntax/text.ts';
import { writeAtomically } from './atomic.ts';
import { pack, unpack } from './quoting.ts';

const MAX_FILES = 2000;
const MAX_BYTES = 100 * 1024 * 1024;
const MAX_NAME_BYTES = 230;

/** A make may be about to include what was written this recently. */
const GRACE_MS = 10_000;

/** The quicker call came with Node 20.12. */
export function digest(content: Buffer | string): string {
  return (
    crypto.hash?.('sha256', content) ?? crypto.createHash('sha256').update(content).digest('hex')
  );
}

/** The makefiles that an entry lists. loader.mk describes the format. */
export function filesInEntry(cache: string, entry: string): string[] {
  try {
    const pairs = words(decode(readFileSync(join(cache, entry)))).slice(2, -1);
    return pairs.map((pair) => unpack(pair.slice(pair.indexOf(':') + 1)));
  } catch {
    return [];
  }
}

/** Removes the oldest files once there are too many. An entry that loses one is compiled again. */
function evict(cache: string): void {
  const files = readdirSync(cache)
    .flatMap((name) => {
      const stats = lstatSync(join(cache, name), { throwIfNoEntry: false });
      return stats && !stats.isDirectory() ? [{ name, size: stats.size, time: stats.mtimeMs }] : [];
    })
    .sort((one, other) => other.time - one.time);
  let bytes = 0;
  files.forEach(({ name, size, time }, index) => {
    bytes += size;
    if ((index >= MAX_FILES || bytes > MAX_BYTES) && Date.now() - time > GRACE_MS)
      rmSync(join(cache, name), { force: true });
  });
}

/** Stores a plan with a copy of each makefile that it came from, and gives its path. The entries go last. */
export function store(
  cache: string,
  entries: readonly string[],
  roots: string,
  sources: ReadonlyMap<string, Buffer | undefined>,
  plan: Buffer,
): string {
  const write = (name: string, content: Buffer): void => {
    if (lstatSync(join(cache, name), { throwIfNoEntry: false })?.isDirectory())
      rmSync(join(cache, name), { recursive: true });
    writeAtomically(join(cache, name), content, 0o600);
  };
  const pairs = [...sources].map(([name, bytes = Buffer.alloc(0)]) => {
    const blob = digest(bytes).slice(0, 24);
    write(blob, bytes);
    return `${blob}:${pack(name)}`;
  });
  const planName = digest(plan).slice(0, 24);
  write(`${planName}.copy`, plan);
  write(`${planName}.mk`, plan);
  const record = encode(
    `${[pack(roots), planName, ...pairs, `end-${pairs.length + 3}`].join(' ')}\n`,
  );
  // Make and Bash compare files only as far as a NUL, so they would miss an edit after one.
  const canBeCompared = [...sources.values()].every((bytes) => !bytes?.includes(0));
  for (const entry of entries)
    if (canBeCompared && Buffer.byteLength(entry) <= MAX_NAME_BYTES) write(entry, record);
  evict(cache);
  return join(cache, `${planName}.mk`);
}
