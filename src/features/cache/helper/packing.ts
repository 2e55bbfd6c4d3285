// Writes an entry's archive, as a stream.
import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream, readlinkSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { pack, type Header } from 'tar-stream';
import { decode, encode } from '../../../syntax/text.ts';
import type { Blob } from '../stores/entry.ts';
import { CHUNK, hashing, MANIFEST, PREFIX, spelled, type Item, type Manifest } from './archive.ts';
import { isExecutable, Unfit } from './files.ts';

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
