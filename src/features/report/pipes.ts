// The pipes that make and the lines of recipes write to. wrap.sh is their other end.
// They are polled, and never watched: a read then has all that was written so far, on macOS too.
import { spawn } from 'node:child_process';
import {
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { makePipes } from '../../process/pipes.ts';
import { signal } from '../../process/processes.ts';
import { decode } from '../../syntax/text.ts';
import { now } from './targets.ts';
import { Terminal } from './terminals.ts';

const { O_RDONLY, O_WRONLY, O_RDWR, O_NONBLOCK } = constants;
const BUFFER = Buffer.allocUnsafe(1 << 16);
/** Enough for the largest pipe. A job in the background may never stop writing. */
const MAX_READS = 17;
const FIRST_SLOTS = 8;
const SPARE_SLOTS = 3;
/** A system has only so many terminals. */
const SLOTS_WITH_TERMINALS = 64;
/** A claim that nobody has signed. It is not empty, as ext4 rushes a file to the disk that was cut to nothing. */
const UNCLAIMED = '-';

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
    const blocking = this.openBlocking();
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
    spawn('cat', ['-u'], { cwd: '/', env, detached: true, stdio: [blocking, fd, 'ignore'] })
      .on('error', () => undefined)
      .unref();
  }

  openBlocking(): number {
    const writer = this.openWriter();
    const blocking = openSync(this.path, O_RDONLY);
    closeSync(writer);
    return blocking;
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

/** What wrap.sh has written of its line, and when: we hear of it later. */
export interface Line {
  readonly description: string;
  readonly time: number;
}

/** What one line of a recipe has while it runs, and for as long as a job of it keeps a pipe open. */
export class Slot {
  readonly outlets: readonly [Outlet, Outlet];
  /** The process of wrap.sh. */
  pid = 0;
  hasEnded = false;
  /** Its line has ended with a status of its own, in a run that goes on. */
  isTidy = true;
  /** For stdout and stderr, once a line has asked for them. */
  private readonly terminals: (Terminal | undefined)[] = [];
  private readonly answers: number;
  private readonly claim: number;
  private readonly line: number;

  constructor(
    private readonly path: string,
    private mayHaveTerminals: boolean,
  ) {
    this.outlets = [new Outlet(`${path}.out`), new Outlet(`${path}.err`)];
    this.answers = openSync(`${path}.ack`, O_RDWR | O_NONBLOCK);
    this.claim = openSync(`${path}.claim`, 'r+');
    this.line = openSync(`${path}.line`, 'r');
  }

  readLine(): Line | undefined {
    const { size, mtimeMs, nlink } = fstatSync(this.line);
    // A recipe has emptied the temporary folder.
    if (!nlink) return undefined;
    const bytes = size > BUFFER.length ? Buffer.allocUnsafe(size) : BUFFER;
    readSync(this.line, bytes, 0, size, 0);
    const description = decode(bytes.subarray(0, bytes.indexOf(10)));
    return { description, time: now() - Math.max(0, Date.now() + 1 - mtimeMs) / 1000 };
  }

  get isSpent(): boolean {
    return this.hasEnded && !this.outlets.some((outlet) => outlet.hasWriters);
  }

  drain(): number {
    return this.outlets[0].drain() + this.outlets[1].drain();
  }

  get hasTerminals(): boolean {
    return this.terminals.length > 0;
  }

  /** Where a line is to write: a terminal for each descriptor in `wanted`, if one can be had. Else nothing. */
  async placesFor(wanted: readonly number[]): Promise<string> {
    const places = await Promise.all(
      this.outlets.map(async (outlet, at) => {
        if (!wanted.includes(at + 1) || !this.mayHaveTerminals) return outlet.path;
        if (!this.terminals[at]?.isOpen)
          this.terminals[at] = await Terminal.open((text) => outlet.hear(text));
        this.mayHaveTerminals &&= this.terminals[at] !== undefined;
        return this.terminals[at]?.path ?? outlet.path;
      }),
    );
    return places.every((place) => place.startsWith(this.path)) ? '' : places.join(' ');
  }

  /** Waits for what is on its way through the terminals. */
  async flush(): Promise<void> {
    await Promise.all(this.terminals.map((terminal) => terminal?.flush()));
  }

  /** Sees to the jobs that outlast the run. `writers` has the processes that write to each terminal. */
  leaveTo(openLog: () => number, writers: ReadonlyMap<string, string[]>): void {
    for (const outlet of this.outlets) if (outlet.hasWriters) outlet.leaveTo(openLog());
    const [token] = this.outlets;
    for (const terminal of this.terminals) {
      const pids = writers.get(terminal?.path ?? '-') ?? [];
      if (token.hasWriters || pids.length) terminal?.leaveTo(openLog(), token.openBlocking(), pids);
    }
  }

  letGoOn(answer = ''): void {
    writeSync(this.answers, `${answer}\n`);
  }

  /** After a signal: drops what sh said of it, and an answer that it kept wrap.sh from reading. */
  private tidy(): void {
    try {
      writeFileSync(`${this.path}.said`, '');
      readSync(this.answers, BUFFER);
    } catch {
      // There was none.
    }
  }

  free(): void {
    if (!this.isTidy) this.tidy();
    ftruncateSync(this.claim, UNCLAIMED.length);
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
    for (const slot of this.taken) if (slot.isSpent && !signal(slot.pid, 0)) this.release(slot);
  }

  /** Once wrap.sh has done with it. A job in the background still keeps it. */
  release(slot: Slot): void {
    if (slot.isSpent && this.taken.delete(slot)) slot.free();
  }

  private add(count: number, others: readonly string[] = []): void {
    const paths = Array.from({ length: count }, (_, at) =>
      join(this.folder, String(this.all.length + at)),
    );
    // A slot is open to claims once its pipes are there.
    for (const path of paths) {
      writeFileSync(`${path}.claim`, UNCLAIMED);
      writeFileSync(`${path}.line`, '');
    }
    makePipes([
      ...others,
      ...paths.flatMap((path) => [`${path}.out`, `${path}.err`, `${path}.ack`]),
    ]);
    for (const path of paths) this.all.push(new Slot(path, this.all.length < SLOTS_WITH_TERMINALS));
  }
}
