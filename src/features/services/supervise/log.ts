// Keeps the output of a service in .makeplus/logs, and shows it too if the service stays.
import { closeSync, fstatSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { writeAll } from '../../../process/pipes.ts';
import { Labelled } from '../labelled.ts';
import type { Description } from './description.ts';

const TAIL = { bytes: 8192, lines: 20 };

export class Log {
  readonly path: string;
  /** For the service's stdout and stderr. */
  readonly ends: readonly number[];
  private readonly file: number;
  private readonly shown?: Labelled;

  constructor({ name, fields }: Description, folder: string, onBroken: () => void) {
    const logs = resolve(fields.one('home'), fields.one('logs'));
    mkdirSync(logs, { recursive: true });
    writeFileSync(join(logs, '.gitignore'), '*\n');
    this.path = join(logs, `${name.replaceAll('/', '%2F')}.log`);
    writeFileSync(this.path, '');
    this.file = openSync(this.path, 'a+');
    if (fields.one('stays'))
      this.shown = new Labelled(name, folder, {
        onBroken,
        onText: (text) => writeAll(this.file, text),
      });
    this.ends = this.shown?.ends ?? [this.file, this.file];
  }

  /** Prints the last lines, unless they have been shown. */
  async showEnd(name: string): Promise<void> {
    if (this.shown) return pause(20);
    const { size } = fstatSync(this.file);
    const end = Buffer.alloc(Math.min(size, TAIL.bytes));
    readSync(this.file, end, 0, end.length, size - end.length);
    const lines = String(end)
      .trimEnd()
      .split('\n')
      .slice(-TAIL.lines)
      .map((line) => `[${name}] ${line}\n`);
    if (size) writeAll(2, `make+: the end of ${relative('.', this.path)}:\n${lines.join('')}`);
  }

  async close(): Promise<void> {
    await this.shown?.drain();
    closeSync(this.file);
  }
}
