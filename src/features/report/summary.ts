// The summary at the end of a run.
import { relative } from 'node:path';
import { printable } from '../../insight/terminal.ts';
import { decode } from '../../syntax/text.ts';
import { lastDrawn, withoutEscapes } from '../../process/escapes.ts';
import { showsColours } from '../../process/labelled.ts';
import type { Output } from './output.ts';
import { ownSeconds, type Make, type Outcome, type Target } from './targets.ts';

const MOST = { slowest: 5, steps: 10, lines: 15, columns: 500 };
/** Less than this is not worth a line. */
const NOTICEABLE_SECONDS = 0.05;

export interface Result {
  readonly root: string;
  /** Make's, as a shell would give it. */
  readonly status: number;
  readonly wasInterrupted: boolean;
  readonly seconds: number;
  readonly targets: readonly Target[];
  readonly makes: readonly Make[];
  readonly criticalPath: readonly Target[];
  readonly outputOf: (target: Target) => Output;
}

const UNSEEN: Readonly<Record<string, string>> = {
  old: 'its bundled MakePlus is older than +report. Run "make +local" there',
  pastes:
    'it uses the value of $(SHELL), which make 3.81 cannot keep under a report. Use a newer make',
};

export function inSeconds(seconds: number): string {
  if (seconds < 59.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

export function counts({ targets, seconds, wasInterrupted }: Result): string {
  const count = (outcome: Outcome): number =>
    targets.filter((one) => one.outcome === outcome).length;
  const cut = wasInterrupted || count('interrupted') ? `, ${count('interrupted')} interrupted` : '';
  return (
    `${count('ran')} ran, ${count('skipped')} up to date, ${count('restored')} restored, ` +
    `${count('failed')} failed${cut}, in ${inSeconds(seconds)}`
  );
}

function times({ targets, criticalPath, root }: Result): string[] {
  const label = (target: Target): string => printable(target.labelFrom(root));
  const restored = targets.filter(
    ({ outcome, saved }) => outcome === 'restored' && saved !== undefined,
  );
  const saved = restored.reduce((sum, target) => sum + (target.saved ?? 0), 0);
  const slowest = targets
    .map((target) => ({ target, seconds: ownSeconds(target) }))
    .filter(({ target, seconds }) => seconds >= NOTICEABLE_SECONDS && target.outcome !== 'skipped')
    .sort((one, other) => other.seconds - one.seconds)
    .slice(0, MOST.slowest)
    .map(({ target, seconds }) => `${label(target)} ${inSeconds(seconds)}`);
  const steps = criticalPath.map(label);
  const left = steps.length - MOST.steps;
  if (left > 1) steps.splice(MOST.steps / 2, left, `(${left} more)`);
  const length = criticalPath.reduce((sum, target) => sum + ownSeconds(target), 0);
  return [
    ...(restored.length ? [`  The cache saved ${inSeconds(saved)}`] : []),
    ...(slowest.length ? [`  Slowest: ${slowest.join(', ')}`] : []),
    ...(steps.length ? [`  Critical path, ${inSeconds(length)}: ${steps.join(' > ')}`] : []),
  ];
}

/** Text that a terminal or GitHub would act on is shown once, and not here again. */
function failure(target: Target, { root, outputOf }: Result): string[] {
  const [label, { tail, log }] = [printable(target.labelFrom(root)), outputOf(target)];
  const lines = decode(Buffer.from(tail || (log?.end() ?? ''), 'latin1'))
    .split('\n')
    .slice(0, -1)
    .filter((line) => !/^\s*(?:::add-mask::|$)/.test(line))
    .slice(-MOST.lines)
    .map(
      (line) => `[${label}] ${printable(withoutEscapes(lastDrawn(line))).slice(0, MOST.columns)}`,
    );
  const heading = `make+: '${label}' failed${target.status ? ` with status ${target.status}` : ''}.`;
  const place = printable(relative(process.cwd(), log?.path ?? ''));
  return [
    `${showsColours(2) ? `\x1b[1;31m${heading}\x1b[0m` : heading} Its log is ${place}`,
    ...lines,
  ];
}

/** A target that failed with its sub-make stands before the cause. */
export function summary(result: Result): string {
  const { targets, makes, root } = result;
  const unseen = makes
    .filter(({ idles }) => UNSEEN[idles])
    .map(({ folder, makefile, idles }) => {
      const name = printable(relative(root, `${folder}/${makefile}`));
      return `make+: warning: the report lacks the recipes of ${name}: ${UNSEEN[idles]}.`;
    });
  const cut = targets.filter(({ outcome }) => outcome === 'interrupted');
  const names = cut.slice(0, MOST.steps).map((target) => printable(target.labelFrom(root)));
  return [
    ...new Set(unseen),
    `make+: ${counts(result)}`,
    ...times(result),
    ...(cut.length
      ? [`  Interrupted: ${names.join(', ')}${cut.length > names.length ? ', ...' : ''}`]
      : []),
    ...targets.filter(({ outcome }) => outcome === 'failed').flatMap((one) => failure(one, result)),
    '',
  ].join('\n');
}
