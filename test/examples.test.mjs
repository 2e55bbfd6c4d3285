import assert from 'node:assert/strict';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { ROOT, sandbox, test } from './support/sandbox.mjs';
import { withToolHost } from './support/tool-host.mjs';

const example = (name, options) => sandbox({ from: join(ROOT, 'examples', name), ...options });

async function freePort() {
  const server = createServer();
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  const { port } = server.address();
  await new Promise((closed) => server.close(closed));
  return String(port);
}

for (const engine of ['binary', 'bundle']) {
  test(`the greeting example (${engine})`, async () => {
    const { stdout } = await example('greeting', { engine }).run(
      'for i in $(seq 40); do make -s; done | sort -u; make -s +lint',
    );
    assert.equal(stdout, 'Goodbye!\nHello!\n');
  });

  test(`the time-of-day example (${engine})`, async () => {
    const { stdout } = await example('time-of-day', { engine }).run(
      'for h in 08 12 23; do make -s HOUR=$h; done; make -s +lint; make -s',
    );
    assert.match(stdout, /^Good morning\nGood afternoon\nGood evening\nGood \w+\n$/);
  });

  test(`the server example (${engine})`, async () => {
    const PORT = await freePort();
    const script =
      'make -s; make -s start; make -s start; make -s; cat server.pid; make -s restart; cat server.pid; make -s stop; make -s; make -s +lint; make -s stop';
    const { stdout, stderr } = await example('server', { engine, node: true }).run(script, {
      PORT,
    });
    const [first, second] = stdout.match(/^\d+$/gm) ?? [];
    const listening = `Listening on port ${PORT}`;
    assert.deepEqual(
      stdout.trimEnd().split('\n'),
      [
        'The server is down',
        listening,
        'The server is up',
        first,
        `Stopped ${first}`,
        listening,
        second,
        `Stopped ${second}`,
        'The server is down',
      ],
      stderr,
    );
    assert.match(stderr, /'\+running' must be true/);
  });
}

test('the tools example, with stand-ins for its tools on a mirror', async () => {
  const { stdout, stderr } = await withToolHost(
    '',
    `cp '${join(ROOT, 'examples/tools')}'/* .; mkdir ../shellcheck-v0.11.0
     printf '#!/bin/sh\\necho shellcheck "$@"\\n' > ../shellcheck-v0.11.0/shellcheck
     at=$SITE/github.com/koalaman/shellcheck/releases/download/v0.11.0; mkdir -p "$at"
     for p in {linux,darwin}.{x86_64,aarch64}; do tar czf "$at/shellcheck-v0.11.0.$p.tar.xz" -C .. shellcheck-v0.11.0; done
     at=$SITE/github.com/jqlang/jq/releases/download/jq-1.8.2; mkdir -p "$at"
     for p in {linux,macos}-{amd64,arm64}; do printf '#!/bin/sh\\necho jq "$@"\\n' > "$at/jq-$p"; done
     make -s +lint; make -s name lint; make -s lint`,
  );
  assert.equal(stdout, 'jq -r .name package.json\nshellcheck greet.sh\n', stderr);
});
