// Colour, wrapping and tables for a terminal.
import { readable } from '../syntax/text.ts';

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export function paint(colour: keyof typeof CODES, text: string): string {
  const wanted = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return wanted && text ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;
}

export function terminalWidth(): number {
  return Math.max(40, process.stdout.columns || Number(process.env.COLUMNS) || 80);
}

/** Text from a makefile, with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  return readable(text).replace(/\p{Cc}/gu, (character) =>
    character === '\t' ? ' ' : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** Columns on a terminal: East Asian letters and emoji take two, accents none. */
function widthOf(text: string): number {
  return [
    ...text
      .replace(/\p{M}/gu, '')
      .replace(
        /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu,
        '..',
      ),
  ].length;
}

export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last) + 1 + widthOf(word) <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

export interface Row {
  readonly name: string;
  readonly text: string;
  readonly note?: string;
}

const MAX_NAME_COLUMN = 28;

export function nameColumn(rows: readonly Row[]): number {
  return rows.reduce(
    (widest, { name }) =>
      widthOf(name) <= MAX_NAME_COLUMN ? Math.max(widest, widthOf(name)) : widest,
    8,
  );
}

/** Two aligned columns. A name too long for its column has a line to itself. */
export function table(rows: readonly Row[], column = nameColumn(rows)): string[] {
  const width = terminalWidth() - column - 4;
  const indent = ' '.repeat(column + 4);
  return rows.flatMap(({ name, text, note = '' }) => {
    const lines = [...wrap(text, width), ...wrap(note, width).map((line) => paint('dim', line))];
    const beside = widthOf(name) <= column ? lines.shift() : undefined;
    return [
      `  ${paint('cyan', name)}${beside ? ' '.repeat(column + 2 - widthOf(name)) + beside : ''}`,
      ...lines.map((line) => indent + line),
    ];
  });
}

/**
 * A line for each row. A note stands beside the text, if there is room, and only a text that is too long wraps.
 * Where nobody has said how wide the lines may be, there is always room.
 */
export function briefTable(rows: readonly Row[], column = nameColumn(rows)): string[] {
  const limit = process.stdout.columns || Number(process.env.COLUMNS) ? terminalWidth() : Infinity;
  return rows.flatMap(({ name, text, note = '' }) => {
    const start = Math.max(column, widthOf(name));
    const room = limit - start - 4;
    if (widthOf(text) > room) return table([{ name, text }], column);
    const hasRoom = note && widthOf(text) + widthOf(note) + 3 <= room;
    const beside = [text, hasRoom && paint('dim', `[${note}]`)].filter(Boolean).join(' ');
    return `  ${paint('cyan', name)}${beside && ' '.repeat(start + 2 - widthOf(name)) + beside}`;
  });
}

/** Names with commas between them, on as few lines as will do. */
export function series(names: readonly string[]): string[] {
  const text = names.map((name) => name.replaceAll(' ', '\0')).join(', ');
  return wrap(text, terminalWidth() - 2).map(
    (line) => `  ${paint('cyan', line.replaceAll('\0', ' '))}`,
  );
}
