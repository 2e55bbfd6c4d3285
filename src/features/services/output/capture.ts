// Takes the stdout and stderr of work that runs beside other work, in a way that has it hold nothing back.
import { closeSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as afterReads, setTimeout as pause } from 'node:timers/promises';
import { privateFolder } from '../../../process/channel.ts';
import { makePipes, openPipe, type Pipe } from '../../../process/pipes.ts';
import { openPseudoTerminal } from '../../../process/pseudo-terminal.ts';
import { splitUnfinished } from '../../../process/escapes.ts';
import { isScreen, Labelled, showsColours, unbuffered } from '../../../process/labelled.ts';

/** A daemon may keep a pipe open, so its end is not waited for once it is quiet. */
const QUIET_MS = 50;
const MAX_DRAIN_MS = 2000;
/** The brackets and the space of a label. */
const LABEL_MARGIN = 3;

export interface Wishes {
  readonly name: string;
  /** Whether it appears on our own stdout and stderr. */
  readonly isShown: boolean;
  /** Stdout is a terminal even where ours is not, since most programs write to a pipe only by the block. */
  readonly isUrgent?: boolean;
  readonly hasKeyboard?: boolean;
  /** Gives a listener for each stream. Its texts are latin1, and a terminal's end in no half escape sequence. */
  readonly listen?: (isTerminal: boolean) => (text: string) => void;
  /** Nobody reads our own output any more. */
  readonly onBroken: () => void;
}

interface Stream extends Pipe {
  /** Only a terminal has it. */
  readonly hangUp?: () => void;
}

/** Real pipes, since a program cannot open /dev/stderr on the sockets that Node would give it. */
function withPipes(streams: readonly (Stream | undefined)[]): Stream[] {
  if (streams.every((stream) => stream !== undefined)) return [...streams];
  const folder = privateFolder();
  const paths = streams.map((_, index) => join(folder, String(index)));
  makePipes(paths);
  const all = paths.map((path, index) => streams[index] ?? openPipe(path));
  rmSync(folder, { recursive: true });
  return all;
}

/** A terminal where ours is one. FORCE_COLOR would also put colours into what a recipe writes to a file. */
async function openStreams({ name, isShown, isUrgent }: Wishes): Promise<Stream[]> {
  const isOnePlace = !isShown || (isScreen(1) && isScreen(2));
  const wanted = [isUrgent || showsColours(1), showsColours(2)].slice(0, isOnePlace ? 1 : 2);
  const terminals = wanted.map((is) =>
    is ? openPseudoTerminal(name.length + LABEL_MARGIN) : undefined,
  );
  return withPipes(await Promise.all(terminals));
}

export class Capture {
  /** For the work's stdout and stderr. */
  readonly ends: readonly number[];
  private readonly shown: Labelled[] = [];
  private heardAt = 0;
  private draining?: Promise<void>;

  static async open(wishes: Wishes): Promise<Capture> {
    return new Capture(await openStreams(wishes), wishes);
  }

  private constructor(
    private readonly streams: readonly Stream[],
    private readonly wishes: Wishes,
  ) {
    const writers = streams.map(({ writer }) => writer);
    this.ends = [...writers, ...writers].slice(0, 2);
    streams.forEach((stream, index) => this.read(stream, index + 1));
  }

  /** The environment for the work. A pager would wait for keys that never come. */
  environment(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
    const { isShown, hasKeyboard } = this.wishes;
    if (!this.streams[0]?.hangUp) return unbuffered(env);
    return {
      ...unbuffered(env),
      ...(hasKeyboard ? {} : { PAGER: 'cat', GIT_PAGER: 'cat' }),
      ...(isShown && isScreen(1) ? {} : { TERM: 'dumb' }),
    };
  }

  /** Waits for what has been written to arrive. */
  async settle(): Promise<void> {
    await this.waitWhile(() => this.isLively);
  }

  /** Passes on what is left, once the work has ended. */
  drain(): Promise<void> {
    return (this.draining ??= this.drainOnce());
  }

  private async drainOnce(): Promise<void> {
    for (const { writer, hangUp } of this.streams) {
      closeSync(writer);
      hangUp?.();
    }
    await this.waitWhile(() =>
      this.streams.some(({ reader, hangUp }) => !reader.readableEnded && (hangUp || this.isLively)),
    );
    for (const labelled of this.shown) labelled.finish();
  }

  private get isLively(): boolean {
    return Date.now() - this.heardAt < QUIET_MS;
  }

  private async waitWhile(isBusy: () => boolean): Promise<void> {
    const start = (this.heardAt = Date.now());
    while (isBusy() && Date.now() - start < MAX_DRAIN_MS) await pause(1).then(() => afterReads());
  }

  private read({ reader, hangUp }: Stream, fd: number): void {
    const { name, isShown, hasKeyboard, listen, onBroken } = this.wishes;
    const source = hasKeyboard && isScreen(fd) ? 'dialogue' : hangUp ? 'terminal' : 'pipe';
    const labelled = isShown ? new Labelled(name, fd, source, onBroken) : undefined;
    const hear = listen?.(hangUp !== undefined);
    let unfinished = '';
    if (labelled) this.shown.push(labelled);
    reader.on('data', (chunk: Buffer) => {
      let text = unfinished + chunk.toString('latin1');
      if (hangUp) [text, unfinished] = splitUnfinished(text);
      hear?.(text);
      labelled?.take(text);
      this.heardAt = Date.now();
    });
  }
}
