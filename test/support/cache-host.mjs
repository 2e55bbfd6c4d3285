// Cache servers on loopback, and the stores of machines that use them. Each test gets a home and a clean environment.
import assert from 'node:assert/strict';
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterEach, beforeEach } from 'node:test';
import { scratch } from './sandbox.mjs';
import { importSource } from './source.mjs';

export const { Stores, readSettings, proxyFor, Bucket } = await importSource(
  ...['stores', 'settings', 'http/proxies', 'aws/s3'].map(
    (name) => `features/cache/stores/${name}`,
  ),
);

const { PATH } = process.env;
export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
export let home;
let endings;

beforeEach(() => {
  [home, endings] = [scratch('network'), []];
  for (const name of Object.keys(process.env))
    if (/^(?:AWS_|MAKEPLUS_|SSL_CERT|CURL_CA)|_proxy$/i.test(name)) delete process.env[name];
  setEnv({ HOME: home, TMPDIR: home, PATH: `${home}/bin:${PATH}` });
});
afterEach(() => endings.forEach((end) => end()));

export const setEnv = (more) => Object.assign(process.env, more);

export async function listen(server) {
  const sockets = [];
  await once(server.listen(0, '127.0.0.1'), 'listening');
  server.on('connection', (socket) => sockets.push(socket.on('error', () => {})));
  endings.push(() => [server.close(), ...sockets.map((socket) => socket.destroy())]);
  const { port } = server.address();
  return { sockets, port, url: `http://127.0.0.1:${port}` };
}

/** Keeps what is PUT. `meddle` may answer first, and then gives something. */
export async function host(meddle = () => {}, { files = new Map(), tls } = {}) {
  const requests = [];
  const answer = async (request, response) => {
    requests.push(request);
    if (await meddle(request, response, requests.length)) return;
    const name = /(?:ac|cas)\/\w+/.exec(request.url)?.[0];
    if (request.method === 'PUT') files.set(name, await buffer(request));
    response
      .writeHead(files.has(name) ? 200 : 404)
      .end(request.method === 'GET' ? files.get(name) : '');
  };
  const server = tls ? https.createServer(tls, answer) : http.createServer(answer);
  return { ...(await listen(server)), server, files, requests };
}

/** The stores of a new machine. */
export function machine(address, more = {}) {
  const [folder, warnings] = [scratch('store'), []];
  const env = { MAKEPLUS_CACHE: address, MAKEPLUS_CACHE_DIR: folder, MAKEPLUS_CACHE_WRITE: '1' };
  const settings = { ...readSettings(env), ...more };
  const stores = new Stores(settings, randomUUID(), assert.fail, (text) => warnings.push(text));
  endings.push(() => stores.close());
  const keep = (name, bytes = Buffer.from(name)) =>
    stores.keep(async (file) => {
      fs.writeFileSync(file, bytes);
      return { key: sha256(name), blob: { hash: sha256(bytes), size: bytes.length } };
    }, `'${name}'`);
  const find = (name) =>
    stores.find([sha256(name)], name, async ({ blob, file }) =>
      assert.equal(sha256(fs.readFileSync(file)), blob.hash),
    );
  return { stores, warnings, keep, find, spare: () => fs.readdirSync(join(folder, '1/tmp')) };
}

/** Stores an entry from one machine, and finds it from another. Gives the warnings, if that fails. */
export async function shares(address, name = randomUUID()) {
  const [one, other] = [machine(address), machine(address)];
  await one.keep(name);
  return (
    ((await other.find(name)) === 'shared' && !other.warnings.length) || other.warnings.join('\n')
  );
}
