// Shows the output of work that runs beside other work: each line at once, whole, after its name.
import { closeSync, constants, openSync, rmSync } from 'node:fs';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { printable } from '../../insight/terminal.ts';
import { makePipes, readPipe, writeAll } from '../../process/pipes.ts';

const COLOURS = [36, 33, 35, 32, 34, 96, 93, 95];
/** A longer line is passed on in pieces, so that memory stays bounded. */
const MAX_LINE = 1 << 20;
/** A daemon may keep the pipe open, so its end is not waited for once it is quiet. */
const QUIET_MS = 50;
const MAX_DRAIN_MS = 2000;

const colours = new Map<string, number>();
let pipes = 0;

function labelFor(name: string, fd: number): string {
  if (!colours.has(name)) colours.set(name, COLOURS[colours.size % COLOURS.length] ?? 0);
  const label = Buffer.from(`[${printable(name)}]`).toString('latin1');
  const isColoured = isatty(fd) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return isColoured ? `\x1b[${colours.get(name)}m${label}\x1b[0m ` : `${label} `;
}

export interface Listeners {
  readonly onText?: (text: Buffer) => void;
  /** Nobody reads our own output any more. */
  readonly onBroken: () => void;
}

/** Real pipes, since a program cannot open /dev/stderr on the sockets that Node would give it. */
export class Labelled {
  /** For the work's stdout and stderr. */
  readonly ends: number[];
  private readonly readers: Socket[];
  private readonly held = ['', ''];
  private readonly labels: string[];
  private heardAt = 0;
  private isReleased = false;

  constructor(
    name: string,
    folder: string,
    private readonly listeners: Listeners,
  ) {
    const paths = ['out', 'err'].map((stream) => join(folder, `${stream}-${pipes++}`));
    makePipes(paths);
    this.labels = [1, 2].map((fd) => labelFor(name, fd));
    this.readers = paths.map((path, index) =>
      readPipe(path).on('data', (chunk: Buffer) => this.take(index, chunk)),
    );
    this.ends = paths.map((path) => openSync(path, constants.O_WRONLY));
    for (const path of paths) rmSync(path);
  }

  /** Passes on what is left, once the work has ended. */
  async drain(): Promise<void> {
    if (this.isReleased) return;
    this.isReleased = true;
    for (const end of this.ends) closeSync(end);
    const start = (this.heardAt = Date.now());
    const isOpen = (): boolean => this.readers.some((reader) => !reader.readableEnded);
    while (isOpen() && Date.now() - this.heardAt < QUIET_MS && Date.now() - start < MAX_DRAIN_MS)
      await pause(1);
    for (const index of [0, 1]) if (this.held[index]) this.take(index, Buffer.from('\n'));
  }

  private take(index: number, chunk: Buffer): void {
    this.listeners.onText?.(chunk);
    const label = this.labels[index] ?? '';
    let text = this.held[index] + chunk.toString('latin1');
    if (text.length - text.lastIndexOf('\n') > MAX_LINE) text += '\n';
    const end = text.lastIndexOf('\n');
    this.held[index] = text.slice(end + 1);
    const lines = end < 0 ? '' : `${label}${text.slice(0, end).split('\n').join(`\n${label}`)}\n`;
    if (!writeAll(index + 1, Buffer.from(lines, 'latin1'))) this.listeners.onBroken();
    this.heardAt = Date.now();
  }
}
