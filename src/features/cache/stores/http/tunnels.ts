// Has a proxy join a connection to another host: by CONNECT, or by SOCKS.
import { lookup } from 'node:dns/promises';
import { isIP, type Socket } from 'node:net';
import { Unavailable } from '../unavailable.ts';
import type { Proxy } from './proxies.ts';

const MAX_HEAD_BYTES = 65_536;

export const refusedBy = ({ variable }: Proxy, how: string): Unavailable =>
  new Unavailable(`cannot be reached: the proxy in ${variable} ${how}`);

export function proxyLogin({ user, password }: Proxy): Record<string, string> {
  const login = Buffer.from(`${user}:${password}`).toString('base64');
  return user ? { 'Proxy-Authorization': `Basic ${login}` } : {};
}

/** Sends the message, and gives the reply once it `isWhole`. The host behind the proxy never speaks first. */
function converse(
  socket: Socket,
  message: Buffer | string,
  isWhole: (reply: Buffer) => boolean,
): Promise<Buffer> {
  return new Promise((done, fail) => {
    let reply = Buffer.alloc(0);
    const closed = (): void => fail(Object.assign(new Error('closed'), { code: 'ECONNRESET' }));
    const take = (chunk: Buffer): void => {
      reply = Buffer.concat([reply, chunk]);
      if (!isWhole(reply) && reply.length < MAX_HEAD_BYTES) return;
      socket.off('data', take).off('error', fail).off('close', closed);
      done(reply);
    };
    socket.on('data', take).on('error', fail).on('close', closed).write(message);
  });
}

async function byConnect(socket: Socket, proxy: Proxy, host: string, port: number): Promise<void> {
  const place = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;
  const headers = Object.entries({ Host: place, ...proxyLogin(proxy) });
  const head = [`CONNECT ${place} HTTP/1.1`, ...headers.map((pair) => pair.join(': ')), '', ''];
  const reply = await converse(socket, head.join('\r\n'), (bytes) => bytes.includes('\r\n\r\n'));
  const status = /^HTTP\/1\.\d (\d{3})/.exec(String(reply))?.[1];
  if (status?.startsWith('2')) return;
  const refusal = refusedBy(proxy, status ? `answers ${status}` : 'does not speak HTTP');
  throw /^(?:5|429)/.test(status ?? '') ? new Unavailable(refusal.message, 'busy') : refusal;
}

const counted = (text: string): number[] => [Buffer.byteLength(text), ...Buffer.from(text)];
const inTwoBytes = (number: number): number[] => [number >> 8, number & 255];

function addressBytes(address: string): number[] {
  if (isIP(address) === 4) return address.split('.').map(Number);
  const halves = new URL(`http://[${address}]`).hostname.slice(1, -1).split('::');
  const [left = [], right = []] = halves.map((half) => half.split(':').filter(Boolean));
  const zeros = Array<string>(8 - left.length - right.length).fill('0');
  return [...left, ...zeros, ...right].flatMap((group) => inTwoBytes(parseInt(group, 16)));
}

async function bySocks4(socket: Socket, proxy: Proxy, host: string, port: number): Promise<void> {
  const isByName = proxy.kind === 'socks4a';
  const address = isByName ? '0.0.0.1' : (await lookup(host, 4)).address;
  const names = Buffer.from(`${proxy.user}\0${isByName ? `${host}\0` : ''}`);
  const message = Buffer.from([4, 1, ...inTwoBytes(port), ...addressBytes(address), ...names]);
  const [, code] = await converse(socket, message, ({ length }) => length >= 8);
  if (code !== 90) throw refusedBy(proxy, `refuses (SOCKS code ${code})`);
}

async function bySocks5(socket: Socket, proxy: Proxy, host: string, port: number): Promise<void> {
  const ask = async (message: number[]): Promise<number | undefined> =>
    (await converse(socket, Buffer.from(message), ({ length }) => length >= 2))[1];
  const method = await ask(proxy.user ? [5, 2, 0, 2] : [5, 1, 0]);
  const refusal =
    method === 2 ? await ask([1, ...counted(proxy.user), ...counted(proxy.password)]) : method;
  if (refusal) throw refusedBy(proxy, 'refuses the login');
  const address = proxy.kind === 'socks5h' ? host : (await lookup(host)).address;
  const place = isIP(address)
    ? [isIP(address) === 4 ? 1 : 4, ...addressBytes(address)]
    : [3, ...counted(address)];
  const isWhole = (reply: Buffer): boolean =>
    Boolean(reply[1]) ||
    reply.length >= (reply[3] === 3 ? 7 + (reply[4] ?? 0) : reply[3] === 4 ? 22 : 10);
  const [, code] = await converse(
    socket,
    Buffer.from([5, 1, 0, ...place, ...inTwoBytes(port)]),
    isWhole,
  );
  if (code) throw refusedBy(proxy, `refuses (SOCKS code ${code})`);
}

export function tunnel(socket: Socket, proxy: Proxy, host: string, port: number): Promise<void> {
  if (proxy.kind.startsWith('http')) return byConnect(socket, proxy, host, port);
  return (proxy.kind.startsWith('socks4') ? bySocks4 : bySocks5)(socket, proxy, host, port);
}
