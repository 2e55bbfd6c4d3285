// Each folder of test/formats is a project as a release left it: bundled and with all its work done, with its tools
// installed, or with its outputs in a cache.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { ROOT, sandbox, test, VERSION } from './support/sandbox.mjs';

const SAMPLES = join(ROOT, 'test/formats');

const samples = (kind) => fs.readdirSync(SAMPLES).filter((name) => name.startsWith(kind));

for (const sample of samples('lock')) {
  test(`${sample}: the tool runs with no download`, async () => {
    const box = sandbox({ from: join(SAMPLES, sample) });
    const lock = box.read('makeplus.lock');
    const { stdout, stderr } = await box.run('CI=1 make greet');
    assert.deepEqual([stdout, stderr, box.read('makeplus.lock')], ['Hello\n', '', lock]);
  });
}

for (const sample of samples('cache')) {
  const skip = `${process.platform}-${process.arch}` !== 'linux-x64' && 'its key is for linux-x64';
  test(`${sample}: the output is restored`, { skip }, async () => {
    const { stdout, stderr } = await sandbox({ from: join(SAMPLES, sample) }).run(
      'make -s; site/link; ls site',
    );
    assert.deepEqual([stdout, stderr], ['Hello\nempty\ngreet\nlink\n', '']);
  });
}

for (const sample of samples('copy')) {
  const prints = async (script, expected) => {
    const { stdout, stderr } = await sandbox({ from: join(SAMPLES, sample) }).run(script);
    assert.deepEqual([stdout, stderr], [expected, '']);
  };
  const nothingThenOut = 'make -s; echo edit; echo two > src/a.txt; make -s';

  test(`${sample}: this release reads the state`, () =>
    prints(
      `edit 's/^include .*/include $(shell make+)/' Makefile; ${nothingThenOut}`,
      'edit\nout\n',
    ));

  test(`${sample}: the copy runs alone`, () =>
    prints(`PATH=$BARE_PATH; ${nothingThenOut}`, 'edit\nout\n'));

  test(`${sample}: the copy can call on this release`, () =>
    prints(
      "make -s +help | grep -c 'Do what is due'; echo 'all: $(+true?new)' >> Makefile; echo 'new: ; @echo new' >> Makefile; make -s",
      '1\nnew\n',
    ));

  test(`${sample}: updating the copy keeps the state`, () =>
    prints(
      `make -s +makeplus-update | sed 's/.*-> //'; PATH=$BARE_PATH; ${nothingThenOut}`,
      `v${VERSION}\nedit\nout\n`,
    ));
}

test('a copy in a later format is left as it is', async () => {
  const copy = '# MakePlus v99.0.0 (abc), bundled copy, format 99. MIT licence.\n';
  const box = sandbox({
    files: { Makefile: 'include .makeplus/make+.mk\n', '.makeplus/make+.mk': copy },
  });
  const { status, stderr } = await box.run('make+ --local');
  assert.match(stderr, /v99\.0\.0, which is newer/);
  assert.deepEqual([status, box.read('.makeplus/make+.mk')], [1, copy]);
});
