// Named pipes, and writing to the descriptors that make has handed down.
import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { decode, encode } from '../syntax/text.ts';

export function makePipes(paths: readonly string[]): void {
  execFileSync('mkfifo', ['-m', '600', '--', ...paths], { stdio: 'ignore' });
}

/** Reads a named pipe as text comes. With `isEndless`, it outlasts its writers. */
export function readPipe(path: string, isEndless = false): Socket {
  const fd = openSync(
    path,
    (isEndless ? constants.O_RDWR : constants.O_RDONLY) | constants.O_NONBLOCK,
  );
  return new Socket({ fd, readable: true, writable: false });
}

/** Hears each line that anyone writes to the pipe. */
export function readLines(path: string, hear: (line: string) => void): Socket {
  let pending: Buffer[] = [];
  return readPipe(path, true).on('data', (chunk: Buffer) => {
    pending.push(chunk);
    if (!chunk.includes('\n')) return;
    const lines = decode(Buffer.concat(pending)).split('\n');
    pending = [encode(lines.pop() ?? '')];
    lines.forEach(hear);
  });
}

const NAP = new Int32Array(new SharedArrayBuffer(4));

/**
 * False if nobody reads any more.
 * Node's own streams would make the descriptor non-blocking, for make and its recipes too.
 */
export function writeAll(fd: number, content: Buffer | string): boolean {
  const bytes = Buffer.from(content as Buffer);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return false;
      Atomics.wait(NAP, 0, 0, 2);
    }
  }
  return true;
}

export const say = (text: string): void => void writeAll(2, `make+: ${text}\n`);

/** Writes to a named pipe, as soon as its reader has opened it. */
export function writeToReader(path: string, content: Buffer, isGone: () => boolean): void {
  for (let tries = 1; tries % 100 || !isGone(); tries++) {
    try {
      const fd = openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
      writeAll(fd, content);
      return closeSync(fd);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENXIO') return;
      Atomics.wait(NAP, 0, 0, 0.1);
    }
  }
}
