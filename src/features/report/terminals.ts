// A terminal for the lines of one slot to write to, so that their programs keep their colours and hold nothing back.
import { spawn } from 'node:child_process';
import { readdirSync, readlinkSync, write } from 'node:fs';
import { splitUnfinished } from '../../process/escapes.ts';
import { openPseudoTerminal, type PseudoTerminal } from '../../process/pseudo-terminal.ts';

/** For the label of a target whose name is not long. */
const LABEL_MARGIN = 16;
/** We send it through the terminal ourselves. All that was written before has then come. */
const FENCE = '\x1b]make+\x07';
/** A program may have had the terminal drop what it held. */
const FENCE_MS = 2000;
/** Passes the terminal's output on, and keeps it open while descriptor 4 has a writer or one of the processes runs. */
const KEEPER = `exec 5<&0; cat -u <&5 3>&- 4<&- & cat -u <&4
for pid; do while kill -0 "$pid"; do sleep 1; done; done`;

export class Terminal {
  private readonly waiting: (() => void)[] = [];
  private unfinished = '';

  /** Nothing where none can be had. The texts that it hears are latin1. */
  static async open(hear: (text: string) => void): Promise<Terminal | undefined> {
    const ends = await openPseudoTerminal(LABEL_MARGIN);
    return ends && new Terminal(ends, hear);
  }

  private constructor(
    private readonly ends: PseudoTerminal,
    hear: (text: string) => void,
  ) {
    ends.reader.on('data', (chunk: Buffer) => {
      const [text, unfinished] = splitUnfinished(this.unfinished + chunk.toString('latin1'));
      this.unfinished = unfinished;
      text.split(FENCE).forEach((piece, at) => {
        if (at) this.waiting.shift()?.();
        if (piece) hear(piece);
      });
    });
  }

  get path(): string {
    return this.ends.path;
  }

  get isOpen(): boolean {
    return !this.ends.reader.readableEnded;
  }

  /** Waits until all that has been written is heard. */
  flush(): Promise<void> {
    return new Promise((done) => {
      const finish = (): void => (clearTimeout(timer), done());
      const timer = setTimeout(finish, FENCE_MS);
      this.waiting.push(finish);
      write(this.ends.writer, FENCE, (error) => error && finish());
    });
  }

  /** For jobs that outlast the run: `pids`, and those that write to the pipe `token`. Their output goes to `fd`. */
  leaveTo(fd: number, token: number, pids: readonly string[]): void {
    const { reader, lease } = this.ends;
    spawn('/bin/sh', ['-c', KEEPER, 'sh', ...pids], {
      cwd: '/',
      env: { PATH: `/usr/bin:/bin:${process.env.PATH}` },
      detached: true,
      stdio: [reader, fd, 'ignore', lease, token],
    })
      .on('error', () => undefined)
      .unref();
  }
}

function placeOf(pid: string, fd: number): string {
  try {
    return readlinkSync(`/proc/${pid}/fd/${fd}`);
  } catch {
    return '';
  }
}

/** The processes that write to each file. Only /proc shows them. */
export function writersByPlace(): Map<string, string[]> {
  const writers = new Map<string, string[]>();
  for (const pid of process.platform === 'linux' ? readdirSync('/proc') : [])
    for (const place of /^\d+$/.test(pid) ? new Set([placeOf(pid, 1), placeOf(pid, 2)]) : [])
      writers.set(place, [...(writers.get(place) ?? []), pid]);
  return writers;
}
