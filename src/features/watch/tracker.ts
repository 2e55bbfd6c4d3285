// Keeps a stamp of each input, and turns the system's reports into a list of real changes.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { statOf } from '../../model/disk.ts';
import { encode } from '../../syntax/text.ts';
import { Folders } from './folders.ts';
import { isScratch, Listing } from './listing.ts';
import type { Survey } from './survey.ts';

const MAX_HASHED_BYTES = 1 << 20;
/** After so many reports, the system may have dropped some. */
const MAX_REPORTS = 1000;

interface Stamp {
  readonly status: string;
  readonly content: string;
  readonly time: number;
}

export interface Change {
  readonly path: string;
  readonly kind: 'changed' | 'touched' | 'appeared' | 'was removed';
  /** In milliseconds. */
  readonly time: number;
}

function hashOf(path: string): string | undefined {
  try {
    return createHash('sha1')
      .update(readFileSync(encode(path)))
      .digest('base64');
  } catch {
    return undefined;
  }
}

/** A file is read only if its status differs from `known`. A pipe is never read, and its time says nothing. */
function stampOf(path: string, known: Stamp | undefined, isRead: boolean): Stamp | undefined {
  const stats = statOf(path);
  if (!stats) return undefined;
  const { ino, size, mode, mtimeMs, ctimeMs } = stats;
  const status = stats.isFIFO() ? 'pipe' : [ino, size, mode, mtimeMs, ctimeMs].join();
  if (status === known?.status) return known;
  const hash = isRead && stats.isFile() && size <= MAX_HASHED_BYTES ? hashOf(path) : undefined;
  return { status, content: hash ? `${hash},${mode}` : status, time: ctimeMs };
}

export class Tracker {
  private readonly stamps = new Map<string, Stamp>();
  private readonly reported = new Set<string>();
  private readonly folders = new Folders((path) => this.notice(path));
  private listing?: Listing;
  private mustList = false;
  /** Files that are no inputs, and have appeared since the last build began. */
  readonly arrivals = new Set<string>();
  /** Whether a new survey may find other inputs. */
  isOutdated = false;

  constructor(
    private survey: Survey,
    private readonly wake: () => void,
  ) {}

  get size(): number {
    return this.stamps.size;
  }

  get refusal(): string | undefined {
    return this.folders.refusal;
  }

  /** Takes up a new survey. A file that is newly an input has changed only if that was after `since`. */
  follow(survey: Survey, since: number): Change[] {
    const before = this.listing;
    this.survey = survey;
    return this.list().filter(({ path, kind, time }) => {
      const isNew = kind === 'appeared' && !before?.inputs.has(path);
      return !isNew || time >= since || this.arrivals.has(path);
    });
  }

  /** What has changed since the last call. */
  changes(): Change[] {
    const paths = [...this.reported];
    this.reported.clear();
    const isUnknown = (path: string): boolean => !this.listing?.inputs.has(path);
    const mustList =
      this.mustList ||
      this.refusal ||
      paths.length > MAX_REPORTS ||
      paths.some((path) => this.listing?.linked.has(path) || (isUnknown(path) && statOf(path)));
    const sure = paths.flatMap((path) => (isUnknown(path) ? [] : this.compare(path, true)));
    return mustList ? [...sure, ...this.list()] : sure;
  }

  private notice(path?: string): void {
    const { inputs, others, linked } = this.listing ?? {};
    if (path && isScratch(path) && !inputs?.has(path)) return;
    const isRuleFile = path !== undefined && this.survey.generated.has(path);
    if (path && others?.has(path) && !linked?.has(path) && !isRuleFile) return;
    // A rule's file may be a .d file, or come with one.
    this.isOutdated ||= isRuleFile;
    if (!path) this.mustList = true;
    else if (!others?.has(path) || linked?.has(path)) this.reported.add(path);
    this.wake();
  }

  /** A file that was reported is read in any case: two writes may fall within one tick of the clock. */
  private compare(path: string, isReported: boolean): Change[] {
    const before = this.stamps.get(path);
    const now = stampOf(path, isReported ? undefined : before, !this.survey.generated.has(path));
    if (now) this.stamps.set(path, now);
    else this.stamps.delete(path);
    if (!now) return before ? [{ path, kind: 'was removed', time: Date.now() }] : [];
    if (now.status === before?.status && now.content === before.content) return [];
    const kind = !before ? 'appeared' : now.content === before.content ? 'touched' : 'changed';
    return [{ path, kind, time: now.time }];
  }

  private list(): Change[] {
    const before = this.listing;
    const listing = new Listing(this.survey, (folder) => this.folders.add(folder));
    this.listing = listing;
    this.mustList = false;
    this.folders.close((folder) => !listing.folders.has(folder));
    for (const path of before ? listing.others : []) {
      if (before?.others.has(path) || before?.inputs.has(path)) continue;
      this.arrivals.add(path);
      this.isOutdated = true;
    }
    const gone = [...this.stamps.keys()].filter((path) => !listing.inputs.has(path));
    for (const path of gone) this.stamps.delete(path);
    return [
      ...gone.flatMap((path): Change[] =>
        statOf(path) ? [] : [{ path, kind: 'was removed', time: Date.now() }],
      ),
      ...[...listing.inputs].flatMap((path) => this.compare(path, false)),
    ];
  }
}
