// A shared cache, over HTTP or S3: its records and archives, wherever the server sends us for them.
import { createWriteStream } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Slots } from '../../../process/slots.ts';
import { digest } from '../../../runtime/plan-cache.ts';
import { webServer, type Prepared, type Service } from './addresses.ts';
import { Bucket } from './aws/s3.ts';
import { Damaged, type Blob } from './entry.ts';
import { Client, isBusy } from './http/client.ts';
import { isSuccess, type Answer, type Call } from './http/exchange.ts';
import { readSettings } from './settings.ts';
import { Unavailable, type Extent } from './unavailable.ts';

/** Fewer than the connections, so that a lookup never waits for a large upload. */
const UPLOADS = 12;
const MAX_HOPS = 10;
const MAX_LESSONS = 2;

export interface Options {
  readonly patienceMs?: number;
  readonly wasBusy?: boolean;
  readonly onAnonymous?: () => void;
}

interface Errand extends Pick<Call, 'method' | 'body' | 'save'> {
  readonly path: string;
  /** Of the body. */
  readonly hash?: string;
  readonly isUrgent?: () => boolean;
}

/** Credentials follow a redirect only to their own origin, or from http to https on the same host. */
const isOwn = (url: URL, home: URL): boolean =>
  url.origin === home.origin || (url.protocol === 'https:' && url.host === home.host);

/** A 303 asks for a GET, which would store nothing. */
function redirectOf(
  { status, headers: { location } }: Answer,
  { method, url }: Call,
): URL | undefined {
  const isRedirect = [301, 302, 307, 308].includes(status) || (status === 303 && method === 'GET');
  if (!isRedirect || !location || !URL.canParse(location, url.href)) return undefined;
  const next = new URL(location, url);
  if (next.protocol === 'https:' || next.protocol === url.protocol) return next;
  throw new Unavailable(
    `redirects from ${url.protocol} to ${next.protocol}, which is not followed`,
  );
}

function extentOf(answer: Answer): Extent {
  if (isBusy(answer)) return 'busy';
  return answer.status === 413 || answer.text.includes('<Code>EntityTooLarge<') ? 'entry' : 'gone';
}

export class SharedCache {
  private isAnonymous = false;
  private readonly service: Service;
  private readonly client: Client;
  private readonly uploads = new Slots(UPLOADS);
  /** By method. Requests that wait for a connection then fail at once. */
  private readonly gone = new Map<string, Unavailable>();

  constructor(
    address: URL,
    { patienceMs = readSettings().patienceMs, wasBusy, onAnonymous }: Options = {},
  ) {
    const goAnonymous = (): void => {
      onAnonymous?.();
      this.isAnonymous = true;
    };
    this.service =
      address.protocol === 's3:'
        ? new Bucket(address, patienceMs, goAnonymous)
        : webServer(address);
    this.client = new Client({ patienceMs, wasBusy, bundle: this.service.bundle });
  }

  get name(): string {
    return this.service.name + (this.isAnonymous ? ', asked anonymously,' : '');
  }

  async read(key: string, isUrgent?: () => boolean): Promise<string | undefined> {
    return (await this.run({ method: 'GET', path: `ac/${key}`, isUrgent }))?.text;
  }

  /** False if the server does not have it. */
  async download({ hash, size }: Blob, file: string, isUrgent?: () => boolean): Promise<boolean> {
    async function* bounded(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
      let bytes = 0;
      for await (const chunk of chunks) {
        if ((bytes += chunk.length) > size) throw new Damaged('it is longer than its record says');
        yield chunk;
      }
    }
    const save = (response: IncomingMessage): Promise<void> =>
      pipeline(response, bounded, createWriteStream(file, { mode: 0o600 }));
    return (await this.run({ method: 'GET', path: `cas/${hash}`, save, isUrgent })) !== undefined;
  }

  /** The archive goes first, so that no record names one that is not there. */
  upload(key: string, text: string, { hash, size }: Blob, file: string): Promise<void> {
    return this.uploads.run(async () => {
      await this.run({ method: 'PUT', path: `cas/${hash}`, hash, body: { file, size } });
      await this.run({ method: 'PUT', path: `ac/${key}`, hash: digest(text), body: { text } });
    });
  }

  /** Ends what is under way. */
  close(): void {
    this.gone.set('GET', new Unavailable('is closed'));
    this.client.close();
  }

  /** Nothing for a miss. */
  private async run(errand: Errand): Promise<Answer | undefined> {
    try {
      await this.service.logIn?.();
      return await this.follow(errand);
    } catch (error) {
      if (error instanceof Unavailable && error.extent === 'gone')
        this.gone.set(errand.method, error);
      throw error;
    }
  }

  private async follow(errand: Errand): Promise<Answer | undefined> {
    const { method, path, isUrgent } = errand;
    let [hops, lessons] = [0, 0];
    for (let moved: URL | undefined; ;) {
      let prepared!: Prepared;
      const prepare = async (): Promise<Call> =>
        (prepared = await this.prepare(errand, moved)).call;
      const answer = await this.client.send(`${method} ${dirname(path)}`, prepare, isUrgent);
      if (isSuccess(answer)) return answer;
      if (prepared.learn?.(answer) && lessons++ < MAX_LESSONS) moved = undefined;
      else if ((moved = redirectOf(answer, prepared.call))) {
        if (++hops > MAX_HOPS) throw new Unavailable('redirects without end');
      } else if (method === 'GET' && this.service.isMiss(answer)) return undefined;
      else throw this.refusal(answer, prepared.call, path);
    }
  }

  private async prepare(
    { method, path, hash, body, save }: Errand,
    moved?: URL,
  ): Promise<Prepared> {
    const failure = this.gone.get('GET') ?? this.gone.get(method);
    if (failure) throw failure;
    const home = this.service.urlOf(path);
    const type = path.startsWith('ac/') ? 'application/json' : 'application/octet-stream';
    const headers = {
      accept: type,
      'user-agent': 'makeplus',
      ...(body && { 'content-type': type }),
    };
    const call = { method, url: moved ?? home, headers, body, save };
    return isOwn(call.url, home) ? this.service.authorize(call, hash ?? digest('')) : { call };
  }

  private refusal(answer: Answer, { method, url }: Call, path: string): Unavailable {
    const what = `answers ${answer.status} to a ${method}`;
    if (isOwn(url, this.service.urlOf(path)))
      return new Unavailable(what + this.service.mendFor(answer), extentOf(answer));
    const extent = extentOf(answer) === 'entry' ? 'entry' : 'busy';
    return new Unavailable(
      `redirects to ${url.host}, which gets no credentials, and ${what}`,
      extent,
    );
  }
}
