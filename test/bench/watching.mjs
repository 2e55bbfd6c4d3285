// +watch beside wireit's watch mode: the time from a save to the recipe's start, and the CPU used while idle.
import { dirname } from 'node:path';
import { find } from '../support/sandbox.mjs';
import { bench, peers } from './measure.mjs';
import { INCLUDE, many, ratio, report } from './report.mjs';

const SAVES = 9;
const IDLE_SECONDS = 10;
const NOTE_TIME = 'date +%s.%N >> started';

/** Prints the time of each save and of the start that followed, and then the idle clock ticks of all the watcher's processes. */
const session = (command) => `
  unset MAKEPLUS_ENGINE; set -m; : > started
  ${command} >/dev/null 2>&1 & watcher=$!
  until [ -s started ]; do sleep .1; done
  for ((n = 0; n < ${SAVES}; n++)); do
    sleep 3; : > started; saved=$EPOCHREALTIME; echo $saved > src/d1/f1.txt
    sleep 2; until [ -s started ]; do sleep .5; done; echo $saved $(head -n 1 started)
  done
  ticks() { for pid in $(pgrep -g $watcher); do sed 's/.*) //' /proc/$pid/stat; done | awk '{ sum += $12 + $13 } END { print sum }'; }
  sleep 3; before=$(ticks); sleep ${IDLE_SECONDS}; echo $(($(ticks) - before)) $(getconf CLK_TCK)
  kill -- -$watcher; wait`;

async function measure(box, command) {
  const rows = (await box.run(session(command)))
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const [ticks, perSecond] = rows.pop();
  const delays = rows.map(([saved, started]) => (started - saved) * 1000);
  return {
    delay: delays.sort((one, other) => one - other)[SAVES >> 1],
    idle: (ticks / perSecond) * 1000,
  };
}

export async function watch() {
  const box = bench({
    ...many(5000, (n) => [`src/d${n % 100}/f${n}.txt`, `file ${n}\n`.repeat(100)]),
    Makefile: `${INCLUDE}\n.PHONY: t\nt: \${+changed(src)} ; @${NOTE_TIME}\n`,
    'package.json': JSON.stringify({
      scripts: { t: 'wireit' },
      wireit: { t: { command: NOTE_TIME, files: ['src/**'], output: [] } },
    }),
  });
  const ours = await measure(box, 'make +watch t');
  const path = `PATH='${peers()}/.bin':$PATH:'${dirname(find('npm'))}'`;
  const wireit = await measure(box, `${path} npm run t --watch`);
  ratio(
    "`+watch` over 5,000 files, from a save to the recipe's start / wireit",
    ours.delay,
    wireit.delay,
    1,
  );
  report(
    `\`+watch\`, CPU time in ${IDLE_SECONDS} idle seconds`,
    ours.idle,
    50,
    ' ms',
    `wireit: ${wireit.idle} ms`,
  );
}
