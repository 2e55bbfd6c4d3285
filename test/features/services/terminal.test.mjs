// Services, cleanups, parallel and +watch on a terminal.
import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { test } from '../../support/sandbox.mjs';
import { onTerminal, skip } from '../../support/terminal.mjs';

describe('on a terminal', { concurrency: 3, skip }, () => {
  test('the only goal gets the keyboard, shows its prompt at once, and ends the run when it is quit', async () => {
    const { screen } = await onTerminal(
      'api: ${+service} ; @printf "name? "; read name; echo "hello $$name"; stty raw; head -c 1 >/dev/null\n',
      'before=$(stty -g); make; echo "status $?"; [ "$(stty -g)" = "$before" ] && echo restored',
      "shows 'name?'; echo you; shows hello; sleep .5; printf q",
    );
    assert.match(screen, /^\[api\] name\? you\n.*hello you\nq?status 0\nrestored\n$/);
  });

  test('one of two goals, and a job in the background, get none', async () => {
    const { read } = await onTerminal(
      'a b: ${+service} ; @test -t 0; echo $$? >> got; sleep 60\n',
      `make a b <&0 & soon '[ "$(grep -sc . got)" = 2 ]'; kill $!; wait
      job make a; soon '[ $(grep -c . got) = 3 ]'; kill $job; wait`,
    );
    assert.equal(read('got'), '1\n1\n1\n');
  });

  const COLOURED = `both: \${+parallel(a)}
a: ; @[ -t 1 ] && [ -t 2 ] && printf '\\033[2J1%%\\r\\033[31mred\\nstill\\033[0m\\n'; [ -t 1 ] >kept || echo plain; seq 3000
`;

  test('a member keeps its colours and all its lines, and cannot clear the screen', async () => {
    const { raw, screen } = await onTerminal(COLOURED, 'make both');
    assert.ok(
      raw.includes('\x1b[31mred\x1b[0m\n') && raw.includes('\x1b[31mstill'),
      raw.slice(0, 200),
    );
    assert.ok(!raw.includes('[2J'));
    assert.match(screen, /^\[a\] red\n\[a\] still\n\[a\] plain\n(\[a\] \d+\n){3000}make\+: a succ/);
  });

  test('with NO_COLOR a member writes to a pipe', async () => {
    const { raw } = await onTerminal(COLOURED, 'NO_COLOR=1 make both');
    assert.match(raw, /^\[a\] plain\n\[a\] 1\n/);
  });

  test('a cleanup outlasts Ctrl-C, and can still ask on the terminal', async () => {
    const { screen } = await onTerminal(
      `test: \${+finally(wait,drop)} ; @:
wait: ; @echo begun; until [ -e go ]; do sleep .05; done
drop: \${+confirm(Drop)!} ; @echo dropped\n`,
      'make test; echo "status $?"; read -r line; echo "got $line"',
      "shows begun; printf '\\003'; sleep .4; touch go; shows y/N; echo y; shows status; echo more",
    );
    assert.match(
      screen,
      /^begun\n\^CDrop \[y\/N\] y\ndropped\n(.*\n)?status 130\nmore\ngot more\n$/,
    );
  });

  test('+watch puts the modes back after a recipe and after a service', async () => {
    const RAW = '@stty -g </dev/tty >> modes; stty raw -echo <&0; echo >> starts; exec sleep 60';
    const { read } = await onTerminal(
      `app: \${+changed(src)} ; ${RAW}\napi: \${+changed(src)} \${+service} ; ${RAW.replace('</dev/tty', '')}\n`,
      `stty -g > modes
      for goal in app api; do
        : > starts; echo 1 > src; make +watch $goal <&0 & soon '[ -s starts ]'
        echo 2 > src; soon '[ $(wc -l < starts) = 2 ]'; kill $!; wait
      done; stty -g >> modes`,
    );
    const modes = read('modes').trim().split('\n');
    assert.deepEqual(modes, Array(6).fill(modes[0]));
  });
});
