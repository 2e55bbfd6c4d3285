// Named pipes between make and an engine, read directly as on Linux, and through the relay as elsewhere.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { ROOT, scratch, test } from '../support/sandbox.mjs';
import { importSource } from '../support/source.mjs';

const { makePipes, openPipe, readLines } = await importSource('process/pipes');
const bash = (code, ...words) => promisify(execFile)('bash', ['-c', code, 'bash', ...words]);

function newPipe(name = 'pipe') {
  const folder = scratch('pipes');
  makePipes([join(folder, name)]);
  return { folder, path: join(folder, name) };
}

for (const isRelayed of process.platform === 'linux' ? [false, true] : [true]) {
  const how = isRelayed ? 'through the relay' : 'directly';

  test(`lines of any length, from one writer after another, are read ${how}`, async () => {
    const { path } = newPipe();
    const lengths = [];
    const reader = readLines(path, (line) => lengths.push(line.length), isRelayed);
    const writing = bash(
      `for size in 1 8193 300000 2; do printf "%\${size}s\\n" >"$1"; done`,
      path,
    );
    while (lengths.length < 4) await once(reader, 'data');
    await writing;
    reader.destroy();
    assert.deepEqual(lengths, [1, 8193, 300_000, 2]);
  });

  test(`a pipe that is read ${how} ends with its last writer`, async () => {
    const { path } = newPipe();
    const { reader, writer } = openPipe(path, isRelayed);
    execFileSync('sh', ['-c', 'echo last'], { stdio: ['ignore', writer] });
    closeSync(writer);
    assert.equal(await text(reader), 'last\n');
  });
}

test('an asker that has lost the line that wakes it still finds its answer', async () => {
  const { folder, path } = newPipe('requests');
  writeFileSync(join(folder, 'pid'), `${process.pid}\n`);
  const reader = readLines(path, (name) => {
    writeFileSync(join(folder, name), 'the answer');
    renameSync(join(folder, `${name}.done`), join(folder, `${name}.told`));
  });
  const script = join(ROOT, 'src/runtime/run/channel.sh');
  const { stdout } = await bash('. "$1"; mp_ask "$2" a=b && echo "$mp_reply"', script, folder);
  reader.destroy();
  assert.equal(stdout, 'the answer\n');
  assert.equal(readdirSync(folder).filter((name) => name.endsWith('.told')).length, 1);
});
