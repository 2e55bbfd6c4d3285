// A file that is being imported: its text, its comments, and what is wrong with it.
import { readFileSync, statSync } from 'node:fs';
import { relative } from 'node:path';
import { Refusal, UserError } from '../../syntax/diagnostic.ts';

const MAX_BYTES = 1_000_000;
const MAX_FILES = 500;

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Remark {
  readonly place: Place;
  readonly text: string;
}

/** Something that a Makefile cannot say. It stops one command, and not the import. */
export class Untranslatable extends Error {
  place?: Place;
}

export function cannot(reason: string): never {
  throw new Untranslatable(reason);
}

/** Does the work, and gives its failure this place unless it has a closer one. */
export function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Untranslatable) error.place ??= place;
    throw error;
  }
}

/** Does the work, or tells `failed` why it cannot be translated. */
export function attempt<T>(place: Place, work: () => T, failed: (why: Remark) => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    return failed({ place: error.place ?? place, text: error.message });
  }
}

export function tooLarge(what: string): never {
  throw new UserError(`${what}. Nothing was written.`);
}

export const oneOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

export const isFile = (path: string): boolean => kindOf(path) === 'file';
export const isFolder = (path: string): boolean => kindOf(path) === 'folder';

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stat = statSync(path);
    return stat.isFile() ? 'file' : stat.isDirectory() ? 'folder' : undefined;
  } catch {
    return undefined;
  }
}

const indentOf = (line: string): number => line.search(/\S|$/);

export class Source {
  /** Each that has been read. */
  static readonly all: Source[] = [];
  readonly name: string;
  readonly text: string;
  readonly lines: readonly string[];
  private readonly starts: number[] = [];

  constructor(
    readonly path: string,
    text?: string,
  ) {
    this.name = relative('.', path);
    if (text === undefined && Source.all.push(this) > MAX_FILES)
      tooLarge(`${this.name}: over ${MAX_FILES} files are included`);
    if (statSync(path).size > MAX_BYTES) tooLarge(`${this.name} is too large: the limit is 1 MB`);
    this.text = (text ?? readFileSync(path, 'utf8'))
      .replace(/^\uFEFF/, '')
      .replaceAll('\r\n', '\n');
    this.lines = this.text.split('\n');
    this.lines.reduce((start, line) => (this.starts.push(start), start + line.length + 1), 0);
    if (this.text.includes('\0'))
      this.refuse(this.lineOf(this.text.indexOf('\0')), 'This is not text', 'Save it as UTF-8');
  }

  place(line: number): Place {
    return { file: this.name, line };
  }

  lineOf(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  refuse(line: number, message: string, mend = 'Mend it, and import again'): never {
    const source = this.lines[line - 1] ?? '';
    const column = indentOf(source) + 1;
    const length = source.trim().length || 1;
    const location = { file: this.name, line, column, length, source };
    throw new Refusal({ severity: 'error', message, mend, location });
  }

  /** The comments above a line, without their `#`, and null for a gap. Deeper ones are another's. */
  commentsAbove(line: number, depth = indentOf(this.lines[line - 1] ?? '')): (string | null)[] {
    const found: (string | null)[] = [];
    for (let index = line - 2; index >= 0; index--) {
      const text = this.lines[index] ?? '';
      if (!text.trim() || text === '---') found.unshift(null);
      else if (!text.trimStart().startsWith('#') || indentOf(text) > depth) break;
      else if (!/^\s*#(?:!|:schema| *yaml-language-server)/.test(text))
        found.unshift(text.trim().slice(1));
    }
    return found.filter((text, index) => text !== null || (found[index - 1] ?? null) !== null);
  }

  /** A line and those that are indented under it. */
  block(line: number): string[] {
    const depth = indentOf(this.lines[line - 1] ?? '');
    let end = line;
    const isInside = (text: string): boolean => !text.trim() || indentOf(text) > depth;
    while (end < this.lines.length && isInside(this.lines[end] ?? '')) end++;
    return this.excerpt(line, end).map((text) => text.slice(depth));
  }

  excerpt(first: number, last: number): string[] {
    return this.lines
      .slice(first - 1, last)
      .join('\n')
      .trimEnd()
      .split('\n');
  }
}

export const byContent = (name: string): string =>
  `'${name}' now rests by its files' content, and not by their times. So its first run does the work`;
