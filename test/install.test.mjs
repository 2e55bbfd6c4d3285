import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { buildRelease, checkout, serve } from './support/release.mjs';
import { BINARY, BUNDLE, find, ROOT, sandbox, test, VERSION } from './support/sandbox.mjs';

const RULES = 'greet: $(+true?hello|goodbye) ${+exists(Makefile)!}\nhello goodbye: ; @echo $@\n';
const NEXT = '98.0.0';
let host;
let first;

before(async () => {
  host = await serve();
  first = host.folder = join(buildRelease(host.url), 'release');
});
after(() => host.close());

const project = (include, options) =>
  sandbox({
    engine: 'none',
    folder: 'my project',
    files: { Makefile: `${include}\n${RULES}` },
    ...options,
  });
const byWget = (options) =>
  project(`include $(shell wget -qnc ${host.url}/.make+;. ./.make+)`, {
    without: ['curl'],
    ...options,
  });

function assertGreets({ stdout, stderr, status }, times = 1) {
  assert.equal(stdout, 'hello\n'.repeat(times), stderr);
  assert.equal(status, 0);
}

function assertStops({ stdout, stderr, status }, message) {
  assert.deepEqual([stdout, status], ['', 2], stderr);
  assert.match(stderr, message);
}

describe('a release', () => {
  test('holds the files for a static host, with right sums', async () => {
    assert.deepEqual(fs.readdirSync(first).sort(), [
      '.make+',
      'LICENSES.txt',
      'SHA256SUMS',
      'install.sh',
      `makeplus-${process.platform}-${process.arch}.gz`,
      'makeplus.cjs',
    ]);
    assert.equal((await sandbox().run(`cd '${first}' && sha256sum -c SHA256SUMS`)).status, 0);
    assert.ok(fs.statSync(BUNDLE).size <= 2_000_000);
  });

  test('has the licence of each package in the bundle, and the binary has that of Node too', async () => {
    const licenses = (engine) => execFileSync(...engine, { encoding: 'utf8' });
    const ofBundle = licenses([process.execPath, [BUNDLE, '--licenses']]);
    const ofBinary = licenses([BINARY, ['--licenses']]);
    for (const name of ['minimist', 'js-yaml', 'smol-toml']) {
      const text = fs.readFileSync(join(ROOT, 'node_modules', name, 'LICENSE'), 'utf8');
      assert.ok(ofBundle.includes(text.replaceAll('\r', '').trim()), name);
    }
    assert.doesNotMatch(ofBundle, /^(?:prettier|Node\.js) \d/m);
    assert.match(ofBinary, /^Node\.js \d.*\n\nNode.js is licensed/m);
    const inFile = (folder) => fs.readFileSync(join(folder, 'LICENSES.txt'), 'utf8').trim();
    assert.equal(inFile(dirname(BUNDLE)), ofBundle.trim());
    assert.equal(inFile(first), ofBinary.trim());
  });

  test(
    'can hold a binary for every platform',
    { skip: !BINARY.endsWith('linux-x64') && 'needs a linux-x64 host' },
    async () => {
      const release = join(buildRelease(host.url, undefined, '--all'), 'release');
      // Where each kind of executable names its processor, and how.
      const marks = {
        'linux-x64': [18, '3e00'],
        'linux-arm64': [18, 'b700'],
        'darwin-x64': [4, '0700'],
        'darwin-arm64': [4, '0c00'],
      };
      for (const [platform, [offset, mark]] of Object.entries(marks)) {
        const binary = gunzipSync(fs.readFileSync(join(release, `makeplus-${platform}.gz`)));
        assert.equal(binary.toString('hex', offset, offset + 2), mark, platform);
        assert.ok(binary.includes(fs.readFileSync(join(release, 'makeplus.cjs'))), platform);
        assert.match(
          fs.readFileSync(join(release, '.make+'), 'utf8'),
          new RegExp(`^[0-9a-f]{64}  makeplus-${platform}`, 'm'),
        );
      }
    },
  );
});

describe('zero install', () => {
  test('downloads once, with one line of notice, and stays out of git', async () => {
    const box = byWget();
    const cold = await box.run('git init -q . 2>/dev/null; make -s');
    assertGreets(cold);
    assert.match(cold.stderr, /^make\+: downloading MakePlus v\S+ from \S+\n$/);
    host.requests.length = 0;
    // With the binary replaced by a script that fails, a warm run shows that it does not start it.
    const warm = await box.run(
      'for f in .makeplus/cache/*/makeplus-*; do printf "#!/bin/sh\\nexit 9\\n" > "$f"; done; make -s',
    );
    assertGreets(warm);
    assert.deepEqual([warm.stderr, host.requests], ['', []]);
    assert.equal((await box.run('git status --short')).stdout, '?? .make+\n?? Makefile\n');
  });

  test('works with curl, for several first runs at once', async () => {
    const box = project(
      `include $(shell test -f .make+ || curl -fsSO ${host.url}/.make+;. ./.make+)`,
      { without: ['wget'] },
    );
    fs.copyFileSync(join(first, '.make+'), join(box.work, '.make+'));
    assertGreets(await box.run('for i in 1 2 3; do make -s & done; wait'), 3);
    assertGreets(await box.run('rm .make+; make -s'));
  });

  test("works with BusyBox's wget", { skip: !find('busybox') && 'needs busybox' }, async () => {
    const box = project(
      `include $(shell test -f .make+ || wget -q ${host.url}/.make+;. ./.make+)`,
      { without: ['wget', 'curl'] },
    );
    fs.symlinkSync(find('busybox'), join(box.box, 'bin/wget'));
    assertGreets(await box.run('make -s'));
    const warm = await box.run('make -s');
    assertGreets(warm);
    assert.equal(warm.stderr, '');
  });

  test('is sourced by dash, BusyBox and Bash', async () => {
    const box = byWget();
    await box.run('make -s');
    for (const shell of ['dash', 'busybox sh', 'bash'].filter((name) => find(name.split(' ')[0]))) {
      assert.match(
        (await box.run(`${shell} -c '. ./.make+'`)).stdout,
        /^\/\.\/.*my\\ project.*makeplus\.mk\n$/,
        shell,
      );
    }
  });

  test('stops on every bad download, runs nothing of it, and recovers', async () => {
    for (const box of [byWget(), byWget({ without: [] })]) {
      assertStops(
        await box.run('make -s', { MAKEPLUS_URL: `${host.url}/missing` }),
        /could not download/,
      );
      assertStops(await box.run('make -s', { MAKEPLUS_URL: `${host.url}/page` }), /wrong SHA-256/);
      assertStops(
        await box.run('make -s', { MAKEPLUS_URL: `${host.url}/cut` }),
        /could not download/,
      );
      assertStops(await box.run('trap "" XFSZ; ulimit -f 100; make -s'), /disk/);
      assert.equal((await box.run('ls -A .makeplus/cache')).stdout, '.gitignore\n');
      assertGreets(await box.run('make -s'));
    }
  });

  test('recovers from an interrupt and from a kill', async () => {
    const box = byWget();
    const stopWith = (signal) =>
      box.run(
        `set -m; make -s & until [ -s .makeplus/cache/part.*/*.gz ]; do sleep 0.05; done; kill -${signal} -$!; wait; sleep 0.3`,
        { MAKEPLUS_URL: `${host.url}/stall` },
      );
    assert.match((await stopWith('INT')).stderr, /interrupted/);
    assert.equal((await box.run('ls .makeplus/cache')).stdout, '');
    await stopWith('KILL');
    assertGreets(await box.run('make -s'));
  });

  test('stops on a .make+ that is cut off, and fetches it again', async () => {
    const box = byWget();
    const script = fs.readFileSync(join(first, '.make+'));
    for (const length of [
      90,
      400,
      script.length >> 1,
      script.length - 40,
      script.length - 10,
      script.length - 3,
    ]) {
      box.write({ '.make+': script.subarray(0, length) });
      assertStops(await box.run('make -s'), /cut off/);
    }
    assertGreets(await box.run('make -s'));
  });

  test('uses the bundle where no binary fits, or says what is missing', async () => {
    for (const [name, text] of [
      ['ldd', 'echo musl libc >&2'],
      ['uname', 'echo FreeBSD'],
    ]) {
      const [bare, withNode] = [byWget(), byWget({ node: true })];
      for (const box of [bare, withNode]) box.write({ [`bin/${name}`]: `#!/bin/sh\n${text}\n` });
      assertStops(await bare.run('make -s'), /Install Node/);
      assertGreets(await withNode.run('make -s; make -s'), 2);
    }
  });

  test('has a form that stops when there is nothing to include', async () => {
    const box = project('include $(or $(shell make+),$(error MakePlus is not installed))');
    assertStops(await box.run('make -s'), /MakePlus is not installed/);
  });

  test('can be bundled', async () => {
    const box = byWget();
    assertGreets(await box.run('make -s +local >/dev/null; rm -r .make+ .makeplus/cache; make -s'));
  });
});

describe('updating', () => {
  test('moves a zero-install copy and a bundled one to the new version, and a failure changes nothing', async () => {
    const [zero, local] = [
      byWget(),
      sandbox({ files: { Makefile: `include $(shell make+)\n${RULES}` } }),
    ];
    await zero.run('make -s');
    await local.run('make+ --local');
    const dist = buildRelease(host.url, NEXT);
    host.folder = join(dist, 'release');
    try {
      assertStops(
        await zero.run('make -s +makeplus-update', { MAKEPLUS_URL: `${host.url}/page` }),
        /still in use/,
      );
      assert.equal(
        (await zero.run('make -s +makeplus; ls -A')).stdout,
        `MakePlus v${VERSION}\n.make+\n.makeplus\nMakefile\n`,
      );
      assert.equal(
        (
          await zero.run(
            'make -s +makeplus-update; make -s +makeplus greet; ls .makeplus/cache | grep -c .',
          )
        ).stdout,
        `MakePlus in .make+: v${VERSION} -> v${NEXT}\nMakePlus v${NEXT}\nhello\n1\n`,
      );
    } finally {
      host.folder = first;
    }
    const updated = await local.run(
      `unset MAKEPLUS_ENGINE; PATH="${dist}/bin:$BARE_PATH" make -s +makeplus-update; PATH=$BARE_PATH make -s +makeplus greet`,
    );
    assert.equal(
      updated.stdout,
      `MakePlus in .makeplus/make+.mk: v${VERSION} -> v${NEXT}\nMakePlus v${NEXT}\nhello\n`,
    );
    assert.match((await local.run('make+ --update')).stderr, /newer than the installed/);
  });
});

describe('installing', () => {
  const FILES = 'cd "$HOME/my tools" && find . ! -type d | sort';
  const installed = `./bin/make+\n./bin/makeplus\n./lib/makeplus/makeplus-${process.platform}-${process.arch}\n./lib/makeplus/makeplus.mk\n./share/bash-completion/completions/make\n./share/fish/vendor_completions.d/make.fish\n./share/man/man1/make+.1\n./share/man/man1/makeplus.1\n./share/zsh/site-functions/_make+\n`;

  test('make install and make uninstall, with PREFIX and DESTDIR', async () => {
    const box = project('include $(shell make+)');
    const make = `make -s -C '${ROOT}' -o build PREFIX='/my tools' DESTDIR="$HOME"`;
    assert.equal((await box.run(`${make} install >/dev/null; ${FILES}`)).stdout, installed);
    assertGreets(await box.run('PATH="$HOME/my tools/bin:$PATH" make -s'));
    assert.equal((await box.run(`${make} uninstall >/dev/null; ${FILES}`)).stdout, '');
  });

  test('install.sh from a release verifies what it installs', async () => {
    const box = project('include $(shell make+)');
    const install = `wget -qO- ${host.url}/install.sh | PREFIX="$HOME/my tools" sh >/dev/null`;
    const refused = await box.run(`${install}; ${FILES}`, { MAKEPLUS_URL: `${host.url}/page` });
    assert.equal(refused.stdout, '');
    assert.match(refused.stderr, /wrong SHA-256/);
    assert.equal((await box.run(`${install}; ${FILES}`)).stdout, installed);
    assertGreets(await box.run('PATH="$HOME/my tools/bin:$PATH" make -s'));
  });

  test('.rc in Bash and zsh', async () => {
    const root = dirname(dirname(first));
    for (const shell of ['bash', 'zsh'].filter(find)) {
      const { stdout } = await project('include $(shell make+)').run(
        `${shell} -c 'source "${root}/.rc"; source "${root}/.rc"; echo $MAKEPLUS_ROOT; echo $PATH | grep -c "dist/bin.*dist/bin"; make -s'`,
      );
      assert.equal(stdout, `${root}\n0\nhello\n`, shell);
    }
  });

  test('npm, from a tarball and from a git URL', async () => {
    const source = checkout();
    const run = (cwd, command, ...args) =>
      execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
    run(source, 'git', 'init', '-q');
    run(source, 'git', 'add', '.');
    run(
      source,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@localhost',
      'commit',
      '-qm',
      'test',
    );
    const bare = join(dirname(source), 'makeplus.git');
    run(source, 'git', 'clone', '-q', '--bare', '.', bare);
    fs.symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
    const tarball = join(source, run(source, 'npm', 'pack', '--silent').trim());
    for (const spec of [tarball, `git+file://${bare}`]) {
      const box = project('include $(shell make+)', { node: true });
      box.write({ 'package.json': '{}' });
      run(box.work, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', spec);
      assert.deepEqual(
        fs.readdirSync(join(box.work, 'node_modules')).filter((name) => !name.startsWith('.')),
        ['makeplus'],
      );
      assert.ok(fs.existsSync(join(box.work, 'node_modules/makeplus/dist/LICENSES.txt')));
      assertGreets(
        await box.run(
          `PATH=$PWD/node_modules/.bin:$PATH; make -s; rm '${box.box}/bin/node'; make -s; find node_modules -size +2000k`,
        ),
        2,
      );
    }
  });
});
