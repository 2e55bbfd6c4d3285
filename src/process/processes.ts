// Finds all the processes that a build has started.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';

const HAS_PROC = existsSync('/proc/self/stat');

interface Running {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
}

export function fromProc(pid: number | string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch {
    return '';
  }
}

/** Without those that have ended, and only wait to be collected. */
function allRunning(): Running[] {
  const options = ['-A', '-o', 'pid=', '-o', 'stat=', '-o', 'ppid=', '-o', 'pgid='];
  const lines = HAS_PROC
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

/** What tells the processes of one piece of work. Each descendant of one belongs too. */
export interface Family {
  readonly groups?: readonly number[];
  readonly root?: number;
  /** Text in their environment, which finds those that have left both group and parent. Only /proc shows it. */
  readonly mark?: string;
  /** Their limit on file locks, which Linux ignores. It finds a server that has written over its environment. */
  readonly limit?: string;
  /** Marks count only in this group. */
  readonly within?: number;
}

export const ownGroup = (): number | undefined =>
  allRunning().find(({ pid }) => pid === process.pid)?.group;

/** Those that run now. `found` keeps them, since a parent may end before its children. */
export function membersOf(
  { groups = [], root, mark, limit, within }: Family,
  found = new Set<number>(),
): number[] {
  const all = allRunning().filter(({ pid }) => pid !== process.pid);
  const isMarked = ({ pid, group }: Running): boolean =>
    (within ?? group) === group &&
    ((mark !== undefined && fromProc(pid, 'environ').includes(mark)) ||
      (limit !== undefined && fromProc(pid, 'limits').includes(limit)));
  for (const one of all)
    if (!found.has(one.pid) && (one.pid === root || groups.includes(one.group) || isMarked(one)))
      found.add(one.pid);
  addDescendants(found, all);
  return all.map(({ pid }) => pid).filter((pid) => found.has(pid));
}

export function withDescendants(pids: readonly number[]): Set<number> {
  const found = new Set(pids);
  if (pids.length) addDescendants(found, allRunning());
  return found;
}

function addDescendants(found: Set<number>, all: readonly Running[]): void {
  for (let size = -1; size !== found.size;) {
    size = found.size;
    for (const one of all) if (found.has(one.parent)) found.add(one.pid);
  }
}

/** Its words, joined by spaces. */
export const commandOf = (pid: number): string =>
  HAS_PROC
    ? fromProc(pid, 'cmdline').replaceAll('\0', ' ')
    : (spawnSync('ps', ['-ww', '-o', 'args=', '-p', String(pid)], { encoding: 'utf8' }).stdout ??
      '');

/** Only /proc shows it. */
export const groupOf = (pid: number): number =>
  Number(fromProc(pid, 'stat').replace(/.*\) /s, '').split(' ')[2]);

/** Whether a mask in the text of /proc/PID/status has the signal. */
export function hasSignal(
  status: string,
  mask: 'SigCgt' | 'SigIgn',
  name: NodeJS.Signals,
): boolean {
  const digits = new RegExp(`^${mask}:.*(\\w{8})$`, 'm').exec(status)?.[1] ?? '0';
  return (parseInt(digits, 16) & (1 << (constants.signals[name] - 1))) !== 0;
}

/** Only /proc shows it. */
export const ignores = (pid: number, name: NodeJS.Signals): boolean =>
  hasSignal(fromProc(pid, 'status'), 'SigIgn', name);
