// The samples in test/formats that a report has written.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ROOT, sandbox, test } from '../../support/sandbox.mjs';

const sample = (name) => sandbox({ from: join(ROOT, 'test/formats', name) });
const TIMES = ['seconds', 'start', 'ts', 'dur'];
const withoutTimes = (text) =>
  JSON.parse(text, (key, value) => (TIMES.includes(key) ? typeof value : value));

test('report-1: a run writes the same fields', async () => {
  const box = sample('report-1');
  await box.run('make +report');
  for (const name of ['report.json', 'trace.json'])
    assert.deepEqual(withoutTimes(box.read(`.makeplus/${name}`)), withoutTimes(box.read(name)));
});

const skip = `${process.platform}-${process.arch}` !== 'linux-x64' && 'its key is for linux-x64';
test('cache-1-log: a restore shows the log', { skip }, async () => {
  const { stdout, stderr } = await sample('cache-1-log').run('make -s +report');
  assert.equal(stdout, '[site] building\n');
  assert.match(stderr, /^\[site\] careful\n.* 1 restored.*\n {2}The cache saved \d/);
});
