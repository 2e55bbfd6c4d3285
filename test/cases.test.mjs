// Runs the .cases files through real make, once with the binary and once with the bundle. docs/development.md has the format.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'node:test';
import { chosenFiles, MAKE_VERSION, ROOT, sandbox, test } from './support/sandbox.mjs';

function casesIn(text) {
  return text
    .split(/^=== /m)
    .slice(1)
    .map((block) => {
      const [title, ...sections] = block.split(/^--- /m);
      const parts = sections
        .map((section) => /^(.*)\n([^]*?)\n*$/.exec(section))
        .map(([, name, body]) => [name, body ? `${body}\n` : '']);
      const { sh, stdout = '', stderr, mk, ...files } = Object.fromEntries(parts);
      if (mk !== undefined) files.Makefile = `include $(shell make+)\n${mk}`;
      return { title: title.trim(), sh, stdout, stderr, files };
    });
}

const HAS_OLD_BASH = /version (?:3\.|4\.[0-3])/.test(
  execFileSync('bash', ['--version']).toString(),
);

function skipReason(title) {
  if (title.includes('[bash>=4.4]') && HAS_OLD_BASH) return 'needs Bash 4.4';
  const [, wantsNewer, version] = /\[make(?:(>=)|<)([\d.]+)\]/.exec(title) ?? [];
  return (
    version !== undefined &&
    Boolean(wantsNewer) !== MAKE_VERSION >= parseFloat(version) &&
    `not for make ${MAKE_VERSION}`
  );
}

async function check({ title, sh, stdout, stderr, files }, engine) {
  const result = await sandbox({ files, engine }).run(sh);
  assert.equal(
    result.stdout.trimEnd(),
    stdout.trimEnd(),
    `${title}\nstdout:\n${result.stdout}\nwanted:\n${stdout}\nstderr:\n${result.stderr}`,
  );
  if (stderr === undefined) assert.equal(result.stderr, '');
  for (const line of stderr?.trimEnd().split('\n') ?? []) {
    if (line.startsWith('not ')) assert.doesNotMatch(result.stderr, new RegExp(line.slice(4), 'm'));
    else assert.match(result.stderr, new RegExp(line, 'm'));
  }
}

const folder = join(ROOT, 'test');
for (const file of chosenFiles('.cases')) {
  describe(file, { concurrency: 3 }, () => {
    for (const one of casesIn(readFileSync(join(folder, file), 'utf8'))) {
      for (const engine of one.title.includes('[binary]') ? ['binary'] : ['binary', 'bundle']) {
        test(`${file}: ${one.title} (${engine})`, { skip: skipReason(one.title) }, () =>
          check(one, engine),
        );
      }
    }
  });
}
