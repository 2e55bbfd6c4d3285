// The plain mistakes of make. Make and Bash themselves say whether an error is right.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { startEditor } from '../support/editor.mjs';
import { MAKE, sandbox, test } from '../support/sandbox.mjs';
import { importSource, runs } from '../support/source.mjs';
import { after } from 'node:test';

const box = sandbox({
  files: {
    'main.c': '',
    'lib/util.c': '',
    'page.md': '',
    'web/Makefile': 'build: ;\n',
    'part.mk': 'ifdef A\n',
  },
});
// The server has the same rules as +lint, and starts once.
const editor = await startEditor(box);
after(() => editor.stop());
const said = async (text) =>
  (await editor.type('Makefile', text)).map(
    ({ severity, range, message }) => `${' EW'[severity]}${range.start.line + 1} ${message}`,
  );

for (const [text, ...wanted] of [
  ['a:\n    one\n\ttwo\n  $(CC) $<\n', /^E2 .*spaces/, /^E4 .*spaces/],
  ['a:\n\u00a0\u00a0true\n', /^E2 .*spaces/],
  ['RUN = go\na:\n  $(RUN)\n  $(MAKE)\n', /^E3/, /^E4/],
  ['a:\n  @echo "done: yes"\n', /^W2 .*takes it for a rule/],
  ['a:\n  GOOS=linux go build\n', /^W2 .*takes it for an assignment/],
  ['a:\nifdef NEVER\n  true\nendif\n', /^W3 .*spaces/],
  ['.RECIPEPREFIX = >\na:\n  true\n', /^E3 .*Start it with '>'/],
  ['a:\ntrue\n', /^E2 'true' starts no rule/],
  ['inlcude x.mk\n', /^E1 .*Did you mean 'include'/],
  ['A = 1\n\ttrue\n', /^E2 .*follows no rule/],
  ['ifdef A\nifdef B\nendif\n', /^E1 This ifdef has no endif/],
  ['ifdef A\na:\n\tendif\n', /^E1 .*Remove the tab .* line 3/],
  ['ifdef A\ndefine B\nendif\n', /^E2 .*no endef/],
  ['endif\nelse\nendef\n', /^E1/, /^E2/, /^E3/],
  ['ifdef A\nelse\nelse\nendif\n', /^E3 .*had its else/],
  ['all: biuld\nbuild: ;\n', /^W1 'biuld' is no file.*Did you mean 'build'/],
  ['OBJECTS = mian.o \\\n  lib/utli.o\napp: $(OBJECTS)\n', /^W1 .*'main.o'/, /^W2 .*'lib\/util.o'/],
  ['all: lbi/util.c | gone\n', /^W1 .*'lib\/util.c'/, /^W1 'gone'.*Add a rule/],
  ['all: pgae.html\n%.html: %.md ; :\n', /^W1 .*Did you mean 'page.html'/],
  ['$(shell mkdir -p o)\n$(if $(shell which cc),,$(error No))\nall: gone\n', /^W3/],
  ['-include local.mk\nout: gone.txt ; cat gone.txt\n', /^W2/],
])
  test(`+lint finds the mistake in ${JSON.stringify(text)}`, async () => {
    const found = await said(text);
    assert.equal(found.length, wanted.length, found.join('\n'));
    wanted.forEach((pattern, index) => assert.match(found[index], pattern));
  });

test('+lint is silent about what make accepts', async () => {
  for (const text of [
    'a:\n  $(info x)\n  B = 1\n  b: a\n  ifdef C\n  endif\n  # c\n  $(EMPTY);\n',
    'ifeq (0,1)\na:\n  any text\nendif\n',
    'HEAD = a:\n$(HEAD)\n\tif x; then \\\n\ty; fi\n\telse\n',
    '.RECIPEPREFIX := $(empty) $(empty)\na:\n  true\n',
    'define A\n  text\n  define B\n  endef\nendef\ninclude: export\nexport: ;\n',
    'all: main main.o page.html -lm lib.a(x.o) *.h .WAIT /opt/none ~/none +help\n%.html: %.md ; :\n',
    'VPATH = lib\nall: util.o util.c\n',
    '.PHONY: gone\n%.x: gone.h ; :\nall: gone $(UNSET)/x ../beside/x\n',
    'all: gen made.h out/x\ngen: ; ./gen > made.h; unzip -d out x.zip\n',
    'all: any\n%: ; :\n',
    'all: win\nifdef WINDOWS\nwin: setup.rc ;\nendif\n',
    '$(foreach n,a b,$(eval t-$n: ;))\nall: t-a\n',
    '${+module(web)}\nall: web\\:build\n',
  ])
    assert.deepEqual(await said(text), [], text);
});

test('+lint fails on an error and not on a warning, and its JSON keeps its fields', async () => {
  const lint = (text) => box.run(`printf '${text}' > x.mk; make+ --lint --json -f x.mk`);
  const { status, stdout } = await lint('a:\\n true\\n');
  assert.equal(status, 1);
  assert.equal(
    Object.keys(JSON.parse(stdout)[0]).join(),
    'file,line,column,severity,message,mend,source',
  );
  assert.equal((await lint('a: gone\\nifdef NEVER\\ninclude part.mk\\nendif\\n')).status, 0);
  assert.equal((await lint('include part.mk\\n')).status, 1);
});

test('make refuses every Makefile in which +lint finds an error', async () => {
  const line = fc.tuple(
    fc.constantFrom('', '', '', '  ', '\t'),
    fc.constantFrom(
      'a:',
      'a:',
      'b: a',
      'true',
      'A = 1',
      '$(A)',
      '$(H)',
      'H = c:',
      '$(info)',
      'x \\',
      '# c',
      '',
      'ifdef A',
      'ifndef A',
      'else',
      'endif',
      'endif',
      'define D',
      'endef',
      'export A',
      '$(N): ;',
    ),
  );
  const isRight = async (lines) => {
    const text = `${lines.map((parts) => parts.join('')).join('\n')}\n`;
    if (!(await said(text)).some((one) => one.startsWith('E'))) return;
    const { status } = spawnSync(MAKE, ['-qf', '-', 'ok'], { input: `ok:;\nZ=\n${text}`, env: {} });
    assert.equal(status, 2, text);
  };
  await fc.assert(fc.asyncProperty(fc.array(line, { maxLength: 7 }), isRight), runs(150));
});

test('Bash refuses every check that is said to be left open', async () => {
  const { unbalancedBash } = await importSource('insight/lint-bash');
  for (const text of ['if a; then b', 'echo "a', "echo 'a", 'a $(b', '[[ -e x', 'a; done'])
    assert.ok(unbalancedBash(text), text);
  const words =
    'if a;then b;|if a; then|fi|for x in a; do|done|{|}|(|)|"|\'|$(|[[ a|]]|;|&&|a|a|#|\\|\n|${a}|>|!|x=1'.split(
      '|',
    );
  const texts = fc.array(fc.tuple(fc.constantFrom(...words), fc.constantFrom(' ', ' ', '')), {
    maxLength: 8,
  });
  const isRight = (parts) => {
    const text = parts.flat().join('');
    if (unbalancedBash(text))
      assert.notEqual(
        spawnSync('bash', ['-n'], { input: `c() { ${text}\n}` }).stderr.length,
        0,
        text,
      );
  };
  fc.assert(fc.property(texts, isRight), runs(150));
});
