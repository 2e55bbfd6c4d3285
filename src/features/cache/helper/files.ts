// Reads and writes files whatever their names, and follows no link.
import { createHash } from 'node:crypto';
import {
  closeSync,
  constants,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { decode, encode, onDisk } from '../../../syntax/text.ts';

/** Why some work is not stored, or not restored. That is no fault: it simply runs. */
export class Unfit extends Error {}

const buffer = Buffer.allocUnsafe(1 << 20);

export function linkStatOf(path: string): Stats | undefined {
  try {
    return lstatSync(onDisk(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const namesIn = (folder: string): string[] =>
  readdirSync(onDisk(folder), { encoding: 'buffer' }).map(decode);

/** Each name, and whether it is known to be a plain file. That is quick only where the names are UTF-8. */
export function entriesIn(folder: string): [string, boolean][] {
  const entries = readdirSync(onDisk(folder), { withFileTypes: true });
  return entries.some(({ name }) => name.includes('\ufffd'))
    ? namesIn(folder).map((name) => [name, false])
    : entries.map((one) => [one.name, one.isFile()]);
}

export const isExecutable = (mode: number): boolean => (mode & 0o100) !== 0;

/** As a listing has it. */
export function sumOf(path: string, mode: number): string {
  const [hash, fd] = [createHash('sha256'), openSync(onDisk(path), 'r')];
  try {
    for (let size; (size = readSync(fd, buffer));) hash.update(buffer.subarray(0, size));
  } finally {
    closeSync(fd);
  }
  return hash.digest('hex') + (isExecutable(mode) ? 'x' : '');
}

export function nameFromHere(path: string): string {
  const here = `${process.cwd()}/`;
  return path.startsWith(here) ? path.slice(here.length) : relative(here, path);
}

/** As resolve, which is slow enough to show when it is asked of every file. */
export function absolute(name: string): string {
  const here = process.cwd();
  return here === '/' || /(?:^|\/)\.{0,2}(?:\/|$)/.test(name) ? resolve(name) : `${here}/${name}`;
}

export function textIn(path: string): string {
  try {
    return decode(readFileSync(onDisk(path)));
  } catch {
    return '';
  }
}

/** In place, as some disks write a replaced file out at once. A reader can tell one that is cut short. */
export function write(path: string, text: string): void {
  if (!linkStatOf(path)) mkdirSync(onDisk(dirname(path)), { recursive: true });
  const fd = openSync(onDisk(path), constants.O_WRONLY | constants.O_CREAT);
  try {
    ftruncateSync(fd, 1);
    writeFileSync(fd, encode(text));
  } finally {
    closeSync(fd);
  }
}
