// Writes and reads an entry's archive: a tar file under gzip, in streams. docs/cache.md has the format.
import { createHash } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  createWriteStream,
  openSync,
  readlinkSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { extract, pack, type Header } from 'tar-stream';
import { decode, encode } from '../../../syntax/text.ts';
import { Damaged, FORMAT, type Blob } from '../stores/entry.ts';
import type { Source } from '../stores/stores.ts';
import { isExecutable, Unfit } from './files.ts';

const MANIFEST = 'makeplus.json';
const PREFIX = 'files/';
const CHUNK = 1 << 18;

export interface Manifest {
  readonly format: number;
  readonly key: string;
  readonly kind: 'task' | 'file';
}

export interface Item {
  readonly name: string;
  readonly stats: Stats;
  /** What the work left, if a listing says. */
  readonly sum?: string;
}

export type Member =
  | { readonly type: 'file'; readonly name: string; readonly staged: string; readonly sum: string }
  | { readonly type: 'link'; readonly name: string; readonly to: string }
  | { readonly type: 'folder'; readonly name: string };

/** A byte that is not UTF-8 has no other way through. */
const spelled = (name: string): string =>
  name.replace(
    /[%\n\udc80-\udcff]/gu,
    (byte) => `%${(byte.charCodeAt(0) & 0xff).toString(16).padStart(2, '0')}`,
  );
const unspelled = (text: string): string =>
  text.replace(/%([0-9a-f]{2})/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16) + (code >= '80' ? 0xdc00 : 0)),
  );

function hashing(): {
  pass: (chunks: AsyncIterable<Buffer>) => AsyncGenerator<Buffer>;
  blob: () => Blob;
} {
  const hash = createHash('sha256');
  let size = 0;
  return {
    async *pass(chunks) {
      for await (const chunk of chunks) {
        hash.update(chunk);
        size += chunk.length;
        yield chunk;
      }
    },
    blob: () => ({ hash: hash.digest('hex'), size }),
  };
}

/** Also says whether a file or a link holds one of the `paths`. */
export async function writeArchive(
  file: string,
  manifest: Manifest,
  items: readonly Item[],
  paths: readonly string[],
): Promise<{ blob: Blob; holdsPath: boolean }> {
  const [tar, whole, needles] = [pack(), hashing(), paths.map(encode)];
  const overlap = Math.max(0, ...needles.map(({ length }) => length));
  let holdsPath = false;
  const headerOf = (name: string, mode: number): Pick<Header, 'name' | 'mode' | 'mtime'> => ({
    name,
    mode: mode & 0o777,
    mtime: new Date(0),
  });
  const addFile = async ({ name, stats, sum }: Item): Promise<void> => {
    const hash = createHash('sha256');
    async function* scanned(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      let last: Buffer = Buffer.alloc(0);
      for await (const chunk of chunks) {
        const seam = Buffer.concat([last, chunk.subarray(0, overlap)]);
        holdsPath ||= needles.some((needle) => chunk.includes(needle) || seam.includes(needle));
        last = chunk.subarray(-overlap);
        hash.update(chunk);
        yield chunk;
      }
    }
    const header = { ...headerOf(PREFIX + spelled(name), stats.mode), size: stats.size };
    await pipeline(
      createReadStream(encode(name), { highWaterMark: CHUNK }),
      scanned,
      tar.entry(header),
    );
    if (sum && sum !== hash.digest('hex') + (isExecutable(stats.mode) ? 'x' : ''))
      throw new Unfit(`${name} has changed since the work`);
  };
  const fill = async (): Promise<void> => {
    tar.entry(headerOf(MANIFEST, 0o644), JSON.stringify(manifest));
    for (const item of items) {
      const header = headerOf(PREFIX + spelled(item.name), 0o755);
      const to = item.stats.isSymbolicLink()
        ? readlinkSync(encode(item.name), 'buffer')
        : undefined;
      holdsPath ||= needles.some((needle) => to?.includes(needle));
      if (item.stats.isFile()) await addFile(item);
      else
        tar.entry(
          to
            ? { ...header, type: 'symlink', linkname: spelled(decode(to)) }
            : { ...header, type: 'directory' },
          '',
        );
    }
    tar.finalize();
  };
  const filling = fill().catch((error: Error) => {
    tar.destroy(error);
    throw error;
  });
  await Promise.all([
    filling,
    pipeline(
      tar,
      createGzip({ level: 1, chunkSize: CHUNK }),
      whole.pass,
      createWriteStream(file, { mode: 0o600 }),
    ),
  ]);
  return { blob: whole.blob(), holdsPath };
}

/** Gives the sum. The mode has no special bit, and the umask holds. */
async function stageFile(
  chunks: AsyncIterable<Buffer>,
  path: string,
  mode: number,
): Promise<string> {
  const [hash, fd] = [createHash('sha256'), openSync(path, 'wx', (mode & 0o777) | 0o400)];
  try {
    for await (const chunk of chunks) {
      hash.update(chunk);
      for (let done = 0; done < chunk.length;) done += writeSync(fd, chunk, done);
    }
  } finally {
    closeSync(fd);
  }
  return hash.digest('hex') + (isExecutable(mode) ? 'x' : '');
}

/** Puts each file into `stage` under a number: no name from the archive reaches the disk here. */
export async function readArchive(
  { file, blob }: Source,
  stage: string,
): Promise<{ manifest: Manifest; members: Member[] }> {
  const [tar, whole, members] = [extract(), hashing(), [] as Member[]];
  let manifest = '';
  const drain = async (): Promise<void> => {
    for await (const entry of tar) {
      const { type, mode = 0o644, linkname, size = 0 } = entry.header;
      const name = unspelled(entry.header.name.slice(PREFIX.length)).replace(/\/$/, '');
      const staged = join(stage, String(members.length));
      if (entry.header.name === MANIFEST && size < CHUNK)
        for await (const chunk of entry) manifest += String(chunk);
      else if (!entry.header.name.startsWith(PREFIX) || name.includes('\0'))
        throw new Damaged('it holds an odd name');
      else if (type === 'file')
        members.push({
          type,
          name,
          staged,
          sum: await stageFile(entry as AsyncIterable<Buffer>, staged, mode),
        });
      else if (type === 'symlink' && linkname)
        members.push({ type: 'link', name, to: unspelled(linkname) });
      else if (type === 'directory') members.push({ type: 'folder', name });
      else throw new Damaged(`it holds a ${type}`);
      entry.resume();
    }
  };
  try {
    await Promise.all([
      drain(),
      pipeline(
        createReadStream(file, { highWaterMark: Math.min(CHUNK, blob.size + 1) }),
        whole.pass,
        createGunzip({ chunkSize: 1 << 16 }),
        tar,
      ),
    ]);
    const found = whole.blob();
    if (found.hash !== blob.hash || found.size !== blob.size)
      throw new Damaged('it does not match its hash');
    const said = JSON.parse(manifest) as Manifest;
    if (said.format !== FORMAT || !/^(?:task|file)$/.test(said.kind))
      throw new Damaged('its format is not known');
    return { manifest: said, members };
  } catch (error) {
    throw error instanceof Damaged || 'syscall' in (error as Error)
      ? error
      : new Damaged('it cannot be unpacked');
  }
}
