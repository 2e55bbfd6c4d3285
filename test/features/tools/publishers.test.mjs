// What publishers do: platforms with no usable download, build numbers, checksums, and toolchains.
import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { find, test } from '../../support/sandbox.mjs';
import { DESCRIBED, expectLines, HERE } from '../../support/tool-host.mjs';

const [OS, PROCESSOR] = HERE.split('-');
const OTHER = OS === 'linux' ? 'darwin' : 'linux';
const CHIP = PROCESSOR === 'x64' ? 'x86_64' : 'aarch64';
const TRIPLE = `${CHIP}-${OS === 'linux' ? 'unknown-linux-gnu' : 'apple-darwin'}`;

const withRegistry = (entry) => ({
  files: {
    'registry.yaml': `packages:\n  - { type: github_release, repo_owner: acme, repo_name: saw, asset: saw, ${entry} }\n`,
  },
  env: { MAKEPLUS_TOOLS_REGISTRY: 'registry.yaml' },
});
const AT = 'at=$SITE/github.com/acme/saw/releases/download;';

describe('publishers', { concurrency: 3 }, () => {
  test('a platform whose download is of no use fails alone, and says why', async () => {
    const stderr = await expectLines(
      '${+tool(saw,1.0.0)}\nt: ; @saw\n',
      `${AT} program $at/v1.0.0/saw saw; make; make +lock | grep -c Locked
       rm makeplus.lock; edit s/${OTHER}/${OS}/ registry.yaml; make; echo $?; make +lock | grep -c Locked`,
      ['saw', '1', '2', '2'],
      withRegistry(`overrides: [{ goos: ${OTHER}, format: pkg }]`),
    );
    assert.match(
      stderr,
      new RegExp(`not locked for ${OTHER}-x64: .*\\.pkg[^]*on ${HERE}: .*\\.pkg`),
    );
  });

  test('a version finds its highest build, and no other edition', () =>
    expectLines(
      'a: ${+tool(saw,latest)} ; @saw\nb: ${+tool(saw,1.1.0)} ; @saw\n',
      `${AT} all='v1.1.0+k9 v1.1.0+k10 v1.2.0+k1 v1.3.0+ent'; tags acme/saw $all
       for tag in $all; do program $at/$tag/saw $tag; done; make a b`,
      ['v1.2.0+k1', 'v1.1.0+k10'],
      withRegistry('format: raw'),
    ));

  test(
    'a checksum of any kind is compared, and a list that cannot be read stops',
    { skip: !find('sha512sum') && 'needs sha512sum' },
    async () => {
      const stderr = await expectLines(
        '${+tool(saw,1.0.0)}\nt: ; @saw\n',
        `${AT} at+=/v1.0.0; program $at/saw saw; make -n > /dev/null; cp makeplus.lock ../resolved
       try() { cp ../resolved makeplus.lock; cat > $at/SUMS; make "$@" || echo stopped; }
       for kind in sha512 sha1 md5; do echo other | \${kind}sum | sed s/-/saw/ | try; done
       (cd $at; sha512sum --tag saw) | try
       (cd $at; md5sum saw; echo other | sha512sum | sed s/-/saw/) | try
       { echo saw:; sha512sum < $at/saw | tr a-f- 'A-F ' | fold -w 8; } | try
       echo "<html>Sign in $(md5sum Makefile)" | try; echo "c2F3= saw $(echo; md5sum Makefile)" | try; : | try saw.sums=none`,
        ['stopped', 'stopped', 'stopped', 'saw', 'stopped', 'saw', 'stopped', 'stopped', 'saw'],
        withRegistry('checksum: { type: github_release, asset: SUMS, algorithm: sha512 }'),
      );
      assert.equal(stderr.match(/differs from its publisher/g).length, 4);
      assert.equal(stderr.match(/cannot be read as a list/g).length, 2);
    },
  );

  test("the Makefile's proxy reaches the resolver, also from below the pin", () =>
    expectLines(
      `${DESCRIBED.replace('$(HOST)', '$(HOST)/far')}hi.versions = $(HOST)/far/versions\n\${+tool(hi,latest)}\n` +
        'export http_proxy = $(HOST)\nt: ; @hi\nu: ${+tool(hi,1)} ; @hi\n',
      `publish 1.0; publish 2.0; printf '1.0\\n2.0\\n' > "$SITE/versions"; make t
       edit '/^..tool/d; s/^export/u: &/' Makefile; make u; rm -r makeplus.lock ~/.local
       edit /http_proxy/d Makefile; make u http_proxy=$HOST`,
      ['hi 2.0', 'hi 1.0', 'hi 1.0'],
    ));

  test("python comes from its publisher's newest release that has the version", () =>
    expectLines(
      '${+tool(python,3.12)}\nt: ; @python; python3\n',
      `repo=astral-sh/python-build-standalone; tags $repo 20990101 20990202 20990303
       release() {
         local at=$SITE/github.com/$repo/releases/download/$1 file=cpython-$2+$1-${TRIPLE}-install_only.tar.gz
         program ../pack/python/bin/python3 $2; mkdir -p $at; tar czf $at/$file -C ../pack python
         (cd $at; sha256sum $file > SHA256SUMS)
       }
       release 20990101 3.12.98; release 20990202 3.12.99; release 20990303 3.13.0; make`,
      ['3.12.99', '3.12.99'],
    ));

  test("java is Temurin's, in mise's spelling too, and hides an inherited JAVA_HOME", async () => {
    const system = `${PROCESSOR === 'x64' ? 'x64' : 'aarch64'}_${OS === 'linux' ? 'linux' : 'mac'}`;
    const stderr = await expectLines(
      'a: ${+tool(java,%V)} ; @java; echo "[$$JAVA_HOME]"\nb: ; @echo $$JAVA_HOME\n',
      `tags adoptium/temurin21-binaries jdk-21+35 jdk-21.0.2+13 jdk-21.0.3+7-ea-beta
       at=$SITE/github.com/adoptium/temurin21-binaries/releases/download/jdk-21.0.2+13; mkdir -p $at
       program ../pack/jdk/${OS === 'linux' ? '' : 'Contents/Home/'}bin/java temurin
       tar czf $at/OpenJDK21U-jdk_${system}_hotspot_21.0.2_13.tar.gz -C ../pack jdk
       make a b V=21; make V=temurin-21.0.2+13.0.LTS; make V=zulu-21`,
      ['temurin', '[]', '/theirs', 'temurin', '[]'],
      { env: { JAVA_HOME: '/theirs' } },
    );
    assert.match(stderr, /zulu-21 is not Temurin.*temurin-21/);
  });

  test("rust's parts find one another", { skip: !find('xz') && 'needs xz' }, () =>
    expectLines(
      '${+tool(rust,1.80)}\nt: ; @cargo; rustc\n',
      `tags rust-lang/rust 1.80.0 1.80.1; top=rust-1.80.1-${TRIPLE}; cd ..; mkdir -p $SITE/static.rust-lang.org/dist
       program $top/cargo/bin/cargo cargo; program $top/rust-std-${TRIPLE}/lib/rustlib/${TRIPLE}/lib/std std
       program $top/rustc/bin/rustc '$("\${0%/*}"/../lib/rustlib/*/lib/std)'; touch $top/rust-installer-version
       XZ_OPT=-0 tar cJf $SITE/static.rust-lang.org/dist/$top.tar.xz $top; cd - > /dev/null; make`,
      ['cargo', 'std'],
    ),
  );
});
