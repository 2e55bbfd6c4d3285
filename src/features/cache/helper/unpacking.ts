// Verifies an entry's archive, and stages its files: in memory if it is small, and else in a folder of ours.
import { createHash } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  openSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, gunzipSync } from 'node:zlib';
import { extract, type Header } from 'tar-stream';
import { digest } from '../../../runtime/plan-cache.ts';
import { Damaged, FORMAT, type Blob } from '../stores/entry.ts';
import type { Source } from '../stores/stores.ts';
import { CHUNK, hashing, LABEL, PREFIX, unspelled, type Label, type Member } from './archive.ts';
import { isExecutable } from './files.ts';

const IN_MEMORY = { packed: 2 << 20, unpacked: 8 << 20 };

export interface Unpacked {
  readonly label: Label;
  readonly members: readonly Member[];
}

interface Sink {
  readonly take: (chunk: Buffer) => void;
  readonly end?: () => void;
}

function inMemory(done: (sum: string, content: Buffer) => void): Sink {
  const chunks: Buffer[] = [];
  return {
    take: (chunk) => chunks.push(chunk),
    end() {
      const content = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
      done(digest(content), content);
    },
  };
}

function onStage(path: string, mode: number, done: (sum: string, path: string) => void): Sink {
  const [hash, fd] = [createHash('sha256'), openSync(path, 'wx', mode)];
  return {
    take(chunk) {
      hash.update(chunk);
      writeFileSync(fd, chunk);
    },
    end() {
      closeSync(fd);
      done(hash.digest('hex'), path);
    },
  };
}

/** Collects what the tar holds. With a `stage`, each file goes there under a number: no name in it reaches the disk. */
function membersOf(tar: ReturnType<typeof extract>, stage?: string): Promise<Unpacked> {
  const members: Member[] = [];
  let label = '';
  const begin = ({ name: spelling, type, mode: given, linkname, size }: Header): Sink => {
    const name = unspelled(spelling.slice(PREFIX.length)).replace(/\/$/, '');
    if (spelling === LABEL && size < CHUNK) return { take: (chunk) => (label += String(chunk)) };
    if (!spelling.startsWith(PREFIX) || name.includes('\0'))
      throw new Damaged('it holds an odd name');
    if (type === 'symlink' && linkname)
      members.push({ type: 'link', name, to: unspelled(linkname) });
    else if (type === 'directory')
      members.push({ type: 'folder', name, mode: (given & 0o777) | 0o700 });
    else if (type !== 'file') throw new Damaged(`it holds a ${type}`);
    if (type !== 'file') return { take: () => undefined };
    // No special bit; and the umask holds.
    const mode = (given & 0o777) | 0o400;
    const add = (sum: string, staged: string | Buffer): void =>
      void members.push({ type, name, mode, sum: sum + (isExecutable(mode) ? 'x' : ''), staged });
    return stage ? onStage(join(stage, String(members.length)), mode, add) : inMemory(add);
  };
  const guarded = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      tar.destroy(error as Error);
    }
  };
  tar.on('entry', (header, stream, next) =>
    guarded(() => {
      stream.on('error', () => undefined);
      const { take, end } = begin(header);
      stream.on('data', (chunk) => guarded(() => take(chunk as Buffer)));
      stream.on('end', () => guarded(() => (end?.(), next())));
    }),
  );
  return new Promise<void>((done, fail) => tar.on('finish', done).on('error', fail)).then(() => ({
    label: JSON.parse(label) as Label,
    members,
  }));
}

function verify(found: Blob, { blob }: Source): void {
  if (found.hash !== blob.hash || found.size !== blob.size)
    throw new Damaged('it does not match its hash');
}

function unpackSmall(source: Source): Promise<Unpacked> | undefined {
  if (statSync(source.file).size > IN_MEMORY.packed) return undefined;
  const packed = readFileSync(source.file);
  verify({ hash: digest(packed), size: packed.length }, source);
  // Gzip ends with the length of what it holds.
  const length = packed.readUInt32LE(packed.length - 4);
  if (length > IN_MEMORY.unpacked) return undefined;
  const tar = extract();
  const unpacked = membersOf(tar);
  tar.end(gunzipSync(packed, { chunkSize: length + 64, maxOutputLength: IN_MEMORY.unpacked }));
  return unpacked;
}

async function unpackLarge(source: Source, stage: string): Promise<Unpacked> {
  const [tar, whole] = [extract(), hashing()];
  const [unpacked] = await Promise.all([
    membersOf(tar, stage),
    pipeline(
      createReadStream(source.file, { highWaterMark: CHUNK }),
      whole.pass,
      createGunzip({ chunkSize: CHUNK }),
      tar,
    ),
  ]);
  verify(whole.blob(), source);
  return unpacked;
}

function checked(unpacked: Unpacked): Unpacked {
  const { format, kind } = unpacked.label;
  if (format !== FORMAT || !/^(?:task|file)$/.test(kind))
    throw new Damaged('its format is not known');
  return unpacked;
}

function asDamage(error: Error): never {
  throw error instanceof Damaged || 'syscall' in error
    ? error
    : new Damaged('it cannot be unpacked');
}

/** Nothing if it is too large for memory. */
export function readSmallArchive(source: Source): Promise<Unpacked> | undefined {
  try {
    return unpackSmall(source)?.then(checked).catch(asDamage);
  } catch (error) {
    return asDamage(error as Error);
  }
}

/** `stage` gives an empty folder, if one is needed. */
export function readArchive(source: Source, stage: () => string): Promise<Unpacked> {
  return readSmallArchive(source) ?? unpackLarge(source, stage()).then(checked).catch(asDamage);
}
