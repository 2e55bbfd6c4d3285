// What is known of each make and target of a run, and the one rule for a target's outcome.
import { relative } from 'node:path';

export type Outcome = 'ran' | 'failed' | 'skipped' | 'restored' | 'interrupted';

/** Seconds since the engine started. */
export const now = (): number => performance.now() / 1000;

export interface Make {
  readonly folder: string;
  readonly makefile: string;
  /** The target whose recipe started it. */
  readonly parent?: Target;
  /** Why its recipes are not seen: it only "looks", has an "old" MakePlus, or "pastes" $(SHELL) under make 3.81. */
  readonly idles: string;
  readonly targets: Map<string, Target>;
  /** When a line of one of them last ended. */
  lastEnd: number;
}

/** What a shell gives for INT, TERM, HUP and QUIT. */
const STOPPED = [130, 143, 129, 131];

export class Target {
  start = now();
  end = this.start;
  readonly needs = new Set<string>();
  /** The targets of its sub-makes. */
  readonly children: Target[] = [];
  /** The judge's, if it has checks that remember. */
  verdict?: string;
  reason?: string;
  isService = false;
  /** As a service, it has died or was never ready. */
  isDown = false;
  /** How long the work took whose result was restored. */
  saved?: number;
  /** That of its last line, once that has ended. */
  status?: number;
  running = 0;
  /** Make's stderr is ours, so we hear whether it takes a line's status for a failure. */
  isMakeHeard = false;
  isBlamed = false;
  /** A line of it was running as the run was stopped, or was stopped by itself. */
  wasCut = false;

  constructor(
    readonly name: string,
    readonly make: Make,
  ) {}

  get seconds(): number {
    return this.end - this.start;
  }

  get outcome(): Outcome {
    if (this.isDown) return 'failed';
    if (this.wasCut) return 'interrupted';
    if (this.status && (this.isBlamed || !this.isMakeHeard)) return 'failed';
    return this.verdict === 'skip' ? 'skipped' : this.verdict === 'restore' ? 'restored' : 'ran';
  }

  /** Its line may have been stopped a moment before we heard of the signal. */
  get seemsStopped(): boolean {
    return STOPPED.includes(this.status ?? 0);
  }

  /** Moves its start back. The disk's clock is coarse, so that time may be before an end that came first. */
  startBy(time: number, isAlone: boolean): number {
    const { parent, lastEnd, targets } = this.make;
    let earliest = Math.max(time, parent?.start ?? 0, isAlone ? lastEnd : 0);
    for (const name of this.needs) earliest = Math.max(earliest, targets.get(name)?.end ?? 0);
    return (this.start = Math.min(this.start, earliest));
  }

  folderFrom(root: string): string {
    return (root !== this.make.folder && relative(root, this.make.folder)) || '.';
  }

  /** Its name as the user reads it, with the folder of a sub-make before it. */
  labelFrom(root: string): string {
    const folder = this.folderFrom(root);
    return folder === '.' || this.name.startsWith('/') ? this.name : `${folder}/${this.name}`;
  }
}

/** Its time, less that in which a target of its sub-makes ran. */
export function ownSeconds(target: Target): number {
  let [covered, until] = [0, target.start];
  for (const { start, end } of [...target.children].sort((one, other) => one.start - other.start)) {
    covered += Math.max(0, Math.min(end, target.end) - Math.max(start, until));
    until = Math.max(until, end);
  }
  return Math.max(0, target.seconds - covered);
}
