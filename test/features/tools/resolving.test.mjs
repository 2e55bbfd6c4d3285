// Tools by name, and versions as people write them.
import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { find, test } from '../../support/sandbox.mjs';
import { DESCRIBED, withToolHost } from '../../support/tool-host.mjs';

const HELPERS = 'export MAKEPLUS_TOOLS_REGISTRY=$PWD/registry.yaml\n';

const REGISTRY = `packages:
  - type: github_release
    repo_owner: acme
    repo_name: saw
    asset: saw_{{trimV .Version}}_{{.OS}}_{{.Arch}}.{{.Format}}
    format: tar.gz
    files: [{ name: saw, src: "saw-{{.Version}}/saw" }]
    version_constraint: semver(">= 2.0.0")
    version_overrides:
      - { version_constraint: "true", asset: "saw-{{.OS}}", format: raw, files: [{ name: saw }] }
  - { type: github_release, repo_owner: acme, repo_name: twin, asset: twin, format: raw }
  - { type: github_release, repo_owner: other, repo_name: twin, asset: twin, format: raw }
  - { type: go_install, repo_owner: acme, repo_name: built }
  - { type: github_release, repo_owner: acme, repo_name: sly, asset: sly.tar.gz, files: [{ name: sly, src: ../../sh }] }
`;

const SAW = `at=$SITE/github.com/acme/saw/releases/download
  release() {
    program ../pack/saw-v$1/saw "saw $1"; mkdir -p $at/v$1
    for p in {linux,darwin}_{amd64,arm64}; do tar czf $at/v$1/saw_$1_$p.tar.gz -C ../pack saw-v$1; done
  }
  for os in linux darwin; do program $at/v1.5.0/saw-$os 'saw 1.5.0'; done; release 2.9.0; release 2.10.0
  tags acme/saw v1.5.0 v2.9.0 v2.10.0 v2.11.0-rc1 v2.12.0
`;

async function check(makefile, script, lines, files = {}) {
  const { stdout, stderr } = await withToolHost(makefile, HELPERS + script, {
    files: { 'registry.yaml': REGISTRY, ...files },
  });
  assert.deepEqual(stdout.trimEnd().split('\n'), lines, `${stdout}\n${stderr}`);
  return stderr;
}

describe('resolving tools', { concurrency: 3 }, () => {
  test("a registry's rules hold for each version, and a clone needs only the lockfile", () =>
    check(
      'old: ${+tool(acme/saw,1.5.0)} ; @saw\nnew: ${+tool(saw,2)} ; @saw\n',
      `${SAW} make old new; make +lock +local > /dev/null; head -n 1 makeplus.lock | cut -d . -f 2
       rm -r registry.yaml "$SITE"/github.com/acme/saw.git; HOME=$PWD/home CI=1 PATH=$BARE_PATH make old new`,
      ['saw 1.5.0', 'saw 2.10.0', 'lock format 2', 'saw 1.5.0', 'saw 2.10.0'],
    ));

  test('only +upgrade moves a version, and the tasks that have it run again', () =>
    check(
      '${+tool(saw,latest)}\n.PHONY: t\nt: ${+changed(Makefile)} ; @saw\n',
      `${SAW} make -s; release 2.12.0; make -s; make +upgrade 2>&1 | grep -c '2.10.0.*2.12.0'; make -s`,
      ['saw 2.10.0', '1', 'saw 2.12.0'],
    ));

  test('an unclear, a wrong or a sly name says what to write', async () => {
    const names = ['twin', 'sow', 'built', 'sly'];
    const stderr = await check(
      names.map((name) => `${name}: \${+tool(${name},1.0.0)} ; @echo ran\n`).join(''),
      `for name in ${names.join(' ')}; do make $name; echo $?; done`,
      ['2', '2', '2', '2'],
    );
    assert.match(
      stderr,
      /acme\/twin.*other\/twin[^]*Did you mean '(acme\/)?saw'[^]*built\.url[^]*sly\.url/,
    );
  });

  test("the version may come from the project's own files", () =>
    check(
      `${DESCRIBED}\${+tool(hi)}\nt: ; @hi\n`,
      `publish 1.0; publish 2.0; printf '[tools]\\r\\nhi = "1.0" # ours\\r\\n' > mise.toml; make
       rm mise.toml; echo 'hi 2.0' > .tool-versions; make`,
      ['hi 1.0', 'hi 2.0'],
    ));

  test('pnpm is a bare program up to version 10, and an archive after it', () =>
    check(
      'old: ${+tool(pnpm,9)} ; @pnpm\nnew: ${+tool(pnpm,latest)} ; @pnpm\n',
      `at=$SITE/github.com/pnpm/pnpm/releases/download; tags pnpm/pnpm v9.15.0 v11.0.0
       for p in {linux,macos}-{x64,arm64}; do program $at/v9.15.0/pnpm-$p 9.15.0; done
       program ../pack/pnpm 11.0.0; mkdir -p $at/v11.0.0
       for p in {linux,darwin}-{x64,arm64}; do tar czf $at/v11.0.0/pnpm-$p.tar.gz -C ../pack pnpm; done
       make old new`,
      ['9.15.0', '11.0.0'],
    ));

  test('a new address for a locked version stops, and a glob finds the executables', async () => {
    const stderr = await check(
      'KIND = a\nhi.url = $(HOST)/$(KIND).tar.gz\nhi.bin = bin/*\nt: ${+tool(hi,1)} ; @hum; ln -sf "$$(command -v hum)" link; ./link\n',
      `for kind in a b; do program ../pack/bin/hum $kind; program ../pack/bin/hi $kind; tar czf $SITE/$kind.tar.gz -C ../pack bin; done
       make; make KIND=b; echo $?`,
      ['a', 'a', '2'],
      { 'bin/hum': '#!/bin/sh\necho system\n' },
    );
    assert.match(stderr, /makeplus\.lock/);
  });

  for (const [file, packer] of [
    ['hi.gz', 'gzip'],
    ['hi.tar', 'tar'],
    ['hi.tar.bz2', 'bzip2'],
    ['hi.tar.zst', 'zstd'],
  ])
    test(`a download may be ${file}`, { skip: !find(packer) && `needs ${packer}` }, () =>
      check(
        `hi.url = $(HOST)/${file}\nt: \${+tool(hi,1)} ; @hi\n`,
        `program ../hi hello; ${packer === 'gzip' ? 'cat ../hi' : 'tar c -C .. hi'} | ${packer === 'tar' ? 'cat' : packer} > $SITE/${file}; make`,
        ['hello'],
      ),
    );

  test('a busy host is tried again, and a private one gets the password from .netrc', async () => {
    const stderr = await check(
      `${DESCRIBED}a: \${+tool(hi,1.0)} ; @hi\nb: \${+tool(hi,2.0)} ; @hi\n`,
      `publish 1.0; publish 2.0; echo busy > ../fault; make a; echo private > ../fault; make b
       echo 'machine 127.0.0.1 login me password sesame' > ~/.netrc; make b; grep -c sesame makeplus.lock`,
      ['hi 1.0', 'hi 2.0', '0'],
    );
    assert.match(stderr, /netrc/);
    assert.doesNotMatch(stderr, /sesame/);
  });

  test("a pin counts for a file, for a sub-make's task, and for a key in the cache", () =>
    check(
      `${DESCRIBED}\${+tool(hi)}\nout: \${+changed(src)} \${+cache} ; @hi | tee $@\nsub: ; @$(MAKE) -f sub.mk\n`,
      `publish 1.0; publish 2.0; touch src; for v in 1.0 1.0 2.0 1.0; do echo hi $v > .tool-versions; echo $(make -s out sub; cat out); done`,
      ['hi 1.0 sub hi 1.0', 'hi 1.0', 'hi 2.0 sub hi 2.0', 'sub hi 1.0'],
      { 'sub.mk': 'include $(shell make+)\n.PHONY: t\nt: ${+changed(src)} ; @echo sub\n' },
    ));
});
