// The reporter's own stdout and stderr, and the status line on a terminal.
import { isatty } from 'node:tty';
import { printable } from '../../insight/terminal.ts';
import { showsColours } from '../../process/labelled.ts';
import { writeAll } from '../../process/pipes.ts';
import { isInForeground, terminalSize } from '../../process/terminal.ts';
import { isOnActions } from './github.ts';

/**
 * The status stands a row below the cursor, which stays where it is. So a prompt that goes straight to the terminal,
 * as that of sudo does, is not drawn over. With wrapping off, a wide name cannot take a second row.
 */
const below = (text: string): string =>
  `\x1bD\x1b[A\x1b7\x1b[B\r\x1b[?7l\x1b[2K${text}\x1b[?7h\x1b8`;
const ERASE = '\x1b[J';

export class Screen {
  readonly hasStatus = isatty(2) && process.env.TERM !== 'dumb';
  /** The descriptors for which recipes write to a terminal of their own. */
  readonly coloured = isOnActions() ? [] : [1, 2].filter(showsColours);
  private shown = '';
  /** Whose unfinished line the cursor is in, and on which descriptor. */
  private open?: { owner: object; fd: number };

  /** `onBroken` is for when nobody reads our output any more. */
  constructor(private readonly onBroken: () => void) {}

  isInLineOf(owner: object): boolean {
    return this.open?.owner === owner;
  }

  /** The text is latin1. It ends in the middle of a line only for a prompt, whose `owner` may go on with it. */
  write(fd: number, text: string, owner: object = this): void {
    if (!text) return;
    this.showStatus('');
    if (this.open && this.open.owner !== owner) writeAll(this.open.fd, '\n');
    this.open = text.endsWith('\n') ? undefined : { owner, fd };
    if (!writeAll(fd, Buffer.from(text, 'latin1'))) this.onBroken();
  }

  showStatus(text: string): void {
    if (text === this.shown || (text && (this.open || !isInForeground()))) return;
    this.shown = text;
    if (!text) return void writeAll(2, ERASE);
    const cut = [...printable(text)].slice(0, terminalSize().columns - 1).join('');
    writeAll(2, below(process.env.NO_COLOR ? cut : `\x1b[2m${cut}\x1b[0m`));
  }
}
