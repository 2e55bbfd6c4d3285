// Versions and tools from the files of mise and asdf.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe } from 'node:test';
import fc from 'fast-check';
import { ROOT, test } from '../../support/sandbox.mjs';
import { importSource, runs } from '../../support/source.mjs';
import { DESCRIBED, expectLines } from '../../support/tool-host.mjs';

/** Prints the pins, and gets none of them. */
const SHOW = 'show: ; @echo $(MAKEPLUS_PINS)\n';
const described = (...names) => names.map((name) => `${name}.url = $(HOST)/${name}\n`).join('');

describe("mise's files", { concurrency: 3 }, () => {
  test('the places count in the order that mise gives them', () => {
    const places = [
      'mise.ci.local.toml',
      'mise.ci.toml',
      'mise.local.toml',
      '.mise.toml',
      'mise.toml',
      'mise/config.toml',
      '.mise/config.toml',
      '.config/mise.toml',
      '.config/mise/config.toml',
      '.config/mise/conf.d/b.toml',
      '.config/mise/conf.d/a.toml',
      '.tool-versions',
      '../mise.toml',
    ];
    // Each file names the tools up to its own, so each tool tells which was the strongest to name it.
    const names = places.map((_, at) => `t${at + 10}`);
    const files = places.map((place, at) => {
      const own = names.slice(0, at + 1);
      return place.endsWith('.toml')
        ? [place, `[tools]\n${own.map((name) => `${name} = "${at}"\n`).join('')}`]
        : [place, own.map((name) => `${name} ${at}\n`).join('')];
    });
    return expectLines(
      `${described(...names)}${SHOW}all: ${names.map((name) => `\${+tool(${name})}`).join(' ')} ; @echo $(MAKEPLUS_PINS)\n`,
      'MISE_ENV=ci make -n all',
      [`echo ${names.map((name, at) => `${name}@${at}`).join(' ')}`],
      { files: Object.fromEntries(files) },
    );
  });

  const TOML = `[vars]
ours = "5"
[tasks.trap]
run = '''
[tools]
a = "9"
'''
[tool_alias]
short = "aqua:acme/f"
[settings]
disable_tools = ["off"]
idiomatic_version_file_enable_tools = ["go"]
[tools]
a = [
  "1", # the one
  "9",
]
"aqua:acme/b" = { version = "v2", os = ["linux", "macos"] }
c = 3.10
e = "{{ vars.ours }}"
short = "prefix:6"
off = "9"
theirs = "system"
windows-only = { version = "9", os = "windows" }
[[tools.d]]
version = "4"
`;

  test('${+tools} takes every form, and so does a bundled copy with no engine', () =>
    expectLines(
      `${described('a', 'acme/b', 'c', 'd', 'e', 'acme/f', 'go')}\${+tools}\n${SHOW}`,
      `make; make +lint +local > /dev/null; edit 's/"4"/"7"/' mise.toml; PATH=$BARE_PATH make
       echo 'x = [' >> mise.toml; PATH=$BARE_PATH make; make`,
      [
        'a@1 acme/b@2 acme/f@6 c@3.10 d@4 e@5 go@1.8.0',
        'a@1 acme/b@2 acme/f@6 c@3.10 d@7 e@5 go@1.8.0',
      ],
      {
        files: {
          'mise.toml': TOML,
          '.tool-versions': 'b 9\n',
          '.go-version': '1.8.0\n',
          '.nvmrc': '9\n',
        },
        folder: 'my project',
      },
    ).then((stderr) =>
      assert.match(stderr, /cannot be read without make\+.*\n.*mise.toml:2\d: this is not TOML/),
    ));

  test('what it cannot pin is listed together, and a package only gets a warning', async () => {
    const stderr = await expectLines(
      `${DESCRIBED}\${+tools}\nt: ; @hi\n`,
      `publish 1.0; make; echo $?; make +help > /dev/null; export MAKEPLUS_TOOLS_SKIP='nowhere go asdf:a/b'; make
       MAKEPLUS_TOOLS_SKIP+=' npm: poetry' make`,
      ['2', 'hi 1.0', 'hi 1.0'],
      {
        files: {
          '.tool-versions':
            'hi 1.0\nnowhere 1\ngolang ref:main\nasdf:a/b 1\nnpm:@a/b 1\npoetry 2\n',
        },
      },
    );
    assert.match(
      stderr,
      /^Makefile:4: .*cannot pin these:\n {2}go: .*\n {2}asdf:a\/b: .*\n {2}nowhere: .*\n {2}npm:@a\/b, poetry: .*recipes\.md/,
    );
    assert.equal(stderr.match(/leaves out npm:@a\/b, poetry.*recipes\.md/g).length, 1);
  });

  test("the Makefile's own pin wins, a new version reruns tasks, and +lock keeps the team's", () =>
    expectLines(
      `${DESCRIBED}\${+tools}\n\${+tool(ho,1)}\n${described('ho')}.PHONY: t\nt: \${+changed(Makefile)} ; @hi\n`,
      `publish 1.0; publish 2.0; program "$SITE/ho" ho; make -s; make -s; printf '[tools]\\nhi = "2.0"' > mise.local.toml
       make -s; make +lock > /dev/null; grep linux-x64 makeplus.lock | cut -d ' ' -f 1,2 | xargs`,
      ['hi 1.0', 'hi 2.0', 'hi 1.0 hi 2.0 ho 1'],
      { files: { '.tool-versions': 'hi 1.0\nho ref:main\n' } },
    ));

  test('+watch builds again when a version changes', () =>
    expectLines(
      `${DESCRIBED}\${+tools}\nt: src ; @hi >> ../said\n`,
      `publish 1.0; publish 2.0; touch src; set -m; make +watch t > /dev/null & soon 'grep -qs 1.0 ../said'
       echo 'hi 2.0' > .tool-versions; soon 'grep -q 2.0 ../said'; kill -- -$!; wait; uniq ../said`,
      ['hi 1.0', 'hi 2.0'],
      { files: { '.tool-versions': 'hi 1.0\n' } },
    ));

  test('the rules of a parallel get the tools', () =>
    expectLines(
      `${DESCRIBED}\${+tools}\n.PHONY: all a b\nall: \${+parallel(a,b)}\na b: ; @hi > $@.txt\n`,
      'publish 1.0; make > /dev/null; cat a.txt b.txt',
      ['hi 1.0', 'hi 1.0'],
      { files: { '.tool-versions': 'hi 1.0\n' } },
    ));

  test('it needs a file, and a line of its own', async () => {
    const stderr = await expectLines(
      '${+tools}\nt: ; @:\n',
      `mkdir .git; make; echo $?; edit 's/^\${+tools}/t: &/' Makefile; make; echo $?; make+ --lint | grep -c 'its own'`,
      ['2', '2', '1'],
    );
    assert.match(stderr, /no mise.toml or .tool-versions[^]*line of its own/);
  });

  test('the reader of a bundled copy agrees with the TOML parser', async () => {
    const { rowsOf } = await importSource('features/tools/flatten');
    const gap = fc.constantFrom('', ' ', '\n', ' # ] " \n');
    const key = fc.constantFrom('a', 'b-c', '"aqua:d/e"', "'f.g'", 'h.version', 'i . "j"');
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(
          '"1"',
          "'a#b'",
          '22',
          'true',
          '""',
          '"""x"\'\n[tools]"""',
          "'''y'\"'''",
          '"]}"',
        ),
        fc
          .tuple(fc.array(tie('value'), { maxLength: 3 }), gap)
          .map(([all, by]) => `[${by}${all.join(`,${by}`)}]`),
        fc.tuple(key, tie('value')).map(([name, inner]) => `{ ${name} = ${inner} }`),
      ),
    }));
    const line = fc.oneof(
      fc.constantFrom('[tools]', '[tools.k]', '[[tools."l"]]', '[env]', '# [tools]', 'm = 1 2'),
      fc.tuple(key, value).map(([name, inner]) => `${name} = ${inner}`),
    );
    const script = `. "$0" && mp_plain_toml`;
    const reader = join(ROOT, 'src/features/tools/run/plain-toml.sh');
    fc.assert(
      fc.property(
        fc.uniqueArray(line, { maxLength: 6, selector: (text) => text.split('=')[0] }),
        (lines) => {
          const input = ['[tools]', ...lines.filter((text) => text !== '[tools]')].join('\r\n');
          const { status, stdout } = spawnSync('bash', ['-c', script, reader], {
            input,
            encoding: 'utf8',
          });
          if (lines.includes('m = 1 2')) return assert.equal(status, 1);
          const sorted = (rows) => rows.map((row) => row.replace(/ +/g, ' ')).sort();
          return assert.deepEqual(
            sorted(stdout.replace(/\n$/, '').split('\n')),
            sorted(['ok', ...rowsOf(input)]),
          );
        },
      ),
      runs(40),
    );
  });
});
