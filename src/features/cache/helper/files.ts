// Looks at files without following links.
import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readdirSync, readSync, type Stats } from 'node:fs';
import { relative, resolve } from 'node:path';
import { decode, onDisk } from '../../../syntax/text.ts';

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
