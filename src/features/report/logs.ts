// A log for each target, in .makeplus/logs.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { digest } from '../../runtime/plan-cache.ts';
import { readable } from '../../syntax/text.ts';

const MAX_NAME_BYTES = 200;
/** Beyond so many changes of stream, the rest counts as stdout. */
const MAX_RANGES = 100_000;
const PIECE = 1 << 18;
/** What the summary takes its last lines from. */
export const TAIL_BYTES = 8192;

/** Whole lines of one stream, in latin1. */
export type Printed = [fd: number, text: string];

/** Gives each label a file's name of its own, also on a disk that ignores case. */
export class LogNames {
  private readonly taken = new Set<string>();

  for(label: string): string {
    let name = readable(label).replace(
      /^[.-]|[%/\\:*?"<>|\p{Cc}]/gu,
      (one) => `%${one.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
    );
    if (Buffer.byteLength(name) > MAX_NAME_BYTES)
      name = `${digest(label).slice(0, 12)}-${[...name].slice(-40).join('')}`;
    const folded = name.normalize('NFC').toLowerCase();
    let suffix = '';
    for (let count = 2; this.taken.has(folded + suffix); count++) suffix = `~${count}`;
    this.taken.add(folded + suffix);
    return `${name}${suffix}.log`;
  }
}

/** A recipe may have cleaned the folder away. */
export function openLog(path: string): number {
  try {
    return openSync(path, 'a+');
  } catch {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(join(dirname(path), '.gitignore'), '*\n');
    return openSync(path, 'a+');
  }
}

export class Log {
  size = 0;
  /** Where each stretch of stderr starts, and ends. */
  private errors: number[] = [];
  private fd?: number;

  constructor(readonly path: string) {}

  /** Throws if the disk does not take it. */
  add([stream, text]: Printed): void {
    const [fd, bytes] = [this.open(), Buffer.from(text, 'latin1')];
    for (let done = 0; done < bytes.length;) done += writeSync(fd, bytes, done);
    const start = this.size;
    this.size += bytes.length;
    if (stream !== 2 || this.errors.length > 2 * MAX_RANGES) return;
    if (this.errors.at(-1) === start) this.errors[this.errors.length - 1] = this.size;
    else this.errors.push(start, this.size);
  }

  /** The text from a byte on, in pieces of bounded size. */
  *from(start: number): Generator<string> {
    if (start >= this.size) return;
    const [fd, buffer] = [this.open(), Buffer.allocUnsafe(Math.min(PIECE, this.size - start))];
    for (let at = start, size; (size = readSync(fd, buffer, 0, buffer.length, at)); at += size)
      yield buffer.toString('latin1', 0, size);
  }

  /** The last lines that fit into so many bytes, each with its stream. */
  last(bytes: number): Printed[] {
    const start = Math.max(0, this.size - bytes);
    const text = [...this.from(start)].join('');
    const lineEnd = start ? text.indexOf('\n') + 1 : 0;
    const first = start + (lineEnd < text.length ? lineEnd : 0);
    const cuts = [0, ...this.errors, this.size].map((at) => Math.max(at, first) - start);
    return cuts
      .slice(1)
      .map((end, at): Printed => [1 + (at % 2), text.slice(cuts[at], end)])
      .filter(([, piece]) => piece);
  }

  /** Its last whole lines, whoever has written them. A service's are the supervisor's. */
  end(): string {
    try {
      this.close();
      this.open();
      return this.last(TAIL_BYTES)
        .map(([, text]) => text)
        .join('');
    } catch {
      return '';
    }
  }

  /** It is opened again when needed. */
  close(): void {
    if (this.fd !== undefined) closeSync(this.fd);
    this.fd = undefined;
  }

  open(): number {
    if (this.fd !== undefined) return this.fd;
    this.fd = openLog(this.path);
    const { size } = fstatSync(this.fd);
    if (size !== this.size) [this.size, this.errors] = [size, []];
    return this.fd;
  }
}
