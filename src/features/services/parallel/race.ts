// Runs the jobs of a parallel, each in a make of its own, once those before it have succeeded and a slot is free.
import { randomUUID } from 'node:crypto';
import { ask } from '../../../process/channel.ts';
import { onEnding, type Ending } from '../../../process/endings.ts';
import { startMake } from '../../../process/invocation.ts';
import type { Family } from '../../../process/processes.ts';
import { passInterrupt } from '../../../process/second-make.ts';
import type { Slots } from '../../../process/slots.ts';
import { hurried, stopAll } from '../../../process/stopping.ts';
import { Capture } from '../output/capture.ts';
import { isLabelledAbove } from '../../../process/labelled.ts';
import { comesBefore, type Job, type Sharing } from './sharing.ts';

interface Result {
  readonly outcome: 'succeeded' | 'failed' | 'was stopped' | 'was not started';
  readonly ms: number;
}

const NOT_STARTED: Result = { outcome: 'was not started', ms: 0 };
const UNCAPTURED: Pick<Capture, 'ends' | 'environment' | 'drain'> = {
  ends: [1, 2],
  environment: (env) => env,
  drain: async () => undefined,
};

export class Race {
  ending?: Ending;
  private readonly running = new Set<Family>();
  private readonly stops: Promise<unknown>[] = [];
  private readonly results = new Map<Job, Promise<Result>>();
  private isOver = false;

  /** `modes` may hold "k" and "supervised". */
  constructor(
    private readonly make: readonly string[],
    private readonly sharing: Sharing,
    private readonly jobs: readonly Job[],
    private readonly modes: readonly string[],
    private readonly slots: Slots,
  ) {}

  async run(): Promise<Result[]> {
    onEnding((ending) => {
      this.ending ??= ending;
      this.isOver = true;
      if (ending.signal !== 'SIGINT' || ending.isMakesAlone || hurried.aborted) this.stop();
      for (const family of this.running) passInterrupt(ending, family);
    });
    const results = await Promise.all(this.jobs.map((job) => this.resultOf(job)));
    await Promise.all(this.stops);
    return results;
  }

  private stop(): void {
    this.isOver = true;
    for (const family of this.running) this.stops.push(stopAll(family));
    this.running.clear();
  }

  private resultOf(job: Job): Promise<Result> {
    const result = this.results.get(job) ?? this.build(job);
    this.results.set(job, result);
    return result;
  }

  private async build(job: Job): Promise<Result> {
    const earlier = await Promise.all(
      this.jobs.filter((one) => comesBefore(one, job)).map((one) => this.resultOf(one)),
    );
    if (earlier.some(({ outcome }) => outcome !== 'succeeded')) return NOT_STARTED;
    return this.slots.run(async () => (this.isOver ? NOT_STARTED : this.runMake(job)));
  }

  private async runMake(job: Job): Promise<Result> {
    const [began, owner] = [Date.now(), randomUUID()];
    const output = isLabelledAbove()
      ? UNCAPTURED
      : await Capture.open({ name: job.label, isShown: true, onBroken: () => this.stop() });
    if (this.isOver) return output.drain().then(() => NOT_STARTED);
    const [make = 'make', ...options] = this.make;
    // A name of its own, so that the marks of the parallels above stay.
    const mark = `MAKEPLUS_MEMBER_${owner.replaceAll('-', '')}`;
    const { child, status } = startMake(
      make,
      [...options, ...this.sharing.optionsFor(job), '--no-print-directory', '--', ...job.goals],
      {
        ...output.environment(process.env),
        MAKEPLUS_OWNER: owner,
        MAKEPLUS_MEMBERS: job.members.join(' '),
        [mark]: '1',
      },
      ['ignore', ...output.ends],
    );
    const family = { root: child.pid, mark };
    this.running.add(family);
    const isBuilt = (await status) === 0;
    const wasStopped = this.isOver && !isBuilt;
    this.running.delete(family);
    if (!isBuilt && !this.modes.includes('k') && !this.isOver) this.stop();
    await output.drain();
    const hasPassed = (await this.tellSupervisor(owner, isBuilt)) && isBuilt;
    if (!hasPassed && !this.modes.includes('k') && !this.isOver) this.stop();
    return {
      outcome: hasPassed ? 'succeeded' : wasStopped ? 'was stopped' : 'failed',
      ms: Date.now() - began,
    };
  }

  /** It runs the member's cleanups, and starts a member that is a service. */
  private async tellSupervisor(owner: string, isBuilt: boolean): Promise<boolean> {
    if (!this.modes.includes('supervised') || this.ending) return true;
    const fields = [
      'do=settle',
      `owner=${owner}`,
      `passed=${isBuilt && !this.isOver ? 'yes' : ''}`,
    ];
    return (await ask(process.env.MAKEPLUS_SUPERVISOR, fields)) === '';
  }
}
