// Writes an entry's archive, as a stream.
import {
  closeSync,
  createReadStream,
  createWriteStream,
  fstatSync,
  openSync,
  readlinkSync,
  readSync,
  type Stats,
} from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { pack, type Header } from 'tar-stream';
import { decode, encode, onDisk } from '../../../syntax/text.ts';
import type { Blob } from '../stores/entry.ts';
import { CHUNK, hashing, LABEL, PREFIX, spelled, type Item, type Label } from './archive.ts';
import { linkStatOf, Unfit } from './files.ts';

const headerOf = (name: string, mode: number): Pick<Header, 'name' | 'mode' | 'mtime'> => ({
  name,
  mode: mode & 0o777,
  mtime: new Date(0),
});

function requireSame({ name, stats }: Item, now: Stats | undefined): void {
  if (now?.ctimeMs !== stats.ctimeMs || now.ino !== stats.ino)
    throw new Unfit(`${name} has changed since the work`);
}

/** Of a small file, with the fewest calls of the system. */
function contentOf(item: Item): Buffer {
  const [fd, content] = [openSync(onDisk(item.name), 'r'), Buffer.allocUnsafe(item.stats.size)];
  try {
    const isWhole = readSync(fd, content) === content.length;
    requireSame(item, isWhole ? fstatSync(fd) : undefined);
    return content;
  } finally {
    closeSync(fd);
  }
}

/** Each piece of a tar file would cost gzip a trip to another thread. */
async function* inLargeChunks(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let [held, size]: [Buffer[], number] = [[], 0];
  for await (const piece of pieces) {
    held.push(piece);
    size += piece.length;
    if (size < CHUNK) continue;
    yield Buffer.concat(held);
    [held, size] = [[], 0];
  }
  yield Buffer.concat(held);
}

/** Also gives the first file or link that holds one of the `paths`. */
export async function writeArchive(
  file: string,
  label: Label,
  items: readonly Item[],
  paths: readonly string[],
): Promise<{ blob: Blob; holder?: string }> {
  const [tar, whole, needles] = [pack(), hashing(), paths.map(encode)];
  const overlap = Math.max(0, ...needles.map(({ length }) => length));
  let holder: string | undefined;
  const scan = (name: string, content: Buffer): Buffer => {
    if (!holder && needles.some((needle) => content.includes(needle))) holder = name;
    return content;
  };
  async function* scanned(name: string): AsyncGenerator<Buffer> {
    let last: Buffer = Buffer.alloc(0);
    for await (const chunk of createReadStream(encode(name), { highWaterMark: CHUNK })) {
      scan(name, Buffer.concat([last, chunk.subarray(0, overlap)]));
      last = chunk.subarray(-overlap);
      yield scan(name, chunk);
    }
  }
  const add = async ({ name, stats }: Item): Promise<void> => {
    const header = headerOf(PREFIX + spelled(name), stats.mode);
    if (stats.isDirectory()) return void tar.entry({ ...header, type: 'directory' }, '');
    if (stats.isSymbolicLink()) {
      const linkname = spelled(decode(scan(name, readlinkSync(encode(name), 'buffer'))));
      return void tar.entry({ ...header, type: 'symlink', linkname }, '');
    }
    if (stats.size <= CHUNK) {
      const content = scan(name, contentOf({ name, stats }));
      return new Promise((done) => tar.entry(header, content, () => done()));
    }
    await pipeline(scanned(name), tar.entry({ ...header, size: stats.size }));
    requireSame({ name, stats }, linkStatOf(name));
  };
  const fill = async (): Promise<void> => {
    const text = JSON.stringify(label);
    for (let at = 0; at < text.length; at += CHUNK - 1)
      tar.entry(headerOf(LABEL, 0o644), text.slice(at, at + CHUNK - 1));
    for (const item of items) await add(item);
    tar.finalize();
  };
  await Promise.all([
    fill().catch((error: Error) => {
      tar.destroy(error);
      throw error;
    }),
    pipeline(
      inLargeChunks(tar as AsyncIterable<Buffer>),
      createGzip({ level: 1, chunkSize: CHUNK }),
      whole.pass,
      createWriteStream(file, { mode: 0o600 }),
    ),
  ]);
  return { blob: whole.blob(), holder };
}
