// Shows the output of work that runs beside other work: each line at once, whole, after its name.
import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { printable } from '../insight/terminal.ts';
import { statOf } from '../model/disk.ts';
import { writeAll } from './pipes.ts';
import { Colours, lastDrawn, withoutEscapes } from './escapes.ts';

const COLOURS = [36, 33, 35, 32, 34, 96, 93, 95];
/** A longer line is passed on in pieces, so that memory stays bounded. */
const MAX_LINE = 1 << 20;

const colours = new Map<string, number>();

/** Python asks no more than this. The user's own setting stands. */
export const unbuffered = (env: NodeJS.ProcessEnv): NodeJS.ProcessEnv => ({
  PYTHONUNBUFFERED: '1',
  ...env,
});

function goesToReport(fd: number): boolean {
  const place = statOf(process.env[fd === 1 ? 'MAKEPLUS_REPORT_OUT' : 'MAKEPLUS_REPORT_ERR'] ?? '');
  const own = place && fstatSync(fd);
  return own !== undefined && place?.ino === own.ino && (own.isFIFO() || own.isCharacterDevice());
}

/** Whether what we write there ends on a terminal, at once or through a report. */
export const isScreen = (fd: number): boolean =>
  isatty(fd) ||
  (process.env.MAKEPLUS_REPORT_SCREENS?.includes(String(fd)) === true && goesToReport(fd));

export const showsColours = (fd: number): boolean =>
  isScreen(fd) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

/** Whether our stdout goes to a report, which labels the lines of each recipe by itself. */
export const isLabelledAbove = (): boolean => goesToReport(1);

export function labelFor(name: string, fd: number): string {
  if (!colours.has(name)) colours.set(name, COLOURS[colours.size % COLOURS.length] ?? 0);
  const label = Buffer.from(`[${printable(name)}]`).toString('latin1');
  return showsColours(fd) ? `\x1b[${colours.get(name)}m${label}\x1b[0m ` : `${label} `;
}

/**
 * What the work takes its output for. Bytes for a pipe pass as they are, and those for a terminal are fitted to ours.
 * In a dialogue the user types to it, so a prompt cannot wait for the end of its line.
 */
export type Source = 'pipe' | 'terminal' | 'dialogue';

/** One stream of the work, on its way to our descriptor `fd`. Texts are latin1, so that any bytes pass. */
export class Labelled {
  private readonly label: string;
  private readonly fit?: (line: string) => string;
  private held = '';
  private isInLine = false;

  /** `onBroken` is for when nobody reads our own output any more. */
  constructor(
    name: string,
    private readonly fd: number,
    private readonly source: Source,
    private readonly onBroken: () => void,
  ) {
    this.label = labelFor(name, fd);
    const own = showsColours(fd) ? new Colours() : undefined;
    if (source === 'terminal')
      this.fit = (line) => own?.confine(lastDrawn(line)) ?? withoutEscapes(lastDrawn(line));
  }

  take(text: string): void {
    if (this.source === 'dialogue') return this.passAtOnce(text);
    let all = this.held + text;
    if (all.length - all.lastIndexOf('\n') > MAX_LINE) all += '\n';
    const lines = all.split('\n');
    this.held = lines.pop() ?? '';
    const fitted = this.fit ? lines.map(this.fit) : lines;
    if (lines.length) this.write(`${this.label}${fitted.join(`\n${this.label}`)}\n`);
  }

  /** Passes on what is left, once the work has ended. */
  finish(): void {
    const left = this.fit ? withoutEscapes(lastDrawn(this.held)) : this.held;
    if (left || this.isInLine) this.take('\n');
  }

  private passAtOnce(text: string): void {
    if (!text) return;
    const labelled = text.replace(/\n(?!$)/g, () => `\n${this.label}`);
    this.write(this.isInLine ? labelled : this.label + labelled);
    this.isInLine = !text.endsWith('\n');
  }

  private write(text: string): void {
    if (!writeAll(this.fd, Buffer.from(text, 'latin1'))) this.onBroken();
  }
}
