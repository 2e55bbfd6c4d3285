// Tells which files the paths of one `changed` or `outputs` take in. checks/listing/patterns.awk has the same rules.
import { dirname, resolve } from 'node:path';
import { isGlob, withChoices } from '../../model/disk.ts';
import { escapeRegExp } from '../../syntax/text.ts';

const WILDCARDS: Readonly<Record<string, string>> = {
  '**/': '(?:.*/)?',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

function sourceOf(glob: string): string {
  return glob.replace(/\*\*\/?|\[!?[\w.]+(?:-\w+)*\]|./gs, (piece) => {
    if (piece.length < 3 || piece === '**/') return WILDCARDS[piece] ?? escapeRegExp(piece);
    const inside = piece.slice(1, -1).replace(/^!/, '^');
    const isBackwards = [...inside.matchAll(/(.)-(.)/g)].some(
      ([, from = '', to = '']) => from > to,
    );
    return isBackwards ? escapeRegExp(piece) : `(?:${escapeRegExp(piece)}|[${inside}])`;
  });
}

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder === '/' ? folder : `${folder}/`);

interface Pattern {
  readonly excludes: boolean;
  /** Its start that has no wildcard. */
  readonly base: string;
  /** How many folders down from there it can still begin to match. */
  readonly depth: number;
  /** What of a path lies below the match. Nothing if there is no match. */
  readonly below: (path: string) => string | undefined;
}

/** Most paths have no wildcard, and compiling a RegExp would take longer than all their tests. */
function matcherOf(base: string, glob: string): Pattern['below'] {
  const start = base.replace(/\/$/, '');
  if (!glob) return (path) => (isWithin(path, base) ? path.slice(start.length) : undefined);
  const regex = new RegExp(`^${escapeRegExp(start)}/${sourceOf(glob)}(/.*|)$`, 's');
  return (path) => regex.exec(path)?.[1];
}

function patternOf(written: string): Pattern {
  const excludes = written.startsWith('!');
  const path = written.slice(Number(excludes));
  const parts = path.split('/');
  const fixed = parts.some(isGlob) ? parts.findIndex(isGlob) : parts.length;
  const anywhere = excludes && !path.replace(/\/$/, '').includes('/');
  const base = anywhere
    ? resolve()
    : resolve(parts.slice(0, fixed).join('/') || (fixed ? '/' : ''));
  const rest = (anywhere ? ['**', parts[0]] : parts.slice(fixed)).filter(Boolean);
  return {
    excludes,
    base,
    depth: path.includes('**') ? Infinity : rest.length,
    below: matcherOf(base, rest.join('/')),
  };
}

export class PathSet {
  readonly bases: readonly string[];
  private readonly patterns: Pattern[];

  constructor(paths: readonly string[]) {
    this.patterns = paths.flatMap(withChoices).map(patternOf);
    this.bases = this.patterns.flatMap(({ excludes, base }) => (excludes ? [] : base));
  }

  /** An exclusion wins, unless a later path lies inside it. */
  private takers(path: string): Pattern[] {
    const fitting = this.patterns.filter(({ below }) => below(path) !== undefined);
    return fitting.filter(
      ({ excludes, base }, index) =>
        !excludes &&
        fitting.every(
          (other, at) => !other.excludes || (at < index && other.below(base) !== undefined),
        ),
    );
  }

  /** What git ignores counts only if a path names it, or names an ignored folder. */
  has(path: string, isIgnored: (path: string) => boolean): boolean {
    return this.takers(path).some(
      ({ base, below }) => !isIgnored(path) || isIgnored(base) || !below(path),
    );
  }

  /** Whether a folder may hold any of its files. */
  reaches(folder: string, isIgnored: (path: string) => boolean): boolean {
    const isOnTheWay = ({ excludes, base, depth }: Pattern): boolean =>
      !excludes &&
      isWithin(dirname(folder), base) &&
      folder.slice(base.length).split('/').length <= depth &&
      (!isIgnored(folder) || isIgnored(base));
    return this.has(folder, isIgnored) || this.patterns.some(isOnTheWay);
  }
}
