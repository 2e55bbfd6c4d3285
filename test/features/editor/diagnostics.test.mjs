// What the language server marks, in which file, and that it runs nothing to find out.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after } from 'node:test';
import fc from 'fast-check';
import { applyEdits, startEditor } from '../../support/editor.mjs';
import { find, sandbox, test } from '../../support/sandbox.mjs';
import { runs } from '../../support/source.mjs';

const ON = 'include $(shell make+)\n';
const box = sandbox({ folder: 'a b' });
const editor = await startEditor(box);
after(() => editor.stop());
const brief = (found) =>
  found.map(
    ({ severity, range: { start } }) => `${' EW'[severity]} ${start.line}:${start.character}`,
  );
const marks = async (name, text) => brief(await editor.type(name, text));

test('a mark has UTF-16 columns, with CRLF too, and ends with its mend', async () => {
  const [found] = await editor.type('Makefile', `${ON}ready = true\r\n𝒳é: $(+redy?x)\r\nx: ;\r\n`);
  assert.deepEqual(found.range, {
    start: { line: 2, character: 5 },
    end: { line: 2, character: 15 },
  });
  assert.match(found.message, /^Unknown check 'redy'\. Did you mean 'ready'\?.* PATH$/);
  assert.deepEqual(await marks('Makefile', '\ufeffall: absent\n'), ['W 0:6']);
});

test('the server marks what +lint does', async () => {
  const Makefile = `${ON}ok = test $$HOME\nall: biuld $(+ok?nothing) \${exists(x)}\nbuild:\n  true\nifdef X\n`;
  box.write({ 'same/Makefile': Makefile });
  const linted = JSON.parse((await box.run('cd same; make+ --lint --json')).stdout);
  assert.equal(linted.length, 6);
  assert.deepEqual(
    (await editor.type('same/Makefile', Makefile)).map(({ message }) => message),
    linted.map(({ message, mend }) => `${message}. ${mend}`),
  );
});

for (const [title, wrong, right, isPreferred] of [
  ['spaces for a tab', 'a:\r\n    true\r\n', 'a:\r\n\ttrue\r\n', true],
  ['a forgotten +', `${ON}a: \${exists(x)!}`, `${ON}a: \${+exists(x)!}`, true],
  ['the wrong brackets', `${ON}a: $(+exists(x)!)`, `${ON}a: \${+exists(x)!}`, true],
  ['a doubled $', `${ON}c = test $$A\n$(+c!)`, `${ON}c = test $A\n$(+c!)`, true],
  ['ifeq with no space', 'ifeq(a,b)\nendif', 'ifeq (a,b)\nendif', true],
  ['a slip in a name', 'all: biuld\nbuild: ;', 'all: build\nbuild: ;', false],
  [
    'a slip in a branch',
    `${ON}a: $(+true?biuld)\nbuild: ;`,
    `${ON}a: $(+true?build)\nbuild: ;`,
    false,
  ],
]) {
  test(`a quick fix mends ${title}`, async () => {
    const [{ range }] = await editor.type('Makefile', wrong);
    const [fix] = await editor.ask('codeAction', 'Makefile', {
      range,
      context: { diagnostics: [] },
    });
    assert.equal(applyEdits(wrong, fix.edit.changes[editor.uri('Makefile')]), right);
    assert.equal(fix.isPreferred, isPreferred);
    assert.deepEqual(await marks('Makefile', right), []);
  });
}

test('a fragment is judged with its Makefile, and an unsaved edit in either reaches the other', async () => {
  box.write({
    'p/Makefile': `${ON}ready = true\ninclude mk/a.mk\nall: part\n`,
    'p/mk/a.mk': '',
    'p/in.txt': '',
  });
  assert.deepEqual(await marks('p/mk/a.mk', 'part: in.txt $(+ready!)\n'), []);
  assert.deepEqual(await marks('p/Makefile', box.read('p/Makefile')), []);
  const fragment = editor.next('p/mk/a.mk');
  await editor.type('p/Makefile', `${ON}include mk/a.mk\nall: part\n`);
  assert.deepEqual(brief(await fragment), ['E 0:13']);
  const parent = editor.next('p/Makefile');
  await editor.close('p/mk/a.mk');
  assert.deepEqual(brief(await parent), ['W 2:5']);
});

test('a fragment finds a Makefile beside it, and one with none gets no marks for names', async () => {
  box.write({ 'q/app/Makefile': 'include ../lib/common.mk\nbuild: ;\n', 'q/lib/common.mk': '' });
  assert.deepEqual(await marks('q/lib/common.mk', 'all: build absent\n'), ['W 0:11']);
  assert.deepEqual(
    await marks('q/lib/alone.mk', 'all: build $(+mine!) ${+exists(%X)!}\n  true\n'),
    ['E 1:0'],
  );
});

test("a module's goal is looked for in its unsaved buffer", async () => {
  box.write({ 'm/Makefile': '', 'm/web/Makefile': 'build: ;\n' });
  const text = `${ON}\${+module(web)}\nall: web\\:biuld\n`;
  const [{ message, range }] = await editor.type('m/Makefile', text);
  assert.match(message, /Did you mean 'web:build'/);
  const [{ edit }] = await editor.ask('codeAction', 'm/Makefile', { range });
  assert.equal(
    applyEdits(text, edit.changes[editor.uri('m/Makefile')]),
    text.replace('biuld', 'build'),
  );
  const caller = editor.next('m/Makefile');
  await editor.type('m/web/Makefile', 'biuld: ;\n');
  assert.deepEqual(await caller, []);
});

test('a file that is made and saved takes its warning away', async () => {
  assert.deepEqual(await marks('Makefile', 'all: later.txt\n'), ['W 0:5']);
  box.write({ 'later.txt': '' });
  const found = editor.next('Makefile');
  await editor.notify('workspace/didChangeWatchedFiles', {
    changes: [{ uri: editor.uri('later.txt'), type: 1 }],
  });
  assert.deepEqual(await found, []);
});

test('what only make could know gets no mark', async () => {
  box.write({ 'docs/page': '' });
  for (const text of [
    'include $(shell echo x.mk)\nall: unseen $(+mine?other) ${+exists(%X)!}',
    'include generated.mk\nall: unseen $(+mine?other)',
    '$(shell echo a): ;\nall: a $(+true?b)',
    '$(eval $(shell cat rules))\nall: unseen $(+mine!)',
    '${+dotenv}\nifndef MODE\nall: $(+true?fallback)\nendif\n$(NAME): ;\nb: named',
    'all:\n  $(shell echo a: b)',
    '.PHONY: $(shell echo docs)\ndocs: ; @:',
    'include generated.mk\ndocs: ${+changed(made)} ${+tool(jqq,1.0)} ; @:',
  ])
    assert.deepEqual(await marks('Makefile', ON + text), [], text);
  assert.deepEqual(await marks('Makefile.am', 'if DEBUG\nA = 1\nendif\n'), []);
  assert.deepEqual(await marks('bsd/Makefile', '.if A\n.endif\n.include <bsd.prog.mk>\n'), []);
});

test(
  'opening a project starts no process and writes no file',
  { skip: !find('strace') && 'needs strace' },
  async () => {
    const Makefile = `${ON}A := $(shell touch a)\nB != touch b\n$(file >c,x)\nok = touch d; if\n$(+ok!)\n\${+dotenv}
\${+tools}\n\${+module(web)}\nall: \${+tool(jq,1.7.1)} \${+unknown-one!} web\\:build ; $(A)\n`;
    const own = sandbox({
      files: { Makefile, '.env': 'A=$B\n', 'web/Makefile': 'build: $(shell touch e)\n' },
    });
    const log = join(own.box, 'calls');
    const calls = 'trace=execve,connect,openat,mkdir,rename,unlink';
    const traced = await startEditor(own, [
      'strace',
      '-f',
      '--seccomp-bpf',
      '-o',
      log,
      '-e',
      calls,
    ]);
    assert.match(
      (await traced.type('Makefile', Makefile))[0].message,
      /not valid Bash: 'fi' is missing/,
    );
    for (const method of ['hover', 'completion', 'definition', 'references'])
      for (const spot of ['; $(^A)', 'web\\:b^uild', 'tool(j^q'])
        await traced.askAt(method, 'Makefile', spot);
    await traced.ask('codeLens', 'Makefile');
    await traced.stop();
    const lines = fs.readFileSync(log, 'utf8').split('\n');
    const engine = lines.findLastIndex((line) => /execve\("[^"]*makeplus-\w+-\w+"/.test(line));
    assert.ok(engine > 0);
    assert.deepEqual(
      lines
        .slice(engine + 1)
        .filter((line) => /(?:execve|connect|mkdir|rename|unlink)\(|O_WRONLY|O_RDWR/.test(line)),
      [],
    );
  },
);

test('a Makefile that cannot be read whole is marked at the include line', async () => {
  await box.run('mkdir loop; mkfifo loop/pipe.mk');
  assert.deepEqual(await marks('loop/Makefile', 'a:\n  true\ninclude Makefile\n'), [
    'E 2:0',
    'E 1:0',
  ]);
  assert.deepEqual(await marks('loop/Makefile', '\ninclude pipe.mk\n'), ['E 1:0']);
  assert.deepEqual(await marks('untitled:Untitled-1', 'a:\n true\n'), ['E 1:0']);
});

test('no text and no message ends the server, or makes it fail', async () => {
  const pieces =
    `$( \${ + ) } ( : = | ? ! % %( , ; # \\ $ $$ ' a B 😀 define endef ifeq else endif include foreach eval
    call changed( args( run( module( .PHONY`.split(/\s+/);
  const texts = fc.array(
    fc.constantFrom(...pieces, ' ', ' ', '\t', '\n', '\n', '\r\n', '\\\n', '\0'),
    { maxLength: 30, size: 'max' },
  );
  const methods = [
    'hover',
    'completion',
    'definition',
    'references',
    'documentSymbol',
    'codeLens',
    'semanticTokens/full',
  ];
  box.write({ ['a'.repeat(60)]: '' });
  for (const name of ['same/Makefile', 'p/Makefile', 'loop/Makefile']) await editor.close(name);
  const survives = async (text, position) => {
    await editor.type('fuzz/Makefile', text);
    for (const method of methods) await editor.ask(method, 'fuzz/Makefile', { position });
    assert.deepEqual(editor.complaints, []);
  };
  await fc.assert(
    fc.asyncProperty(texts, fc.nat(2), fc.nat(12), (parts, line, character) =>
      survives(parts.join(''), { line, character }),
    ),
    runs(60),
  );
  for (const text of [
    'a: ' + '$('.repeat(3000),
    'a: ' + '${+'.repeat(3000),
    `include ../${'*a'.repeat(20)}*b`,
    'f = $(call f)$(call f)\n$(call f)',
    'a' + ' \\\n'.repeat(3000),
  ])
    await survives(text, { line: 0, character: 2000 });
  editor.server.stdin.write('Content-Length: 5\r\n\r\n{oops stray\nContent-Length: -5\r\n\r\n');
  await assert.rejects(editor.request('no/such', {}), { code: -32601 });
  assert.equal(await editor.request('textDocument/hover', {}), null);
  assert.deepEqual(await marks('Makefile', 'a:\n true\n'), ['E 1:0']);
});
