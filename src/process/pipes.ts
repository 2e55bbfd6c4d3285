// Named pipes, and writing to the descriptors that make has handed down.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { decode, encode } from '../syntax/text.ts';

export function makePipes(paths: readonly string[]): void {
  execFileSync('mkfifo', ['-m', '600', '--', ...paths], { stdio: 'ignore' });
}

/**
 * Apple's kqueue hears of a write to a named pipe only once it is over, which one of more than 8 kB never is, and it
 * never hears of the pipe's end. libuv uses it there all the same. A blocking read is sound, so cat does the reading.
 */
const NEEDS_RELAY = process.platform !== 'linux';

/**
 * Starts shell code that passes on what others write, and gives that. `third` is its descriptor 3.
 * It is nobody's child and has none of our marks, so that it still runs while those others are being stopped.
 */
export function startRelay(code: string, third: number | 'pipe'): ChildProcess {
  return spawn('/bin/sh', ['-c', `${code} <&3 &`], {
    cwd: '/',
    env: { PATH: `/usr/bin:/bin:${process.env.PATH}`, SHELL: '/bin/sh' },
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore', third],
  });
}

export interface Pipe {
  /** It ends once `writer`, and every other that writes to the pipe, is closed. */
  readonly reader: Readable;
  readonly writer: number;
}

export function openPipe(path: string, isRelayed = NEEDS_RELAY): Pipe {
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writer = openSync(path, constants.O_WRONLY);
  if (!isRelayed) return { reader: new Socket({ fd, readable: true, writable: false }), writer };
  const blocking = openSync(path, constants.O_RDONLY);
  const reader = startRelay('cat -u', blocking).stdout as Readable;
  closeSync(blocking);
  closeSync(fd);
  return { reader, writer };
}

/** Hears each line, of any length, that anyone writes to the named pipe, until the result is destroyed. */
export function readLines(
  path: string,
  hear: (line: string) => void,
  isRelayed = NEEDS_RELAY,
): Readable {
  const { reader, writer } = openPipe(path, isRelayed);
  let pending: Buffer[] = [];
  reader.on('close', () => closeSync(writer));
  return reader.on('data', (chunk: Buffer) => {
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
