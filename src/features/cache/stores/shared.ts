// A shared cache, over HTTP or S3. It may cost a run only a few seconds, however it fails.
import { createReadStream, createWriteStream } from 'node:fs';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline } from 'node:stream/promises';
import { digest } from '../../../runtime/plan-cache.ts';
import { serviceAt, type Service } from './addresses.ts';
import { Damaged, type Blob } from './entry.ts';

/** A request is free for so long, and for the time that its bytes need at this rate. More is taken from the budget. */
const FREE = { ms: 300, bytesPerMs: 250 };
const BUDGET_MS = 3000;
const MAX_RECORD_BYTES = 65_536;
const LOOPBACK = /^(?:localhost|127\.[\d.]+|\[::1\])$/;

export class Unavailable extends Error {}

interface Body {
  readonly blob: Blob;
  /** A record, or else the path of an archive. */
  readonly text?: string;
  readonly file?: string;
}

async function textOf(response: IncomingMessage): Promise<string> {
  let text = '';
  for await (const chunk of response) if ((text += String(chunk)).length > MAX_RECORD_BYTES) break;
  return text;
}

export class SharedCache {
  private readonly service: Service;
  private readonly agents = new Map<string, http.Agent>();
  private budgetMs = BUDGET_MS;

  constructor(address: URL) {
    this.service = serviceAt(address);
  }

  get name(): string {
    return this.service.name;
  }

  read(key: string): Promise<string | undefined> {
    return this.send('GET', `ac/${key}`, textOf);
  }

  /** False if the server does not have it. */
  async download({ hash, size }: Blob, file: string): Promise<boolean> {
    const save = async (response: IncomingMessage): Promise<boolean> => {
      async function* bounded(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
        let bytes = 0;
        for await (const chunk of chunks) {
          if ((bytes += chunk.length) > size)
            throw new Damaged('it is longer than its record says');
          yield chunk;
        }
      }
      await pipeline(response, bounded, createWriteStream(file, { mode: 0o600 }));
      return true;
    };
    const isThere = (await this.send('GET', `cas/${hash}`, save)) ?? false;
    // It has saved the time of the work.
    if (isThere) this.budgetMs = Math.min(BUDGET_MS, this.budgetMs + FREE.ms);
    return isThere;
  }

  /** The archive goes first, so that no record names one that is not there. */
  async upload(key: string, text: string, blob: Blob, file: string): Promise<void> {
    await this.send('PUT', `cas/${blob.hash}`, textOf, { blob, file });
    await this.send('PUT', `ac/${key}`, textOf, {
      blob: { hash: digest(text), size: Buffer.byteLength(text) },
      text,
    });
  }

  private agentFor({ protocol, hostname }: URL): http.Agent {
    const options = {
      keepAlive: true,
      proxyEnv: LOOPBACK.test(hostname) ? undefined : process.env,
    };
    const agent =
      this.agents.get(protocol) ?? new (protocol === 'https:' ? https : http).Agent(options);
    this.agents.set(protocol, agent);
    return agent;
  }

  /** Nothing for a miss. A connection that the server closed while it was idle gets one more try. */
  private async send<Result>(
    method: string,
    path: string,
    take: (response: IncomingMessage) => Promise<Result>,
    body?: Body,
  ): Promise<Result | undefined> {
    const { url, headers } = await this.service
      .callFor(method, path, body?.blob.hash ?? digest(''))
      .catch(() => {
        throw new Unavailable(`has no usable address; check ${this.service.credentials}`);
      });
    const type = path.startsWith('ac/') ? 'application/json' : 'application/octet-stream';
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method,
      agent: this.agentFor(url),
      headers: {
        ...headers,
        accept: type,
        ...(body && { 'content-type': type, 'content-length': body.blob.size }),
      },
    });
    const stopClock = this.time(request);
    try {
      const response = await new Promise<IncomingMessage>((done, fail) => {
        request.on('response', done).on('error', fail);
        if (body?.file) pipeline(createReadStream(body.file), request).catch(() => undefined);
        else request.end(body?.text);
      });
      const status = response.statusCode ?? 0;
      if (status >= 200 && status < 300) return await take(response);
      if (this.service.isMiss(status, await textOf(response)) && !body) return undefined;
      request.destroy();
      const mend = status === 401 || status === 403 ? `; check ${this.service.credentials}` : '';
      throw new Unavailable(`answers ${status} to a ${method}${mend}`);
    } catch (error) {
      if (error instanceof Unavailable || error instanceof Damaged) throw error;
      const { code = 'no answer' } = error as NodeJS.ErrnoException;
      const isLate = stopClock();
      if (!isLate && request.reusedSocket && /^(?:ECONNRESET|EPIPE)$/.test(code))
        return await this.send(method, path, take, body);
      throw new Unavailable(isLate ? 'is too slow' : `cannot be reached (${code})`);
    } finally {
      stopClock();
    }
  }

  /**
   * Ends the request when the budget is spent, or nothing has moved for that long. What it gives says if that
   * happened.
   */
  private time(request: http.ClientRequest): () => boolean {
    let [paidUntil, moved, isLate, isStopped] = [Date.now() + FREE.ms, -1, false, false];
    const overdue = (): number => {
      const bytes = (request.socket?.bytesRead ?? 0) + (request.socket?.bytesWritten ?? 0);
      if (moved >= 0 && bytes > moved)
        paidUntil = Math.min(paidUntil + (bytes - moved) / FREE.bytesPerMs, Date.now() + BUDGET_MS);
      moved = request.socket ? bytes : -1;
      return Math.max(0, Date.now() - paidUntil);
    };
    request.on('socket', overdue);
    const timer = setInterval(() => {
      isLate ||= overdue() > this.budgetMs;
      if (isLate) request.destroy(new Error('late'));
    }, 50);
    return () => {
      clearInterval(timer);
      if (!isStopped) this.budgetMs -= overdue();
      isStopped = true;
      return isLate;
    };
  }
}
