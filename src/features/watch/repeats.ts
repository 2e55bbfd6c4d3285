// Deals with a file that changes during build after build. The system does not say who wrote it, so each change is
// built. Only when it never changes while the watcher holds back is it the build's own.
import { dirname } from 'node:path';
import type { Build } from './builder.ts';
import type { Survey } from './survey.ts';
import type { Change } from './tracker.ts';

/**
 * The builds in a row that it takes: if a command names the file, if the builds end, and if they have to be stopped.
 */
const PROOF = { written: 3, ended: 5, stopped: 16 };
const FREE_BUILDS = 2;
const HOLD_MS = { first: 200, growth: 1.35, idle: 1200 };

interface Streak {
  readonly build: Build;
  readonly length: number;
  readonly isOwn: boolean;
}

/** An output may have a new name each time. */
const keyOf = ({ path, kind }: Change): string => (kind === 'changed' ? path : `${dirname(path)}/`);

export class Repeats {
  private readonly streaks = new Map<string, Streak>();
  private readonly created = new Set<string>();

  /** `tell` hears of each file that has turned out to be an output. */
  constructor(private readonly tell: (path: string) => void) {}

  /** Nothing was running, so that was no build. */
  clear(change: Change): void {
    this.streaks.delete(keyOf(change));
    this.created.delete(change.path);
  }

  knows(change: Change): boolean {
    return this.streaks.get(keyOf(change))?.isOwn === true;
  }

  /** For a change during a build. In doubt it is an edit, and the build runs again. */
  isOwn(change: Change, build: Build, { generated, outputs, written, settings }: Survey): boolean {
    const { path, kind } = change;
    const isDeclared = generated.has(path) || outputs.some((set) => set.has(path, () => false));
    if (kind === 'appeared' && written.has(path)) this.created.add(path);
    if (kind === 'touched' || this.created.has(path)) return true;
    if (isDeclared && (!settings.has(path) || kind === 'appeared')) return true;
    const last = this.streaks.get(keyOf(change));
    if (last?.isOwn || last?.build === build) return last.isOwn;
    const length = last?.build.number === build.number - 1 ? last.length + 1 : 1;
    const proof =
      isDeclared || written.has(path)
        ? PROOF.written
        : last?.build.wasStopped
          ? PROOF.stopped
          : PROOF.ended;
    const isOwn = length >= proof;
    this.streaks.set(keyOf(change), { build, length, isOwn });
    if (isOwn && !isDeclared) this.tell(path);
    return isOwn;
  }

  /** How long to let a build run on in case it ends, and then to run nothing, when only these have changed. */
  holdFor(changes: Iterable<Change>): { runningMs: number; idleMs: number } {
    const lengths = [...changes].map((change) => this.streaks.get(keyOf(change))?.length ?? 0);
    const excess =
      lengths.reduce((least, length) => Math.min(least, length), PROOF.stopped) - FREE_BUILDS;
    if (excess <= 0) return { runningMs: 0, idleMs: 0 };
    return {
      runningMs: HOLD_MS.first * HOLD_MS.growth ** excess,
      idleMs: excess <= 2 ? HOLD_MS.idle : 0,
    };
  }
}
