import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(dirname(fileURLToPath(import.meta.url)), '../..');
export const DIST = join(ROOT, 'dist');
export const BINARY = join(DIST, `makeplus-${process.platform}-${process.arch}`);
export const BUNDLE = join(DIST, 'makeplus.cjs');
export const VERSION = JSON.parse(fs.readFileSync(join(ROOT, 'package.json'), 'utf8')).version;

const folders = process.env.PATH.split(delimiter)
  .filter((folder) => fs.existsSync(folder))
  .map((folder) => resolve(folder));
export const find = (name) =>
  name.includes('/')
    ? resolve(name)
    : folders.map((folder) => join(folder, name)).find((path) => fs.existsSync(path));
export const MAKE = find(process.env.MAKE || 'make');
export const MAKE_VERSION = parseFloat(
  /\d+\.\d+/.exec(execFileSync(MAKE, ['--version'], { encoding: 'utf8' }))[0],
);

let top;

/** A folder that goes when the tests end. */
export function scratch(name = 'box') {
  if (!top) {
    top = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'makeplus-test-')));
    process.on('exit', () => fs.rmSync(top, { recursive: true, force: true }));
  }
  return fs.mkdtempSync(join(top, `${name}-`));
}

const toolFolders = new Map();

/** Every command on PATH but Node, Perl, any make+ and those in `without`. */
function tools(without) {
  const key = without.join();
  if (!toolFolders.has(key)) {
    const folder = scratch('tools');
    const links = new Map(
      folders
        .toReversed()
        .flatMap((source) => fs.readdirSync(source).map((name) => [name, join(source, name)])),
    );
    links.set('make', MAKE);
    for (const [name, path] of links)
      if (!/^(node|np[mx]$|perl|make\+|makeplus)/.test(name) && !without.includes(name))
        fs.symlinkSync(path, join(folder, name));
    toolFolders.set(key, folder);
  }
  return toolFolders.get(key);
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), content, {
      mode: String(content).startsWith('#!') ? 0o755 : 0o644,
    });
  }
}

/**
 * A project folder with its own HOME and TMPDIR. `engine` is "binary", "bundle", or "none" for no make+ on PATH.
 * It starts as a copy of the folder `from`, if given. A script is killed after `seconds`.
 * Scripts can call `starts`, which prints how often the engine has started, and `edit SED FILE`.
 */
export function sandbox({
  from,
  files = {},
  engine = 'binary',
  node = engine === 'bundle',
  without = [],
  folder = 'work',
  seconds = 180,
} = {}) {
  const box = scratch();
  const work = join(box, folder);
  for (const path of [work, join(box, 'home'), join(box, 'tmp')]) fs.mkdirSync(path);
  if (from) fs.cpSync(from, work, { recursive: true });
  writeFiles(work, files);
  writeFiles(box, {
    'starts.log': '',
    'bin/starts': `#!/bin/sh\ngrep -c . '${box}/starts.log' || :\n`,
    'bin/edit': `#!/bin/sh\nsed "$1" "$2" > '${box}/edited' && cat '${box}/edited' > "$2"\n`,
    'counted-engine': `#!/bin/sh\necho start >> '${box}/starts.log'\nexec ${engine === 'bundle' ? `node '${BUNDLE}'` : `'${BINARY}'`} "$@"\n`,
  });
  if (node) fs.symlinkSync(process.execPath, join(box, 'bin/node'));
  const bare = [join(work, 'bin'), join(box, 'bin'), tools(without)].join(delimiter);
  const env = {
    PATH: engine === 'none' ? bare : `${join(DIST, 'bin')}${delimiter}${bare}`,
    BARE_PATH: bare,
    HOME: join(box, 'home'),
    TMPDIR: join(box, 'tmp'),
    LANG: 'C.UTF-8',
    DIST,
    HELPERS: join(ROOT, 'test/support/helpers.sh'),
    GIT_AUTHOR_NAME: 'test',
    GIT_COMMITTER_NAME: 'test',
    GIT_AUTHOR_EMAIL: 'test@localhost',
    GIT_COMMITTER_EMAIL: 'test@localhost',
    ...(engine === 'none' ? {} : { MAKEPLUS_ENGINE: join(box, 'counted-engine') }),
  };
  const run = (script, more = {}) =>
    new Promise((done) => {
      const child = spawn(find('bash'), ['-c', script], {
        cwd: work,
        env: { ...env, ...more },
        detached: true,
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      const output = { stdout: [], stderr: [] };
      for (const stream of ['stdout', 'stderr'])
        child[stream].on('data', (chunk) => output[stream].push(chunk));
      const timer = setTimeout(() => {
        output.stderr.push(Buffer.from(`Killed after ${seconds} seconds\n`));
        process.kill(-child.pid, 'SIGKILL');
      }, seconds * 1000);
      child.on('close', (status) => {
        clearTimeout(timer);
        done({
          status,
          stdout: Buffer.concat(output.stdout).toString(),
          stderr: Buffer.concat(output.stderr).toString(),
        });
      });
    });
  return {
    box,
    work,
    env,
    run,
    write: (more) => writeFiles(work, more),
    read: (name) => fs.readFileSync(join(work, name), 'utf8'),
  };
}

/** `it`, unless -k leaves the test out. */
export function test(name, ...rest) {
  if (name.includes(process.env.TEST_ONLY ?? '')) it(name, ...rest);
}

/** The files under test/ with that ending, less those outside the paths in TEST_PATHS. */
export function chosenFiles(ending) {
  const paths = (process.env.TEST_PATHS || join(ROOT, 'test')).split(delimiter);
  return fs
    .readdirSync(join(ROOT, 'test'), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .filter((name) => paths.some((path) => `${join(ROOT, 'test', name)}/`.startsWith(`${path}/`)))
    .sort();
}
