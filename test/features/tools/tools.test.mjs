// Pinned tools: who gets them, and when.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe } from 'node:test';
import { find, ROOT, test } from '../../support/sandbox.mjs';
import { DESCRIBED, expectLines as check, HERE } from '../../support/tool-host.mjs';

const FOR_ALL = `${DESCRIBED}\${+tool(hi,1.0)}\n`;
const SYSTEM = { files: { 'bin/hi': '#!/bin/sh\necho system\n' } };

const PINNED_NODE = `\${+tool(node,${process.versions.node})}\n`;

/** Packs the Node that runs the tests as its publisher would, with Corepack if it has that. */
function publishNode() {
  const modules = dirname(dirname(dirname(fs.realpathSync(find('npm')))));
  const { node: version } = process.versions;
  return `name=node-v${version}-$HERE at=$SITE/nodejs.org/dist/v${version}
    mkdir -p "$at" ../$name/bin ../$name/lib/node_modules
    cp '${process.execPath}' ../$name/bin/node; cp -R '${modules}/npm' ../$name/lib/node_modules
    for tool in npm npx; do ln -s ../lib/node_modules/npm/bin/$tool-cli.js ../$name/bin/$tool; done
    if cp -R '${modules}/corepack' ../$name/lib/node_modules 2>/dev/null; then
      ln -s ../lib/node_modules/corepack/dist/corepack.js ../$name/bin/corepack; touch ../has-corepack
    fi
    tar cf - -C .. $name | gzip -1 > "$at/$name.tar.gz"; (cd "$at"; sha256sum $name.tar.gz > SHASUMS256.txt)`;
}

describe('pinned tools', { concurrency: 3 }, () => {
  test('a tool is downloaded once, when first used, and then needs no host', async () => {
    const stderr = await check(
      `${FOR_ALL}\${+require-command(hi,1+)}\ngreet: ; @hi\nclean: ; @:\n`,
      `publish 1.0; make clean; make +help >/dev/null; make -n greet; make +lint; gets
       make greet; rm "$SITE"/*; make greet; gets; CI=1 make greet`,
      ['hi', '0', 'hi 1.0', 'hi 1.0', '1', 'hi 1.0'],
      SYSTEM,
    );
    assert.match(stderr, /^make\+: downloading hi 1.0 from .*\nmake\+: recorded hi 1.0 .*\n$/);
  });

  test('each target has its own version, and is not made out of date by it', () =>
    check(
      `${FOR_ALL}two: \${+tool(hi,2.0)} \${+require-command(hi,2)} below ; @hi; echo $^
below plain: ; @hi
own: PATH := /nowhere:$(PATH)
own: \${+tool(hi,2.0)} ; @hi; echo "$$PATH" | grep -c /nowhere
v-%: \${+tool(hi,%*)} ; @hi
file: \${+tool(hi,3.0)} ; @hi
PATH := $(CURDIR)/bin:$(PATH)
`,
      'publish 1.0; publish 2.0; touch file; make -s two plain own v-2.0 file; gets',
      ['hi 2.0', 'hi 2.0', 'below', 'hi 1.0', 'hi 2.0', '1', 'hi 2.0', '2'],
      SYSTEM,
    ));

  test('checks, $(shell) and sub-makes get the tool, wherever it is described', () =>
    check(
      `${FOR_ALL}EARLY := $(shell hi early)
says = [ "$(hi)" = "hi $1" ]
all: \${+says(1.0)!} ; @echo $(EARLY) $(shell hi late); $(MAKE) -s two
two: \${+tool(hi,2.0)} \${+says(2.0)!} ; @echo $(shell hi)
`,
      `publish 1.0; publish 2.0; make; make PATH="$PATH"
       printf 'include $(shell make+)\n\${+tool(hi,2.0)}\nt: ; @hi\n${DESCRIBED}' > late.mk; make -f late.mk`,
      ['hi 1.0 early hi 1.0 late', 'hi 2.0', 'hi 1.0 early hi 1.0 late', 'hi 2.0', 'hi 2.0'],
      SYSTEM,
    ));

  test('a failure is never false, ignored, or left to the system', async () => {
    const stderr = await check(
      `${FOR_ALL}asks = hi >/dev/null 2>&1
check: $(+asks?yes|no)
yes no: ; @echo $@
ignored: ; @hi || echo ignored
captured: ; @echo "[$(shell hi)]"
lenient: ; -@hi
	@echo went on
after: lenient ; @echo after
own: \${+tool(hi,2.0)} ; @echo started; hi
`,
      'for goal in check ignored captured own; do make $goal; echo $?; done; make after | grep after; ls',
      ['2', '2', '2', '2', 'Makefile', 'bin'],
      SYSTEM,
    );
    assert.match(stderr, /Makefile:13: .*Could not download hi 2.0 .* 404/);
  });

  test('a new version makes tasks run again, and a skipped task downloads nothing', () =>
    check(
      `${DESCRIBED}V = 1.0
.PHONY: t
t: \${+tool(hi,%V)} \${+changed(Makefile)} ; @hi
out: \${+tool(hi,%V)} \${+output-changed(hi)} ; @echo made; touch out
`,
      `publish 1.0; publish 2.0; make -s out t; make -s out t; make -s t out V=2.0
       rm -r ~/.local; make -s t V=2.0; gets; make +why t 2>&1 | grep -o 'runs: .*'`,
      ['made', 'hi 1.0', 'hi 2.0', 'made', '2', 'runs: its tools changed'],
    ));

  test('an installed tool stays first, whatever later lines and .env do to PATH', () =>
    check(
      `${FOR_ALL}\${+dotenv}\nt: ; @hi\n`,
      `publish 1.0; make; echo "PATH=$PATH" > .env; make; echo 'PATH := $(CURDIR)/bin:$(PATH)' >> Makefile; make`,
      ['hi 1.0', 'hi 1.0', 'hi 1.0'],
      SYSTEM,
    ));

  test('parallel jobs download once, and lock each tool', () =>
    check(
      `${FOR_ALL}all: a b c d\na b c: ; @hi\nd: \${+tool(hi,2.0)} ; @hi\n`,
      'publish 1.0; publish 2.0; { make -j4 & make -j4; wait; } | sort | uniq -c | xargs; gets; grep -c ^hi makeplus.lock',
      ['6 hi 1.0 2 hi 2.0', '2', '2'],
    ));

  test('+tools and +shell, with the store in a project whose path has a space', () =>
    check(
      `MAKEPLUS_TOOLS_DIR = .tools\n${FOR_ALL}t: \${+tool(hi,2.0)} ; @hi\nu: ; @hi $(shell hi)\n`,
      `publish 1.0; publish 2.0; git init -q . 2>/dev/null; make +tools | cut -c 1-6; rm "$SITE"/*
       make +shell cmd='hi "a  $0" | cut -c 1-9'; make +shell cmd=false; echo $?
       echo 'hi typed' | SHELL=/bin/sh make +shell; make t u; git status --short | xargs; ls ~/.local 2>/dev/null`,
      [
        'hi 1.0',
        'hi 2.0',
        'hi 1.0 a ',
        '2',
        'hi 1.0 typed',
        'hi 2.0',
        'hi 1.0 hi 1.0',
        '?? Makefile ?? makeplus.lock',
      ],
      { folder: 'my project' },
    ));

  test('a wrong name or version gets the mend, from make and from lint', async () => {
    const stderr = await check(
      'a: ${+tool(nod,24.1.0)} ; @nod\nb: ${+tool(node,latest)} ; @true\nc: ${+tool(node,24)} ; @true\nd: ${+tool(jq)} ; @true\nfine: ; @echo fine\ne: ${+tool(buf,1.50.0)} ${+tool(nodejs,22)}\n',
      'make -k a; make b; make c; make d; make fine; make+ --lint | grep -c error',
      ['fine', '1'],
    );
    assert.match(stderr, /Makefile:2: .*There is no address .* Did you mean 'node'\? .* nod\.url/);
    assert.match(
      stderr,
      /node latest cannot be resolved[^]*node 24 cannot be[^]*jq has no version in/,
    );
  });

  test("a check or a command of the user's that is named tool still runs", () =>
    check(
      't: ${+tool(a)?yes|no} ${+tool(a,b)?yes|no}\nyes no: ; @echo $@\n',
      `make; echo 'tool = [ "$1" = b ]' >> Makefile; make`,
      ['yes', 'no'],
      { files: { 'bin/tool': '#!/bin/sh\n' } },
    ));

  const esbuild = join(ROOT, `node_modules/@esbuild/${HERE}/bin/esbuild`);
  for (const [file, pack, needs] of [
    ['es.tar.xz', 'XZ_OPT=-0 tar cJf "$SITE/es.tar.xz" x', 'xz'],
    ['es.zip', 'zip -qr1 "$SITE/es.zip" x', 'zip'],
    ['es', 'cp x/bin/esbuild "$SITE/es"', 'cp'],
  ]) {
    test(`a native program from ${file}, by wget`, { skip: !find(needs) && `needs ${needs}` }, () =>
      check(
        `esbuild.url.${HERE} = $(HOST)/${file}\n\${+tool(esbuild,1)}\nt: ; @echo 'let a = 1 + 1' | esbuild --minify\n`,
        `mkdir -p x/bin; cp '${esbuild}' x/bin; ${pack}; make; make`,
        ['let a=2;', 'let a=2;'],
        { without: ['curl'] },
      ),
    );
  }

  test('a clone with a bundled copy and no Node runs a pinned node and npm', () =>
    check(
      `${PINNED_NODE}t: ; @node -p process.versions.node; npm run -s hello\n`,
      `${publishNode()}
       { make +local +lock; git init -q .; git add .; git commit -qm one; git clone -q . ../clone; } >/dev/null 2>&1
       cd ../clone; PATH=$BARE_PATH; command -v node make+; CI=1 make`,
      [process.versions.node, 'from npm'],
      { files: { 'package.json': '{ "scripts": { "hello": "echo from npm" } }' } },
    ));

  test('what npm -g and corepack install is on PATH, and the store stays as it was', () =>
    check(
      `${PINNED_NODE}first: ; @node -e 0\ninstall: ; @npm install -gs --offline ./greet\n` +
        'enable: ; @[ ! -e ../has-corepack ] || { corepack enable yarn; ls .makeplus/installs/*/bin/yarn; }\n' +
        'use: ; @greet\n',
      `${publishNode()}
       store() { find "$HOME/.local/share" "$HOME/.cache" -path '*/tools/*' 2>/dev/null | sort | cksum; }
       make first; before=$(store); [ "$before" != "$(cksum < /dev/null)" ] || echo 'no store'
       make install enable > /dev/null && make use; [ "$(store)" = "$before" ] && echo same`,
      ['greetings', 'same'],
      {
        files: {
          'greet/package.json': '{ "name": "greet", "version": "1.0.0", "bin": "greet.sh" }',
          'greet/greet.sh': '#!/bin/sh\necho greetings\n',
        },
      },
    ));
});
