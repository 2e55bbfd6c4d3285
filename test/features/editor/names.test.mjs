// Completion, hover, navigation, rename, the outline, colours and lenses.
import assert from 'node:assert/strict';
import { after } from 'node:test';
import { applyEdits, startEditor } from '../../support/editor.mjs';
import { sandbox, test } from '../../support/sandbox.mjs';

const files = {
  Makefile: `include $(shell make+)
include mk/rules.mk
\${+module(web)}
export STAGE ?= dev
ifdef CI
STAGE = ci
endif
ready = test -e $STAGE.pid
STEPS = lint
.PHONY: all lint
all: $(STEPS) web\\:build \\
  \${+ready?lint|out/a.o} \${+exists(%STAGE)!} ## Do it all
\t@echo $(STAGE) $$STAGE $@ $(foreach STAGE,a b,$(STAGE)) # lint STAGE
\t$(MAKE) lint; $(+run) web:build lint
deploy: \${+args(WHERE,--dry-run)} \${+run(web:api:test)} \${+script} ; @echo $(WHERE) $(DRY_RUN)
`,
  'mk/rules.mk':
    'lint: ## Check the style\n\t@echo $(patsubst a,b,$(STAGE))\nout/%.o: %.c ; cp $< $@\nnotes: ; touch $@\n',
  'web/Makefile':
    'include $(shell make+)\n${+module(api)}\nbuild: api\\:test ## Build the site\n\t@:\n',
  'web/api/Makefile': 'test: ; @:\n',
  'src/main.c': '',
  'a.c': '',
};
const box = sandbox({ files });
const editor = await startEditor(box);
after(async () => {
  await editor.stop();
  assert.deepEqual(editor.complaints, []);
});
for (const name of ['Makefile', 'mk/rules.mk', 'web/api/Makefile'])
  await editor.type(name, files[name]);

const places = (found) =>
  found.map(
    ({ uri, range: { start } }) => `${editor.nameOf(uri)}:${start.line}:${start.character}`,
  );
const hovered = async (name, spot) => (await editor.askAt('hover', name, spot)).contents.value;

/** Works on a Makefile of its own, in a folder of its own. */
let count = 0;
async function alone(text, action) {
  const name = `alone${count++}/Makefile`;
  box.write({ [name]: text });
  await editor.type(name, text);
  try {
    return await action(name);
  } finally {
    await editor.close(name);
  }
}

test('completion offers what fits the place, in a line that is half typed', async () => {
  for (const [typed, wanted, replaced, unwanted] of [
    ['x: ${+chan', 'changed', 'chan', 'lint'],
    ['x: $(+!rea', 'ready', 'rea', 'patsubst'],
    ['x: ${+scr', 'script', 'scr'],
    ['x: ${+wait-for(5s,po', 'port-open', 'po'],
    ['x: ${+ready?all&li', 'lint', 'li', 'STAGE'],
    ['x: ${+changed(a.c, sr', 'src', 'sr', 'lint'],
    ['x: ${+changed(src/', 'src/main.c', 'src/'],
    ['x: ${+changed(%ST', 'STAGE', 'ST'],
    ['x: ${+require-var(', 'STAGE', ''],
    ['${+tool(shell', 'shellcheck', 'shell'],
    ['x: ${+run(web:', 'web:api:test', 'web:'],
    ['x: all \\\n  we', 'web\\:build', 'we'],
    ['x:\n\techo $(subst a,b,$(WH', 'WHERE', 'WH'],
    ['X = $(filter-', 'filter-out', 'filter-'],
    ['x: ; $(MAKE) -s li', 'lint', 'li'],
    ['include mk/r', 'mk/rules.mk', 'mk/r'],
    ['ifd', 'ifdef', 'ifd'],
  ]) {
    await editor.type('Makefile', files.Makefile + typed);
    const { items } = await editor.askAt('completion', 'Makefile', `(DRY_RUN)\n${typed}^`);
    const { range } = items.find(({ label }) => label === wanted)?.textEdit ?? assert.fail(typed);
    assert.equal(range.end.character - range.start.character, replaced.length, typed);
    assert.ok(!items.some(({ label }) => label === unwanted), typed);
    if (wanted === 'changed')
      assert.equal(items.find(({ label }) => label === wanted).detail, 'changed(path...)');
  }
  await editor.type('Makefile', files.Makefile);
  assert.deepEqual((await editor.askAt('completion', 'Makefile', 'Do it^ all')).items, []);
});

test('hover explains checks, targets, variables and what is make’s own', async () => {
  assert.match(
    await hovered('Makefile', '+ex^ists'),
    /exists\(path\.\.\.\)[^]*True when all the paths exist/,
  );
  assert.match(await hovered('Makefile', '+re^ady'), /inline check[^]*test -e/);
  assert.match(await hovered('Makefile', '?li^nt'), /phony[^]*Check the style[^]*mk\/rules.mk:1/);
  assert.match(await hovered('Makefile', 'web\\:b^uild'), /Build the site/);
  assert.match(
    await hovered('Makefile', 'echo ^$(STAGE)'),
    /\?= dev[^]*STAGE = ci[^]*under `ifdef CI`/,
  );
  assert.match(await hovered('Makefile', 'STAGE ^$@'), /target that the recipe/);
  assert.match(
    await hovered('mk/rules.mk', 'pat^subst'),
    /\$\(patsubst pattern,replacement,text\)/,
  );
  assert.match(await hovered('Makefile', '.PH^ONY'), /not files/);
  assert.equal(await editor.askAt('hover', 'Makefile', '@ec^ho'), null);
});

test('definition crosses included files and modules', async () => {
  for (const [spot, ...wanted] of [
    ['%ST^AGE', 'Makefile:3:7', 'Makefile:5:0'],
    ['a b,$(ST^AGE)', 'Makefile:12:37'],
    ['$(MAKE) li^nt', 'mk/rules.mk:0:0'],
    ['out/^a.o', 'mk/rules.mk:2:0'],
    ['$(DRY^_RUN)', 'Makefile:14:22'],
    ['include mk/^', 'mk/rules.mk:0:0'],
    ['module(w^eb', 'web/Makefile:0:0'],
    ['web\\:b^uild', 'web/Makefile:2:0'],
    ['web:api:^test', 'web/api/Makefile:0:0'],
  ])
    assert.deepEqual(places(await editor.askAt('definition', 'Makefile', spot)), wanted, spot);
});

test('references reach a module’s goal from every Makefile that names it', async () => {
  const context = { includeDeclaration: false };
  assert.deepEqual(
    places(await editor.askAt('references', 'web/api/Makefile', '^test', { context })).sort(),
    ['Makefile:14:49', 'web/Makefile:2:12'],
  );
});

async function renamed(name, spot, newName) {
  const { changes } = await editor.askAt('rename', name, spot, { newName });
  const entries = Object.entries(changes).map(([uri, edits]) => [editor.nameOf(uri), edits]);
  return Object.fromEntries(
    entries.map(([file, edits]) => [file, applyEdits(box.read(file), edits)]),
  );
}

test('rename changes every use, and no comment, shell word or loop variable', async () => {
  assert.deepEqual(await renamed('mk/rules.mk', '$(ST^AGE)', 'ENV'), {
    Makefile: files.Makefile.replace(/(?<!foreach |a b,\$\(|lint )STAGE/g, 'ENV'),
    'mk/rules.mk': files['mk/rules.mk'].replace('STAGE', 'ENV'),
  });
  assert.deepEqual(await renamed('Makefile', 'all li^nt', 'style'), {
    Makefile: files.Makefile.replace(/(?<!# |build )lint/g, 'style'),
    'mk/rules.mk': files['mk/rules.mk'].replace('lint', 'style'),
  });
  assert.deepEqual(await renamed('Makefile', 'web\\:b^uild', 'site'), {
    Makefile: files.Makefile.replaceAll('build', 'site'),
    'web/Makefile': files['web/Makefile'].replace('build', 'site'),
  });
});

test('rename follows templates, short references and the rule of a check', async () => {
  for (const [text, spot, name, wanted] of [
    [
      'V = 1\r\na: ; $V $(V:1=2) $(call V) $$V\r\n',
      '^V =',
      'VV',
      'VV = 1\r\na: ; $(VV) $(VV:1=2) $(call VV) $$V\r\n',
    ],
    [
      'X = 1\ndefine t\n$1: ; $$(X)\nendef\n$(eval $(call t,a))\n',
      '^X =',
      'Y',
      'Y = 1\ndefine t\n$1: ; $$(Y)\nendef\n$(eval $(call t,a))\n',
    ],
    ['up = true\na: $(+up)\n+up: ;\n', '^up =', 'on', 'on = true\na: $(+on)\n+on: ;\n'],
    [
      '.DEFAULT_GOAL := a\na: V = 1\na b: ;\n',
      '\n^a b',
      'c',
      '.DEFAULT_GOAL := c\nc: V = 1\nc b: ;\n',
    ],
  ])
    await alone(text, async (file) =>
      assert.equal((await renamed(file, spot, name))[file], wanted),
    );
});

test('rename reaches every Makefile that shares the fragment', async () => {
  box.write({
    'two/base.mk': 'OUT = x\n',
    'two/a/Makefile': 'include ../base.mk\na: ; $(OUT)\n',
    'two/b/Makefile': 'include ../base.mk\nb: ; $(OUT)\n',
  });
  await editor.type('two/a/Makefile', box.read('two/a/Makefile'));
  assert.deepEqual(Object.keys(await renamed('two/a/Makefile', '$(^OUT', 'DEST')).sort(), [
    'two/a/Makefile',
    'two/b/Makefile',
    'two/base.mk',
  ]);
});

test('a rename that would change what the Makefile does is refused', async () => {
  for (const [text, spot, newName, reason] of [
    ['A = 1\nB = 2', '^A', 'B', /in use already \(Makefile:2\)/],
    ['A = 1', '^A', 'a b', /cannot be the name/],
    ['CFLAGS = -g', '^CFLAGS', 'FLAGS', /meaning to make/],
    ['a: ; $(TOKEN)', '^TOKEN', 'KEY', /not defined/],
    ['F_x = 1\na: ; $(F_$(ARCH))', '^F_x', 'G', /may be reached as F_\$\(ARCH\)/],
    ['all: $(addprefix do-,x)\ndo-x: ;', '^do-x', 'y', /Makefile:1 computes/],
    ['a: ${+args(--tag=)} ; $(TAG)', '^TAG', 'T', /flag/],
  ])
    await alone(text, (name) =>
      assert.rejects(editor.askAt('rename', name, spot, { newName }), reason),
    );
});

test('the outline and the workspace symbols list targets and variables', async () => {
  const outline = await editor.ask('documentSymbol', 'Makefile');
  assert.equal(outline.map(({ name }) => name).join(' '), 'STAGE STAGE ready STEPS all deploy');
  assert.deepEqual([outline[4].detail, outline[4].range.end.line], ['Do it all', 13]);
  const found = await editor.request('workspace/symbol', { query: 'BUI' });
  assert.deepEqual(places(found.map(({ location }) => location)), ['web/Makefile:2:0']);
});

test('the pieces of an expression get their colours', async () => {
  const text = '😀: ${+exists(a/%V)?b} ${+script} # ${+once}\n';
  const { data } = await alone(text, (name) => editor.ask('semanticTokens/full', name));
  const pieces = [];
  for (let index = 0, at = 0; index < data.length; index += 5)
    pieces.push(text.substr((at += data[index + 1]), data[index + 2]) + data[index + 3]);
  assert.equal(pieces.join(' '), '${+0 exists1 (0 a/3 %V4 )0 ?0 b5 }0 ${+0 script2 }0');
});

test('each command has a lens, whose command runs it', async () => {
  const runsOf = async (name) =>
    (await editor.ask('codeLens', name)).map(({ command }) => command.arguments[0]);
  assert.deepEqual(
    (await runsOf('Makefile')).map(({ command }) => command.join(' ')),
    ['make all', 'make+ deploy'],
  );
  const [lint, ...others] = await runsOf('mk/rules.mk');
  assert.deepEqual(others, []);
  const { stdout } = await box.run(
    `cd '${lint.folder}' && touch dev.pid && ${lint.command.join(' ')}`,
  );
  assert.equal(stdout, 'dev\n');
});
