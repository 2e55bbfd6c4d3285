// The part of the benchmark for +audit.
import { find } from '../support/sandbox.mjs';
import { bench } from './measure.mjs';
import { lines, many, ratio, report } from './report.mjs';

const FILES = 20;
const GIGABYTE = 2 ** 30;

const source = (n) =>
  `${['stdio', 'stdlib', 'string', 'unistd'].map((name) => `#include <${name}.h>\n`).join('')}#include "all.h"\n${lines(
    20,
    (k) =>
      `int f${n}_${k}(char *s) { int h = ${k}; while (*s) h = h * 31 + *s++; return printf("%d", h); }`,
  )}\n${n ? '' : 'int main(void) { return 0; }\n'}`;

async function compiling() {
  const box = bench({
    ...many(FILES, (n) => [`f${n}.c`, source(n)]),
    'all.h': '',
    Makefile: `app: $(patsubst %.c,%.o,$(wildcard *.c)) ; cc -o $@ $^\n%.o: %.c ; cc -O2 -MMD -c $<\n-include *.d\n`,
  });
  for (const jobs of ['-j1', '-j2']) {
    const [plain, audited] = await box.time(3, [`make -sB ${jobs}`, `make+ --audit -s ${jobs}`]);
    ratio(`An audit of ${FILES} C files, ${jobs} / the plain build`, audited, plain, 2.5);
  }
}

/** A stand-in for strace adds to the real one's trace, as no build that is quick to run makes so much. */
async function streaming() {
  const box = bench({
    Makefile: 'all: ; @echo $$$$ > pid; until test -e done; do sleep 1; done\n',
    'flood.mjs': `
      import fs from 'node:fs';
      const [pid, out] = [fs.readFileSync('pid', 'utf8').trim(), fs.openSync(process.argv[2], 'w')];
      const here = process.cwd();
      const open = (path) => pid + ' openat(AT_FDCWD<' + here + '>, "' + path + '", O_RDONLY) = 3<' + path + '>\\n';
      for (let sent = 0, n = 0; sent < ${GIGABYTE}; n++) {
        const own = open(here + '/src/file' + (n % 20000) + '.h');
        sent += fs.writeSync(out, own + open('/usr/include/system' + n + '.h').repeat(20));
      }`,
    'bin/strace': `#!/bin/sh
      case $2 in */trace)
        (until test -s pid; do sleep 1; done; sleep 1; kill -STOP $(cat pid); sleep 2
         node flood.mjs "$2" && touch whole; touch done; kill -CONT $(cat pid)) >/dev/null &
      esac
      exec '${find('strace')}' "$@"`,
  });
  const started = performance.now();
  const megabytes = await box.megabytes('make+ --audit -s');
  await box.run('test -e whole');
  const seconds = Math.round((performance.now() - started) / 1000);
  report("The audit's memory for 1 GB of trace", megabytes, 200, ' MB', `${seconds} s`);
}

export async function audit() {
  await compiling();
  await streaming();
}
