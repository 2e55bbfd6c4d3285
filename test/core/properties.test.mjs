import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { sandbox, test } from '../support/sandbox.mjs';
import { runs } from '../support/source.mjs';

const NASTY = [
  ...'a \t\n\'"`$\\;&|<>(){}[]*?#%,:=!~-é',
  '$(touch hit)',
  '`touch hit`',
  '; touch hit',
  '$(shell touch hit)',
  "'; touch hit; '",
  '\\\n',
];

test('any argument reaches the check byte for byte, and runs nothing', async () => {
  const box = sandbox();
  const text = fc
    .array(fc.constantFrom(...NASTY), { maxLength: 12 })
    .map((pieces) => pieces.join(''));
  const writable = text.map((value) => value.replace(/['$#{}\n=\t]/g, '').replace(/\\$/, ''));
  await fc.assert(
    fc.asyncProperty(text, writable, async (value, written) => {
      box.write({
        Makefile: `include $(shell make+)\nkeep = printf '%s|%s' "$1" "$2" > got\nV := $(value GIVEN)\nt: \${+keep("%V",'${written.replaceAll('%', '%%')}')!} \${+true(%V)!} ; @:\n`,
      });
      const { status, stderr } = await box.run('rm -f got; make -s', { GIVEN: value });
      assert.deepEqual([status, stderr], [0, '']);
      assert.equal(box.read('got'), `${value}|${written}`);
      assert.deepEqual(fs.readdirSync(box.work).sort(), ['Makefile', 'got']);
    }),
    runs(30),
  );
});

const COUNT = 6;
const names = fc.array(fc.nat(COUNT), { maxLength: 2 });
const prerequisite = fc.oneof(
  fc.nat(COUNT),
  fc.record({
    form: fc.constantFrom('written', 'printed', 'variable'),
    holds: fc.boolean(),
    yes: names,
    no: names,
  }),
);
const rule = fc.record({
  prerequisites: fc.array(prerequisite, { maxLength: 3 }),
  orderOnly: fc.array(prerequisite, { maxLength: 1 }),
  recipe: fc.constantFrom('', '', '$^', '$<', '$+ / $|', '$?', '$(ALL)'),
  shape: fc.constantFrom('plain', 'plain', 'phony', 'apart', 'pattern'),
  age: fc.option(fc.nat(9)),
});

/** The Makefile with its checks, or with their outcomes written in. A rule depends only on later ones. */
function makefileOf(rules, withChecks) {
  const lines = ['ALL = $^'];
  rules.forEach(({ prerequisites, orderOnly, recipe, shape }, index) => {
    const name = (pick) => `x.t${index + 1 + (pick % (COUNT - index))}`;
    const word = (one, place) => {
      if (typeof one === 'number') return name(one);
      const [yes, no] = [one.yes.map(name), one.no.map(name)];
      if (!withChecks || !(yes.length + no.length)) return (one.holds ? yes : no).join(' ');
      const branches = `${yes.length ? `?${yes.join('&')}` : ''}${no.length ? `|${no.join('&')}` : ''}`;
      if (one.form === 'printed' && one.holds && yes.length) return `\${+echo(${yes.join(',')})}`;
      if (one.form !== 'variable') return `$(+${one.holds}${branches})`;
      lines.push(`V${index}${place} = $(+${one.holds}${branches})`);
      return `$(V${index}${place})`;
    };
    const list = `${prerequisites.map(word).join(' ')} | ${orderOnly.map((one) => word(one, 'o')).join(' ')}`;
    const work = `@echo '$@: ${recipe}'; touch $@`;
    const target = `x.t${index}`;
    if (shape === 'phony') lines.push(`.PHONY: ${target}`);
    lines.push(
      shape === 'apart'
        ? `${target}: ${list}\n${target}: ; ${work}`
        : shape === 'pattern'
          ? `${target}:\n%.t${index}: ${list} ; ${work}`
          : `${target}: ${list} ; ${work}`,
    );
  });
  return `${withChecks ? 'include $(shell make+)' : ''}\n${lines.join('\n')}\nx.t${COUNT}: ; @echo $@; touch $@\n`;
}

test('a Makefile with checks builds what it would with the outcomes written in', async () => {
  const box = sandbox();
  await fc.assert(
    fc.asyncProperty(
      fc.array(rule, { minLength: COUNT, maxLength: COUNT }),
      fc.nat(1),
      fc.option(fc.nat(9)),
      async (rules, goal, leafAge) => {
        // Times a second apart, so that the order of the work alone decides what is newer.
        const ages = [...rules.map(({ age }) => age), leafAge].flatMap((age, index) =>
          age === null ? [] : `touch -t 20200101000${age} x.t${index}`,
        );
        const build = (withChecks) => {
          box.write({ Makefile: makefileOf(rules, withChecks) });
          return box.run(`rm -f x.t*; ${[...ages, `make -s x.t${goal}`].join('; ')}; echo $?; ls`);
        };
        assert.deepEqual(await build(true), await build(false), makefileOf(rules, true));
      },
    ),
    runs(40),
  );
});

const step = fc.oneof(
  fc.record({
    act: fc.constant('write'),
    file: fc.constantFrom('a', 'b c'),
    text: fc.constantFrom('1', '2'),
  }),
  fc.record({ act: fc.constantFrom('remove', 'touch'), file: fc.constantFrom('a', 'b c') }),
  fc.record({ act: fc.constantFrom('make', 'make', 'make', 'fail', 'dry', 'query', 'lose') }),
);

test('work reruns exactly when its inputs differ from those of its last success', async () => {
  const Makefile =
    'include $(shell make+)\nall: task out\ntask: ${+changed(src)?work}\n.PHONY: all task work\nwork: ; @echo work; test -z "$$FAIL"\n' +
    'out: ${+changed(src)}\n\t@echo out; touch $@\n\t@test -z "$$FAIL"\n';
  const box = sandbox({ files: { Makefile } });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 20 }), async (steps) => {
      await box.run('rm -rf src out .makeplus; mkdir src');
      const files = new Map();
      const done = {};
      for (const { act, file, text } of steps) {
        const now = JSON.stringify([...files].sort());
        const due = ['work', 'out'].filter((name) => done[name] !== now);
        if (act === 'write') box.write({ [`src/${file}`]: files.set(file, text).get(file) });
        else if (act === 'remove' && files.delete(file)) fs.rmSync(join(box.work, 'src', file));
        else if (act === 'touch' && files.has(file))
          fs.utimesSync(join(box.work, 'src', file), new Date(), new Date());
        else if (act === 'lose') done.out = (await box.run('rm -f out')).stderr;
        else if (act === 'query')
          assert.equal((await box.run('make -q out')).status, Number(due.includes('out')));
        else if (act === 'dry')
          assert.deepEqual((await box.run('make -n')).stdout.match(/(?<=^echo )\w+/gm) ?? [], due);
        else if (act === 'make' || act === 'fail') {
          assert.deepEqual(
            (await box.run('make -s -k', { FAIL: act === 'fail' ? '1' : '' })).stdout.match(
              /\w+/g,
            ) ?? [],
            due,
          );
          for (const name of due) done[name] = act === 'make' ? now : undefined;
        }
      }
    }),
    runs(8),
  );
});
