// Decides when to build: it gathers changes, leaves out the build's own, and keeps the survey current.
import { relative } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { printable } from '../../insight/terminal.ts';
import { statOf } from '../../model/disk.ts';
import { writeAll } from '../../process/pipes.ts';
import { readable } from '../../syntax/text.ts';
import type { Builder } from './builder.ts';
import { Repeats } from './repeats.ts';
import type { Survey } from './survey.ts';
import { Tracker, type Change } from './tracker.ts';

/**
 * How long the files must rest. A running build gets longer, so that it is not stopped in the middle of its own writes.
 */
const REST_MS = { idle: 25, running: 200, atMost: 2000 };
const SURVEY_DELAY_MS = { idle: 100, running: 700 };
const POLL_MS = 500;
/** The report of a removal carries no time, and may arrive this long after it. */
const LATENESS_MS = 100;

/** A longer command line might not start. Every file is remade instead. */
const MAX_OPTION_BYTES = 60_000;
/** Some makes see file times in whole seconds. */
const CLOCK_MS = 1000;

const shown = (path: string): string => relative('.', path) || '.';

function say(text: string): void {
  writeAll(2, `make+: ${printable(readable(text))}\n`);
}

export class Watcher {
  private readonly tracker: Tracker;
  private readonly repeats = new Repeats((path) =>
    say(
      `${shown(path)} changes in every build, so it is taken for an output. ` +
        'Name it in outputs(), or leave it out with !path.',
    ),
  );
  private readonly due = new Map<string, Change>();
  /** Edited prerequisites, with the start of the first build that was told of the edit. */
  private readonly edited = new Map<string, number>();
  private timer?: NodeJS.Timeout;
  private firstWake?: number;
  private surveyTimer?: NodeJS.Timeout;
  private isSurveying = false;
  private isRestarting = false;
  private isPolling = false;
  private isOver = false;

  constructor(
    private readonly builder: Builder,
    private survey: Survey,
    private readonly surveyAgain: (last: Survey) => Promise<Survey>,
  ) {
    this.tracker = new Tracker(survey, () => this.wake());
  }

  start(): void {
    const { settings, prerequisites, named, inputs } = this.survey;
    this.tracker.follow(this.survey, Infinity);
    const { size } = this.tracker;
    const hasInputs = [...prerequisites.keys()].some((path) => !settings.has(path));
    say(
      hasInputs || named.size || inputs.length
        ? `watching ${size} file${size === 1 ? '' : 's'}. Ctrl-C stops.`
        : 'watching only the makefiles. To watch more, give the goal a ${+changed(path)}.',
    );
    this.tracker.isOutdated = true;
    this.build();
  }

  stop(): void {
    this.isOver = true;
  }

  private wake(): void {
    const rest = this.builder.isRunning ? REST_MS.running : REST_MS.idle;
    const now = Date.now();
    this.firstWake ??= now;
    clearTimeout(this.timer);
    const wait = Math.min(rest, this.firstWake + REST_MS.atMost - now);
    this.timer = setTimeout(() => this.take(this.tracker.changes()), Math.max(0, wait));
  }

  private take(changes: readonly Change[]): void {
    this.firstWake = undefined;
    this.note(changes);
    if (this.due.size) void this.restart();
    else this.keepCurrent();
  }

  private note(changes: readonly Change[]): void {
    for (const change of changes.filter((one) => !this.isOwn(one))) {
      const isKnown = this.due.get(change.path)?.kind === 'appeared';
      if (!isKnown) this.due.set(change.path, change);
    }
  }

  private isOwn(change: Change): boolean {
    const { last } = this.builder;
    const lateness = change.kind === 'was removed' ? LATENESS_MS : 0;
    if (change.time <= (last.end ?? Infinity) + lateness)
      return this.repeats.isOwn(change, last, this.survey);
    // A $(shell) in the Makefile runs for a survey too.
    if (this.isSurveying && this.repeats.knows(change)) return true;
    this.repeats.clear(change);
    return false;
  }

  private async restart(): Promise<void> {
    if (this.isRestarting || this.isOver) return;
    this.isRestarting = true;
    await this.holdBack(({ runningMs }) => (this.builder.isRunning ? runningMs : 0));
    const [first, ...more] = this.due.values();
    const others = more.length ? `, and ${more.length} more` : '';
    if (first) say(`${shown(first.path)} ${first.kind.replace('touched', 'changed')}${others}`);
    const wasRunning = this.builder.isRunning;
    await this.builder.stop();
    if (wasRunning) this.note(this.tracker.changes());
    await this.holdBack(({ idleMs }) => idleMs);
    this.isRestarting = false;
    this.build();
  }

  /** Any change that is surely an edit ends the wait. */
  private async holdBack(timeOf: (hold: ReturnType<Repeats['holdFor']>) => number): Promise<void> {
    const start = Date.now();
    while (!this.isOver && Date.now() - start < timeOf(this.repeats.holdFor(this.due.values())))
      await pause(REST_MS.idle);
  }

  private build(): void {
    if (this.isOver) return;
    const { settings } = this.survey;
    if ([...this.due.values()].some(({ path, kind }) => settings.has(path) || kind !== 'changed'))
      this.tracker.isOutdated = true;
    const paths = this.takenAsNew();
    const options =
      paths.join('    ').length > MAX_OPTION_BYTES ? ['-B'] : paths.flatMap((path) => ['-W', path]);
    this.due.clear();
    this.tracker.arrivals.clear();
    void this.builder.run(options).then(() => this.wake());
    this.keepCurrent();
  }

  /**
   * A file that was made while its source was being edited looks up to date.
   * So make is told, until it has remade that file.
   */
  private takenAsNew(): string[] {
    const { prerequisites, generated, settings } = this.survey;
    for (const [path, told] of this.edited) {
      const isBehind = (made: string): boolean => (statOf(made)?.mtimeMs ?? told) < told;
      if (!prerequisites.get(path)?.some((made) => generated.has(made) && isBehind(made)))
        this.edited.delete(path);
    }
    const mayLookOld = (path: string): boolean =>
      (prerequisites.get(path) ?? []).some(
        (made) => (statOf(made)?.mtimeMs ?? 0) + CLOCK_MS > (statOf(path)?.mtimeMs ?? 0),
      );
    for (const path of this.due.keys())
      if (mayLookOld(path) && !generated.has(path) && !settings.has(path))
        this.edited.set(path, Date.now());
    return [...this.edited.keys()]
      .filter((path) => statOf(path))
      .flatMap((path) => this.survey.spellings.get(path) ?? []);
  }

  private keepCurrent(): void {
    const { refusal, isOutdated } = this.tracker;
    if (refusal && !this.isPolling) {
      this.isPolling = true;
      say(`the system can watch no more folders (${refusal}), so this polls twice a second.`);
      setInterval(() => this.take(this.tracker.changes()), POLL_MS);
    }
    if (!isOutdated || this.isSurveying || this.surveyTimer) return;
    const delay = this.builder.isRunning ? SURVEY_DELAY_MS.running : SURVEY_DELAY_MS.idle;
    this.surveyTimer = setTimeout(() => void this.renewSurvey(), delay);
  }

  private async renewSurvey(): Promise<void> {
    if (this.isOver) return;
    this.isSurveying = true;
    this.tracker.isOutdated = false;
    const renewed = await this.surveyAgain(this.survey);
    const earlier = this.tracker.changes();
    this.survey = renewed;
    this.note([...earlier, ...this.tracker.follow(renewed, this.builder.last.start)]);
    this.isSurveying = false;
    this.surveyTimer = undefined;
    this.take([]);
  }
}
