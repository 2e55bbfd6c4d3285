// Errors and warnings with a place in a makefile.
import type { Line } from './lines.ts';
import { readable } from './text.ts';

export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly source: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly mend: string;
  readonly location: Location;
  /** The text that mends it for certain, in place of what the location covers. */
  readonly replacement?: string;
}

/** A failure that is the user's to mend: it is shown without a stack trace. */
export class UserError extends Error {}

/** A command line that make+ cannot take. */
export class UsageError extends UserError {}

/** A failure with a place in a makefile. */
export class Refusal extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Where `text` stands in a logical line; failing that its first word, or else the line's start. */
export function locate(line: Line, text = ''): Location {
  const { name: file, physicalLines } = line.source;
  for (const wanted of [text, text.split(' ')[0] ?? '']) {
    for (let number = line.first; wanted && number <= line.last; number++) {
      const source = physicalLines[number - 1] ?? '';
      const index = source.indexOf(wanted);
      if (index >= 0)
        return { file, line: number, column: index + 1, length: wanted.length, source };
    }
  }
  return {
    file,
    line: line.first,
    column: 1,
    length: 1,
    source: physicalLines[line.first - 1] ?? '',
  };
}

export function refuse(line: Line, message: string, mend: string): never {
  throw new Refusal({ severity: 'error', message, mend, location: locate(line) });
}

const EXCERPT_WIDTH = 200;

export function render(
  { severity, message, mend, location }: Diagnostic,
  paint = (text: string): string => text,
): string {
  const { file, line, column, length, source } = location;
  const start = source.length > EXCERPT_WIDTH ? Math.max(0, column - EXCERPT_WIDTH / 4) : 0;
  const gutter = ' '.repeat(String(line).length);
  return readable(
    [
      `${file}:${line}:${column}: ${paint(severity)}: ${message}`,
      `  ${line} | ${source.slice(start, start + EXCERPT_WIDTH).replaceAll('\t', ' ')}`,
      `  ${gutter} | ${' '.repeat(column - 1 - start)}${paint('^'.repeat(Math.min(length, EXCERPT_WIDTH)))}`,
      `  ${mend}`,
    ].join('\n'),
  );
}

export type Finding = Omit<Diagnostic, 'location'>;

export const error = (message: string, mend: string): Finding => ({
  severity: 'error',
  message,
  mend,
});
export const warning = (message: string, mend: string): Finding => ({
  severity: 'warning',
  message,
  mend,
});
