// The shared cache's client against servers that are slow, busy, full, redirecting, or behind a proxy.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import {
  home,
  host,
  listen,
  machine,
  proxyFor,
  setEnv,
  sha256,
  shares,
} from '../../support/cache-host.mjs';
import { find, test } from '../../support/sandbox.mjs';

const NAMES = Array.from({ length: 50 }, (_, index) => `task-${index}`);

test('uploads wait for finish, early lookups are not repeated, and 16 connections serve it all', async () => {
  let open;
  const gate = new Promise((done) => (open = done));
  const server = await host(() => gate);
  const ci = machine(server.url, { maxBytes: 20_000 });
  ci.stores.uploadsInBackground = true;
  for (const name of NAMES) await ci.keep(name);
  assert.deepEqual([server.files.size, ci.stores.isUploading], [0, true]);
  open();
  await ci.stores.finish();
  assert.deepEqual([server.files.size, ci.spare(), ci.warnings], [100, [], []]);

  const other = await host(() => pause(5), server);
  const laptop = machine(other.url);
  for (const name of [...NAMES, ...NAMES]) laptop.stores.expect([sha256(name)]);
  for (const name of NAMES.slice(1)) assert.equal(await laptop.find(name), 'shared');
  laptop.stores.close();
  assert.deepEqual([other.requests.length, other.sockets.length, laptop.spare()], [100, 16, []]);
});

test('429, 5xx and broken connections are tried again, also in the middle of a body', async () => {
  const FAULTS = [
    (_, response) => response.writeHead(429, { 'retry-after': '0' }).end(),
    (_, response) => response.writeHead(502).end(),
    ({ socket }) => socket.destroy(),
    (request, response) =>
      request.method === 'PUT'
        ? request.socket.destroy()
        : (response.writeHead(200, { 'content-length': 99 }).write('ha', () => response.destroy()),
          true),
  ];
  for (const fault of FAULTS) {
    const server = await host((request, response, count) => count % 2 && fault(request, response));
    assert.equal(await shares(server.url), true);
    assert.equal(server.requests.length, 8);
  }
});

test('a server that stays busy is still asked, once for each entry', async () => {
  let isBusy = true;
  const { url, requests, files } = await host(
    (_, response) => isBusy && response.writeHead(503, { 'retry-after': '3600' }).end(),
  );
  await machine((await host(undefined, { files })).url).keep('kept');
  const laptop = machine(url);
  for (const name of NAMES) assert.equal(await laptop.find(name), undefined);
  isBusy = false;
  assert.deepEqual([await laptop.find('kept'), requests.length], ['shared', 52]);
  assert.match(laptop.warnings.join('\n'), /^[^\n]*answers 503 to a GET[^\n]*$/);
});

test('a silent server is dropped once, with all that waits for it; one dead connection drops nothing', async () => {
  const silent = await host(() => true);
  const laptop = machine(silent.url, { patienceMs: 300 });
  await Promise.all(NAMES.map(laptop.find));
  assert.ok(silent.requests.length <= 32, `${silent.requests.length} requests`);
  assert.match(laptop.warnings.join('\n'), /^[^\n]*is too slow[^\n]*MAKEPLUS_CACHE_TIMEOUT[^\n]*$/);

  const server = await host((_, __, count) => count === 2);
  const ci = machine(server.url, { patienceMs: 1500 });
  await ci.keep('a');
  assert.deepEqual([server.files.size, ci.warnings], [2, []]);
});

test('a 413 loses one entry, and a large one is not even sent', async () => {
  const server = await host();
  server.server.on('checkContinue', (_, response) => response.writeHead(413).end());
  const ci = machine(server.url);
  await ci.keep('big', randomBytes(3 << 20));
  await ci.keep('small');
  assert.equal(server.files.size, 2);
  assert.ok(server.sockets.every(({ bytesRead }) => bytesRead < 10_000));
  assert.match(
    ci.warnings.join('\n'),
    /^[^\n]*answers 413 to a PUT. Only 'big' is left out of it$/,
  );
});

test('redirects are followed, with credentials only for their own origin', async () => {
  const storage = await host();
  const front = await host(({ url, method }, response) => {
    const location = url.startsWith('/moved') ? storage.url + url : `/moved${url}`;
    return response.writeHead(method === 'PUT' ? 307 : 302, { location }).end();
  });
  const address = front.url.replace('//', '//me:sesame@');
  await machine(address).keep('big', randomBytes(3 << 20));
  assert.equal(await machine(address).find('big'), 'shared');
  assert.ok(front.requests.every(({ headers }) => headers.authorization));
  assert.ok(storage.requests.every(({ headers }) => !headers.authorization));
  const loop = await host(({ url }, response) => response.writeHead(308, { location: url }).end());
  assert.match(await shares(loop.url), /redirects without end/);
});

test('a proxy is chosen as curl chooses it', () => {
  const chosen = (url, env) => {
    const proxy = proxyFor(new URL(url), env);
    return proxy && `${proxy.kind} ${proxy.host} ${proxy.port}`;
  };
  assert.equal(chosen('http://a.test', { HTTP_PROXY: 'p', https_proxy: 'p' }), undefined);
  assert.equal(chosen('http://a.test', { http_proxy: 'p:80', all_proxy: 'q' }), 'http p 80');
  assert.equal(chosen('https://a.test', { HTTPS_PROXY: 'p', all_proxy: 'q' }), 'http p 1080');
  assert.equal(chosen('https://a.test', { ALL_PROXY: 'socks5h://[::1]:9/' }), 'socks5h ::1 9');
  assert.equal(chosen('http://localhost', { http_proxy: 'p' }), undefined);
  assert.throws(() => chosen('http://a.test', { http_proxy: 'ftp://p' }), /http_proxy is no proxy/);
  const exempt = (host, no_proxy) => !chosen(`http://${host}`, { all_proxy: 'p', no_proxy });
  for (const list of ['*', 'A.test', '.a.test', 'x, test.'])
    assert.ok(exempt('b.a.test:8', list), list);
  for (const list of ['x,*', '*.a.test', 'est', 'b.a.test:8'])
    assert.ok(!exempt('b.a.test:8', list), list);
  assert.ok(exempt('10.1.2.3', '10.0.0.0/8') && exempt('[fd00::1]', 'fd00::/8'));
  assert.ok(!exempt('10.1.2.3', '10.0.0.0/16,2.3,10.0.0.0/99'));
});

function certificate() {
  const [key, cert] = ['key.pem', 'ca/cert.pem'].map((name) => join(home, name));
  fs.mkdirSync(join(home, 'ca'));
  const kind = '-x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=cache';
  const names = 'subjectAltName=DNS:cache.test,IP:127.0.0.1';
  execFileSync(
    'openssl',
    ['req', ...kind.split(' '), '-addext', names, '-keyout', key, '-out', cert],
    { stdio: 'ignore' },
  );
  return { path: cert, key: fs.readFileSync(key), cert: fs.readFileSync(cert) };
}

test('certificates and tunnels', { skip: !find('openssl') && 'needs openssl' }, async () => {
  const tls = certificate();
  const { port } = await host(undefined, { tls });
  const direct = `https://127.0.0.1:${port}`;
  assert.match(await shares(direct), /certificate that is refused.*CURL_CA_BUNDLE/);
  setEnv({ SSL_CERT_DIR: join(home, 'ca') });
  assert.equal(await shares(direct), true);
  setEnv({ CURL_CA_BUNDLE: join(home, 'absent') });
  assert.match(await shares(direct), /CURL_CA_BUNDLE names .*absent/);
  setEnv({ CURL_CA_BUNDLE: tls.path });

  // These proxies lead to our own server, whatever they are asked for.
  const joinUp = (socket) =>
    socket.pipe(net.connect(port, '127.0.0.1').on('error', () => {})).pipe(socket);
  for (const secure of [undefined, tls]) {
    const proxy = await host(undefined, { tls: secure });
    proxy.server.on('connect', ({ url, headers }, socket) => {
      const isLet =
        url === 'cache.test:443' && headers['proxy-authorization'] === `Basic ${btoa('me:p@ss')}`;
      socket.on('error', () => {}).write(`HTTP/1.1 ${isLet ? 200 : 407} So\r\n\r\n`);
      if (isLet) joinUp(socket);
    });
    const at = (login) => `${secure ? 'https' : 'http'}://${login}@127.0.0.1:${proxy.port}`;
    setEnv({ https_proxy: at('me:p%40ss') });
    assert.deepEqual([await shares('https://cache.test'), proxy.sockets.length], [true, 2]);
    setEnv({ https_proxy: at('me:sesame') });
    assert.match(await shares('https://cache.test'), /the proxy in https_proxy answers 407\. /);
  }

  const SOCKS = {
    socks5h: [
      ['\x05\x02\x00\x02', '\x05\x02'],
      ['\x01\x02me\x01p', '\x01\x00'],
      ['\x05\x01\x00\x03\x0acache.test\x01\xbb', '\x05\x00\x00\x01\0\0\0\0\0\0'],
    ],
    socks4a: [['\x04\x01\x01\xbb\0\0\0\x01me\0cache.test\0', '\0\x5a\0\0\0\0\0\0']],
  };
  for (const [kind, dialogue] of Object.entries(SOCKS)) {
    const server = net.createServer(async (socket) => {
      for (const [question, answer] of dialogue) {
        if ((await once(socket, 'data'))[0].toString('latin1') !== question)
          return socket.destroy();
        socket.write(answer, 'latin1');
      }
      joinUp(socket);
    });
    setEnv({ https_proxy: `${kind}://me:p@127.0.0.1:${(await listen(server)).port}` });
    assert.equal(await shares('https://cache.test'), true);
  }
});

test('a proxy gets a plain request with its whole address', async () => {
  const proxy = await host();
  setEnv({ all_proxy: `me:p@127.0.0.1:${proxy.port}` });
  assert.equal(await shares('http://cache.test:81/team'), true);
  const [{ url, headers }] = proxy.requests;
  assert.match(url, /^http:\/\/cache\.test:81\/team\/cas\//);
  assert.deepEqual(
    [headers.host, headers['proxy-authorization']],
    ['cache.test:81', `Basic ${btoa('me:p')}`],
  );
});
