// Stops all the processes of a piece of work: gently at first, and at once after a second Ctrl-C.
import { setMaxListeners } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import {
  commandOf,
  groupOf,
  ignores,
  membersOf,
  ownGroup,
  signal,
  withDescendants,
  type Family,
} from './processes.ts';

export interface Manner {
  readonly signal: NodeJS.Signals;
  /** How long it is until KILL. */
  readonly graceMs: number;
}

const USUAL: Manner = { signal: 'SIGTERM', graceMs: 3000 };
/** How long work may take over its own answer to Ctrl-C. */
const ANSWER_MS = 10_000;
const KILLING_MS = 3000;
/** Passes a second Ctrl-C on to the supervisor of a sub-make, which then has this long. */
export const HURRY = { signal: 'SIGUSR2', ms: 1000 } as const;

const haste = new AbortController();
/** Aborted once the user will wait no longer. */
export const hurried = haste.signal;
export const hurry = (): void => haste.abort();
setMaxListeners(0, hurried);

const isSupervisor = (pid: number): boolean =>
  / --(?:supervise=.*|watch=) --make=.* --roots=/s.test(commandOf(pid));

const rest = (since: number): Promise<void> => pause(Math.min(50, 2 + (Date.now() - since) / 4));

/** The supervisor of a sub-make knows the signal, the grace and the cleanups of what is below it, and stops that. */
class Work {
  private readonly found = new Set<number>();
  private readonly supervisors = new Map<number, boolean>();

  constructor(private readonly family: Family) {}

  look(): { all: number[]; own: number[]; supervisors: number[] } {
    const all = membersOf(this.family, this.found);
    for (const pid of all)
      if (!this.supervisors.has(pid)) this.supervisors.set(pid, isSupervisor(pid));
    const supervisors = all.filter((pid) => this.supervisors.get(pid));
    const theirs = withDescendants(supervisors);
    return { all, own: all.filter((pid) => !theirs.has(pid)), supervisors };
  }
}

function tell(pids: readonly number[], name: NodeJS.Signals): void {
  for (const pid of pids) signal(pid, name);
}

async function killAll(work: Work): Promise<void> {
  const start = Date.now();
  let left = work.look();
  tell(left.supervisors, HURRY.signal);
  while (left.all.length && Date.now() - start < KILLING_MS) {
    tell(Date.now() - start < HURRY.ms ? left.own : left.all, 'SIGKILL');
    await rest(start);
    left = work.look();
  }
}

/** The signal, and KILL for what is left after the grace. False if the grace ran out. */
export async function stopAll(family: Family, manner = USUAL): Promise<boolean> {
  const [work, start] = [new Work(family), Date.now()];
  let [left, last, isInTime] = [work.look(), manner.signal, true];
  if (!hurried.aborted) {
    tell(left.own, last);
    tell(left.supervisors, 'SIGTERM');
  }
  // One that is stopped, as by Ctrl-Z, would not hear it.
  tell(left.all, 'SIGCONT');
  const isLate = (): boolean => Date.now() - start >= manner.graceMs;
  while (left.all.length && !hurried.aborted) {
    await rest(start);
    left = work.look();
    // A shell has what it puts in the background ignore INT and QUIT.
    if (last !== 'SIGTERM' && left.own.every((pid) => ignores(pid, last)))
      tell(left.own, (last = 'SIGTERM'));
    if (!isLate()) continue;
    isInTime &&= !left.own.length;
    if (!left.supervisors.length) break;
    tell(left.own, 'SIGKILL');
  }
  if (left.all.length) await killAll(work);
  return isInTime;
}

/** Does what Ctrl-C does, for an INT that was sent to make alone. */
export function interrupt(family: Family): void {
  const { own, supervisors } = new Work(family).look();
  tell([...own, ...supervisors], 'SIGINT');
}

/** Waits for the processes that have heard Ctrl-C, so that no TERM cuts their answer short. */
export async function awaitAnswers(family: Family): Promise<void> {
  const [work, start, group] = [new Work(family), Date.now(), ownGroup()];
  const isAnswering = (pid: number): boolean =>
    pid === family.root || (groupOf(pid) === group && !ignores(pid, 'SIGINT'));
  while (work.look().own.some(isAnswering) && !hurried.aborted && Date.now() - start < ANSWER_MS)
    await rest(start);
}
