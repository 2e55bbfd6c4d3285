// The helper: one engine for all the cached tasks of a make. See run/cache.mk for the other end.
import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { Channel, type Request } from '../../../process/channel.ts';
import { isMakeGone } from '../../../process/endings.ts';
import { writeAll } from '../../../process/pipes.ts';
import { readSettings } from '../stores/settings.ts';
import { Stores } from '../stores/stores.ts';
import { Book } from './book.ts';
import { Unfit } from './files.ts';
import { Job, type Context } from './job.ts';
import { Keys, readParts } from './keys.ts';
import { Neighbours } from './outputs.ts';
import { Place } from './place.ts';
import { Readers } from './readers.ts';

const POLL_MS = 50;
const SHOWN_DIGITS = 16;

/** The lines that go with the answer to the request at hand. The helper has no stderr: it would outlast make's. */
const said = new AsyncLocalStorage<string[]>();
const warn = (text: string): void => void said.getStore()?.push(`make+: warning: ${text}.`);

class Helper {
  readonly channel = new Channel((request) => this.answer(request));
  private context?: Context;
  private unread = '';
  /** Those whose work is running, each with the request that it began with. */
  private readonly jobs = new Map<string, { job: Job; request: Request }>();
  /** Those whose recipes may have more lines to come. */
  private readonly unsure = new Set<string>();

  /** Once make has ended, their records have the last word. */
  async close(): Promise<void> {
    for (const target of this.unsure) await this.store(target);
    this.channel.close();
  }

  private async answer(request: Request): Promise<string> {
    const lines: string[] = [];
    return [await said.run(lines, () => this.decide(request)), ...lines].join('\n');
  }

  private async decide(request: Request): Promise<string> {
    const [wish, target] = [request.one('do'), request.one('target')];
    this.unread += request.one('parts');
    if (wish === 'hear') return '';
    if (wish === 'store' && !request.one('sure')) this.unsure.add(target);
    else if (wish === 'store') await this.store(target);
    else return (await this.guarded(request, 'is not cached', () => this.consider(request))) ?? '';
    return '';
  }

  private contextFor(request: Request): Context {
    const messages = readParts(this.unread);
    this.unread = '';
    if (!this.context) {
      const [settings, book, place] = [
        readSettings(),
        new Book(request.one('book')),
        new Place(request.one('store')),
      ];
      const about = messages.shift();
      settings.faults.forEach(warn);
      this.context = {
        book,
        place,
        keys: new Keys(about?.one('kinds') ?? '', book, place, settings.shared?.protocol === 's3:'),
        stores: new Stores(
          settings,
          place.run,
          () => join(this.channel.folder, randomUUID()),
          warn,
        ),
        neighbours: new Neighbours(about?.one('outputs') ?? ''),
        readers: new Readers(book),
      };
    }
    for (const task of messages) this.context.keys.note(task);
    return this.context;
  }

  private async consider(request: Request): Promise<string> {
    const context = this.contextFor(request);
    const [job, wish] = [new Job(request, context), request.one('do')];
    const place =
      wish === 'restore'
        ? await this.guarded(request, 'is not restored', () => job.restore())
        : undefined;
    if (wish !== 'note' && request.one('explains')) {
      const isKept = wish === 'explain' && job.keys.some((key) => context.stores.hasLocally(key));
      const verdicts = {
        restore: place ? `a hit in the ${place} cache` : 'a miss in the cache',
        renew: 'not looked up in the cache',
        explain: `${isKept ? 'a hit' : 'a miss'} in the local cache`,
      };
      this.explain(
        request,
        `is ${verdicts[wish as keyof typeof verdicts]}, with the key ${job.keys[0]}`,
      );
      said
        .getStore()
        ?.push(...job.parts.map(([name, hash]) => `  ${hash.slice(0, SHOWN_DIGITS)}  ${name}`));
    }
    if (place) return ['restored', ...job.outdated].join(' ');
    if (wish === 'explain') return '';
    job.begin();
    this.jobs.set(job.target, { job, request });
    return 'missed';
  }

  private async store(target: string): Promise<void> {
    const { job, request } = this.jobs.get(target) ?? {};
    if (!job || !request) return;
    this.jobs.delete(target);
    await this.guarded(request, 'is not stored', async () =>
      request.one('do') === 'note' ? void job.finish() : job.store(),
    );
  }

  private explain(request: Request, text: string): void {
    if (request.one('explains') && request.one('do') !== 'note')
      said.getStore()?.push(`${request.one('at')}: ${request.one('target')} ${text}`);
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

/** Prints its folder, and goes on in the background until make has ended. */
export function serveMake(): Promise<never> {
  const helper = new Helper();
  writeAll(1, helper.channel.folder);
  closeSync(1);
  openSync('/dev/null', 'w');
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(name, () => undefined);
  return new Promise(() => {
    const poll = setInterval(() => {
      if (!isMakeGone()) return;
      clearInterval(poll);
      void helper.close().finally(() => process.exit(0));
    }, POLL_MS);
  });
}
