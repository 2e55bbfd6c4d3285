// Sends requests over a few open connections, and tries again what a busy server or a broken connection has failed.
import { setTimeout as pause } from 'node:timers/promises';
import type { SecureContext } from 'node:tls';
import { Slots } from '../../../../process/slots.ts';
import { Damaged } from '../entry.ts';
import { Unavailable } from '../unavailable.ts';
import { trustedAuthorities, type Bundle } from './authorities.ts';
import { exchange, Silence, type Answer, type Call } from './exchange.ts';
import { Route } from './route.ts';
import { refusedBy } from './tunnels.ts';

const CONNECTIONS = 16;
const PAUSES_MS = [50, 150, 400, 800, 1500];
/** All that a server may have one request wait, by Retry-After. */
const MAX_PAUSES_MS = 10_000;
const BROKEN =
  /^(?:ECONNRESET|ECONNABORTED|EPIPE|ERR_STREAM_PREMATURE_CLOSE|HPE_INVALID_EOF_STATE)$/;
const OF_DISK = /^(?:ENOSPC|EDQUOT|ENOENT|EROFS|EIO|EISDIR)$/;
const UNTRUSTED = /CERT|SIGNATURE/;

export interface ClientSettings {
  /** How long a server may be silent. */
  readonly patienceMs: number;
  readonly bundle?: Bundle;
  /** Another make of this run has found that trying again does not help. */
  readonly wasBusy?: boolean;
}

/** S3 says with a 400 that a connection was idle for too long. */
export const isBusy = ({ status, text }: Answer): boolean =>
  status >= 500 ||
  status === 429 ||
  status === 408 ||
  (status === 400 && text.includes('<Code>RequestTimeout<'));

function askedPause({ headers }: Answer): number {
  const text = headers['retry-after'] ?? '';
  return (/^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || 0;
}

export class Client {
  /** By kind of request: false once trying again has not helped. Or each task would wait for a broken server. */
  private readonly helps = new Map<string, boolean>();
  private goodAnswers = 0;
  private readonly slots = new Slots(CONNECTIONS);
  private readonly routes = new Map<string, Route>();
  private authorities?: SecureContext;
  private answers = 0;

  constructor(private readonly settings: ClientSettings) {}

  /**
   * Gives the last answer, which may still be a busy one. `prepare` is called for each try, once a connection is free.
   * What `isUrgent` gets one first.
   */
  async send(
    kind: string,
    prepare: () => Promise<Call>,
    isUrgent?: () => boolean,
  ): Promise<Answer> {
    let [pausedMs, silences] = [0, 0];
    for (let tries = 0; ; tries++) {
      const before = this.goodAnswers;
      const outcome = await this.slots.run(async () => this.tryOnce(await prepare()), isUrgent);
      const hasFailed = outcome instanceof Error;
      if (!hasFailed && !isBusy(outcome)) {
        this.helps.set(kind, true);
        this.goodAnswers++;
        return outcome;
      }
      // Silence may be one dead connection, if the server has answered before.
      if (outcome instanceof Silence && (!this.answers || silences++)) throw this.tooSlow();
      const usual = (PAUSES_MS[tries] ?? Infinity) * (0.75 + Math.random() / 2);
      const ms = Math.max(usual, hasFailed ? 0 : askedPause(outcome));
      // A connection that the server closed while it was idle always gets one more try.
      const mayTry = (this.helps.get(kind) ?? !this.settings.wasBusy) || (hasFailed && !tries);
      if (!mayTry || (pausedMs += ms) > MAX_PAUSES_MS) {
        this.helps.set(kind, false);
        return this.giveUp(outcome);
      }
      await pause(ms);
      // A server that limits its rate serves others meanwhile, and our turn will come.
      if (!hasFailed && outcome.status === 429 && this.goodAnswers > before)
        tries = Math.min(tries, 1);
    }
  }

  close(): void {
    for (const route of this.routes.values()) route.close();
  }

  private giveUp(outcome: Answer | Error): Answer {
    if (outcome instanceof Silence) throw this.tooSlow();
    if (!(outcome instanceof Error)) return outcome;
    const isGone = !this.answers || (outcome as Unavailable).extent === 'gone';
    throw new Unavailable(outcome.message, isGone ? 'gone' : 'busy');
  }

  private tooSlow(): Unavailable {
    for (const route of this.routes.values()) route.giveUpConnecting();
    const seconds = this.settings.patienceMs / 1000;
    return new Unavailable(
      `is too slow: no answer in ${seconds}s. To wait longer, set MAKEPLUS_CACHE_TIMEOUT`,
    );
  }

  private routeTo(url: URL): Route {
    const authorities = (): SecureContext =>
      (this.authorities ??= trustedAuthorities(this.settings.bundle));
    const route = this.routes.get(url.origin) ?? new Route(url, authorities);
    this.routes.set(url.origin, route);
    return route;
  }

  /** Gives a failure that another try may mend, and throws any other. */
  private async tryOnce(call: Call): Promise<Answer | Silence | Unavailable> {
    const route = this.routeTo(call.url);
    try {
      const patience = { ms: this.settings.patienceMs, answers: () => this.answers };
      const answer = await exchange(route, call, patience);
      if (answer.status === 407 && route.proxy) throw refusedBy(route.proxy, 'answers 407');
      this.answers++;
      return answer;
    } catch (error) {
      if (error instanceof Silence) return error;
      if (error instanceof Damaged) throw error;
      const failure = error instanceof Unavailable ? error : failureOf(error as Error, route);
      // A server that has answered may be restarting.
      if (failure.extent === 'busy' || (failure.extent === 'gone' && this.answers)) return failure;
      throw failure;
    }
  }
}

function failureOf(error: NodeJS.ErrnoException, { proxy }: Route): Unavailable {
  const { code = 'no answer' } = error;
  if (OF_DISK.test(code))
    return new Unavailable(`is of no use without the local file (${code})`, 'entry');
  if (code === 'ERR_INVALID_CHAR')
    return new Unavailable('cannot be asked: a credential has a character that no header may have');
  if (UNTRUSTED.test(code)) {
    const mend = /ALTNAME|EXPIRED|NOT_YET/.test(code)
      ? ''
      : "; name its issuer's file in CURL_CA_BUNDLE";
    return new Unavailable(`has a certificate that is refused (${code})${mend}`);
  }
  const way = proxy ? ` through the proxy in ${proxy.variable}` : '';
  return new Unavailable(`cannot be reached${way} (${code})`, BROKEN.test(code) ? 'busy' : 'gone');
}
