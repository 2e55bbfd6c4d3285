// The helper: one engine for all the cached tasks of a make. See run/helper.mk for the other end.
import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Channel, type Request } from '../../../process/channel.ts';
import { isMakeGone } from '../../../process/endings.ts';
import { readLines, writeToReader } from '../../../process/pipes.ts';
import { pack } from '../../../runtime/quoting.ts';
import { encode } from '../../../syntax/text.ts';
import { readSettings } from '../stores/settings.ts';
import { Stores } from '../stores/stores.ts';
import { Book } from './book.ts';
import { Unfit } from './files.ts';
import { Foresight } from './foresight.ts';
import { Job, type Context } from './job.ts';
import { Keys, readParts } from './keys.ts';
import { Neighbours } from './outputs.ts';
import { Place } from './place.ts';
import { Readers } from './readers.ts';

const POLL_MS = 50;
const SHOWN_DIGITS = 16;
/** The time goes to the disk and to hashing. Optimising the rest, or collecting often, would take a core from make. */
const V8_FLAGS = ['--always-sparkplug', '--no-opt', '--no-maglev', '--semi-space-growth-factor=16'];

/** The lines that go with the answer to the request at hand. The helper has no stderr: it would outlast make's. */
const said = new AsyncLocalStorage<string[]>();
const warn = (text: string): void => void said.getStore()?.push(`make+: warning: ${text}.`);

class Helper {
  private readonly channel: Channel;
  private readonly book: Book;
  private readonly readers: Readers;
  private context?: Context;
  /** Those whose work is running, each with the request that it began with. */
  private readonly jobs = new Map<string, { job: Job; request: Request }>();
  /** Those whose recipes may have more lines to come. */
  private readonly unsure = new Set<string>();

  constructor(
    private readonly folder: string,
    book: string,
  ) {
    this.book = new Book(book);
    this.readers = new Readers(this.book);
    this.channel = new Channel((request) => this.hearOfSuccess(request), folder);
    readLines(join(folder, 'asks'), (line) => void this.answerMake(line));
    this.readers.update();
  }

  /** Once make has ended, their records have the last word. */
  async close(): Promise<void> {
    for (const target of this.unsure) await this.store(target);
    this.channel.close();
  }

  private async hearOfSuccess(request: Request): Promise<string> {
    const lines: string[] = [];
    if (request.one('sure')) await said.run(lines, () => this.store(request.one('target')));
    else this.unsure.add(request.one('target'));
    return lines.map((line) => `${line}\n`).join('');
  }

  private async answerMake(stream: string): Promise<void> {
    const [messages, lines] = [readParts(stream), [] as string[]];
    const request = messages.pop() as Request;
    const answer = await said.run(lines, () =>
      this.guarded(request, 'is not cached', () =>
        this.consider(request, this.contextWith(messages)),
      ),
    );
    const told = lines.map((line) => `say:${pack(line.replace(/\s/g, ' '))}`);
    writeToReader(
      join(this.folder, 'answers'),
      encode(`${[answer, ...told].join(' ')}\n`),
      isMakeGone,
    );
    this.context?.foresight.lookAhead();
  }

  private contextWith(messages: Request[]): Context {
    if (!this.context) {
      const { book, readers } = this;
      const about = messages.shift() as Request;
      const [settings, place] = [readSettings(), new Place(about.one('store'))];
      settings.faults.forEach(warn);
      const stores = new Stores(settings, place.run, () => join(this.folder, randomUUID()), warn);
      this.context = {
        book,
        readers,
        place,
        stores,
        foresight: new Foresight(stores.local),
        keys: new Keys(about.one('kinds'), book, place, settings.shared?.protocol === 's3:'),
        neighbours: new Neighbours(about.one('outputs')),
      };
    }
    for (const task of messages) this.context.keys.note(task);
    return this.context;
  }

  private async consider(request: Request, context: Context): Promise<string> {
    const [job, wish] = [new Job(request, context), request.one('do')];
    const place =
      wish === 'restore'
        ? await this.guarded(request, 'is not restored', () => job.restore())
        : undefined;
    if (wish !== 'note' && request.one('at')) {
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
    if (request.one('at') && request.one('do') !== 'note')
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

/** Goes on until make has ended. */
export function serveMake(folder: string, book: string): Promise<never> {
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  const helper = new Helper(folder, book);
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.on(name, () => undefined);
  return new Promise(() => {
    const poll = setInterval(() => {
      if (!isMakeGone()) return;
      clearInterval(poll);
      void helper.close().finally(() => process.exit(0));
    }, POLL_MS);
  });
}
