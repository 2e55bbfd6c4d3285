// Builds the members of a parallel side by side, each in a make of its own.
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { matcherOf } from '../../../model/queries.ts';
import type { Project } from '../../../model/project.ts';
import { ask, privateFolder } from '../../../process/channel.ts';
import { readDatabase, type Database } from '../../../process/database.ts';
import { onEnding, type Ending } from '../../../process/endings.ts';
import { startMake, unpassedOptions, withoutJobserver } from '../../../process/invocation.ts';
import { say } from '../../../process/pipes.ts';
import { stopAll, type Family } from '../../../process/processes.ts';
import { decode, words } from '../../../syntax/text.ts';
import { Labelled } from '../labelled.ts';
import { comesBefore, Sharing, type Job } from './sharing.ts';

interface Result {
  readonly outcome: 'succeeded' | 'failed' | 'was stopped' | 'was not started';
  readonly ms: number;
}

/** Has make say what the members need. It runs no recipe and no check. */
function look(make: readonly string[], members: readonly string[]): Database['files'] {
  const { stdout } = spawnSync(make[0] ?? 'make', [...make.slice(1), '-pnk', '--', ...members], {
    env: {
      ...process.env,
      MAKEFLAGS: withoutJobserver(process.env.MAKEFLAGS),
      LANGUAGE: 'C',
      MAKEPLUS_LOOKING: '1',
    },
    stdio: ['ignore', 'pipe', 'ignore'],
    maxBuffer: Infinity,
  });
  return readDatabase(decode(stdout ?? Buffer.alloc(0))).files;
}

function taken(name: string): string {
  const value = process.env[name] ?? '';
  delete process.env[name];
  return value;
}

class Race {
  ending?: Ending;
  private readonly running = new Set<Family>();
  private readonly stops: Promise<void>[] = [];
  private readonly results = new Map<Job, Promise<Result>>();
  private isOver = false;

  /** `modes` may hold "k" and "supervised". */
  constructor(
    private readonly make: readonly string[],
    private readonly sharing: Sharing,
    private readonly jobs: readonly Job[],
    private readonly modes: readonly string[],
  ) {}

  async run(): Promise<Result[]> {
    onEnding((ending) => {
      this.ending ??= ending;
      this.isOver = true;
      if (ending.signal !== 'SIGINT' || ending.isMakesAlone) this.stop();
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
    if (this.isOver || earlier.some(({ outcome }) => outcome !== 'succeeded'))
      return { outcome: 'was not started', ms: 0 };
    const [began, owner, folder] = [Date.now(), randomUUID(), privateFolder()];
    const output = new Labelled(job.label, folder, { onBroken: () => this.stop() });
    rmSync(folder, { recursive: true });
    const [make = 'make', ...options] = this.make;
    // A name of its own, so that the marks of the parallels above stay.
    const mark = `MAKEPLUS_MEMBER_${owner.replaceAll('-', '')}`;
    const { child, status } = startMake(
      make,
      [...options, ...this.sharing.optionsFor(job), '--no-print-directory', '--', ...job.goals],
      {
        ...process.env,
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

export async function sideBySide(
  project: Project,
  given: readonly string[],
  modes: readonly string[],
): Promise<never> {
  const members = [...new Set(given)];
  const { files, ages } = unpassedOptions(project);
  const make = [project.make, ...files, ...ages];
  const done = new Set([
    ...words(taken('MAKEPLUS_DONE')),
    ...ages.filter((_, at) => ages[at - 1] === '-o'),
  ]);
  const isService = matcherOf(words(taken('MAKEPLUS_SERVICES')));
  process.env.MAKEPLUS_JOINED = `${process.env.MAKELEVEL}:${process.env.MAKEPLUS_JOINED}`;
  if (modes.includes('own-jobs')) process.env.MAKEFLAGS = withoutJobserver(process.env.MAKEFLAGS);
  const sharing = new Sharing(
    modes.includes('look') ? look(make, members) : new Map(),
    members,
    done,
    isService,
  );
  const jobs = sharing.jobs();
  const race = new Race(make, sharing, jobs, modes);
  const results = await race.run();
  for (const name of members) {
    const { outcome, ms } = results[jobs.findIndex((job) => job.members.includes(name))] ?? {
      outcome: 'was built before',
    };
    say(
      `${name} ${outcome}${ms === undefined || outcome === 'was not started' ? '' : ` (${(ms / 1000).toFixed(1)} s)`}`,
    );
  }
  if (race.ending) {
    process.removeAllListeners(race.ending.signal);
    process.kill(process.pid, race.ending.signal);
  }
  process.exit(results.every(({ outcome }) => outcome === 'succeeded') ? 0 : 1);
}
