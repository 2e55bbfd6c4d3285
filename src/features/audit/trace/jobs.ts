// What a trace shows: the makes that ran, and the files that each of their recipes touched. Paths are absolute.
import { statOf } from '../../../model/disk.ts';
import { isWithin } from '../../tasks/path-set.ts';

/** One process of make. */
export interface Make {
  /** Where it was started, and where its -C then took it. */
  readonly startedIn: string;
  readonly folder: string;
  readonly command: readonly string[];
  readonly env: NodeJS.ProcessEnv;
  /** The recipe that started it. */
  readonly parent?: Job;
  readonly jobs: Map<string, Job>;
  /** The rules that checks have chosen, by target. */
  readonly choices: Map<string, string[]>;
  status?: number;
}

/** All the lines of one target's recipe, in one make. */
export class Job {
  readonly reads = new Set<string>();
  /** It only asked whether they are there, or for their size or time. */
  readonly looks = new Set<string>();
  /** The names by which it came to files through links. */
  readonly links = new Set<string>();
  readonly writes = new Set<string>();
  /** It opened them for reading and writing, which a database does for either. */
  readonly updates = new Set<string>();
  /** Its tools' caches, where its environment names them. */
  readonly caches = new Set<string>();
  /** What its environment has and its make's has not, such as its arguments. */
  readonly given = new Map<string, string>();
  /** A program of the recipe's own has run. */
  hasRun = false;
  hasFailed = false;
  /** It has run a C or C++ compiler. */
  compiles = false;
  /** It has started a make that did not read our marker. */
  hasHiddenMake = false;
  /** Nothing was written beneath a path that is not here. */
  private readonly folders = new Set<string>();

  /** `needs` are its prerequisites as make had them then, with a | before the order-only ones. */
  constructor(
    readonly make: Make,
    readonly name: string,
    readonly needs: string,
  ) {}

  write(path: string): void {
    this.writes.add(path);
    for (let end = path.length; (end = path.lastIndexOf('/', end - 1)) > 0;) {
      if (this.folders.has(path.slice(0, end))) break;
      this.folders.add(path.slice(0, end));
    }
  }

  /** A file that it made and removed was a scratch file. */
  remove(path: string): void {
    if (this.writes.has(path) || this.updates.has(path)) this.reads.delete(path);
    for (const paths of [this.writes, this.updates, this.looks]) paths.delete(path);
  }

  /** Takes over the work of a make that was only a step of this recipe. */
  absorb({ jobs }: Make): void {
    for (const { reads, writes } of jobs.values()) {
      for (const path of reads) this.reads.add(path);
      for (const path of writes) if (statOf(path)) this.write(path);
    }
  }

  /** `to` is missing if it lies outside the project. */
  move(from: string, to: string | undefined): void {
    const inside = this.folders.has(from)
      ? [...this.writes].filter((path) => isWithin(path, from))
      : [];
    if (!inside.length && !this.writes.has(from) && !this.updates.has(from)) this.reads.add(from);
    for (const path of inside.length ? inside : [from]) {
      this.remove(path);
      if (to) this.write(to + path.slice(from.length));
    }
  }
}
