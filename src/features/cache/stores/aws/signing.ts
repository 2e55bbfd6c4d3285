// Signs a request to AWS.
import { AwsV4Signer } from 'aws4fetch';
import { Unavailable } from '../unavailable.ts';
import type { Call } from '../http/exchange.ts';

export interface Keys {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
  readonly expiresAt?: number;
}

export const noLogin = (why: string): Unavailable =>
  new Unavailable(`cannot be logged in to: ${why}`);

/** The keys that are derived for a day, a region and a service. */
const derived = new Map<string, ArrayBuffer>();

/** S3 takes the body's hash from a header. For another service the body is text. */
export async function signed(
  call: Call,
  keys: Keys,
  service: string,
  region: string,
): Promise<Call> {
  const { method, url, headers, body } = call;
  try {
    const signer = new AwsV4Signer({
      ...keys,
      method,
      url: url.href,
      headers,
      body: service !== 's3' && body && 'text' in body ? body.text : undefined,
      service,
      region,
      cache: derived,
    });
    const all: Record<string, string> = {};
    (await signer.sign()).headers.forEach((value, name) => (all[name] = value));
    return { ...call, headers: all };
  } catch {
    // The error would quote the key.
    throw noLogin('a key has a character that no header may have');
  }
}
