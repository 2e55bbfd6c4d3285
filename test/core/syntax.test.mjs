import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { sandbox, scratch, test } from '../support/sandbox.mjs';
import { importSource, runs } from '../support/source.mjs';

const source = await importSource(
  'syntax/expression',
  'syntax/lines',
  'syntax/scan',
  'syntax/text',
  'syntax/diagnostic',
  'model/walk',
);
const {
  parseExpression,
  printExpression,
  Malformed,
  Refusal,
  scan,
  logicalLines,
  sourceOf,
  decode,
  encode,
  walk,
  forgetMakefiles,
} = source;

const from = (characters, minLength = 1) =>
  fc.string({ unit: fc.constantFrom(...characters), minLength, maxLength: 6 });
const partsOf = (text) =>
  fc
    .array(
      fc.oneof(
        text.map((value) => ({ kind: 'text', text: value })),
        from('aB_1-.').map((name) => ({ kind: 'variable', name })),
        fc.constantFrom({ kind: 'target' }, { kind: 'stem' }),
      ),
      { minLength: 1, maxLength: 4 },
    )
    .filter((parts) =>
      parts.every((part, index) => part.kind !== 'text' || parts[index + 1]?.kind !== 'text'),
    );
const argument = fc.oneof(
  fc.record({ quoted: fc.constant(false), parts: partsOf(from('a1%*:=?|!&/é')) }),
  fc.record({ quoted: fc.constant(true), parts: partsOf(from('a %,()"?|!;')) }),
);
const branch = fc.option(fc.array(partsOf(from('ab./%-')), { minLength: 1, maxLength: 3 }), {
  nil: undefined,
});
const expression = fc
  .record({
    negated: fc.boolean(),
    name: from('ab-_./'),
    args: fc.array(argument, { maxLength: 3 }),
    then: branch,
    else: branch,
    must: fc.boolean(),
  })
  .filter((one) => !(one.must && one.else));

test('an expression survives printing and parsing', () => {
  const plain = (value) => JSON.parse(JSON.stringify(value));
  fc.assert(
    fc.property(
      expression.map(plain).map((one) => [one]),
      ([one]) => assert.deepEqual(plain(parseExpression(printExpression(one))), one),
    ),
    runs(500),
  );
});

test('the parser takes any text, or says what is wrong with it', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'ab!?|&(),\'"% @*\t') }), (text) => {
      try {
        assert.ok(parseExpression(`+${text}`).name);
      } catch (error) {
        assert.ok(error instanceof Malformed && error.mend, error);
      }
    }),
    runs(1000),
  );
});

test('any bytes survive decoding and encoding', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) =>
      assert.deepEqual(encode(decode(Buffer.from(bytes))), Buffer.from(bytes)),
    ),
    runs(500),
  );
});

const TOKENS = [
  ...'ab:;=#$(){}%|\\,+?!\t\n\n\n ',
  '\r\n',
  '\\\n',
  ':=',
  '+=',
  '$(',
  '${+',
  '$(+c?a)',
  '$$',
  'define ',
  'endef',
  'ifeq (',
  'ifdef ',
  'else',
  'endif',
  'export ',
  'include ',
  '$(eval ',
  '$(call a,',
  '$(foreach a,',
  '$(if ',
  '$(a)',
  '$(wildcard ',
  '$(word ',
  '$(subst ',
  '.RECIPEPREFIX',
  '## ',
  '##@',
  '\ue000',
  '\ue0010\ue002',
  'constructor',
];

test('any text can be read into a model', () => {
  const file = join(scratch(), 'Makefile');
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...TOKENS), { maxLength: 60, size: 'max' }),
      fc.boolean(),
      (tokens, inWorld) => {
        fs.writeFileSync(file, tokens.join(''));
        forgetMakefiles();
        try {
          assert.equal(
            walk({
              roots: [file],
              learned: [],
              world: inWorld
                ? { environment: {}, commandLine: new Map(), facts: new Map() }
                : undefined,
            }).files.size > 0,
            true,
          );
        } catch (error) {
          assert.ok(error instanceof Refusal, error);
        }
      },
    ),
    runs(1000),
  );
});

// Each piece names itself with N. Make is asked which became targets, and which recipe lines it would run.
const PIECES = [
  'tN:',
  'tN: ; rN',
  'tN:: # note',
  'tN: \\\n  ;rN',
  'tN: ; rN # kept',
  'tN:\n\trN',
  'tN:\n\n# gap\n\trN',
  'tN:\n\trN \\\n\tmore',
  'tN:\nifeq (a,a)\n\trN\nendif',
  '  tN :',
  'tN: # ; rN',
  '# tN: ; rN',
  '# note \\\ntN: ; rN',
  'vN = tN: ; rN',
  'vN := a \\\n\ttN:',
  'tN: vN = a;rN',
  'define vN\ntN:\n\trN\nendef',
  'define vN\ndefine inner\nendef\ntN:\nendef',
  'export vN ?= tN:',
  'vN = a\\#b # tN:',
  'vN = 1\n\t# tN: rN',
  'tN: $(subst :,;,)',
  'ifdef MAKE\ntN: ; rN\nendif',
  '',
];

test('the scanner agrees with make on what is a rule, a recipe and a comment', async () => {
  const box = sandbox({ engine: 'none' });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 12 }),
      fc.constantFrom('\n', '\r\n'),
      async (pieces, end) => {
        const text =
          `${pieces.map((piece, index) => piece.replaceAll('N', index)).join('\n')}\n`.replaceAll(
            '\n',
            end,
          );
        box.write({ Makefile: text });
        const names = pieces.map((_, index) => `t${index}`);
        const { stdout, stderr } = await box.run(`make -rnk ${names.join(' ')}`);
        const rules = scan(logicalLines(sourceOf('Makefile', text))).filter(
          ({ kind }) => kind === 'rule',
        );
        assert.deepEqual(
          rules.map(({ targets }) => targets),
          names.filter((name) => !stderr.includes(`${name}'`)),
          stderr,
        );
        assert.deepEqual(
          rules.flatMap(({ recipe }) => recipe.flatMap((step) => step.text.match(/r\d+/) ?? [])),
          stdout.match(/^r\d+/gm) ?? [],
        );
      },
    ),
    runs(40),
  );
});
