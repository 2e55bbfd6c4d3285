// The sample in test/formats of the list of what a task has written.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ROOT, sandbox, test } from '../../support/sandbox.mjs';

test('written-1: a restore removes the file that the list names', async () => {
  const box = sandbox({ from: join(ROOT, 'test/formats/written-1') });
  await box.run('make -s && rm -r out/page .makeplus');
  await box.run(`echo old > out/old && TZ=UTC touch -t 200109090146.40 out/old
    mkdir -p .makeplus/state/2/Makefile/targets && cp site%w .makeplus/state/2/Makefile/targets`);
  const { stdout } = await box.run('make -s && ls out');
  assert.equal(stdout, 'page\n');
});
