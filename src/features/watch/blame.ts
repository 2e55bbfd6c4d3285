// Tells a build's own writes from edits that were made while it ran. The system does not say who wrote a file.
import { dirname } from 'node:path';
import type { Survey } from './survey.ts';
import type { Change } from './tracker.ts';

/** A file that changes at the same moment of so many builds in a row is the build's own. */
const PROOF = 4;

interface Habit {
  /** The last build in which it changed, and how many milliseconds into it. */
  readonly build: number;
  readonly offset: number;
  readonly streak: number;
  readonly isOwn: boolean;
}

export interface Span {
  readonly number: number;
  readonly start: number;
}

export class Blame {
  private readonly habits = new Map<string, Habit>();

  /** `tell` hears of each file that only its habit shows to be an output. */
  constructor(private readonly tell: (path: string) => void) {}

  /** Nothing was running, so that was no build. */
  clear({ path }: Change): void {
    this.habits.delete(path);
  }

  knows({ path }: Change): boolean {
    return this.habits.get(path)?.isOwn === true;
  }

  /** In doubt it is an edit, and the build runs again. */
  isOwn(change: Change, build: Span, { generated, outputs, written, settings }: Survey): boolean {
    const { path, kind } = change;
    const isDeclared = generated.has(path) || outputs.some((set) => set.has(path, () => false));
    if (kind === 'touched' || (isDeclared && (!settings.has(path) || kind === 'appeared')))
      return true;
    if (written.has(path) || isDeclared) return this.repeats(path, change, build, true);
    // An output may have a new name each time.
    return this.repeats(kind === 'changed' ? path : `${dirname(path)}/`, change, build, false);
  }

  private repeats(key: string, change: Change, build: Span, isSuspect: boolean): boolean {
    const last = this.habits.get(key);
    if (last?.build === build.number) return last.isOwn;
    const offset = change.time - build.start;
    const isProven = last !== undefined && (isSuspect || last.streak >= PROOF);
    const leeway = isProven ? 500 + last.offset / 4 : 150 + offset / 10;
    const isInStep =
      last !== undefined &&
      (Math.abs(offset - last.offset) <= leeway || isSuspect) &&
      (last.build === build.number - 1 || last.isOwn);
    const isOwn = (isProven && isInStep) || (isSuspect && change.kind === 'appeared');
    const streak = isInStep ? last.streak + 1 : 1;
    if (isOwn && !isSuspect && !last?.isOwn) this.tell(change.path);
    this.habits.set(key, { build: build.number, offset, streak, isOwn });
    return isOwn;
  }
}
