// Runs make for the watcher: the builds, one at a time, and the dry runs that show what they read.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { signal, stopAll } from '../../process/processes.ts';
import { decode } from '../../syntax/text.ts';

export interface Build {
  readonly number: number;
  readonly start: number;
  end?: number;
}

/** Every process of a build has it in its environment. */
const MARK = 'MAKEPLUS_WATCH';

export class Builder {
  private readonly id = randomUUID();
  private group?: number;
  last: Build = { number: 0, start: Infinity, end: 0 };

  constructor(
    private readonly make: string,
    private readonly options: readonly string[],
    private readonly goals: readonly string[],
  ) {}

  get isRunning(): boolean {
    return this.last.end === undefined;
  }

  start(options: readonly string[], onEnd: () => void): void {
    const build: Build = { number: this.last.number + 1, start: Date.now() };
    this.last = build;
    const child = spawn(this.make, [...this.options, ...options, '--', ...this.goals], {
      detached: true,
      stdio: 'inherit',
      env: { ...process.env, [MARK]: `${this.id}:${build.number}:` },
    });
    this.group = child.pid;
    const finish = (): void => {
      build.end ??= Date.now();
      // The number of an empty group may be given to another.
      if (this.group === child.pid && !signal(-(child.pid ?? NaN), 0)) this.group = undefined;
      onEnd();
    };
    child.on('exit', finish).on('error', finish);
  }

  /** A daemon that a finished build left in a group of its own is not in the way of the next. */
  async stop(): Promise<void> {
    const mark = this.isRunning ? `${MARK}=${this.id}:${this.last.number}:` : undefined;
    if (this.group !== undefined) await stopAll(this.group, mark);
    this.last.end ??= Date.now();
  }

  stopEverything(): Promise<void> {
    return stopAll(this.group, `${MARK}=${this.id}:`);
  }

  /** With +watch among the goals, no recipe and no check runs. */
  dryRun(moreGoals: readonly string[]): Promise<{ printed: string; isWhole: boolean }> {
    const goals = ['+watch', ...moreGoals, ...this.goals];
    const child = spawn(this.make, [...this.options, '-pnk', '-j1', '--', ...goals], {
      stdio: ['ignore', 'pipe', 'ignore'],
      env: { ...process.env, LANGUAGE: 'C', MAKEPLUS_SURVEY: '1', [MARK]: `${this.id}:0:` },
    });
    const chunks: Buffer[] = [];
    child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
    return new Promise((done, fail) => {
      child.on('error', fail);
      child.on('close', (status) =>
        done({ printed: decode(Buffer.concat(chunks)), isWhole: status === 0 }),
      );
    });
  }
}
