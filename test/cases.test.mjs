// Runs the .cases files through real make. docs/development.md has the format.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'node:test';
import { chosenFiles, find, MAKE_VERSION, ROOT, sandbox, test } from './support/sandbox.mjs';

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
  if (title.includes('[strace]') && !find('strace')) return 'needs strace';
  if (title.includes('[bash>=4.4]') && HAS_OLD_BASH) return 'needs Bash 4.4';
  const [, wantsNewer, version] = /\[make(?:(>=)|<)([\d.]+)\]/.exec(title) ?? [];
  return (
    version !== undefined &&
    Boolean(wantsNewer) !== MAKE_VERSION >= parseFloat(version) &&
    `not for make ${MAKE_VERSION}`
  );
}

/** Tasks that no case asks for. How many a Makefile has must change nothing. */
const IDLE = Array.from({ length: 12 }, (_, n) => `idle-${n}`).join(' ');
const MANY = `.PHONY: ${IDLE}\n${IDLE}: \${+changed(Makefile)} ; @echo $@\n`;

/** Every case runs with the binary. The bundle and each kind of shortcut take turns; with FUZZ, the shortcuts all run. */
function waysOf(file, { title, sh, files }, number) {
  const other = title.includes('[binary]') ? 'binary' : 'bundle';
  const usual = { name: 'binary', engine: 'binary' };
  const off = { name: 'no shortcuts', engine: other, env: { MAKEPLUS_SHORTCUTS: 'off' } };
  const isShown = /help|lint|list|graph|>> Makefile/.test(sh);
  const more = files.Makefile && !isShown ? { Makefile: files.Makefile + MANY } : {};
  const on = {
    name: 'every shortcut, many tasks',
    engine: 'binary',
    env: { MAKEPLUS_SHORTCUTS: 'on' },
    more,
  };
  const inTurn = (ways) => (process.env.FUZZ ? ways.flat() : [ways[number % ways.length]].flat());
  if (file.startsWith('features/tasks/')) return [usual, ...inTurn([off, on])];
  if (file.startsWith('features/cache/')) return [usual, ...inTurn([off, [], []])];
  return other === 'bundle' && number % 6 === 0 ? [usual, { name: other, engine: other }] : [usual];
}

async function check({ title, sh, stdout, stderr, files }, { engine, env, more }) {
  const result = await sandbox({ files: { ...files, ...more }, engine }).run(sh, env);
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
    casesIn(readFileSync(join(folder, file), 'utf8')).forEach((one, number) => {
      for (const way of waysOf(file, one, number))
        test(`${file}: ${one.title} (${way.name})`, { skip: skipReason(one.title) }, () =>
          check(one, way),
        );
    });
  });
}
