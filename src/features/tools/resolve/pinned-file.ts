// Files of other projects that this release pins by commit and SHA-256. Each is downloaded once.
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeAtomically } from '../../../runtime/atomic.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { UserError } from '../../../syntax/diagnostic.ts';
import { download } from './download.ts';

export interface PinnedFile {
  readonly url: string;
  readonly sum: string;
}

function keep(path: string, content: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeAtomically(path, content);
}

function contentOf(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch {
    return Buffer.alloc(0);
  }
}

/** It is kept beside the tools, under its sum. */
export function pinnedText({ url, sum }: PinnedFile, store: string): string {
  const path = join(store, 'registry', sum + url.slice(url.lastIndexOf('.')));
  let bytes = contentOf(path);
  if (digest(bytes) !== sum) {
    bytes = download(url);
    if (digest(bytes) !== sum)
      throw new UserError(`${url} is not the file that this release of MakePlus has pinned`);
    keep(path, bytes);
  }
  return String(bytes);
}

/** What `parse` makes of it. That is kept too, as JSON, which is read many times faster than YAML. */
export function pinnedData<Data>(
  file: PinnedFile,
  store: string,
  parse: (text: string) => Data,
): Data {
  const path = join(store, 'registry', `${file.sum}.parsed.json`);
  try {
    return JSON.parse(String(contentOf(path))) as Data;
  } catch {
    const data = parse(pinnedText(file, store));
    keep(path, JSON.stringify(data));
    return data;
  }
}
