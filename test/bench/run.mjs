// Measures MakePlus beside plain make, just, Task, wireit, turbo and ninja, and fails if a limit is missed.
// Arguments choose parts: warm, door, compose, objects, tasks, monorepo, used, distant, files, task, tree,
// services, tools, watch, audit, library, scale, reporting, editor, start.
import { cpus } from 'node:os';
import { dirname } from 'node:path';
import { find, MAKE_VERSION } from '../support/sandbox.mjs';
import { bench, peers } from './measure.mjs';
import { door, services } from './commands.mjs';
import { audit } from './auditing.mjs';
import { distant, files } from './cache.mjs';
import { compose } from './compose.mjs';
import { editor, start } from './editor.mjs';
import { monorepo, task, used } from './monorepo.mjs';
import { objects, tasks, tree } from './remembering.mjs';
import { INCLUDE, lines, many, ratio, report } from './report.mjs';
import { reporting } from './reporting.mjs';
import { watch } from './watching.mjs';

async function warm() {
  const withChecks = (count) =>
    `${INCLUDE}\nready = [[ -e Makefile ]]\n${lines(count, (n) => `t${n}: $(+ready?yes${n}|no)\nyes${n}: ; @echo yes`)}\nno: ; @echo no\n`;
  const box = bench({
    'bin/floor': '#!/bin/sh\necho floor.mk\n',
    'floor.mk': 'SHELL := bash\n',
    Makefile:
      'include $(shell floor)\nt0: $(if $(shell [[ -e Makefile ]] && echo y),yes,no)\nyes: ; @echo yes\nno: ; @echo no\n',
    'one.mk': withChecks(1),
    'fifty.mk': withChecks(50),
    'local.mk': withChecks(1),
    justfile:
      'set shell := ["bash", "-c"]\nanswer := if `[[ -e Makefile ]] && echo y || echo n` == "y" { "yes" } else { "no" }\nt0:\n  @echo {{answer}}\n',
    'library.mk': `${INCLUDE}\nt: \${+exists(Makefile)!} \${+env(HOME)!} \${+os(linux,macos)!} \${+has-command(make,3+)!} \${+changed(Makefile)?a} \${+every(1d)?a}\na: ; @:\n`,
  });
  report('Engine starts, first run', await box.starts('make -s -f one.mk'), 1, '');
  await box.run('make+ --local -f local.mk; make -s -f library.mk');
  report(
    'Engine starts, later runs with library checks',
    await box.starts('make -s -f one.mk; make -s -f library.mk'),
    0,
    '',
  );
  const [floor, one, fifty, local, native] = await box.time(300, [
    'make -s',
    'make -s -f one.mk',
    'make -s -f fifty.mk',
    'make -s -f local.mk',
    `'${find('just')}'`,
  ]);
  ratio('Warm run, 1 check / floor', one, floor, 1.2);
  ratio('Warm run, 50 checks / floor', fifty, floor, 1.4);
  ratio('Warm run, bundled copy / floor', local, floor, 1.3);
  // No limit on these: where the floor itself is slower than just, nothing that runs inside make can be faster.
  ratio('Warm run, 1 check / just', one, native);
  ratio('Warm run, bundled copy / just', local, native);
  ratio('Floor / just', floor, native);
}

async function tools() {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const rule = 't: ; @echo done\n';
  const described = lines(5, (n) => `${names[n]}.url = file://$(CURDIR)/host/${names[n]}`);
  const box = bench({
    ...many(5, (n) => [`host/${names[n]}`, `#!/bin/sh\necho ${n}\n`]),
    Makefile: `${INCLUDE}\n${described}\n${lines(5, (n) => `\${+tool(${names[n]},1.0)}`)}\n${rule}`,
    'none.mk': `${INCLUDE}\n${rule}`,
  });
  await box.run('make +lock +tools');
  ratio(
    'Warm run, five installed tools / none',
    ...(await box.time(300, ['make -s', 'make -s -f none.mk'])),
    1.3,
  );
}

async function library() {
  const files = (count) => ({
    ...many(count, (n) => [`src/d${n % 100}/f${n}.txt`, `file ${n}\n`.repeat(100)]),
    Makefile: `${INCLUDE}\nt: \${+changed(src)?work}\nwork: ; @:\n`,
    'package.json': JSON.stringify({
      scripts: { t: 'wireit' },
      wireit: { t: { command: 'true', files: ['src/**'], output: [] } },
    }),
  });
  const [small, large] = [bench(files(5000)), bench(files(50_000))];
  const [ours, wireit] = await small.time(7, [
    'make -s',
    `PATH='${peers()}/.bin':$PATH:'${dirname(find('npm'))}' npm run -s t`,
  ]);
  ratio('Nothing to do, `changed` over 5,000 files / wireit', ours, wireit, 0.2);
  const [tenfold, again] = await large.time(5, ['make -s', `make -s -C '${small.work}'`]);
  ratio('The same over 50,000 files / over 5,000', tenfold, again, 12);
  report('Memory, 50,000 files', await large.megabytes('make -s'), 200, ' MB');
  await small.run('dd if=/dev/zero of=src/big bs=1 count=1 seek=1073741823 2>/dev/null');
  report('Memory, one 1 GB file', await small.megabytes('make -s'), 200, ' MB');
}

async function scale() {
  const withChecks = (count) =>
    `${INCLUDE}\n${lines(count, (n) => `t${n}: \${+test(${n})?a${n}|b}\na${n}: ; @:`)}\nb: ; @:\n`;
  const big = bench({ 'k.mk': withChecks(1000), 'ten.mk': withChecks(10_000) });
  const cold = 'rm -rf ~/.cache';
  ratio(
    'First run, 10,000 checks / 1,000',
    ...(await big.time(3, ['make -s -f ten.mk', 'make -s -f k.mk'], cold)),
    12,
  );
  await big.run(cold);
  report(
    'Memory, first run with 10,000 checks',
    await big.megabytes('make -s -f ten.mk'),
    200,
    ' MB',
  );

  const headers = lines(10, (n) => ` h${n}.h \\`);
  const rules = (check) =>
    `OBJECTS := $(patsubst %.c,%.o,$(wildcard *.c))\nall: $(OBJECTS) ${check}\n%.o: %.c ; @touch $@\n-include $(OBJECTS:.o=.d)\n`;
  const box = bench({
    ...many(10, (n) => [`h${n}.h`, '']),
    ...many(2000, (n) => [`f${n}.c`, '']),
    ...many(2000, (n) => [`f${n}.d`, `f${n}.o: f${n}.c \\\n${headers}\n\n`]),
    Makefile: `${INCLUDE}\n${rules('$(+true!)')}`,
    'plain.mk': rules(''),
  });
  await box.run('for f in *.c; do : > "${f%c}o"; done');
  ratio(
    'Warm run with 2,000 `.d` files / without MakePlus',
    ...(await box.time(30, ['make -s', 'make -s -f plain.mk'])),
    1.3,
  );
  report(
    'Engine starts after a `.d` file changes',
    await box.starts('echo "f1.o: h1.h" >> f1.d; make -s'),
    0,
    '',
  );

  const parent = bench({
    ...many(50, (n) => [`d${n}/Makefile`, `${INCLUDE}\nt: $(+true!) ; @: kind ${n % 2}\n`]),
    Makefile: `${INCLUDE}\n.PHONY: all $(wildcard d*)\nall: $(wildcard d*)\n$(wildcard d*): ; @$(MAKE) -C $@\n`,
  });
  report(
    'Engine starts, 50 sub-makes at `-j8`, 3 distinct Makefiles',
    await parent.starts('make -s -j8'),
    3,
    '',
  );
}

const missing = ['just', 'task', 'ninja', 'time', 'pgrep', 'strace', 'cc'].filter(
  (name) => !find(name),
);
if (missing.length) {
  console.error(`The benchmark needs ${missing.join(', ')} on PATH. See docs/benchmark.md`);
  process.exit(2);
}
console.log(
  `GNU make ${MAKE_VERSION}, ${cpus().length} cores of ${cpus()[0].model}\n\n| Measure | Result | Limit | Times |\n|---|---|---|---|`,
);
const chosen = process.argv.slice(2);
for (const part of [
  warm,
  door,
  compose,
  objects,
  tasks,
  monorepo,
  used,
  distant,
  files,
  task,
  tree,
  services,
  tools,
  watch,
  audit,
  library,
  scale,
  reporting,
  editor,
  start,
])
  if (!chosen.length || chosen.includes(part.name)) await part();
