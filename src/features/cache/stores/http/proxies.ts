// Chooses the proxy for an address, by curl's variables and rules.
import { BlockList, isIP } from 'node:net';
import { Unavailable } from '../unavailable.ts';

const KINDS = ['http', 'https', 'socks4', 'socks4a', 'socks5', 'socks5h'] as const;
const LOOPBACK = /^(?:localhost|127\.[\d.]+|::1)$/;

export interface Proxy {
  readonly kind: (typeof KINDS)[number];
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  /** The variable that names it. */
  readonly variable: string;
}

export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const withoutBrackets = (host: string): string => host.replace(/^\[(.*)\]/, '$1');
export const hostOf = ({ hostname }: URL): string => withoutBrackets(hostname);

function isInRange(address: string, range: string): boolean {
  const [base = '', bits] = range.split('/');
  const family = isIP(address) === 6 ? 'ipv6' : 'ipv4';
  const [most, list] = [family === 'ipv6' ? 128 : 32, new BlockList()];
  if (isIP(base) !== isIP(address) || !/^\d*$/.test(bits ?? '') || Number(bits) > most)
    return false;
  list.addSubnet(base, bits ? Number(bits) : most, family);
  return list.check(address, family);
}

/** A name covers those below it, with or without a dot before it. An address may be a range. */
function isExempt(host: string, list: string): boolean {
  if (list.trim() === '*') return true;
  const name = host.replace(/\.$/, '');
  return (list.toLowerCase().match(/[^\s,]+/g) ?? []).some((entry) => {
    if (isIP(host)) return isInRange(host, withoutBrackets(entry));
    const domain = entry.replace(/^\.|\.$/g, '');
    return name === domain || name.endsWith(`.${domain}`);
  });
}

function readProxy(variable: string, value: string): Proxy {
  const [, scheme = 'http', rest] = /^(?:(\w+):\/\/)?(.*)/s.exec(value.trim()) ?? [];
  const kind = KINDS.find((one) => one === scheme.toLowerCase().replace(/^socks$/, 'socks4'));
  // Under a scheme that URL does not know, it keeps a port such as 80.
  if (!kind || !URL.canParse(`proxy://${rest}`) || !new URL(`proxy://${rest}`).hostname)
    throw new Unavailable(`cannot be reached: ${variable} is no proxy. Write http://host:port`);
  const url = new URL(`proxy://${rest}`);
  return {
    kind,
    host: hostOf(url),
    port: Number(url.port) || (kind === 'https' ? 443 : 1080),
    user: unescaped(url.username),
    password: unescaped(url.password),
    variable,
  };
}

/** HTTP_PROXY does not count, since a request's header can set it for a CGI program. */
export function proxyFor(url: URL, env = process.env): Proxy | undefined {
  const host = hostOf(url);
  if (LOOPBACK.test(host) || isExempt(host, env.no_proxy || env.NO_PROXY || '')) return undefined;
  const own = url.protocol === 'https:' ? ['https_proxy', 'HTTPS_PROXY'] : ['http_proxy'];
  const variable = [...own, 'all_proxy', 'ALL_PROXY'].find((name) => env[name]?.trim());
  return variable ? readProxy(variable, env[variable] ?? '') : undefined;
}
