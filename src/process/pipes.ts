// Named pipes, and writing to the descriptors that make has handed down.
import { execFileSync } from 'node:child_process';
import { constants, openSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';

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
