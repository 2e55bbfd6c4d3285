// TOML, with the line of each table and key.
import { parse, TomlError } from 'smol-toml';
import type { Comments } from '../description/types.ts';
import type { Place, Source } from '../source.ts';

export type Table = Readonly<Record<string, unknown>>;

export const isTable = (one: unknown): one is Table =>
  typeof one === 'object' && one !== null && !Array.isArray(one);
export const tableOf = (one: unknown): Table => (isTable(one) ? one : {});
export const listOf = (one: unknown): unknown[] => (one === undefined ? [] : [one].flat());

const KEY = String.raw`(?:[\w-]+|"(?:\\.|[^"\\\n])*"|'[^'\n]*')`;
const PATH = String.raw`${KEY}(?:[ \t]*\.[ \t]*${KEY})*`;
const START = String.raw`^[ \t]*(?:\[\[?[ \t]*(${PATH})[ \t]*\]\]?(?=[ \t]*(?:#|$))|(${PATH})[ \t]*=)`;
const PASSED_OVER = String.raw`'''[^]*?'''|"""(?:\\[^]|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*`;
const PIECE = new RegExp(`${START}|${PASSED_OVER}`, 'gm');

const keysOf = (path: string): string[] =>
  (path.match(new RegExp(KEY, 'g')) ?? []).map((key) => key.replace(/^(["'])(.*)\1$/, '$2'));

/** A value, and where it stands. */
export class Located {
  constructor(
    readonly value: unknown,
    readonly source: Source,
    readonly line: number,
    private readonly lines: ReadonlyMap<string, number> = new Map(),
    private readonly path = '',
  ) {}

  get place(): Place {
    return this.source.place(this.line);
  }

  get comments(): Comments {
    return this.lines.has(this.path) ? this.source.commentsAbove(this.line) : [];
  }

  /** Its table, as it is written. */
  get written(): string[] {
    const later = [...this.lines].filter(
      ([path, line]) => line > this.line && !path.startsWith(`${this.path}\n`),
    );
    const lines = this.source.excerpt(
      this.line,
      Math.min(Infinity, ...later.map(([, line]) => line - 1)),
    );
    return lines.slice(0, lines.findLastIndex((line) => !/^\s*(?:#|$)/.test(line)) + 1);
  }

  get(key: string): Located | undefined {
    const [table, path] = [tableOf(this.value), `${this.path}\n${key}`];
    return Object.hasOwn(table, key)
      ? new Located(table[key], this.source, this.lines.get(path) ?? this.line, this.lines, path)
      : undefined;
  }

  /** In the order of the file. */
  entries(): [string, Located][] {
    const all = Object.keys(tableOf(this.value)).map((key): [string, Located] => [
      key,
      this.get(key) as Located,
    ]);
    return all.sort(([, one], [, other]) => one.line - other.line);
  }

  items(): Located[] {
    return listOf(this.value).map(
      (value) => new Located(value, this.source, this.line, this.lines, this.path),
    );
  }

  string(): string {
    return typeof this.value === 'object'
      ? this.source.refuse(this.line, 'mise expects text here')
      : String(this.value);
  }
}

/** `text` has the lines of the source, or some of them in their places. */
export function readToml(source: Source, text = source.text): Located {
  const lines = new Map<string, number>();
  let table: string[] = [];
  for (const { 1: header, 2: key, index } of text.matchAll(PIECE)) {
    if (header) table = keysOf(header);
    const path = key ? [...table, ...keysOf(key)] : header ? table : [];
    const line =
      text === source.text ? source.lineOf(index) : text.slice(0, index).split('\n').length;
    path.forEach((_, depth) => {
      const start = `\n${path.slice(0, depth + 1).join('\n')}`;
      if (!lines.has(start)) lines.set(start, line);
    });
  }
  try {
    return new Located(parse(text), source, 1, lines);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split('\n')[0]?.replace(/^Invalid TOML document: /, '');
    return source.refuse(error.line, `This is not valid TOML: ${reason}`);
  }
}

export function faultyLineIn(text: string): number | undefined {
  try {
    return void parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    return error.line;
  }
}
