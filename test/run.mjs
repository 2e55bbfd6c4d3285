// Runs the tests against dist/. MAKE chooses the make; the Bash and tools first on PATH are the ones used.
//   --tap       print TAP
//   -k TEXT     only tests whose names match
//   WHAT...     only these features, folders or files
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { run } from 'node:test';
import { spec, tap } from 'node:test/reporters';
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
// The longest go first, so that no core is idle at the end. Node's own --test would sort them by name.
const LONGEST = /^install|watch|model/;
const chosen = chosenFiles('.test.mjs');
const files = new Set([
  'cases.test.mjs',
  ...chosen.filter((name) => LONGEST.test(name)).reverse(),
  ...chosen,
]);
run({
  files: [...files].map((name) => join(ROOT, 'test', name)),
  // Much of a test's time goes to waiting, for a file's time to differ or for a server.
  concurrency: availableParallelism() + 1,
})
  .on('test:fail', () => (process.exitCode = 1))
  .compose(options.tap ? tap : spec)
  .pipe(process.stdout);
