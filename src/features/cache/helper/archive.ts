// What an entry's archive holds: a tar file under gzip. docs/cache.md has the format.
import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import type { Kept } from '../../report/kept.ts';
import type { Blob } from '../stores/entry.ts';

export const LABEL = 'makeplus.json';
export const PREFIX = 'files/';
export const CHUNK = 1 << 18;

/** The first file of an archive. A long one goes on in more files of the same name, each shorter than CHUNK. */
export interface Label extends Kept {
  readonly format: number;
  readonly key: string;
  readonly kind: 'task' | 'file';
  /** None of its files lay there before the work first wrote it. */
  readonly isClean?: boolean;
  /** Under -j, a recipe that declares no outputs may have written one of its files. */
  readonly wasParallel?: boolean;
}

export interface Item {
  readonly name: string;
  readonly stats: Stats;
}

export type Member =
  | {
      readonly type: 'file';
      readonly name: string;
      readonly mode: number;
      readonly sum: string;
      readonly staged: string | Buffer;
    }
  | { readonly type: 'link'; readonly name: string; readonly to: string }
  | { readonly type: 'folder'; readonly name: string; readonly mode: number };

/** A byte that is not UTF-8 has no other way through. */
export const spelled = (name: string): string =>
  name.replace(
    /[%\n\udc80-\udcff]/gu,
    (byte) => `%${(byte.charCodeAt(0) & 0xff).toString(16).padStart(2, '0')}`,
  );
export const unspelled = (text: string): string =>
  text.replace(/%([0-9a-f]{2})/g, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16) + (code >= '80' ? 0xdc00 : 0)),
  );

export function hashing(): {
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
