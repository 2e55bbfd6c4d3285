// Pinned tools: makeplus.lock, and downloads that go wrong.
import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { gzipSync } from 'node:zlib';
import { test } from '../../support/sandbox.mjs';
import { DESCRIBED, withToolHost } from '../../support/tool-host.mjs';

const MAKEFILE = `${DESCRIBED}V = 1.0\n\${+tool(hi,%V)}\ngreet: ; @hi\n`;
const LEFT = `find ~/.local/share/makeplus/tools/1 -mindepth 1 | grep -E '/(work|turns)/|/[0-9a-f]{64}'; ls | grep lock`;

async function check(script, lines, pattern, { makefile = MAKEFILE, ...options } = {}) {
  const { stdout, stderr } = await withToolHost(makefile, script, options);
  assert.deepEqual(stdout.trimEnd().split('\n'), lines, `${stdout}\n${stderr}`);
  assert.match(stderr, pattern);
}

/** A tar file with entries that tar itself would not write. Each is a name, a type and a link's target. */
function tarOf(entries) {
  const blocks = entries.map(([name, type = '0', target = '']) => {
    const header = Buffer.alloc(512);
    const fields = {
      0: name,
      100: '0000755',
      124: '00000000000',
      148: ' '.repeat(8),
      156: type,
      157: target,
      257: 'ustar',
    };
    for (const [offset, text] of Object.entries(fields)) header.write(text, Number(offset));
    const sum = header.reduce((total, byte) => total + byte);
    header.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
    return header;
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

describe('makeplus.lock and downloads', { concurrency: 3 }, () => {
  test('+lock records what is published, for every branch, and drops the rest', () =>
    check(
      `publish 1.0; publish 2.0; publish 3.0; rm "$SITE"/hi-2.0-darwin*; CI=1 make; make +lock V=3.0 >/dev/null
       make +lock | grep -c Dropped; cut -d ' ' -f 1-3 makeplus.lock | xargs; CI=1 make`,
      [
        '4',
        '# makeplus.lock format hi 1.0 darwin-arm64 hi 1.0 darwin-x64 hi 1.0 linux-arm64 hi 1.0 linux-x64 hi 2.0 linux-arm64 hi 2.0 linux-x64',
        'hi 1.0',
      ],
      /CI is set. Run make \+lock[^]*hi 2.0 is not published for darwin-x64/,
      { makefile: `${MAKEFILE}ifdef NEVER\nother: \${+tool(hi,2.0)}\nendif\n` },
    ));

  test('a changed download is not run, and +lock does not take its sum', () =>
    check(
      `publish 1.0; make +lock >/dev/null; cp makeplus.lock ../before; publish 1.0 changed
       make; echo $?; make +lock; echo $?; cmp makeplus.lock ../before; ${LEFT}`,
      ['2', '2', 'makeplus.lock'],
      /but makeplus.lock has [0-9a-f]{64}, so it was not unpacked/,
    ));

  test('CRLF is fine and stays, and a conflict or a later format is an error', () =>
    check(
      `publish 1.0; publish 2.0; make; edit $'s/$/\\r/' makeplus.lock; make; make V=2.0; grep -c $'\\r' makeplus.lock; gets
       cp makeplus.lock ../good; echo '<<<<<<< HEAD' >> makeplus.lock; make; make +lock
       sed 's/format 1/format 3/' ../good > makeplus.lock; make`,
      ['hi 1.0', 'hi 1.0', 'hi 2.0', '3', '2'],
      /makeplus.lock:4: this is a merge conflict[^]*from a later MakePlus/,
    ));

  test("a first download has to match its publisher's checksum", () =>
    check(
      `publish 1.0; file=hi-1.0-$HERE.tar.gz; sum=$(sha256sum < "$SITE/$file" | cut -c 1-64); wrong=$(printf %064d 0)
       for form in "%s  $file" "%s *./$file" "SHA256 ($file) = %s" %s '"tarball": "https://host/'$file'",\\n"shasum": "%s",'; do
         printf "$sum  other-$file\\n$form\\n" $wrong > "$SITE/SUMS"; make; ${LEFT}
         printf "$form\\n" $sum > "$SITE/SUMS"; make; rm -r makeplus.lock ~/.local
       done 2>&1 | grep -c -e '^hi 1.0' -e 'differs from its publisher'; make`,
      ['10', 'hi 1.0'],
      /downloading/,
      { makefile: `hi.sums = {dir}/SUMS\n${MAKEFILE}` },
    ));

  test('a 404, an error page, a cut connection or a full disk leaves nothing', () =>
    check(
      `make; ${LEFT}; echo '<html>Sign in</html>' > "$SITE/hi-1.0-$HERE.tar.gz"; make; ${LEFT}
       mkdir -p ../pack/hi; head -c 300000 /dev/zero > ../pack/hi/data; publish 1.0
       echo cut > ../fault; make; ${LEFT}; : > ../fault
       (trap '' XFSZ; ulimit -f 100; make); ${LEFT}; make`,
      ['hi 1.0'],
      /answers 404[^]*error page[^]*Check the network[^]*disk is full/,
    ));

  test('Ctrl-C leaves nothing, and after kill -9 the next run works', () =>
    check(
      `publish 1.0; echo stall > ../fault; set -m
       make & soon '[ $(gets) = 1 ]'; kill -INT -$!; wait; soon '[ -z "$(${LEFT.replaceAll("'", '"')})" ]'
       make & soon '[ $(gets) = 2 ]'; kill -9 -$!; wait; : > ../fault; make`,
      ['hi 1.0'],
      /downloading/,
    ));

  test('a tool that has lost its files is installed again', () =>
    check(
      `cp /bin/echo "$SITE/hi"; make; rm ~/.local/share/makeplus/tools/1/*/files/program; make; gets`,
      ['pinned', 'pinned', '2'],
      /downloading/,
      {
        makefile: 'hi.url = $(HOST)/hi\n${+tool(hi,1.0)}\nt: ; @hi pinned\n',
        files: { 'bin/hi': '#!/bin/sh\necho system\n' },
      },
    ));

  test('no entry or link of an archive lands outside its folder', () => {
    const archives = [
      [['../../../../out']],
      [['up', '2', '../../../..'], ['up/out']],
      [['absolute', '2', '/']],
      [
        ['here', '2', '.'],
        ['above', '2', 'here/..'],
      ],
      [
        ['up', '2', '../../../..'],
        ['hard', '1', 'up/.gitignore'],
      ],
      [['pipe', '6']],
    ];
    const files = Object.fromEntries(
      archives.map((entries, index) => [`bad/${index}`, tarOf([['hi/bin/hi'], ...entries])]),
    );
    return check(
      `for bad in bad/*; do cp $bad "$SITE/hi-1.0-$HERE.tar.gz"; make 2>&1 | grep -c 'outside its folder'; done | xargs
       find ~ -name out; ${LEFT}`,
      ['1 1 1 1 1 1'],
      /^$/,
      { files },
    );
  });
});
