// A bucket of S3, at Amazon or elsewhere.
import type { Prepared, Service } from '../addresses.ts';
import type { Bundle } from '../http/authorities.ts';
import { Client } from '../http/client.ts';
import type { Answer, Call } from '../http/exchange.ts';
import { Credentials } from './credentials.ts';
import { Profiles, withHome } from './profiles.ts';
import { signed } from './signing.ts';
import { fieldOf } from './sts.ts';

const AT_AMAZON =
  /(?<=(?:^|\.)s3(?:-fips)?(?:\.dualstack)?)(?:[.-][a-z]{2}-[a-z-]+-\d+)?(?=\.amazonaws\.com(?:\.cn)?$)/;

const withSlash = (path: string): string => path.replace(/\/*$/, '/');

function regionIn({ status, headers, text }: Answer): string | undefined {
  if (![301, 302, 307, 400].includes(status)) return undefined;
  const region = String(headers['x-amz-bucket-region'] ?? fieldOf(text, 'Region') ?? '');
  return /^[\w-]+$/.test(region) ? region : undefined;
}

export class Bucket implements Service {
  readonly name: string;
  readonly bundle?: Bundle;
  private readonly profiles = new Profiles();
  private readonly credentials: Credentials;
  private region = this.profiles.region;
  private hasMoved = false;
  private isAnonymous = false;

  /** `onAnonymous` is for when there are no keys, and the user has not said that none are wanted. */
  constructor(
    private readonly address: URL,
    patienceMs: number,
    private readonly onAnonymous: () => void,
  ) {
    const path = this.profiles.setting('ca_bundle');
    this.name = `s3://${address.host}${address.pathname}`;
    this.bundle = path
      ? { setting: 'AWS_CA_BUNDLE or ca_bundle', path: withHome(path) }
      : undefined;
    this.credentials = new Credentials(
      this.profiles,
      new Client({ patienceMs, bundle: this.bundle }),
    );
  }

  urlOf(path: string): URL {
    const { profiles, region } = this;
    const { host: bucket, pathname } = this.address;
    const endpoint = profiles.endpointOf('s3');
    const url = endpoint ?? new URL(`https://${profiles.hostOf('s3', region)}`);
    if (this.hasMoved) url.hostname = url.hostname.replace(AT_AMAZON, `.${region}`);
    const style = profiles.of(profiles.name)['s3.addressing_style'];
    // A name with dots would not fit the certificate.
    const isInHost =
      style === 'virtual' || (style !== 'path' && !endpoint && /^[a-z\d-]+$/.test(bucket));
    const base = isInHost ? `${url.protocol}//${bucket}.${url.host}` : url.origin;
    const folder = withSlash(url.pathname) + (isInHost ? '' : `${bucket}/`);
    return new URL(base + folder + withSlash(pathname).slice(1).replaceAll('+', '%2B') + path);
  }

  async logIn(): Promise<void> {
    if (this.profiles.isOn('no_sign_request') || (await this.credentials.get())) return;
    if (!this.isAnonymous) this.onAnonymous();
    this.isAnonymous = true;
  }

  async authorize(call: Call, hash: string): Promise<Prepared> {
    const { region } = this;
    const keys = this.profiles.isOn('no_sign_request') ? undefined : await this.credentials.get();
    const hashed = { ...call, headers: { ...call.headers, 'x-amz-content-sha256': hash } };
    const learn = (answer: Answer): boolean => {
      const named = regionIn(answer) ?? region;
      if (named !== region) [this.region, this.hasMoved] = [named, true];
      const hasExpired =
        keys?.expiresAt !== undefined && fieldOf(answer.text, 'Code') === 'ExpiredToken';
      if (hasExpired) this.credentials.forget(keys);
      return named !== region || hasExpired;
    };
    return { call: keys ? await signed(hashed, keys, 's3', region) : call, learn };
  }

  /** AWS denies a file that is not there to a caller who may not list the bucket. */
  isMiss({ status, text }: Answer): boolean {
    const code = fieldOf(text, 'Code');
    return (
      (status === 404 && code !== 'NoSuchBucket') || (status === 403 && code === 'AccessDenied')
    );
  }

  mendFor({ status, text }: Answer): string {
    const code = /^\w+$/.exec(fieldOf(text, 'Code') ?? '')?.[0];
    const detail = code ? ` (${code})` : '';
    if (code === 'RequestTimeTooSkewed') return `; set this machine's clock${detail}`;
    const isRefused = status === 401 || status === 403 || /Token|Authorization/.test(code ?? '');
    return isRefused ? `; check ${this.credentials.source}${detail}` : detail;
  }
}
