// Splits a makefile into make's logical lines.
import { trimEnd } from './text.ts';

export interface Source {
  readonly name: string;
  readonly physicalLines: readonly string[];
}

/** A logical line: physical lines joined by backslashes. */
export interface Line {
  readonly source: Source;
  readonly first: number;
  readonly last: number;
  /** With its backslash-newlines still in. */
  readonly raw: string;
}

export function sourceOf(name: string, text: string): Source {
  return { name, physicalLines: text.replace(/^\ufeff/, '').split(/\r?\n/) };
}

function trailingBackslashes(text: string): number {
  let count = 0;
  while (text[text.length - 1 - count] === '\\') count++;
  return count;
}

export function logicalLines(source: Source): Line[] {
  const { physicalLines } = source;
  const lines: Line[] = [];
  for (let index = 0; index < physicalLines.length; index++) {
    const start = index;
    while (index + 1 < physicalLines.length && trailingBackslashes(physicalLines[index] ?? '') % 2)
      index++;
    lines.push({
      source,
      first: start + 1,
      last: index + 1,
      raw: physicalLines.slice(start, index + 1).join('\n'),
    });
  }
  return lines;
}

/** Each backslash-newline, with the blanks around it, becomes one space. */
export function collapse(raw: string): string {
  if (!raw.includes('\n')) return raw;
  const pieces = raw.split('\n');
  return pieces
    .map((piece, index) => {
      const kept = index ? piece.replace(/^[ \t]+/, '') : piece;
      return index === pieces.length - 1 ? kept : trimEnd(kept.slice(0, -1));
    })
    .filter((piece, index) => piece !== '' || index === 0 || index === pieces.length - 1)
    .join(' ');
}
