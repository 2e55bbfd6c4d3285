// Runs the tests against dist/. MAKE chooses the make; the Bash and tools first on PATH are the ones used.
//   --tap       print TAP
//   -k TEXT     only tests whose names match
//   FILE...     only these test files
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import minimist from 'minimist';
import { BINARY, ROOT } from './support/sandbox.mjs';

const options = minimist(process.argv.slice(2), { boolean: ['tap'], string: ['k'] });
if (!existsSync(BINARY)) {
  console.error('Nothing is built. Run: make test');
  process.exit(1);
}
const all = readdirSync(join(ROOT, 'test'))
  .filter((name) => name.endsWith('.test.mjs'))
  .map((name) => join(ROOT, 'test', name));
const args = [
  '--test',
  `--test-reporter=${options.tap ? 'tap' : 'spec'}`,
  ...(options._.length ? options._ : all),
];
process.exit(
  spawnSync(process.execPath, args, {
    stdio: 'inherit',
    env: { ...process.env, TEST_ONLY: options.k ?? '' },
  }).status ?? 1,
);
