// What needs a terminal or a server.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { find, sandbox, test } from '../support/sandbox.mjs';

const skip = !(process.platform === 'linux' && find('script')) && 'needs util-linux script';
const onTerminal = (box, command, input = '') =>
  box.run(`printf '${input}' | script -qec '${command}' /dev/null`, {
    TERM: 'xterm',
    SHELL: '/bin/sh',
  });
const withRules = (rules, options) =>
  sandbox({ files: { Makefile: `include $(shell make+)\n${rules}` }, ...options });

test('confirm asks on the terminal', { skip }, async () => {
  const box = withRules("drop: ${+confirm('Drop it?')!} ; @echo dropped\n");
  assert.match(
    (await onTerminal(box, 'make -s </dev/null', 'yes\\n')).stdout,
    /Drop it\? \[y\/N\] [^]*dropped/,
  );
  const refused = await onTerminal(box, 'make -s', '\\n');
  assert.equal(refused.status, 2);
  assert.doesNotMatch(refused.stdout, /dropped/);
});

test('two sub-makes ask one at a time', { skip }, async () => {
  const box = withRules(
    'all: a b\na b: ; @$(MAKE) -s drop-$@\ndrop-%: ${+confirm(Drop %*)!} ; @touch $@\n',
  );
  const { stdout } = await box.run(`
    asked() { until [ "$(grep -so y/N screen | grep -c .)" -ge $1 ]; do sleep .1; done; }
    (asked 1; sleep 1; grep -o 'Drop .' screen > first; echo y; asked 2; echo n) |
      script -qec 'make -skj2' /dev/null > screen
    sed 's/Drop /drop-/' first; ls drop-*`);
  assert.match(stdout, /^(drop-.)\n\1\n$/);
});

test('colour is for a terminal, and not with NO_COLOR', { skip }, async () => {
  const box = withRules('t: $(+true?a) ${+test(%UNSET)|a} ## Text\na: ; @:\n');
  for (const target of ['+help', '+why', '+lint', '+graph']) {
    assert.ok((await onTerminal(box, `make -s ${target}`)).stdout.includes('\x1b['), target);
    assert.ok(
      !(await onTerminal(box, `NO_COLOR=1 make -s ${target}`)).stdout.includes('\x1b['),
      target,
    );
    assert.ok(!(await box.run(`make -s ${target} 2>&1`)).stdout.includes('\x1b['), target);
  }
});

test('port-open and http-ok, with curl and without', async () => {
  const server = createServer((request, response) => {
    // As a proxy, it refuses.
    if (request.url !== '/silent')
      response.writeHead(Number(request.url.slice(1)) || 503, { location: '/200' }).end();
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  const address = `127.0.0.1:${server.address().port}`;
  const rules =
    'port: ${+port-open(%AT)?y|n}\nhttp: ${+http-ok(http://%AT/%PAGE)?y|n}\ny n: ; @printf $@\n';
  const boxes = [withRules(rules), withRules(rules, { without: ['curl', 'wget'] })];
  const ask = (pages) =>
    Promise.all(
      boxes.map(
        async (box) =>
          (
            await box.run(`make -s port; for p in ${pages}; do make -s http PAGE=$p; done`, {
              AT: address,
            })
          ).stdout,
      ),
    );
  try {
    const steered = await boxes[0].run(
      'echo location > ~/.curlrc; for p in 200 302; do make -s http PAGE=$p; done',
      { AT: address, http_proxy: `http://${address}` },
    );
    assert.equal(steered.stdout, 'yn');
    assert.deepEqual(await ask('200 204 302 404 500 silent'), ['yyynnnn', 'yyynnnn']);
  } finally {
    server.closeAllConnections();
    await new Promise((closed) => server.close(closed));
  }
  assert.deepEqual(await ask('200'), ['nn', 'nn']);
});

test('graphviz accepts the DOT', { skip: !find('dot') && 'needs graphviz' }, async () => {
  const { stdout, stderr } = await withRules('t: a"b<i>\\N $(+true?x|y)\n').run(
    'make+ --graph=dot | dot -Tsvg',
  );
  assert.equal(stderr, '');
  assert.match(stdout, />a&quot;b&lt;i&gt;\\N</);
});
