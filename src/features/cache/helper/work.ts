// Finds when other tasks with outputs have last been at work: those of this make, and those of makes nearby.
import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { statOf } from '../../../model/disk.ts';
import { isWithin } from '../../tasks/path-set.ts';
import { nameFromHere, textIn } from './files.ts';
import { State } from './state.ts';
import type { Span } from './written.ts';

/** It has not ended while it goes on. */
export interface Work extends Span {
  readonly listing: string;
  readonly paths: () => readonly string[];
}

export function workIn(state: State): Work[] {
  const marks = state.listingPaths().filter((path) => path.endsWith('.began'));
  return marks.flatMap((mark) => {
    const listing = mark.replace(/\.began$/, '');
    const began = statOf(mark)?.mtimeMs;
    if (began === undefined) return [];
    const ended = statOf(listing)?.mtimeMs ?? 0;
    const paths = (): string[] => textIn(mark).split('\0').filter(Boolean);
    return { listing, began, ended: ended >= began ? ended : Infinity, paths };
  });
}

function foldersIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((one) => one.isDirectory() && !/^(?:\.|node_modules$)/.test(one.name))
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}

/** Outputs outside a make's folder, such as ../dist, may be its neighbours' too. A make above may be its caller. */
export function workNearby(bases: readonly string[]): Work[] {
  const here = process.cwd();
  const outside = bases.filter((base) => !isWithin(base, here));
  const top = [dirname(here), dirname(dirname(here))].find((up) =>
    outside.some((base) => isWithin(base, up)),
  );
  const homes = top ? foldersIn(top).flatMap((one) => [one, ...foldersIn(one)]) : [];
  return homes
    .filter((home) => !isWithin(here, home))
    .flatMap((home) => {
      const fromHere = (path: string): string =>
        path.startsWith('!') ? '' : nameFromHere(resolve(home, path));
      return foldersIn(join(home, '.makeplus/state/2'))
        .flatMap((folder) => workIn(new State(folder)))
        .map((work) => ({ ...work, paths: () => work.paths().map(fromHere).filter(Boolean) }));
    });
}
