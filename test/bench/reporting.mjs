// The part of the benchmark for +report.
import fs from 'node:fs';
import { bench } from './measure.mjs';
import { INCLUDE, lines, many, ratio, report } from './report.mjs';

const LINES = 1000;

async function eachLine() {
  const rules = `all: ${lines(LINES, (n) => `t${n}`).replaceAll('\n', ' ')}\nt%: ; @cat /dev/null\n`;
  const box = bench({ Makefile: `${INCLUDE}\n${rules}`, 'plain.mk': rules });
  for (const [name, plain, reported] of [
    ['A recipe line under +report', 'make', 'make +report'],
    ['The same with no include line', 'make -f plain.mk', 'make+ --report -f plain.mk'],
  ]) {
    const [without, within] = await box.time(5, [plain, `${reported} 2>/dev/null`]);
    const more = ((within - without) / LINES) * 1000;
    report(name, more, 2000, ' µs', `more than without, over ${LINES} lines`);
  }
}

/** Sixty files that each take a compiler about a third of a second. */
const generated = () => ({
  ...many(60, (n) => [
    `part${n}.c`,
    `#include <stdio.h>\n${lines(
      60,
      (k) =>
        `int f${n}_${k}(int *v, int n) { int s = 0; for (int i = 0; i < n; i++) s += v[i] * ${k} % (i + 3); ` +
        `return printf("%d", s); }`,
    )}\n`,
  ]),
  'main.c': 'int main(void) { return 0; }\n',
  Makefile:
    'CFLAGS = -O2\nmain: $(patsubst %.c,%.o,$(wildcard *.c))\nclean: ; rm -f main *.o\n.PHONY: clean\n',
});

/** C_PROJECT names the folder of a real project that builds with "make" and has "make clean". */
async function project() {
  const { C_PROJECT } = process.env;
  const box = bench(C_PROJECT ? {} : generated());
  if (C_PROJECT) fs.cpSync(C_PROJECT, box.work, { recursive: true });
  const builds = ['make+ --report -j2', 'make -j2'].map((command) => `${command} 2>/dev/null`);
  const times = await box.time(5, builds, 'make clean >/dev/null');
  ratio("A C project's -j2 build, reported / plain", ...times, 1.1, C_PROJECT ? '' : 'generated');
}

async function memory() {
  const box = bench({
    Makefile: `${INCLUDE}\nall: ; @yes ${'x'.repeat(79)} | head -c 1000000000\n`,
  });
  report('Memory for 1 GB of output', await box.megabytes('make +report 2>/dev/null'), 200, ' MB');
  await box.run('rm -r .makeplus');
}

export async function reporting() {
  await eachLine();
  await project();
  await memory();
}
