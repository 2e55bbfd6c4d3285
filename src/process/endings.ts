// Notices that the make above has been told to end, in whatever way.
import { fromProc, hasSignal, signal as send } from './processes.ts';
import { HURRY, hurry } from './stopping.ts';

const POLL_MS = 200;
/** A program above may pass on the Ctrl-C that we have heard ourselves. No finger is this fast. */
const ECHO_MS = 50;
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

const signalsIn = (status: string, mask: 'SigCgt' | 'SigIgn'): Signal[] =>
  SIGNALS.filter((name) => hasSignal(status, mask, name));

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

/** A second Ctrl-C sets `hurried`, and is an ending once more. */
export function onEnding(end: (ending: Ending) => void): void {
  let isTold = false;
  let interruptedAt: number | undefined;
  const tell = (ending: Ending): void => {
    isTold = true;
    clearInterval(poll);
    end(ending);
  };
  const poll = setInterval(() => {
    const signal = heardByMake();
    // If it was sent to the whole group, ours comes first.
    if (signal) setImmediate(() => isTold || tell({ signal, isMakesAlone: true }));
  }, POLL_MS).unref();
  for (const signal of SIGNALS)
    process.on(signal, () => {
      if (IGNORED_SIGNALS.includes(signal)) return;
      if (signal === 'SIGINT' && Date.now() - (interruptedAt ??= Date.now()) > ECHO_MS) hurry();
      tell({ signal, isMakesAlone: false });
    });
  process.on(HURRY.signal, () => {
    hurry();
    tell({ signal: 'SIGINT', isMakesAlone: false });
  });
}
