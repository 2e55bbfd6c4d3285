// Runs the projects' tasks in their own tool and in the imported Makefile, and compares what two stub programs log.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe } from 'node:test';
import { find, ROOT, sandbox, test } from '../../support/sandbox.mjs';

const stub = (status) => `#!/bin/sh
line=$(printf '%s:' "\${PWD#"$TOP"}"; printf ' [%s]' "$@"; env | grep '^SEEN_' | sort | tr '\\n' ' ')
echo "$line" >> "$TOP/../log"
exit ${status}
`;

/** The words of each run: for the tool, and for make+ where those differ. `~` allows any order. */
const RUNS = {
  task: [
    ['', 'default'],
    ["w -- -k 'a b'", "w -k 'a b'"],
    ['words TAG=v1 APP=x', 'TAG=v1 APP=x words'],
    ...['script', 'calls', 'again', '~together', 'cleans', 'rests', 'platforms', 'd'].map((one) => [
      one,
    ]),
    ['script TAG=v1'],
    ['guarded STAGE=dev'],
    ['guarded STAGE=prod'],
    ['guarded'],
    ['start:db:2'],
    ['broken-value'],
    ['settings'],
    ['asks'],
    ['loops'],
    ['refreshes'],
  ],
  just: [
    ['w aa'],
    ["words x 'y z' -k 'a b'"],
    ['words'],
    ...['all', 'build', 'script', 'script "a b"', 'system', 'elsewhere', 'unset', 'imported'].map(
      (one) => [one],
    ),
    ["exact 'a b' c 'd e'"],
    ['flags'],
    ['flags -t v1 --force'],
    ['recount'],
    ['web'],
    ['web build full', 'web:build full'],
  ],
  mise: [
    ["l -k 'a b'"],
    ['test:unit x'],
    ['~ci'],
    ['deploy dev'],
    ['deploy prod -f --tag v1'],
    ['deploy qa'],
    ["old 'a b' --level 2 --all"],
    ['fails'],
    ['steps'],
    ["script 'a b' c"],
    ['db:seed y'],
  ],
};

const STARTS = { task: 'task', just: 'just --yes', mise: 'mise run' };
const SOURCES = 'Taskfile.yml justfile web/mod.just mise.toml';

function project(tool) {
  const from = join(ROOT, 'test/features/import/projects', tool);
  const box = sandbox({
    from,
    folder: 'my work',
    files: { 'bin/note': stub(0), 'bin/fail': stub(3) },
  });
  const env = {
    TOP: box.work,
    MAKEPLUS_YES: '1',
    MISE_TRUSTED_CONFIG_PATHS: box.box,
    MISE_OFFLINE: '1',
  };
  const run = (script) => box.run(script, env);
  const observe = async (command) => {
    const { stdout, stderr } = await run(
      `rm -rf .task .makeplus out compiled docs/*.done; : > ../log; ${command} >&2 && echo passed || echo failed; cat ../log`,
    );
    return { lines: stdout.trim().split(/ *\n/), stderr };
  };
  return { run, observe, ready: run('for file in dot.env*; do mv "$file" "${file#dot}"; done') };
}

describe('import', { concurrency: 3 }, () => {
  for (const [tool, runs] of Object.entries(RUNS))
    test(
      `import: a Makefile does what ${tool} does`,
      { skip: !find(tool) && `${tool} is not installed` },
      async () => {
        const [theirs, ours] = [project(tool), project(tool)];
        await Promise.all([theirs.ready, ours.ready]);
        const imported = await ours.run(`make+ --import && rm -f ${SOURCES} && make+ --lint`);
        assert.deepEqual([imported.status, imported.stdout], [0, ''], imported.stderr);
        for (const [written, own] of runs) {
          const words = written.replace('~', '');
          const [wanted, got] = await Promise.all([
            theirs.observe(`${STARTS[tool]} ${words}`),
            ours.observe(`make+ ${own ?? words}`),
          ]);
          if (words !== written) for (const { lines } of [wanted, got]) lines.sort();
          assert.ok(
            wanted.lines.length > 1 || wanted.lines[0] === 'failed',
            `${tool} ${words} ran nothing`,
          );
          assert.deepEqual(
            got.lines,
            wanted.lines,
            `${tool} ${words}\n${got.lines.join('\n')}\n${got.stderr}`,
          );
        }
      },
    );
});
