// The helper's work: answers make's questions, and hears from line.sh when work has ended.
import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import { copyFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../../../model/project.ts';
import type { Request } from '../../../process/channel.ts';
import { readSettings } from '../stores/settings.ts';
import { Stores } from '../stores/stores.ts';
import { Unfit } from './files.ts';
import { Guessing } from './guessing.ts';
import { Inputs } from './inputs.ts';
import { Job, type Context, type Packed } from './job.ts';
import { Keys } from './keys.ts';
import { FileTargets } from './others.ts';
import { Place } from './place.ts';
import { ReadAhead } from './read-ahead.ts';
import type { Readers } from './readers.ts';
import type { State } from './state.ts';
import { keepPathNote, keyLines, missLines } from './why.ts';

/** A server that takes longer to answer is worth a second make, which looks ahead. */
const DISTANT_MS = 80;

/** The lines that go with the answer to the request at hand. The helper has no stderr: it would outlast make's. */
export const said = new AsyncLocalStorage<string[]>();
const say = (...lines: string[]): void => void said.getStore()?.push(...lines);
const warn = (text: string): void => say(`make+: warning: ${text}.`);

function move(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch {
    copyFileSync(from, to);
    rmSync(from);
  }
}

export class Helper {
  private readonly context: Context;
  private readonly guessing: Guessing;
  /** Those whose work is running. */
  private readonly jobs = new Map<string, Job>();
  /** What was packed after a line that may not have been its recipe's last. */
  private readonly held = new Map<Job, Packed>();

  /** `about` describes the Makefile and this run. */
  constructor(
    about: Request,
    folder: string,
    project: Project,
    { state, readers }: { state: State; readers: Readers },
  ) {
    const [settings, place] = [readSettings(), new Place(about.one('store'))];
    settings.faults.forEach(warn);
    const stores = new Stores(settings, place.run, () => join(folder, randomUUID()), warn);
    const keys = new Keys(about.one('kinds'), state, place, settings.shared?.protocol === 's3:');
    stores.uploadsInBackground = true;
    this.context = {
      state,
      readers,
      place,
      stores,
      keys,
      inputs: new Inputs(keys, state),
      targets: new FileTargets(about.one('targets'), about.one('started'), join(folder, 'started')),
      readAhead: new ReadAhead(stores.local),
      isParallel: about.one('parallel') !== '',
      takesShortcuts: !about.one('shortcuts'),
    };
    this.guessing = new Guessing(about, project, this.context);
  }

  get isHolding(): boolean {
    return this.held.size > 0;
  }

  /** `tasks` are the manifests that came with the question. */
  async answer(request: Request, tasks: readonly Request[]): Promise<string> {
    const { keys } = this.context;
    for (const task of tasks) keys.note(task);
    // With one job at a time, make has finished with every recipe before.
    if (!this.context.isParallel) await this.keepHeld();
    this.guessing.arrive(request.one('target'));
    this.guessing.lookUp();
    const answer = await this.guarded(request, 'is not cached', async () => {
      const manifest = keys.manifestOf(request.one('target'));
      return manifest && this.consider(new Job(request, manifest, this.context));
    });
    if (answer !== 'missed') await this.awaitUploads();
    return answer ?? '';
  }

  /** Once make has its answer. */
  rest(): void {
    this.context.readAhead.lookAhead();
  }

  /** With `isOver`, no more lines of the recipe can follow. */
  async hearOfEnd(target: string, isOver: boolean): Promise<void> {
    const job = this.jobs.get(target);
    if (!job) return;
    const earlier = this.held.get(job);
    if (earlier) rmSync(earlier.file, { force: true });
    this.held.delete(job);
    const isStored = job.request.one('do') !== 'note' && !this.context.stores.settings.isOff;
    const packed = await this.guarded(job.request, 'is not stored', async () =>
      isStored ? job.pack(this.context.stores.temporary(), isOver) : void job.finish(),
    );
    if (packed && isOver) await this.keep(job, packed);
    else if (packed) this.held.set(job, packed);
    this.guessing.lookUp();
    await this.awaitUploads(packed === undefined);
  }

  /** Once make has ended. */
  async close(): Promise<void> {
    this.guessing.stop();
    await this.keepHeld();
    await this.context.stores.finish();
    this.context.stores.close();
  }

  /** Make has no hook for its end. So uploads go on beside the work only while it is likely to ask again. */
  private async awaitUploads(mayEnd = false): Promise<void> {
    if (mayEnd || !this.guessing.expectsMore) await this.context.stores.finish();
  }

  private async consider(job: Job): Promise<string> {
    const { request } = job;
    const wish = this.context.stores.settings.isOff ? 'clean' : request.one('do');
    const place =
      wish === 'restore'
        ? await this.guarded(request, 'is not restored', () => this.restore(job))
        : undefined;
    if (request.one('at') && /^(?:restore|renew|explain)$/.test(wish))
      await this.explainKey(job, place);
    if (place) return ['restored', ...job.answer].join(' ');
    if (request.one('do') === 'explain') return '';
    if (wish !== 'note') job.begin();
    this.jobs.set(job.manifest.target, job);
    return 'missed';
  }

  private async restore(job: Job): Promise<string | undefined> {
    const { shared } = this.context.stores.settings;
    const timer = shared && setTimeout(() => this.guessing.start(), DISTANT_MS);
    try {
      return await job.restore();
    } finally {
      clearTimeout(timer);
    }
  }

  private async explainKey(job: Job, place: string | undefined): Promise<void> {
    const wish = job.request.one('do') as 'restore' | 'renew' | 'explain';
    const isKept =
      wish === 'explain' && job.keys.some((key) => this.context.stores.hasLocally(key));
    const verdicts = {
      restore: place ? `a hit in the ${place} cache` : 'a miss in the cache',
      renew: 'not looked up in the cache',
      explain: `${isKept ? 'a hit' : 'a miss'} in the local cache`,
    };
    this.explain(job.request, `is ${verdicts[wish]}, with the key ${job.keys[0]}`);
    if (!place && !isKept && wish !== 'renew')
      say(...(await missLines(job, this.context, wish === 'explain')));
    say(...keyLines(job, this.context));
  }

  /** Their records have the last word. */
  private async keepHeld(): Promise<void> {
    for (const [job, packed] of this.held) {
      const record = this.context.state.record(job.manifest.unit);
      const isLast = record?.status === 'done' && record.token === packed.record.token;
      this.held.delete(job);
      if (isLast && record.lines === packed.record.lines) await this.keep(job, packed);
      rmSync(packed.file, { force: true });
    }
  }

  private async keep(job: Job, { file: packed, blob, holder }: Packed): Promise<void> {
    const { stores } = this.context;
    await this.guarded(job.request, 'is not stored', async () => {
      const [key, ownKey] = job.keys;
      await stores.keep(async (file) => {
        move(packed, file);
        return { blob, key: holder ? ownKey : key };
      }, `'${job.manifest.target}'`);
      if (!holder) return;
      stores.local.remove(key);
      this.explain(job.request, `is stored for this checkout alone: ${holder} holds its path`);
      await keepPathNote(this.context, key, holder);
    });
  }

  private explain(request: Request, text: string): void {
    if (request.one('at') && request.one('do') !== 'note')
      say(`${request.one('at')}: ${request.one('target')} ${text}`);
  }

  /** Whatever goes wrong, the work runs, and its result stands. */
  private async guarded<Result>(
    request: Request,
    outcome: string,
    action: () => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await action();
    } catch (error) {
      const { message } = error as Error;
      if (error instanceof Unfit) this.explain(request, `${outcome}: ${message}`);
      else warn(`the cache has failed, so '${request.one('target')}' ${outcome}: ${message}`);
      return undefined;
    }
  }
}
