// Says where a shared cache keeps a file, and how to prove who is asking.
import type { Bundle } from './http/authorities.ts';
import type { Answer, Call } from './http/exchange.ts';
import { unescaped } from './http/proxies.ts';

export interface Prepared {
  readonly call: Call;
  /** True if the answer has taught the service something, and the call is worth making anew. */
  readonly learn?: (answer: Answer) => boolean;
}

export interface Service {
  /** Without any credential. */
  readonly name: string;
  readonly bundle?: Bundle;
  urlOf(path: string): URL;
  /** Gets the credentials, if that takes time. */
  logIn?(): Promise<void>;
  /** Adds them to a call for the service's own host. `hash` is the SHA-256 of the body. */
  authorize(call: Call, hash: string): Promise<Prepared>;
  isMiss(answer: Answer): boolean;
  /** What to add to the status of a refusal. */
  mendFor(answer: Answer): string;
}

export function webServer(address: URL): Service {
  const base = address.origin + address.pathname.replace(/\/*$/, '/');
  const token = process.env.MAKEPLUS_CACHE_TOKEN?.trim();
  const login = Buffer.from(
    `${unescaped(address.username)}:${unescaped(address.password)}`,
  ).toString('base64');
  const authorization = token ? `Bearer ${token}` : address.username && `Basic ${login}`;
  return {
    name: base.slice(0, -1),
    urlOf: (path) => new URL(base + path + address.search),
    authorize: async (call) => ({
      call: authorization ? { ...call, headers: { ...call.headers, authorization } } : call,
    }),
    isMiss: ({ status }) => status === 404,
    mendFor: ({ status }) =>
      status === 401 || status === 403
        ? '; check the password in MAKEPLUS_CACHE, or MAKEPLUS_CACHE_TOKEN'
        : '',
  };
}
