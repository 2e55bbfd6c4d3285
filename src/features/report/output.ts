// What one target prints, on its way to its log and to the screen.
import { printable } from '../../insight/terminal.ts';
import { Colours, lastDrawn, withoutEscapes } from '../../process/escapes.ts';
import { labelFor } from '../../process/labelled.ts';
import { GROUP_END, groupStart, isCommand, isOnActions, MASKS } from './github.ts';
import { Lines } from './lines.ts';
import { TAIL_BYTES, type Log, type Printed } from './logs.ts';
import type { Screen } from './screen.ts';

const asPlain = (text: string): string =>
  text.replace(/[^\n]+/g, (line) => withoutEscapes(lastDrawn(line)));
/** Without a report it is make that finds a command missing, and says so. */
const inMakesName = (text: string): string =>
  text.includes('/wrap.sh: ')
    ? text.replace(/^\S*\/makeplus-\w+\/wrap\.sh: (?:line )?\d+: (?:exec: )?/gm, 'make: ')
    : text;
const inLatin1 = (text: string): string => Buffer.from(text).toString('latin1');

export class Output {
  readonly streams = [1, 2].map((fd) => new Lines((text) => this.pass(fd, inMakesName(text))));
  /** The end of the log, in latin1, which outlasts a recipe that cleans it away. */
  tail = '';
  private isGrouped = isOnActions();
  /** How much of the log has been shown in a group. */
  private shown = 0;
  private readonly colours = [new Colours(), new Colours()];

  /** `label` is nothing for make's own lines, which have no log. */
  constructor(
    private readonly screen: Screen,
    private readonly label?: string,
    readonly log?: Log,
    private readonly onFault?: (error: Error) => void,
  ) {
    this.isGrouped &&= log !== undefined;
  }

  /** The lines that have no newline yet, as the log will have them. */
  get unfinished(): Printed[] {
    return this.streams
      .map(({ held }, at): Printed => [at + 1, `${this.forLog(at + 1, held)}\n`])
      .filter(([, text]) => text !== '\n');
  }

  take(fd: number, text: string): void {
    const lines = this.streams[fd - 1] as Lines;
    lines.take(text);
    // The user may be typing to it.
    if (this.screen.isInLineOf(lines)) this.showUnfinished(fd, lines);
  }

  /** Shows the start of a line that has stood for so long, since it may be a question. */
  showPrompts(patienceMs: number): void {
    this.streams.forEach((lines, at) => {
      if (!this.isGrouped && performance.now() - lines.heardAt >= patienceMs)
        this.showUnfinished(at + 1, lines);
    });
  }

  /** Passes on what has no newline yet. */
  endLines(): void {
    this.streams.forEach((lines, at) => {
      if (this.isBlank(at + 1, lines)) lines.held = '';
      lines.finish();
    });
  }

  /** Once no more is likely to come. On Actions this shows it all, as a group unless `isOpen`. */
  finish(title: string, isOpen: boolean): void {
    this.endLines();
    const { log, screen } = this;
    if (this.isGrouped && log && log.size > this.shown) {
      screen.write(1, inLatin1(isOpen ? `make+: ${printable(title)}\n` : groupStart(title)));
      const lines = new Lines((text) => screen.write(1, this.labelled(1, text.replace(MASKS, ''))));
      for (const piece of log.from(this.shown)) lines.take(piece);
      lines.finish();
      if (!isOpen) screen.write(1, GROUP_END);
      this.shown = log.size;
    }
    log?.close();
  }

  private showUnfinished(fd: number, lines: Lines): void {
    const { held, prompted } = lines;
    if (held.length === prompted || this.isBlank(fd, lines)) return;
    const text = this.screen.isInLineOf(lines)
      ? this.continued(fd, held.slice(prompted))
      : this.start(fd) + this.fitted(fd, held, new Colours());
    this.screen.write(fd, text, lines);
    lines.prompted = held.length;
  }

  /** Whether an unfinished line is only what a program has wiped away again. */
  private isBlank(fd: number, { held, prompted }: Lines): boolean {
    return !prompted && this.isFromTerminal(fd) && !asPlain(held);
  }

  /** More of a line that is on the screen. A progress bar would draw over its label. */
  private continued(fd: number, text: string): string {
    return text.replace(/\r(?!\n)/g, () => `\r${this.start(fd)}`);
  }

  /** Make's own lines pass as they are. */
  private isFromTerminal(fd: number): boolean {
    return this.log !== undefined && this.screen.coloured.includes(fd);
  }

  private forLog(fd: number, text: string): string {
    return this.isFromTerminal(fd) ? asPlain(text) : text;
  }

  /** Colours and links pass, and nothing that would move the cursor to the lines of others. */
  private fitted(fd: number, text: string, colours = this.colours[fd - 1] as Colours): string {
    return this.isFromTerminal(fd)
      ? text.replace(/[^\n]+/g, (line) => colours.confine(lastDrawn(line)))
      : text;
  }

  private start(fd: number): string {
    return this.label === undefined ? '' : labelFor(this.label, fd);
  }

  private labelled(fd: number, text: string): string {
    const start = this.start(fd);
    if (!start || !text) return text;
    if (isOnActions() && text.includes('::'))
      return text.replace(/[^\n]*\n/g, (line) => (isCommand(line) ? line : start + line));
    return `${start}${text.slice(0, -1).split('\n').join(`\n${start}`)}\n`;
  }

  private pass(fd: number, text: string): void {
    this.keep(fd, this.forLog(fd, text));
    const lines = this.streams[fd - 1] as Lines;
    // A secret has to be masked before another target's group shows it.
    if (this.isGrouped) return this.screen.write(1, text.match(MASKS)?.join('') ?? '');
    const end = this.screen.isInLineOf(lines) ? text.indexOf('\n') + 1 : 0;
    const rest = this.labelled(fd, this.fitted(fd, text.slice(end)));
    this.screen.write(fd, this.continued(fd, text.slice(lines.prompted, end)) + rest, lines);
  }

  private keep(fd: number, text: string): void {
    if (!this.log) return;
    // A copy, as a slice would keep all of the text in memory.
    this.tail = Buffer.from(
      (this.tail + text.slice(-TAIL_BYTES)).slice(-TAIL_BYTES),
      'latin1',
    ).toString('latin1');
    try {
      this.log.add([fd, text]);
    } catch (error) {
      this.isGrouped &&= this.log.size > this.shown;
      if (this.isGrouped) this.showUnlogged();
      this.onFault?.(error as Error);
    }
  }

  /** With no log to hold the lines back in, they are shown as they come. */
  private showUnlogged(): void {
    for (const piece of this.log?.from(this.shown) ?? []) this.screen.write(1, piece);
    this.isGrouped = false;
  }
}
