import assert from 'node:assert/strict';
import { join } from 'node:path';
import { find, ROOT, sandbox, test } from './support/sandbox.mjs';
import { withToolHost } from './support/tool-host.mjs';

const example = (name, options) => sandbox({ from: join(ROOT, 'examples', name), ...options });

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

  test(
    `the server example (${engine})`,
    { skip: !find('redis-server') && 'needs redis-server' },
    async () => {
      const { stdout, stderr } = await example('server', { engine, node: true }).run(`
      . "$HELPERS"; export PORT=$(free_port) REDIS_PORT=$(free_port)
      left() { ! listening $PORT && ! listening $REDIS_PORT || echo left; }
      make -s +lint; make -s check; left; make -s test; echo >> server.mjs; make -s test; left
      job make > said; soon 'grep -qs "^.api. Listening" said'; curl -s 127.0.0.1:$PORT
      kill -INT -- -$job; wait $job; left; grep -c '^.redis.*Ready to accept' said`);
      assert.equal(stdout, '[test] The counter counts\nThe counter counts\n1\n1\n', stderr);
    },
  );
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
     make -s +lint; make -s name lint; make -s lint
     ! command -v strace >/dev/null || make -s +audit name lint || echo unsound`,
  );
  assert.equal(stdout, 'jq -r .name package.json\nshellcheck greet.sh\n', stderr);
});
