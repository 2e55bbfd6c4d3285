// Starts strace, and reads what it writes as that comes.
import { spawn, spawnSync } from 'node:child_process';
import { closeSync, constants, openSync, readSync } from 'node:fs';
import { setImmediate as turn, setTimeout as pause } from 'node:timers/promises';
import { FILE_CALLS } from './accesses.ts';
import { CallReader } from './lines.ts';
import type { Recorder } from './recorder.ts';

const PROCESS_CALLS = ['clone', 'clone3', 'fork', 'vfork', 'chdir', 'fchdir'];
const OPTIONS = [
  ...['-f', '--seccomp-bpf', '-q', '-z', '-y', '-s', '131072'],
  // A ? lets a processor lack the call.
  `-etrace=${[...FILE_CALLS, ...PROCESS_CALLS, 'io_uring_setup'].map((name) => `?${name}`).join(',')}`,
  // What goes through io_uring cannot be seen. Programs do without it.
  '-einject=?io_uring_setup:error=ENOSYS',
  '-everbose=execve,?execveat,?clone3,?openat2',
  '-eabbrev=none',
  '-esignal=!CHLD,URG,PROF,ALRM,VTALRM,WINCH',
];
const CHUNK_BYTES = 65_536;
const POLL_MS = 4;
/** How long strace may take to tell of make's end. */
const PATIENCE_MS = 10_000;

/** Why nothing can be traced here, with the mend. */
export function whyNoTracing(): string | undefined {
  if (process.platform !== 'linux')
    return 'The audit needs strace, which only Linux has. Run it in a Linux container, or in CI.';
  const { error, status, stderr } = spawnSync(
    'strace',
    [...OPTIONS, '-o', '/dev/null', '/bin/sh', '-c', ':'],
    {
      encoding: 'utf8',
    },
  );
  if (error)
    return 'The audit needs strace, which is not on PATH. Install it, as with "apt-get install strace".';
  if (status === 0) return undefined;
  const said = stderr.trim().split('\n').slice(-2).join(' ') || `status ${status}`;
  return /invalid|unrecognized/.test(said)
    ? `This strace is too old (${said}). Install version 5.3 or later.`
    : `strace may not trace here (${said}). Allow ptrace, as with "docker run --cap-add SYS_PTRACE", ` +
        'and run the audit under no other tracer.';
}

/**
 * The start of a command that is traced into the file that the shell word `output` names, with stderr sent to stdout.
 * With -DD the command keeps its process, and its end is not held up by a daemon. strace then stays with that daemon,
 * and keeps its own stderr open, so that is a file.
 */
export const tracing = (folder: string, output: string): string[] => [
  '/bin/sh',
  '-c',
  `exec strace -o "$0"/${output} "$@" 2>>"$0/said"`,
  folder,
  '-DD',
  ...OPTIONS,
  ...['/bin/sh', '-c', 'exec "$@" 2>&1', 'sh'],
];

/** Once we have gone, a strace that nobody reads would stall the daemons that it still traces. */
function leaveDrain(pipe: string): void {
  const fd = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK);
  const child = spawn('/bin/sh', ['-c', 'read -r _ <&3; exec cat'], {
    cwd: '/',
    env: { PATH: process.env.PATH },
    detached: true,
    stdio: [fd, 'ignore', 'ignore', 'pipe'],
  });
  closeSync(fd);
  child.unref();
  (child.stdio[3] as unknown as { unref(): void }).unref();
}

/**
 * Reads a trace up to the end of its first process, and tells whether it was whole.
 * It polls, as waking for each line would cost more than all the rest.
 */
export async function readTrace(
  path: string,
  recorder: Recorder,
  ended: Promise<unknown>,
): Promise<boolean> {
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  leaveDrain(path);
  const reader = new CallReader((call) => recorder.hear(call));
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let isOver = false;
  let heardAt = Date.now();
  void ended.then(() => ([isOver, heardAt] = [true, Date.now()]));
  while (!recorder.hasEnded) {
    const length = readSome(fd, buffer);
    if (length) heardAt = Date.now();
    else if (isOver && (length === 0 || Date.now() - heardAt > PATIENCE_MS)) break;
    reader.add(buffer.toString('latin1', 0, length ?? 0));
    await ((length ?? 0) > CHUNK_BYTES / 4 ? turn() : pause(POLL_MS));
  }
  closeSync(fd);
  return recorder.hasEnded && !reader.hasUnread;
}

/** Nothing if a writer is there and has written nothing. */
function readSome(fd: number, buffer: Buffer): number | undefined {
  try {
    return readSync(fd, buffer);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return undefined;
    throw error;
  }
}
