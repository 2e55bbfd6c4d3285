// Runs the tests against dist/. MAKE chooses the make; the Bash and tools first on PATH are the ones used.
//   --tap       print TAP
//   -k TEXT     only tests whose names match
//   WHAT...     only these features, folders or files
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import minimist from 'minimist';
import { BINARY, chosenFiles, ROOT } from './support/sandbox.mjs';

function stop(message) {
  console.error(message);
  process.exit(1);
}

function pathOf(name) {
  const paths = [join(ROOT, 'test/features', name), join(ROOT, 'test', name), resolve(name)];
  return paths.find(existsSync) ?? stop(`There are no tests for '${name}'. See test/features.`);
}

const options = minimist(process.argv.slice(2), { boolean: ['tap'], string: ['k', '_'] });
if (!existsSync(BINARY)) stop('Nothing is built. Run: make test');
process.env.TEST_PATHS = options._.map(pathOf).join(delimiter);
process.env.TEST_ONLY = options.k ?? '';
const files = new Set(['cases.test.mjs', ...chosenFiles('.test.mjs')]);
const args = [
  '--test',
  // Much of a test's time goes to waiting, for a file's time to differ or for a server.
  `--test-concurrency=${availableParallelism() + 1}`,
  `--test-reporter=${options.tap ? 'tap' : 'spec'}`,
  ...[...files].map((name) => join(ROOT, 'test', name)),
];
process.exit(spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1);
