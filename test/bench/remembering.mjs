// The parts of the benchmark for checks that remember.
import { dirname } from 'node:path';
import { find } from '../support/sandbox.mjs';
import { bench, peers } from './measure.mjs';
import { INCLUDE, lines, many, ratio, report } from './report.mjs';

const FLAGS = '%.c ${+var-changed(CFLAGS)} ${+output-changed(%CC,--version)}';

/** Each makefile has objects of its own, so that none remakes another's. */
function project(count) {
  const rules = (suffix, prerequisites) =>
    `CC = cp\nCFLAGS = -f\n.PHONY: all\nall: $(patsubst %.c,%.${suffix},$(wildcard *.c))\n` +
    `%.${suffix}: ${prerequisites}\n\t$(CC) $(CFLAGS) $*.c $@\n`;
  return bench({
    ...many(count, (n) => [`f${n}.c`, `int f${n};\n`]),
    'plain.mk': rules('plain', '%.c'),
    'flags.mk': `${INCLUDE}\n${rules('flags', FLAGS)}`,
    'content.mk': `${INCLUDE}\n${rules('content', '${+changed(%*.c)}')}`,
    'build.ninja': `rule cc\n  command = cp -f $in $out\n${lines(count, (n) => `build f${n}.ninja: cc f${n}.c`)}\n`,
  });
}

export async function objects() {
  const box = project(1000);
  const [plain, flags, content, ninja] = ['plain', 'flags', 'content']
    .map((name) => `make -s -f ${name}.mk`)
    .concat('ninja -j1');
  await box.run(`${plain}; ${flags}; ${content}; ${ninja}`);
  const idle = await box.time(15, [plain, flags, content, ninja]);
  const beside = (time) => `ninja ${time.toFixed(0)} ms`;
  ratio(
    'Nothing to do, 1,000 objects with `var-changed` and `output-changed` / plain make',
    idle[1],
    idle[0],
    3,
    beside(idle[3]),
  );
  ratio('The same with `changed(%*.c)` on each / plain make', idle[2], idle[0], 5, beside(idle[3]));
  const clean = 'rm -rf f*.plain f*.flags f*.ninja .makeplus';
  const full = await box.time(3, [plain, flags, ninja], clean);
  ratio(
    'A full build of the first, with `cp` as the compiler / plain make',
    full[1],
    full[0],
    5,
    beside(full[2]),
  );

  const large = project(10_000);
  await large.run(`${flags} -j2 -C '${box.work}'`);
  const start = performance.now();
  await large.run(flags);
  ratio('A full build, 10,000 objects / 1,000', performance.now() - start, full[1], 13);
  ratio(
    'Nothing to do, 10,000 objects / 1,000',
    ...(await large.time(5, [flags, `${flags} -C '${box.work}'`])),
    12,
  );
  report('Memory, 10,000 objects', await large.megabytes(flags), 200, ' MB');
}

export async function tasks() {
  const names = lines(200, (n) => `t${n}`).replaceAll('\n', ' ');
  const rules = (check, command) =>
    `.PHONY: all ${names}\nall: ${names}\n${lines(200, (n) => `t${n}: ${check(n)}\n${`\t${command}\n`.repeat(3)}`)}`;
  const box = bench({
    ...many(200, (n) => [`src/${n}/file`, `${n}\n`]),
    Makefile: `${INCLUDE}\n${rules((n) => `\${+changed(src/${n})}`, 'echo $@ $(ARGS)')}`,
    'plain.mk': rules(() => '', '@true'),
  });
  await box.run('git init -q .; make -s');
  ratio(
    '200 skipped tasks of three lines / plain make running `@true`',
    ...(await box.time(9, ['make -s', 'make -s -f plain.mk'])),
    2.3,
  );
}

export async function tree() {
  const box = bench({
    ...many(5000, (n) => [`src/d${n % 100}/f${n}.txt`, `${n}`.padEnd(8192, '.')]),
    Makefile: `${INCLUDE}\n.PHONY: t\nt: \${+changed(src)} ; @true\n`,
    '.gitignore': '.turbo\n',
    'package.json': JSON.stringify({
      name: 'tree',
      packageManager: 'npm@10.0.0',
      scripts: { t: 'true' },
    }),
    'package-lock.json': JSON.stringify({ name: 'tree', lockfileVersion: 3, packages: {} }),
    'turbo.json': JSON.stringify({ tasks: { t: { inputs: ['src/**'] } } }),
  });
  await box.run('git init -q .; git add .; git commit -qm files; sleep 1; git status');
  const native = (await box.run(`find '${peers()}' -path '*turbo*/bin/turbo' -size +1000`)).trim();
  const quiet = 'TURBO_TELEMETRY_DISABLED=1 TURBO_NO_UPDATE_NOTIFIER=1';
  const turbo = `${quiet} PATH=$PATH:'${dirname(find('npm'))}' '${native}' run t 2>&1`;
  ratio(
    "Nothing to do, `changed` over 5,000 files of 8 kB in git / turbo's native binary",
    ...(await box.time(15, ['make -s', turbo])),
    1,
  );
}
