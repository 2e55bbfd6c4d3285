// Reads makefiles and globs from the disk.
import { readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { UserError } from '../syntax/diagnostic.ts';
import { encode, onDisk, escapeRegExp, words } from '../syntax/text.ts';

const MAX_MAKEFILE_BYTES = 32 * 1024 * 1024;

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(onDisk(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function readMakefile(path: string): Buffer | undefined {
  const stats = statOf(path);
  if (!stats || stats.isDirectory() || stats.isCharacterDevice()) return undefined;
  if (!stats.isFile())
    throw new UserError(
      `${path} is a pipe, which cannot be read twice. Save the makefile in a file.`,
    );
  if (stats.size > MAX_MAKEFILE_BYTES)
    throw new UserError(
      `${path} is over ${MAX_MAKEFILE_BYTES >> 20} MB, more than MakePlus reads. Split it.`,
    );
  return readFileSync(encode(path));
}

/** The files in a list from make, which does not mark the spaces inside a name. */
export function rejoinNames(list: string): string[] {
  const pieces = words(list);
  const names: string[] = [];
  for (let start = 0; start < pieces.length;) {
    const length =
      [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].find((count) =>
        statOf(pieces.slice(start, start + count).join(' '))?.isFile(),
      ) ?? 1;
    names.push(pieces.slice(start, start + length).join(' '));
    start += length;
  }
  return names;
}

export function isGlob(name: string): boolean {
  return /[*?[]/.test(name);
}

function entriesMatching(folder: string, part: string, dotfiles: boolean): string[] {
  const source = part.replace(/\[!?[^\]]+\]|./gs, (piece) =>
    piece === '*'
      ? '.*'
      : piece === '?'
        ? '.'
        : piece.length > 1
          ? piece.replace('[!', '[^')
          : escapeRegExp(piece),
  );
  try {
    const matcher = new RegExp(`^${source}$`, 's');
    return readdirSync(folder || '.')
      .filter(
        (entry) =>
          matcher.test(entry) && (dotfiles || part.startsWith('.') || !entry.startsWith('.')),
      )
      .sort();
  } catch {
    return [];
  }
}

export function glob(pattern: string, { dotfiles = false } = {}): string[] {
  let paths = [''];
  pattern.split('/').forEach((part, index) => {
    paths = paths
      .map((path) => (index ? `${path}/` : path))
      .flatMap((folder) =>
        (isGlob(part) ? entriesMatching(folder, part, dotfiles) : [part]).map(
          (entry) => folder + entry,
        ),
      );
  });
  return paths.filter(statOf);
}

/** Each path that one with {a,b} stands for. */
export function withChoices(path: string): string[] {
  const [, start, choices = '', end] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(path) ?? [];
  if (start === undefined) return [path];
  return choices.split(',').flatMap((choice) => withChoices(start + choice + end));
}
