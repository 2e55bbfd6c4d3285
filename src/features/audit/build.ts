// Runs the whole build anew under strace. Its services are started from here, and so are not traced.
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { statOf } from '../../model/disk.ts';
import { IGNORED_SIGNALS, onEnding, type Ending } from '../../process/endings.ts';
import { makePipes } from '../../process/pipes.ts';
import { awaitAnswers, interrupt, stopAll } from '../../process/stopping.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { Supervisor } from '../services/supervise/supervisor.ts';
import type { Make } from './trace/jobs.ts';
import { Places } from './trace/places.ts';
import { Recorder } from './trace/recorder.ts';
import { readTrace, tracing } from './trace/strace.ts';

/** The time for strace to write a cleanup's last line. */
const SETTLE_MS = 100;

/** How make is to be run, in the current folder. */
export interface Request {
  readonly make: string;
  /** The options that name makefiles, and all other words. */
  readonly files: readonly string[];
  readonly words: readonly string[];
  /** A recipe of +audit has started us, so a signal may go to that make alone. */
  readonly isUnderMake: boolean;
}

export interface Build {
  readonly makes: readonly Make[];
  readonly startedAt: number;
  readonly hasPassed: boolean;
  readonly ending?: Ending;
  readonly touchy: ReadonlySet<string>;
  /** What strace said, if its trace is not whole. */
  readonly broken?: string;
}

/** A terminal sends Ctrl-C to the build too, and anything else may not. */
function onSignal(end: (ending: Ending) => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const)
    if (!IGNORED_SIGNALS.includes(signal))
      process.on(signal, () => end({ signal, isMakesAlone: !isatty(0) }));
}

/** `scratch` is a folder of our own, with a plain name. */
export async function buildTraced(
  { make, files, words, isUnderMake }: Request,
  scratch: string,
): Promise<Build> {
  const [marker, pipe] = [join(scratch, 'marker.mk'), join(scratch, 'trace')];
  writeFileSync(marker, runtimeFile('features/audit/run/marker.mk'));
  makePipes([pipe]);
  const work: { mark: string; root?: number } = { mark: `MAKEPLUS_AUDIT=${scratch}` };
  let ending: Ending | undefined;
  let stopping: Promise<unknown> | undefined;
  const stop = (): void => void (stopping ??= stopAll(work));
  (isUnderMake ? onEnding : onSignal)((heard) => {
    const isFirst = !ending;
    ending ??= heard;
    if (heard.signal !== 'SIGINT' || !isFirst) stop();
    else if (heard.isMakesAlone) interrupt(work);
  });
  process.env.MAKELEVEL ??= '0';
  const supervisor = new Supervisor({
    make: [...tracing(scratch, 'cleanup.$$'), make, ...files],
    onDeath: stop,
    onBroken: stop,
    onQuit: () => undefined,
  });
  supervisor.begin(work);

  const startedAt = Date.now();
  const [shell = '', ...args] = [...tracing(scratch, 'trace'), make, '-B', ...files, ...words];
  const recorders = [new Recorder(new Places(), marker)];
  const child = spawn(shell, args, {
    env: {
      ...process.env,
      ...supervisor.environment,
      MAKEFILES: `${marker} ${process.env.MAKEFILES ?? ''}`.trim(),
      MAKEPLUS_AUDIT: scratch,
      MAKEPLUS_CACHE: 'off',
    },
    stdio: ['inherit', 2, 'ignore'],
  });
  work.root = child.pid;
  const status = new Promise<number | null>((done) =>
    child.on('exit', done).on('error', () => done(2)),
  );
  let isWhole = await readTrace(pipe, recorders[0] as Recorder, status);
  const hasPassed = (await status) === 0;
  work.root = undefined;
  if (ending?.signal === 'SIGINT') await awaitAnswers(work);
  await stopping;
  await supervisor.close();

  const cleanups = readdirSync(scratch).filter((name) => name.startsWith('cleanup.'));
  if (cleanups.length) await pause(SETTLE_MS);
  for (const name of cleanups) {
    const recorder = new Recorder(new Places(), marker);
    isWhole = (await readTrace(join(scratch, name), recorder, Promise.resolve())) && isWhole;
    recorders.push(recorder);
  }
  const said = join(scratch, 'said');
  return {
    makes: recorders.flatMap(({ makes }) => makes),
    startedAt,
    hasPassed: hasPassed && !stopping && !supervisor.hasFailed,
    ending,
    touchy: new Set(recorders.flatMap(({ touchy }) => [...touchy])),
    broken: isWhole ? undefined : statOf(said) ? readFileSync(said, 'utf8').trim() : '',
  };
}
