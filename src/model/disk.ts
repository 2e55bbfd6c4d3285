// The one place from which the model gets its files: makefiles, listings and globs.
import { readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { UserError } from '../syntax/diagnostic.ts';
import { encode, onDisk, escapeRegExp, words } from '../syntax/text.ts';

const MAX_FOLDERS = 20_000;
const MAX_MAKEFILE_BYTES = 32 * 1024 * 1024;

/** Where files come from. Paths may be relative to the current folder, and each function may throw. */
export interface Files {
  stat(path: string): Stats | undefined;
  read(path: string): Buffer;
  list(folder: string): readonly string[];
}

export const DISK: Files = {
  stat: (path) => statSync(onDisk(path), { throwIfNoEntry: false }),
  read: (path) => readFileSync(encode(path)),
  list: (folder) => readdirSync(folder),
};

let files = DISK;

/** Runs `action` on other files than the disk's, such as an editor's unsaved buffers. */
export function withFiles<Result>(supplied: Files, action: () => Result): Result {
  const outer = files;
  files = supplied;
  try {
    return action();
  } finally {
    files = outer;
  }
}

export function entriesOf(folder: string): readonly string[] {
  try {
    return files.list(folder || '.');
  } catch {
    return [];
  }
}

export function statOf(path: string): Stats | undefined {
  try {
    return files.stat(path);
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
  return files.read(path);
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
  const stretches = [''];
  for (const [piece] of part.matchAll(/\[!?[^\]]+\]|./gs)) {
    if (piece === '*') stretches.push('');
    else
      stretches[stretches.length - 1] +=
        piece === '?' ? '.' : piece.length > 1 ? piece.replace('[!', '[^') : escapeRegExp(piece);
  }
  // A stretch between two stars is taken where it first fits, for good: trying every place takes exponential time.
  const source = stretches
    .map((text, index) =>
      !index ? text : index < stretches.length - 1 ? `(?=(.*?${text}))\\${index}(?:)` : `.*${text}`,
    )
    .join('');
  try {
    const matcher = new RegExp(`^${source}$`, 's');
    return entriesOf(folder)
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

/** Whether a path, which may hold `**`, matches anything. In doubt, it does. */
export function matchesFile(path: string): boolean {
  if (statOf(path) || glob(path, { dotfiles: true }).length) return true;
  if (path.includes('[')) return true;
  const [, start, rest = ''] = /^(.*?)\*\*\/?(.*)$/s.exec(path) ?? [];
  if (start === undefined) return false;
  if (start && !start.endsWith('/')) return matchesFile(`${start}*`);
  let folders = start ? glob(start.slice(0, -1)).map((name) => `${name}/`) : [''];
  for (let seen = 0; folders.length; seen += folders.length) {
    if (seen > MAX_FOLDERS) return true;
    if (folders.some((folder) => matchesFile(folder + rest.replace(/^(?=\.|$)/, '*')))) return true;
    folders = folders
      .flatMap((folder) => glob(`${folder}*`))
      .flatMap((name) => (statOf(name)?.isDirectory() ? `${name}/` : []));
  }
  return false;
}
