// The files of the last run: report.json and trace.json. docs/report.md has their formats.
import {
  closeSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';
import { readable } from '../../syntax/text.ts';
import { openLog } from './logs.ts';
import type { Result } from './summary.ts';
import type { Target } from './targets.ts';

const FORMAT = 1;
const [REPORT, TRACE] = ['.makeplus/report.json', '.makeplus/trace.json'];
/** The folder may also hold a bundled copy, which is committed. */
const IGNORED = '/.gitignore\n/report.json\n/trace.json\n';

const rounded = (seconds: number): number => Math.round(seconds * 1000) / 1000;
const inMicroseconds = (seconds: number): number => Math.round(seconds * 1e6);

function logsOfLastRun(root: string): string[] {
  try {
    const { targets } = JSON.parse(readFileSync(join(root, REPORT), 'utf8')) as {
      targets: { log: string }[];
    };
    return targets
      .map(({ log }) => log)
      .filter((log) => /^\.makeplus\/logs\/[^/]+\.log$/.test(log));
  } catch {
    return [];
  }
}

/** Removes the files of the run before. Services have their logs in the same folder, and those stay. */
export function prepareFolder(root: string): void {
  for (const name of [...logsOfLastRun(root), REPORT, TRACE])
    if (existsSync(`${root}/${name}`)) unlinkSync(`${root}/${name}`);
}

function reportOf(result: Result): object {
  const { root, status, seconds, criticalPath, targets, outputOf } = result;
  return {
    format: FORMAT,
    status,
    seconds: rounded(seconds),
    criticalPath: criticalPath.map(({ name }) => readable(name)),
    targets: targets.map((target) => ({
      name: readable(target.name),
      folder: readable(target.folderFrom(root)),
      outcome: target.outcome,
      start: rounded(target.start),
      seconds: rounded(target.seconds),
      status: target.status ?? (target.wasCut || target.isDown ? null : 0),
      reason: target.reason === undefined ? null : readable(target.reason),
      log: relative(root, outputOf(target).log?.path ?? ''),
    })),
  };
}

/** Perfetto needs the events of a row not to overlap, so each target takes the first that is free. */
function traceOf({ root, targets, criticalPath }: Result): object {
  const [ends, critical]: [number[], Set<Target>] = [[], new Set(criticalPath)];
  const events = targets.map((target) => {
    const [ts, end] = [inMicroseconds(target.start), inMicroseconds(target.end)];
    const free = ends.findIndex((one) => one <= ts);
    const row = free < 0 ? ends.length : free;
    ends[row] = end;
    const { name, outcome, status, reason } = target;
    const args = {
      folder: target.folderFrom(root),
      outcome,
      status,
      reason,
      critical: critical.has(target),
    };
    return {
      name: readable(name),
      cat: outcome,
      ph: 'X',
      ts,
      dur: end - ts,
      pid: 1,
      tid: row + 1,
      args,
    };
  });
  const naming = (name: string, tid: number, text: string): object => ({
    name,
    ph: 'M',
    pid: 1,
    tid,
    args: { name: text },
  });
  return {
    format: FORMAT,
    displayTimeUnit: 'ms',
    traceEvents: [
      ...events,
      naming('process_name', 1, 'make'),
      ...ends.map((_, row) => naming('thread_name', row + 1, 'job')),
    ],
  };
}

export function writeFiles(result: Result): void {
  const { root, targets, outputOf } = result;
  mkdirSync(join(root, '.makeplus'), { recursive: true });
  const ignoring = join(root, '.makeplus/.gitignore');
  if (!existsSync(ignoring)) writeFileSync(ignoring, IGNORED);
  for (const target of targets) closeSync(openLog(outputOf(target).log?.path ?? ''));
  for (const [name, content] of [
    [TRACE, traceOf(result)],
    [REPORT, reportOf(result)],
  ] as const) {
    const [path, beside] = [join(root, name), join(root, `${name}.${process.pid}`)];
    writeFileSync(beside, `${JSON.stringify(content, null, name === REPORT ? 2 : undefined)}\n`);
    renameSync(beside, path);
  }
}
