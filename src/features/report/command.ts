// Runs make under the reporter, for +report and for make+ --report, and ends as make has.
import { once } from 'node:events';
import { closeSync, fstatSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import type { Feature } from '../../model/model.ts';
import { defaultMakefile, type Project } from '../../model/project.ts';
import { onEnding, type Ending } from '../../process/endings.ts';
import { startMake } from '../../process/invocation.ts';
import { leaveMarker } from '../../process/marker.ts';
import { say, writeAll } from '../../process/pipes.ts';
import { HEARING_MS, passInterrupt, takeOver } from '../../process/second-make.ts';
import { hurried, hurry, stopAll } from '../../process/stopping.ts';
import { runtimeFile } from '../../runtime/files.ts';
import { CriticalPath } from './critical-path.ts';
import { writeFiles } from './files.ts';
import { addStepSummary } from './github.ts';
import { Reporter } from './reporter.ts';
import { environmentFor, makeFolder } from './setup.ts';
import { summary, type Result } from './summary.ts';
import { now } from './targets.ts';

interface Build {
  readonly command: readonly string[];
  readonly features: readonly Feature[];
  /** Make will run in our own folder. */
  readonly isHere: boolean;
  readonly listen: (end: (ending: Ending) => void) => void;
  /** The signals that make has to ignore, if those are not the ones that the make above does. */
  readonly ignored?: readonly NodeJS.Signals[];
}

function isOnePlace(): boolean {
  const [out, err] = [fstatSync(1), fstatSync(2)];
  return out.ino === err.ino && out.dev === err.dev;
}

/** A report that cannot be written is no reason to fail the build. */
function publish(result: Result, fault?: Error): void {
  const attempt = (what: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      say(`warning: ${what} could not be written: ${(error as Error).message}`);
    }
  };
  attempt("the report's files", () => {
    writeFiles(result);
    if (fault) throw fault;
  });
  const step = process.env.GITHUB_STEP_SUMMARY;
  if (step) attempt('GITHUB_STEP_SUMMARY', () => addStepSummary(step, result));
  writeAll(2, summary(result));
}

function conclude(
  { run }: Reporter,
  { features, isHere }: Build,
  status: number,
  wasInterrupted: boolean,
): void {
  const { makes } = run;
  const targets = run.targets.sort((one, other) => one.start - other.start);
  const seconds = now();
  if (!targets.length && makes.get(run.topPid)?.idles === 'looks' && makes.size === 1) return;
  // Make has stopped before it could say where it is.
  if (!makes.size && !isHere) return;
  // Make has failed, and has not said where in a way that we know.
  const last = targets.findLast((target) => target.status);
  if (last && status && !run.hasHeardStop) last.isBlamed = true;
  const criticalPath = new CriticalPath(targets, features).find();
  const outputOf: Result['outputOf'] = (target) => run.outputOf(target);
  const { root } = run;
  publish(
    {
      root,
      status,
      wasInterrupted,
      seconds,
      targets,
      makes: [...makes.values()],
      criticalPath,
      outputOf,
    },
    run.fault,
  );
}

async function reportOn(build: Build): Promise<{ status: number; signal?: NodeJS.Signals }> {
  // An empty pipe and a process that has ended are errors to Node, and each line of a recipe brings several.
  Error.stackTraceLimit = 0;
  const folder = makeFolder();
  const work: { root?: number } = {};
  const endings: Ending[] = [];
  let stopping: Promise<unknown> | undefined;
  const stop = (): void => {
    reporter.hearOfStop();
    stopping ??= stopAll(work);
  };
  const reporter = new Reporter(folder, isOnePlace(), stop);
  process.on('exit', () => reporter.close());
  process.on('uncaughtException', ({ message }) => {
    say(`the report has to stop: ${message}`);
    void stopAll(work).then(() => process.exit(2));
  });
  build.listen((heard) => {
    endings.push(heard);
    if (heard.signal !== 'SIGINT' || hurried.aborted) return stop();
    // A recipe may have its own answer to Ctrl-C, and make waits for that.
    reporter.hearOfStop();
    passInterrupt(heard, work);
  });
  const { outlets } = reporter;
  const writers = outlets.map((outlet) => outlet.openWriter());
  const [program = '', ...args] = build.command;
  const env = environmentFor(
    folder,
    outlets.map(({ path }) => path),
    reporter.screen.coloured,
  );
  const streams = ['inherit', writers[0] as number, writers.at(-1) as number] as const;
  const { child } = startMake(program, args, env, streams, build.ignored);
  writers.forEach((fd) => closeSync(fd));
  work.root = child.pid;
  reporter.run.topPid = String(child.pid);

  const [code, own] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
  work.root = undefined;
  if (own) reporter.hearOfStop();
  await stopping;
  await reporter.finish();
  const signal = endings[0]?.signal ?? own ?? undefined;
  const status = signal ? 128 + constants.signals[signal] : (code ?? 2);
  conclude(reporter, build, status, signal !== undefined);
  return { status, signal };
}

/** For +report. The make above waits, and fails unless it finds the marker. */
export async function reportForMake(
  project: Project,
  goals: readonly string[],
  marker: string,
): Promise<never> {
  const command = [project.make, ...takeOver(project, goals).words];
  const { status } = await reportOn({
    command,
    features: project.features,
    isHere: true,
    listen: onEnding,
  });
  if (!status) leaveMarker(marker);
  process.exit(0);
}

/** The door puts its folder on PATH, if make+ is not there. */
const launcherPath = (): string => join(dirname(process.argv[1] ?? ''), 'bin/make+');

function listenAlone(end: (ending: Ending) => void): void {
  let interruptedAt: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const)
    process.on(signal, () => {
      if (signal === 'SIGINT' && Date.now() - (interruptedAt ??= Date.now()) > HEARING_MS) hurry();
      end({ signal, isMakesAlone: false });
    });
}

/** For make+ --report. The words go through the front door, which finds the Makefile. */
export async function reportOnWords(
  words: readonly string[],
  features: readonly Feature[],
): Promise<never> {
  const isHere =
    defaultMakefile().length > 0 && !words.some((word) => /^-(?:\w*C|-dir)/.test(word));
  const door = runtimeFile('features/report/run/door.sh');
  const command = ['/bin/sh', '-c', door, launcherPath(), ...words];
  const { status, signal } = await reportOn({
    command,
    features,
    isHere,
    listen: listenAlone,
    ignored: [],
  });
  if (signal && signal !== 'SIGKILL' && signal !== 'SIGQUIT') {
    process.emit('exit', status);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  }
  process.exit(status);
}
