// Finds and stops all the processes that a build has started.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';

const PATIENCE_MS = 3000;

interface Running {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
}

function fromProc(pid: number | string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch {
    return '';
  }
}

/** Without those that have ended, and only wait to be collected. */
function allRunning(): Running[] {
  const options = ['-A', '-o', 'pid=', '-o', 'stat=', '-o', 'ppid=', '-o', 'pgid='];
  const lines = existsSync('/proc/self/stat')
    ? readdirSync('/proc')
        .filter((name) => /^\d+$/.test(name))
        .map((pid) => fromProc(pid, 'stat').replace(/ \(.*\)/s, ''))
    : (spawnSync('ps', options, { encoding: 'utf8' }).stdout ?? '').split('\n');
  return lines.flatMap((line) => {
    const [pid, state = 'Z', parent, group] = line.trim().split(/\s+/);
    if (state.startsWith('Z')) return [];
    return { pid: Number(pid), parent: Number(parent), group: Number(group) };
  });
}

/** Whether there was such a process, or with a negative number such a group. */
export function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}

/**
 * Stops a process group with all its descendants: TERM, and KILL for what is left after a while.
 * `mark` is text in the environment of those that have left both the group and their parent. Only /proc shows it.
 */
export async function stopAll(group: number | undefined, mark?: string): Promise<void> {
  const found = new Set<number>();
  const stillRunning = (): number[] => {
    const all = allRunning();
    const isOurs = (one: Running): boolean =>
      one.group === group ||
      found.has(one.parent) ||
      (mark !== undefined && fromProc(one.pid, 'environ').includes(mark));
    for (let size = -1; size !== found.size;) {
      size = found.size;
      for (const one of all) if (!found.has(one.pid) && isOurs(one)) found.add(one.pid);
    }
    return all.map(({ pid }) => pid).filter((pid) => found.has(pid));
  };
  let left = stillRunning();
  if (group !== undefined) signal(-group, 'SIGTERM');
  const others = allRunning().filter((one) => found.has(one.pid) && one.group !== group);
  for (const { pid } of others) signal(pid, 'SIGTERM');
  for (const start = Date.now(); left.length && Date.now() - start < 2 * PATIENCE_MS;) {
    if (Date.now() - start >= PATIENCE_MS) for (const pid of left) signal(pid, 'SIGKILL');
    await pause(10);
    left = stillRunning();
  }
}
