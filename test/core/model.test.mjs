// The model has to expand text as make does, or else say that it does not know.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { MAKE, MAKE_VERSION, scratch, test } from '../support/sandbox.mjs';
import { importSource, runs } from '../support/source.mjs';

const { walk, forgetMakefiles, isKnown } = await importSource('model/walk', 'model/names');

const NAMES = ['A', 'B', 'C', 'D'];
const UNARY = 'strip sort dir notdir suffix basename firstword lastword words'.split(' ');
const BINARY = 'addprefix addsuffix filter filter-out findstring join and or'.split(' ');
const plain = fc
  .array(fc.constantFrom('a', 'b', 'x.c', 'd/y.o', 'd/', '%', '%.c', '.', ' ', '  '), {
    maxLength: 4,
  })
  .map((pieces) => pieces.join(''));
const form = (parts, write) => fc.tuple(...parts).map((values) => write(...values));
const number = fc.integer({ min: 1, max: 3 });

/** Text that refers only to `names`, so that no variable leads back to itself. */
function textOver(names) {
  const name = fc.constantFrom('v', '1', 'UNSET', ...names);
  const { text } = fc.letrec((tie) => {
    const inner = tie('text');
    const newer = [
      form([inner, inner], (list, body) => `$(let v w,k ${list},${body}$(w))`),
      form([number, number, inner, inner], (...args) => `$(intcmp ${args})`),
    ];
    return {
      text: fc.oneof(
        { maxDepth: 3 },
        plain,
        name.map((one) => `$(${one})`),
        form([inner, inner], (one, other) => one + other),
        form([name, plain, plain], (one, from, to) => `$(${one}:${from}=${to})`),
        form([fc.constantFrom(...UNARY), inner], (call, one) => `$(${call} ${one})`),
        form([fc.constantFrom(...BINARY), inner, inner], (call, ...args) => `$(${call} ${args})`),
        form(
          [fc.constantFrom('if', 'subst', 'patsubst'), inner, inner, inner],
          (call, ...args) => `$(${call} ${args})`,
        ),
        form([number, inner], (...args) => `$(word ${args})`),
        form([number, number, inner], (...args) => `$(wordlist ${args})`),
        form([inner, inner], (list, body) => `$(foreach v,${list},${body})`),
        form([fc.constantFrom('sort', 'UNSET', ...names), inner], (...args) => `$(call ${args})`),
        ...(MAKE_VERSION >= 4.4 ? newer : []),
      ),
    };
  });
  return text;
}

const operator = fc.constantFrom('=', ':=', '+=', '?=', ...(MAKE_VERSION >= 4.4 ? [':::='] : []));
const modifier = fc.constantFrom('', '', '', 'override ');
const statement = fc.nat(NAMES.length - 1).chain((index) => {
  const [name, text] = [NAMES[index], textOver(NAMES.slice(0, index))];
  const assignment = form(
    [modifier, operator, text],
    (how, sign, value) => `${how}${name} ${sign} ${value}`,
  );
  return fc.oneof(
    { arbitrary: assignment, weight: 6 },
    assignment.map((line) => `$(eval ${line.replaceAll('$', '$$$$')})`),
    form(
      [fc.constantFrom(...NAMES), assignment],
      (tested, line) => `ifdef ${tested}\n${line}\nendif`,
    ),
    modifier.map((how) => `${how}undefine ${name}`),
  );
});

const skip = MAKE_VERSION < 4.3 && 'older makes leave other spaces after +=';

test('what the model knows of an expansion is what make gives', { skip }, () => {
  const path = join(scratch('model'), 'Makefile');
  let known = 0;
  let asked = 0;
  fc.assert(
    fc.property(fc.array(statement, { minLength: 3, maxLength: 10 }), (lines) => {
      writeFileSync(
        path,
        `${lines.join('\n')}\n${NAMES.map((name) => `$(info <$(${name})>)\n`).join('')}all: ; @:\n`,
      );
      const { stdout, signal } = spawnSync(MAKE, ['-sf', path], { encoding: 'utf8', env: {} });
      // Make 4.4.1 itself crashes on some.
      fc.pre(!signal);
      const given = stdout.split('\n');
      const world = { environment: {}, commandLine: new Map(), facts: new Map() };
      forgetMakefiles();
      for (const model of [{}, { world }].map((more) =>
        walk({ roots: [path], learned: [], ...more }),
      )) {
        NAMES.forEach((name, index) => {
          const guess = model.expand(`$(${name})`);
          asked++;
          if (!isKnown(guess)) return;
          known++;
          assert.equal(guess, given[index].slice(1, -1), name);
        });
      }
    }),
    runs(300),
  );
  assert.ok(known > asked * 0.8, `the model knew only ${known} of ${asked} values`);
});
