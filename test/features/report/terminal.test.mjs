// A report on a terminal.
import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { MAKE_VERSION, test } from '../../support/sandbox.mjs';
import { onTerminal, skip } from '../../support/terminal.mjs';

/** What stands before the summary, without the status line. */
const linesOf = (screen) => screen.replace(/^make\+: \d+ ran[^]*/m, '');

describe('a report on a terminal', { concurrency: 3, skip }, () => {
  const COLOURED = `all: sub
	@[ -t 1 ] && [ -t 2 ] && printf '\\033[2J1%%\\r\\033[31mred\\nstill\\033[0m\\n'; [ -t 1 ] >kept || echo plain
	seq 3000
	@echo "<$$($(MAKE) -s inner)> <$(shell [ -t 1 ] || echo value)>"
sub: ; @$(MAKE) --no-print-directory inner
inner: ; echo inner
`;

  test('a recipe keeps its colours and its order, cannot clear the screen, and has a plain log', async () => {
    const { raw, screen, read } = await onTerminal(COLOURED, 'make +report');
    assert.ok(raw.includes('\x1b[31mred\x1b[0m\n') && !raw.includes('[2J'), raw.slice(0, 300));
    assert.equal(
      linesOf(screen).replace(/(\[all\] \d+\n){3000}/, ''),
      '[sub] echo inner\n[inner] inner\n[all] red\n[all] still\n[all] plain\nseq 3000\n[all] <inner> <value>\n',
    );
    assert.match(read('.makeplus/logs/all.log'), /^red\nstill\nplain\n1\n/);
  });

  test('a spinner that has wiped itself away leaves no line, in the cache or under parallel either', async () => {
    const { screen, read } = await onTerminal(
      `both: \${+parallel(spin)}
spin: \${+changed(Makefile)} \${+cache} ; @printf 'done\\n*\\033[1G\\033[0K'
`,
      'make +report spin; make +forget; make +report spin >out; make +forget; make both MAKEPLUS_CACHE=off',
    );
    assert.deepEqual(screen.match(/^\[spin\].*/gm), ['[spin] done', '[spin] done']);
    assert.deepEqual(read('out').match(/^\[spin\].*/gm), ['[spin] done']);
  });

  test('only a stream that shows colours gets a terminal', async () => {
    const { read } = await onTerminal(
      'all: ; @for fd in 1 2; do [ -t $$fd ]; got=$$got$$?; done; echo $$got $(if $(MAKE_TERMOUT),term) >>got\n',
      'make +report; make +report >out; make +report 2>err; NO_COLOR=1 make +report',
    );
    const term = MAKE_VERSION >= 4.1 ? ' term' : '';
    assert.equal(read('got'), `00${term}\n10\n01${term}\n11${term}\n`);
  });

  test('the cache keeps all that a task has printed there, with its streams', async () => {
    const { read } = await onTerminal(
      'test: ${+changed(Makefile)} ${+cache} ; @[ -t 2 ] && printf "\\033[31mwarned\\033[0m\\n" >&2; seq 20000\n',
      'make +report; make +forget; make +report >out 2>err',
    );
    assert.equal(read('out').match(/^\[test\] \d+$/gm).length, 20000);
    assert.match(read('err'), /^\[test\] warned\n.*1 restored/);
  });

  test('a job in the background keeps its name, and outlasts the run', async () => {
    const { screen, read } = await onTerminal(
      `LATE = until [ -e go ]; do sleep .02; done; echo late
all: job bare next
job: ; @(until [ -e next ]; do sleep .02; done; echo early; $(LATE)) &
next: ; @touch next; until [ -s .makeplus/logs/job.log ]; do sleep .02; done
bare: ; @:
alone: ; @($(LATE)) 9>&- &
`,
      `for run in 'all job' 'alone alone'; do
        set -- $run; rm -f go; make +report $1; touch go; soon "grep -q late .makeplus/logs/$2.log"
        cat .makeplus/logs/$2.log >>got
      done`,
    );
    assert.match(screen, /^\[job\] early\n/);
    assert.equal(read('got'), 'early\nlate\nlate\n');
  });

  test('a question is shown, and a status line says what is running', async () => {
    const { raw, screen } = await onTerminal(
      'ask: wait ; @printf "name? "; read name; echo "hello $$name"\nwait: ; @until [ -e go ]; do sleep .02; done\n',
      'make +report',
      "shows '0 done, 1 running: wait'; touch go; shows 'name?'; echo you",
    );
    assert.equal(linesOf(screen), '[ask] name? you\nhello you\n', raw);
  });

  test('a service that stays keeps its colours', async () => {
    const { raw } = await onTerminal(
      "api: ${+service} ; @printf '\\033[31mup\\033[0m\\n'; sleep 60\n",
      'make +report api',
      "shows 'mup'; printf '\\003'",
    );
    assert.ok(raw.includes('\x1b[31mup'), raw);
  });
});
