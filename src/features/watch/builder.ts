// Runs the watcher's builds, one at a time. Their services outlast them.
import { randomUUID } from 'node:crypto';
import type { Ending } from '../../process/endings.ts';
import { startMake } from '../../process/invocation.ts';
import { ownGroup } from '../../process/processes.ts';
import { awaitAnswers, interrupt, stopAll } from '../../process/stopping.ts';
import { restoreTerminal, saveTerminal } from '../../process/terminal.ts';
import { Supervisor } from '../services/supervise/supervisor.ts';

export interface Build {
  readonly number: number;
  readonly start: number;
  end?: number;
  /** It did not come to its end by itself. */
  wasStopped?: boolean;
}

/** Every process of a build has it in its environment. */
export const MARK = 'MAKEPLUS_WATCH';

export class Builder {
  readonly id = randomUUID();
  private readonly supervisor: Supervisor;
  private readonly group = ownGroup();
  private root?: number;
  last: Build = { number: 0, start: Infinity, end: 0 };

  /** `make` is the command that reads the Makefile. */
  constructor(
    private readonly make: readonly string[],
    private readonly goals: readonly string[],
    onBroken: () => void,
  ) {
    // A service that has ended starts again with the next build.
    const carryOn = (): void => undefined;
    this.supervisor = new Supervisor({ make, onBroken, onDeath: carryOn, onQuit: carryOn });
  }

  get isRunning(): boolean {
    return this.last.end === undefined;
  }

  /** A build stays in this process group, and so has the terminal, and its Ctrl-C and Ctrl-Z. */
  async run(options: readonly string[]): Promise<void> {
    const { supervisor } = this;
    const build: Build = (this.last = { number: this.last.number + 1, start: Date.now() });
    const [make = 'make', ...files] = this.make;
    saveTerminal();
    supervisor.begin({ mark: `${MARK}=${this.id}:` });
    const env = {
      ...process.env,
      ...supervisor.environment,
      [MARK]: `${this.id}:${build.number}:`,
    };
    const { child, status } = startMake(make, [...files, ...options, '--', ...this.goals], env);
    this.root = child.pid;
    const hasPassed = (await status) === 0;
    if (this.root === child.pid) this.root = undefined;
    if (!build.wasStopped) restoreTerminal();
    if (!build.wasStopped) await supervisor.cleanUp();
    if (!build.wasStopped) await supervisor.startWanted();
    if (!build.wasStopped && hasPassed) await supervisor.dropUnwanted();
    build.end ??= Date.now();
  }

  /** A daemon that a finished build left in a group of its own is not in the way of the next. */
  async stop(): Promise<void> {
    const { last, root } = this;
    last.wasStopped ||= this.isRunning;
    const within = last.wasStopped ? undefined : this.group;
    await stopAll({ root, within, mark: `${MARK}=${this.id}:${last.number}:` });
    restoreTerminal();
    await this.supervisor.cleanUp();
    last.end ??= Date.now();
  }

  /** After Ctrl-C, a recipe gets no other signal while it answers that. */
  async stopEverything(ending?: Ending): Promise<void> {
    const work = { root: this.root, mark: `${MARK}=${this.id}:` };
    this.last.wasStopped = true;
    if (ending?.signal === 'SIGINT') {
      if (ending.isMakesAlone) interrupt(work);
      await awaitAnswers(work);
    }
    await stopAll({ ...work, root: this.root });
    restoreTerminal();
    await this.supervisor.close();
  }
}
