// The parts of the benchmark for commands and services.
import { bench } from './measure.mjs';
import { INCLUDE, ratio, report } from './report.mjs';

export async function door() {
  const box = bench({
    Makefile: `${INCLUDE}\n\${+commands}\nplain: ; @echo done\ntest: \${+args(ARGS...)} ; @echo $(ARGS)\n`,
  });
  await box.run('make plain; sleep 1; make+ test a b');
  report('Engine starts, front door', await box.starts('make+ plain; make+ test a b'), 0, '');
  const times = await box.time(200, [
    'make+ plain',
    'make plain',
    'make+ test a b',
    'make test a b',
  ]);
  ratio('`make+ GOAL` / `make GOAL`', times[0], times[1], 1.3);
  ratio('The same with two arguments', times[2], times[3], 1.3);
}

export async function services() {
  const rules = 'test: db ; @echo done\nother: ; @echo done\n';
  const box = bench({
    Makefile: `${INCLUDE}\ndb: \${+service} ; @exec sleep 30\n${rules}`,
    'none.mk': `${INCLUDE}\ndb: \${+once} ; @:\n${rules}`,
    'lines.mk': `${INCLUDE}\nall: \${+parallel(a,b)}\na b: ; @seq 50000\n`,
    'Taskfile.yml': JSON.stringify({
      version: '3',
      output: 'prefixed',
      silent: true,
      tasks: {
        default: { deps: ['a', 'b'] },
        a: { cmds: ['seq 50000'] },
        b: { cmds: ['seq 50000'] },
      },
    }),
  });
  const [served, bare] = await box.time(15, ['make -s test', 'make -s other']);
  report('A service that is ready at once adds', served - bare, 300, ' ms');
  ratio(
    'A service that is only declared / a task in its place',
    ...(await box.time(200, ['make -s other', 'make -s -f none.mk other'])),
    1.1,
  );
  ratio(
    "100,000 lines through `parallel` / Task's prefixed output",
    ...(await box.time(9, ['make -s -f lines.mk 2>&1 | cat', 'task | cat'])),
    1,
  );
}
