// A terminal for work to write to, so that it keeps its colours and holds no line back. Node cannot open one itself.
import { constants, openSync } from 'node:fs';
import type { Readable, Stream } from 'node:stream';
import { startRelay, type Pipe } from './pipes.ts';
import { terminalSize } from './terminal.ts';

const PATIENCE_MS = 5000;
const LEAST_COLUMNS = 20;

export interface PseudoTerminal extends Pipe {
  readonly path: string;
  /** The terminal lasts while any process has this open. */
  readonly lease: Stream;
  /** Has the reader end, after what has been written. */
  readonly hangUp: () => void;
}

/**
 * The script command runs only a shell that names its terminal, and waits for us to let go of descriptor 3.
 * So the work stays our own child, with its own stdin, signals and status.
 */
function scriptCommand(margin: number): string {
  const { rows, columns } = terminalSize();
  const size = `rows ${rows} columns ${Math.max(LEAST_COLUMNS, columns - margin)}`;
  const holder = `'stty -opost -echo ${size} && tty && exec >/dev/null 2>&1 && read -r _ <&3'`;
  return process.platform === 'linux'
    ? `script -q -c ${holder} /dev/null`
    : `script -q /dev/null /bin/sh -c ${holder}`;
}

function firstLine(reader: Readable): Promise<string> {
  return new Promise((done) => {
    let text = '';
    const finish = (): void => {
      clearTimeout(timer);
      reader.off('data', take).off('close', finish);
      done(text.trim());
    };
    const take = (chunk: Buffer): void => {
      text += String(chunk);
      if (text.includes('\n')) finish();
    };
    const timer = setTimeout(finish, PATIENCE_MS);
    reader.on('data', take).on('close', finish);
  });
}

/** It is narrower than the user's by `margin`. Nothing if there is no script command, or no terminal is left. */
export async function openPseudoTerminal(margin: number): Promise<PseudoTerminal | undefined> {
  const { stdout: reader, stdio } = startRelay(scriptCommand(margin), 'pipe').on('error', () => {});
  const hangUp = (): void => void stdio?.[3]?.destroy();
  const path = reader ? await firstLine(reader) : '';
  try {
    if (reader && /^\/dev\/(?:pts\/|tty)\w+$/.test(path)) {
      const writer = openSync(path, constants.O_RDWR | constants.O_NOCTTY);
      return { reader, writer, path, lease: stdio[3] as Stream, hangUp };
    }
  } catch {
    // A pipe will do.
  }
  hangUp();
  return undefined;
}
