// Says where a shared cache keeps a file, and how to prove who is asking.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export interface Call {
  readonly url: URL;
  readonly headers: Record<string, string>;
}

export interface Service {
  /** Without any credential. */
  readonly name: string;
  /** `hash` is the SHA-256 of the body. */
  readonly callFor: (method: string, path: string, hash: string) => Promise<Call>;
  readonly isMiss: (status: number, body: string) => boolean;
  /** The mend for a refusal. */
  readonly credentials: string;
}

const withSlash = (path: string): string => path.replace(/\/*$/, '/');

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function http(address: URL): Service {
  const base = address.origin + withSlash(address.pathname);
  const token = process.env.MAKEPLUS_CACHE_TOKEN?.trim();
  const login = Buffer.from(
    `${unescaped(address.username)}:${unescaped(address.password)}`,
  ).toString('base64');
  const authorization = token ? `Bearer ${token}` : address.username && `Basic ${login}`;
  return {
    name: base.slice(0, -1),
    callFor: async (_, path) => ({
      url: new URL(base + path + address.search),
      headers: authorization ? { authorization } : ({} as Call['headers']),
    }),
    isMiss: (status) => status === 404,
    credentials: 'the password in MAKEPLUS_CACHE, or MAKEPLUS_CACHE_TOKEN',
  };
}

/** One section of a file in ~/.aws. */
function profileIn(
  variable: string,
  file: string,
  section: string,
): Record<string, string | undefined> {
  try {
    const sections = readFileSync(
      process.env[variable] || join(homedir(), '.aws', file),
      'utf8',
    ).split(/^\s*\[/m);
    const own = sections.find((text) => text.startsWith(`${section}]`)) ?? '';
    return Object.fromEntries(
      [...own.matchAll(/^(\w+)[ \t]*=[ \t]*(\S*)/gm)].map(([, name, value]) => [name, value]),
    );
  } catch {
    return {};
  }
}

function s3({ host: bucket, pathname }: URL): Service {
  const { env } = process;
  const profile = env.AWS_PROFILE || 'default';
  const saved = {
    ...profileIn(
      'AWS_CONFIG_FILE',
      'config',
      profile === 'default' ? profile : `profile ${profile}`,
    ),
    ...profileIn('AWS_SHARED_CREDENTIALS_FILE', 'credentials', profile),
  };
  const [accessKeyId, secretAccessKey = '', sessionToken] = [
    'ACCESS_KEY_ID',
    'SECRET_ACCESS_KEY',
    'SESSION_TOKEN',
  ].map((name) =>
    env.AWS_ACCESS_KEY_ID ? env[`AWS_${name}`] : saved[`aws_${name.toLowerCase()}`],
  );
  const region = env.AWS_REGION || env.AWS_DEFAULT_REGION || saved.region || 'us-east-1';
  const endpoint = env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || saved.endpoint_url;
  // A name with dots would not fit the certificate.
  const atAmazon = bucket.includes('.')
    ? `https://s3.${region}.amazonaws.com/${bucket}`
    : `https://${bucket}.s3.${region}.amazonaws.com`;
  const base =
    (endpoint ? withSlash(endpoint) + bucket : atAmazon) +
    withSlash(pathname).replaceAll('+', '%2B');
  return {
    name: `s3://${bucket}${pathname}`,
    async callFor(method, path, hash) {
      if (!accessKeyId) return { url: new URL(base + path), headers: {} };
      const { AwsV4Signer } = await import('aws4fetch');
      const headers = { 'x-amz-content-sha256': hash };
      const signed = await new AwsV4Signer({
        method,
        url: base + path,
        headers,
        accessKeyId,
        secretAccessKey,
        sessionToken,
        region,
        service: 's3',
      }).sign();
      const all: Call['headers'] = {};
      signed.headers.forEach((value, name) => (all[name] = value));
      return { url: signed.url, headers: all };
    },
    // AWS denies a file that is not there to a caller who may not list the bucket.
    isMiss: (status, body) =>
      (status === 404 && !body.includes('NoSuchBucket')) ||
      (status === 403 && body.includes('<Code>AccessDenied<')),
    credentials: 'the AWS_ variables',
  };
}

export const serviceAt = (address: URL): Service =>
  address.protocol === 's3:' ? s3(address) : http(address);
