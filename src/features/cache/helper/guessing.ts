// With a distant server, has a dry make say which cached tasks are coming, so that their entries are on the way
// before make asks. A wrong guess costs only requests.
import { spawn, type ChildProcess } from 'node:child_process';
import { makefileOptions, type Project } from '../../../model/project.ts';
import type { Request } from '../../../process/channel.ts';
import { MAKE_PID } from '../../../process/endings.ts';
import { fromProc } from '../../../process/processes.ts';
import { decode } from '../../../syntax/text.ts';
import { Job, type Context } from './job.ts';
import { readParts, split } from './manifest.ts';

const MARK = '<+guess>';

/** As it was before the Makefile exported anything, where that can be seen. */
function startEnvironment(): NodeJS.ProcessEnv {
  const settings = fromProc(MAKE_PID, 'environ').split('\0').filter(Boolean);
  return settings.length ? Object.fromEntries(settings.map((one) => split(one))) : process.env;
}

export class Guessing {
  private child?: ChildProcess;
  /** The tasks that make has not come to yet, and of those the ones whose keys are not known yet. */
  private readonly coming = new Set<string>();
  private readonly waiting = new Map<string, Job>();
  private readonly asked = new Set<string>();

  constructor(
    private readonly about: Request,
    private readonly project: Project,
    private readonly context: Context,
  ) {}

  get expectsMore(): boolean {
    return this.coming.size > 0;
  }

  start(): void {
    const { about, project } = this;
    if (this.child || !about.one('outside')) return;
    const env = {
      ...startEnvironment(),
      MAKEFLAGS: about.one('flags'),
      MAKEPLUS_GUESSING: about.one('outside'),
    };
    const options = [
      '-nks',
      ...makefileOptions({ ...project, roots: project.roots.slice(0, 1) }, undefined),
    ];
    const script = `unset MAKEPLUS_WHY MAKEPLUS_DEBUG MAKEPLUS_REPORT; exec "$@" -- ${about.one('goals')}`;
    this.child = spawn('bash', ['-c', script, 'bash', project.make, ...options], {
      env,
      stdio: ['ignore', 'pipe', 'ignore'],
    }).on('error', () => undefined);
    let pending = Buffer.alloc(0);
    this.child.stdout?.on('data', (chunk: Buffer) => {
      pending = Buffer.concat([pending, chunk]);
      const end = pending.lastIndexOf('\n') + 1;
      for (const line of decode(pending.subarray(0, end)).split('\n'))
        if (line.startsWith(MARK)) this.hear(line);
      pending = pending.subarray(end);
    });
  }

  /** Make has come to the task itself. */
  arrive(target: string): void {
    this.asked.add(target);
    this.coming.delete(target);
    this.waiting.delete(target);
  }

  /** A key holds what the needed tasks have produced, so it is known only once those are done. */
  lookUp(): void {
    const { keys, state, stores } = this.context;
    const isDone = ({ name }: { name: string }): boolean =>
      !this.coming.has(name) && state.record(keys.manifestOf(name)?.unit ?? '')?.status === 'done';
    for (const [target, job] of this.waiting) {
      if (!job.manifest.needs.every(isDone)) continue;
      this.waiting.delete(target);
      try {
        stores.expect(job.keys);
      } catch {
        // Make will say what is wrong, if it is still so by then.
      }
    }
  }

  stop(): void {
    this.child?.kill();
  }

  private hear(line: string): void {
    const [task, question] = readParts(line.slice(MARK.length));
    if (!task || !question || this.asked.has(task.one('task'))) return;
    this.coming.add(task.one('task'));
    this.waiting.set(
      task.one('task'),
      new Job(question, this.context.keys.read(task), this.context),
    );
    this.lookUp();
  }
}
