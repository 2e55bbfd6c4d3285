// MAKEFLAGS, as each version of make writes it.
import assert from 'node:assert/strict';
import { test } from '../support/sandbox.mjs';
import { importSource } from '../support/source.mjs';

const flags = await importSource('process/flags');
const EVAL = String.raw`--eval=A\ =\ -s\ -j2\ --\ --jobserver-auth=1,2\ b\\`;

test('the jobserver goes from MAKEFLAGS, and nothing that only looks like it', () => {
  const PAIRS = [
    [
      String.raw`s -j2 --jobserver-auth=fifo:/my\ -t/GMfifo1 ${EVAL} -- A=-j2`,
      `s ${EVAL} -- A=-j2`,
    ],
    [String.raw`sk --jobserver-fds=3,4 -j -I my\ -j -- A=b\ c`, String.raw`sk -I my\ -j -- A=b\ c`],
    [' -j 4 -k', '-k'],
    ['', ''],
  ];
  for (const [given, wanted] of PAIRS) assert.equal(flags.withoutJobserver(given), wanted);
  assert.deepEqual(flags.jobserverPipes(`-j2 --jobserver-auth=3,4 ${EVAL}`), [3, 4]);
  assert.deepEqual(flags.jobserverPipes(EVAL), []);
});

test('a letter goes from MAKEFLAGS, and not from a value', () => {
  const without = (text) => flags.printFlags(flags.withoutLetters(flags.readFlags(text), 'st'));
  assert.equal(without(`ks -Isets -Otarget ${EVAL} -- s=t`), `k -Isets -Otarget ${EVAL} -- s=t`);
  assert.equal(without(' --no-print-directory -s -I tests'), '--no-print-directory -I tests');
});

test("the command line's variables are those after the real dashes", () => {
  const text = String.raw`${EVAL} -- A=b\ --\ c B=$$x\\`;
  assert.deepEqual(flags.assignmentsIn(text), ['A=b -- c', 'B=$x\\']);
});
