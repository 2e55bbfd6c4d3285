// A name as it stands in a makefile, and the text that names are looked for in.
import type { Position, Range } from 'vscode-languageserver/node';
import type { Line } from '../../../syntax/lines.ts';
import type { Described } from './pieces.ts';

export interface Mention {
  /** A `local` is a variable of a `foreach` or a `let`. A `check` is one of the library, a word or a program. */
  readonly kind:
    'variable' | 'local' | 'target' | 'check' | 'function' | 'directive' | 'file' | 'module';
  /** With no backslashes and no leading `./`. It holds references if it is computed. */
  readonly name: string;
  readonly range: Range;
  readonly line: Line;
  readonly defines?: boolean;
  /** For a local, where it is defined. */
  readonly scope?: Position;
  /** It stands in the text of an inline check. */
  readonly inBash?: boolean;
  /** It is another spelling of the name, as a flag is of its variable, so it cannot be renamed. */
  readonly isDerived?: boolean;
}

/** What the whole Makefile says about a variable, which decides how its text is read. */
export interface Context {
  readonly known: ReadonlyMap<string, Described>;
  /** Whether the name in an expression means a variable, whose text is then Bash. */
  isInlineCheck(name: string): boolean;
  isTemplate(name: string): boolean;
  /** Its words end up in a rule line. */
  isList(name: string): boolean;
  isExported(name: string): boolean;
  isDefined(name: string): boolean;
}

/** A logical line as one string, in which each character keeps its offset. */
export const flatten = (raw: string): string => raw.replaceAll('\\\n', '  ');

/** The text after one expansion, with padding in place of the dollars that go. */
export const unescaped = (text: string): string =>
  text.replace(/\$\$+/g, (run) =>
    run.length % 2 ? run : '\0'.repeat(run.length / 2) + '$'.repeat(run.length / 2),
  );

const lineStarts = new WeakMap<Line, number[]>();

export function positionIn(line: Line, offset: number): Position {
  if (line.first === line.last) return { line: line.first - 1, character: offset };
  const starts =
    lineStarts.get(line) ?? [...line.raw.matchAll(/^|(?<=\n)/g)].map(({ index }) => index);
  lineStarts.set(line, starts);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    [low, high] = (starts[middle] ?? 0) <= offset ? [middle, high] : [low, middle - 1];
  }
  return { line: line.first - 1 + low, character: offset - (starts[low] ?? 0) };
}

export const rangeIn = (line: Line, start: number, end: number): Range => ({
  start: positionIn(line, start),
  end: positionIn(line, end),
});

export function covers({ start, end }: Range, { line, character }: Position): boolean {
  return (
    (line > start.line || (line === start.line && character >= start.character)) &&
    (line < end.line || (line === end.line && character <= end.character))
  );
}
