// port-open, http-ok and http-up, against servers that behave as real ones do.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { describe } from 'node:test';
import { find, sandbox, test } from '../support/sandbox.mjs';

function answer({ url }, response) {
  response.writeHead({ '/moved': 302, '/secret': 401, '/broken': 503 }[url] ?? 200, {
    location: '/login',
  });
  setTimeout(() => response.end(), url === '/slow' ? 6000 : 0);
}

/** What make says for each expression, in which PORT is the server's. */
async function verdicts(server, host, expressions) {
  await once(server.listen(0, host), 'listening');
  const rules = expressions.map(
    (text, n) => `t${n}: \${+${text.replace('PORT', server.address().port)}!} ; @echo true`,
  );
  const box = sandbox({ files: { Makefile: `include $(shell make+)\n${rules.join('\n')}\n` } });
  const { stdout } = await box.run(
    `make -k ${rules.map((_, n) => `t${n}`).join(' ')} 2>&1 | grep -v '^make'`,
  );
  server.close();
  return stdout.trimEnd().split('\n');
}

const hasIpv6 = await new Promise((done) => {
  const server = http.createServer().on('error', () => done(false));
  server.listen(0, '::1', () => server.close(() => done(true)));
});

describe('readiness', { concurrency: 3 }, () => {
  test('a slow first page gets the time that is left, and a redirect is named', async () => {
    const at = (path) => `http://127.0.0.1:PORT/${path}`;
    const said = await verdicts(http.createServer(answer), '127.0.0.1', [
      `wait-for(30s,http-ok,${at('slow')})`,
      `http-up(${at('secret')})`,
      `http-ok(${at('moved')})`,
      `http-up(${at('broken')})`,
    ]);
    assert.deepEqual(said.slice(0, 2), ['true', 'true']);
    assert.match(
      said[2],
      /answers 302, a redirect to http:.*\/login; name that address, or use http-up/,
    );
    assert.match(said[3], /answers 503/);
  });

  test('localhost is also ::1', { skip: !hasIpv6 && 'needs IPv6' }, async () => {
    assert.deepEqual(await verdicts(http.createServer(answer), '::1', ['port-open(PORT)']), [
      'true',
    ]);
  });

  test(
    'a refused certificate is named, and http-up takes it',
    { skip: !find('openssl') && 'needs openssl' },
    async () => {
      const box = sandbox();
      await box.run(
        'openssl req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=localhost',
      );
      const server = https.createServer({ key: box.read('key'), cert: box.read('cert') }, answer);
      const said = await verdicts(server, '127.0.0.1', [
        'http-ok(https://localhost:PORT)',
        'http-up(https://localhost:PORT)',
      ]);
      assert.match(said[0], /certificate of .* is refused; .*CURL_CA_BUNDLE, or use http-up/);
      assert.equal(said[1], 'true');
    },
  );
});
