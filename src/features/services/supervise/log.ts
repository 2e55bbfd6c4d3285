// Keeps the output of a service in .makeplus/logs, shows it too if the service stays, and listens for its "says".
import { closeSync, fstatSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { writeAll } from '../../../process/pipes.ts';
import { unbuffered } from '../../../process/labelled.ts';
import { Capture } from '../output/capture.ts';
import { withoutEscapes } from '../../../process/escapes.ts';
import type { Description } from './description.ts';
import type { Saying } from './saying.ts';

const TAIL = { bytes: 8192, lines: 20 };

interface Options {
  readonly saying?: Saying;
  readonly hasKeyboard: boolean;
  readonly onBroken: () => void;
}

export class Log {
  private readonly path: string;
  private readonly file: number;
  /** Without it, the service writes to the file itself. */
  private capture?: Capture;
  private isClosed = false;

  static async open(description: Description, options: Options): Promise<Log> {
    const log = new Log(description, options.saying);
    const { name, stays } = description;
    const listen = (isTerminal: boolean): ((text: string) => void) => log.listener(isTerminal);
    if (stays || options.saying)
      log.capture = await Capture.open({
        ...options,
        name,
        isShown: stays,
        isUrgent: true,
        listen,
      });
    return log;
  }

  private constructor(
    private readonly description: Description,
    private readonly saying?: Saying,
  ) {
    const { name, fields } = description;
    const logs = resolve(fields.one('home'), fields.one('logs'));
    mkdirSync(logs, { recursive: true });
    writeFileSync(join(logs, '.gitignore'), '*\n');
    this.path = join(logs, `${name.replaceAll('/', '%2F')}.log`);
    writeFileSync(this.path, '');
    this.file = openSync(this.path, 'a+');
  }

  /** For the service's stdout and stderr. */
  get ends(): readonly number[] {
    return this.capture?.ends ?? [this.file, this.file];
  }

  environment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
    return this.capture?.environment(env) ?? unbuffered(env);
  }

  /** Writes a line of the recipe, in its place among the output. */
  echo(line: string): void {
    this.saying?.disregard(line);
    writeAll(this.ends[0] ?? 1, `${line}\n`);
  }

  /** Prints the last lines, unless they have been shown. */
  async showEnd(): Promise<void> {
    const { name, stays } = this.description;
    await this.capture?.settle();
    if (stays || this.isClosed) return;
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
    await this.capture?.drain();
    this.isClosed = true;
    closeSync(this.file);
  }

  private listener(isTerminal: boolean): (text: string) => void {
    const hear = this.saying?.listener();
    return (text) => {
      hear?.(text);
      if (this.isClosed) return;
      writeAll(this.file, Buffer.from(isTerminal ? withoutEscapes(text) : text, 'latin1'));
    };
  }
}
