// The pipes that make and the lines of recipes write to. wrap.sh is their other end.
// They are polled, and never watched: a read then has all that was written so far, on macOS too.
import { spawn } from 'node:child_process';
import {
  closeSync,
  constants,
  openSync,
  readFileSync,
  readSync,
  statSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { makePipes } from '../../process/pipes.ts';
import { signal } from '../../process/processes.ts';
import { decode } from '../../syntax/text.ts';

const { O_RDONLY, O_WRONLY, O_RDWR, O_NONBLOCK } = constants;
const BUFFER = Buffer.allocUnsafe(1 << 16);
/** Enough for the largest pipe. A job in the background may never stop writing. */
const MAX_READS = 17;
const FIRST_SLOTS = 8;
const SPARE_SLOTS = 3;

/** One pipe. Its texts are latin1, so that any bytes pass. */
export class Outlet {
  /** As of the last read. */
  hasWriters = false;
  hear: (text: string) => void = () => undefined;
  private readonly fd: number;

  constructor(readonly path: string) {
    this.fd = openSync(path, O_RDONLY | O_NONBLOCK);
  }

  openWriter(): number {
    return openSync(this.path, O_WRONLY);
  }

  /** Gives the number of bytes. */
  drain(): number {
    let total = 0;
    for (let reads = 0; reads < MAX_READS; reads++) {
      const size = this.read();
      if (!size) break;
      total += size;
      this.hear(BUFFER.toString('latin1', 0, size));
    }
    return total;
  }

  /** A job that outlasts the run would die of a pipe with no reader. So cat takes over, and writes to `fd`. */
  leaveTo(fd: number): void {
    const writer = this.openWriter();
    const blocking = openSync(this.path, O_RDONLY);
    closeSync(writer);
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
    spawn('cat', ['-u'], { cwd: '/', env, detached: true, stdio: [blocking, fd, 'ignore'] })
      .on('error', () => undefined)
      .unref();
  }

  private read(): number {
    try {
      const size = readSync(this.fd, BUFFER);
      this.hasWriters = size > 0;
      return size;
    } catch {
      this.hasWriters = true;
      return 0;
    }
  }
}

/** What one line of a recipe has while it runs, and for as long as a job of it keeps a pipe open. */
export class Slot {
  readonly outlets: readonly [Outlet, Outlet];
  /** The process of wrap.sh. */
  pid = 0;
  hasEnded = false;
  private readonly answers: number;

  constructor(private readonly path: string) {
    this.outlets = [new Outlet(`${path}.out`), new Outlet(`${path}.err`)];
    this.answers = openSync(`${path}.ack`, O_RDWR | O_NONBLOCK);
  }

  /** What wrap.sh has written of its line, and how many seconds ago: on a busy machine we hear of it late. */
  readLine(): { description: string; age: number } | undefined {
    const file = `${this.path}.line`;
    try {
      const age = Math.max(0, Date.now() + 1 - statSync(file).mtimeMs) / 1000;
      return { description: decode(readFileSync(file)), age };
    } catch {
      return undefined;
    }
  }

  get isSpent(): boolean {
    return (
      this.hasEnded && !this.outlets.some((outlet) => outlet.hasWriters) && !signal(this.pid, 0)
    );
  }

  drain(): number {
    return this.outlets[0].drain() + this.outlets[1].drain();
  }

  letGoOn(): void {
    writeSync(this.answers, '\n');
  }

  free(): void {
    try {
      unlinkSync(`${this.path}.line`);
    } catch {
      // A recipe has emptied the temporary folder.
    }
  }
}

export class Slots {
  readonly taken = new Set<Slot>();
  private readonly all: Slot[] = [];

  /** `others` are more pipes to make, in the same process. */
  constructor(
    private readonly folder: string,
    others: readonly string[],
  ) {
    this.add(FIRST_SLOTS, others);
  }

  at(number: number): Slot | undefined {
    return this.all[number];
  }

  take(slot: Slot): void {
    this.freeSpent();
    slot.hasEnded = false;
    this.taken.add(slot);
    if (this.all.length - this.taken.size < SPARE_SLOTS) this.add(Math.min(this.all.length, 64));
  }

  freeSpent(): void {
    for (const slot of this.taken) {
      if (!slot.isSpent) continue;
      slot.free();
      this.taken.delete(slot);
    }
  }

  private add(count: number, others: readonly string[] = []): void {
    const paths = Array.from({ length: count }, (_, at) =>
      join(this.folder, String(this.all.length + at)),
    );
    makePipes([
      ...others,
      ...paths.flatMap((path) => [`${path}.out`, `${path}.err`, `${path}.ack`]),
    ]);
    this.all.push(...paths.map((path) => new Slot(path)));
  }
}
