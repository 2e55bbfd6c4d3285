// The user's terminal: whether it is ours to use, and putting it back as it was.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { isatty } from 'node:tty';
import { writeAll } from './pipes.ts';
import { fromProc } from './processes.ts';

/** Leaves the second screen, shows the cursor, and ends mouse reports, bracketed paste and colours. */
const PLAIN_SCREEN = '\x1b[?1047l\x1b[?25h\x1b[?1000;1002;1003;1006;2004l\x1b[0m';

/** What stty said before any work could change it. */
let savedModes: string | undefined;
let isKeyboardLent = false;

/** Nothing if this process has no terminal. */
export function withTerminal<Result>(use: (fd: number) => Result): Result | undefined {
  let fd: number;
  try {
    fd = openSync('/dev/tty', constants.O_RDWR);
  } catch {
    return undefined;
  }
  try {
    return use(fd);
  } finally {
    closeSync(fd);
  }
}

const stty = (fd: number, setting: string): string =>
  spawnSync('stty', [setting], { stdio: [fd, 'pipe', 'ignore'], encoding: 'utf8' }).stdout?.trim();

/** False for a job in the background, and with no terminal. */
export function isInForeground(): boolean {
  if (!withTerminal(() => true)) return false;
  const [, , group, , , front] = fromProc('self', 'stat').replace(/.*\) /s, '').split(' ');
  if (group) return group === front;
  const state = spawnSync('ps', ['-o', 'stat=', '-p', String(process.pid)], { encoding: 'utf8' });
  return state.stdout?.includes('+') ?? false;
}

let size: { rows: number; columns: number } | undefined;

export function terminalSize(): { rows: number; columns: number } {
  if (size) return size;
  const [rows, columns] = (withTerminal((fd) => stty(fd, 'size')) ?? '').split(' ').map(Number);
  return (size = { rows: rows || 24, columns: columns || 80 });
}

/** Call it before work that may be stopped while it has the terminal in a mode of its own. */
export function saveTerminal(): void {
  if (!savedModes && isInForeground()) savedModes = withTerminal((fd) => stty(fd, '-g'));
}

/** The modes stay while a service has the keyboard. */
export function restoreTerminal(): void {
  const modes = savedModes;
  if (!modes || isKeyboardLent || !isInForeground()) return;
  withTerminal((fd) => {
    if (stty(fd, '-g') === modes) return;
    stty(fd, modes);
    if (process.env.TERM !== 'dumb') writeAll(fd, PLAIN_SCREEN);
  });
}

/** False if there is none to lend. A job in the background would take the keys from the user's shell. */
export function lendKeyboard(): boolean {
  if (isKeyboardLent || !isatty(0) || !isInForeground()) return false;
  saveTerminal();
  return (isKeyboardLent = true);
}

export function takeKeyboardBack(): void {
  isKeyboardLent = false;
  restoreTerminal();
}
