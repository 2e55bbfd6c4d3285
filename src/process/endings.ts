// Notices that the make above has been told to end, in whatever way.
import { constants } from 'node:os';
import { fromProc, signal as send } from './processes.ts';

const POLL_MS = 200;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
type Signal = (typeof SIGNALS)[number];

export interface Ending {
  readonly signal: Signal | 'SIGKILL';
  /** Only make was told. Otherwise what runs in this process group may have heard it too. */
  readonly isMakesAlone: boolean;
}

/** By the time that the engine has started, make may be gone. */
export const MAKE_PID = Number(process.env.MAKEPLUS_MAKE_PID) || process.ppid;
delete process.env.MAKEPLUS_MAKE_PID;
const IS_CHILD = process.ppid === MAKE_PID;

function signalsIn(status: string, how: 'SigCgt' | 'SigIgn'): Signal[] {
  const mask = new RegExp(`^${how}:.*(\\w{4})$`, 'm').exec(status)?.[1] ?? '0';
  return SIGNALS.filter((name) => parseInt(mask, 16) & (1 << (constants.signals[name] - 1)));
}

/** As under nohup. Node forgets that as it starts. */
export const IGNORED_SIGNALS = signalsIn(fromProc(MAKE_PID, 'status'), 'SigIgn');

export function isMakeGone(): boolean {
  return IS_CHILD
    ? process.ppid !== MAKE_PID
    : !send(MAKE_PID, 0) || /^State:\s*Z/m.test(fromProc(MAKE_PID, 'status'));
}

/** Make passes on only TERM, and then waits. But it stops catching a signal that it has got, and /proc shows that. */
function heardByMake(): Ending['signal'] | undefined {
  const status = fromProc(MAKE_PID, 'status');
  const waitedFor = [...signalsIn(status, 'SigCgt'), ...IGNORED_SIGNALS];
  if (isMakeGone()) return 'SIGKILL';
  return waitedFor.length > IGNORED_SIGNALS.length
    ? SIGNALS.find((name) => !waitedFor.includes(name))
    : undefined;
}

export function onEnding(end: (ending: Ending) => void): void {
  const poll = setInterval(() => {
    const signal = heardByMake();
    if (!signal) return;
    clearInterval(poll);
    end({ signal, isMakesAlone: true });
  }, POLL_MS).unref();
  for (const signal of SIGNALS)
    process.on(signal, () => {
      if (IGNORED_SIGNALS.includes(signal)) return;
      clearInterval(poll);
      end({ signal, isMakesAlone: false });
    });
}
