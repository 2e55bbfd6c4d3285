// The part of the benchmark for the language server.
import { execFileSync } from 'node:child_process';
import { startEditor } from '../support/editor.mjs';
import { bench } from './measure.mjs';
import { INCLUDE, lines, ratio, report } from './report.mjs';

/** Six lines for each command, with a variable, a prerequisite and two expressions. */
const makefile = (length) =>
  `${INCLUDE}\nready = test -e Makefile\n${lines(
    length / 6,
    (n) =>
      `FLAGS${n} = -D${n} $(COMMON)\n.PHONY: t${n}\n` +
      `t${n}: t${n >> 1} \${+changed(Makefile)} $(+ready?t${n >> 2}) ## Step ${n}\n` +
      `\t@echo $(FLAGS${n}) $@\n\t@echo done\n`,
  )}\n`;

async function opened(length) {
  const box = bench({ Makefile: makefile(length) });
  const editor = await startEditor({ ...box, env: { ...box.env, MAKEPLUS_ENGINE: '' } });
  await editor.type('Makefile', box.read('Makefile'));
  let isBroken = false;
  /** Swaps a tab and a space in the middle of the file, and gives the milliseconds until the diagnostics. */
  const edit = async () => {
    isBroken = !isBroken;
    const line = length / 2 + 5;
    const range = { start: { line, character: 0 }, end: { line, character: 1 } };
    const started = performance.now();
    const found = await editor.change('Makefile', [{ range, text: isBroken ? ' ' : '\t' }]);
    if (found.length !== Number(isBroken))
      throw new Error(`Wrong diagnostics: ${JSON.stringify(found)}`);
    return performance.now() - started;
  };
  const megabytes = () =>
    Number(execFileSync('ps', ['-o', 'rss=', '-p', editor.server.pid])) / 1024;
  return { edit, megabytes, stop: editor.stop };
}

const median = (values) => values.sort((one, other) => one - other)[values.length >> 1];

export async function editor() {
  const [small, large] = [await opened(3000), await opened(30_000)];
  const times = [[], []];
  for (let round = 0; round < 21; round++) {
    times[0].push(await small.edit());
    times[1].push(await large.edit());
  }
  await large.stop();
  const [short, long] = times.map(median);
  report('Diagnostics after an edit, 3,000 lines', short, 50, ' ms');
  report('The same, 30,000 lines', long, 500, ' ms');
  ratio('30,000 lines / 3,000', long, short);

  // The collector makes the size swing, so each end is the least of a hundred readings.
  const sizes = [];
  for (let count = 0; count < 1200; count++) {
    await small.edit();
    if (count >= 100 && (count < 200 || count >= 1100)) sizes.push(small.megabytes());
  }
  await small.stop();
  const [before, after] = [Math.min(...sizes.slice(0, 100)), Math.min(...sizes.slice(100))];
  report(
    'Memory after 1,000 more edits / before',
    after / before,
    1.1,
    'x',
    `${Math.round(after)} MB / ${Math.round(before)} MB`,
  );
}

/** RELEASED names the dist folder of an earlier build, to compare the engine's start with. */
export async function start() {
  const { RELEASED } = process.env;
  if (!RELEASED) return;
  const box = bench({
    Makefile: `${INCLUDE}\nready = true\nt: $(+ready?a) \${+changed(Makefile)}\na: ; @:\n`,
  });
  const compile = '--compile --cache="$TMPDIR" --entry=e --shared=s --roots=Makefile --read=';
  const both = (command) =>
    box.time(
      60,
      ['"$DIST"', `'${RELEASED}'`].map((dist) => `${command(dist)} ${compile}`),
    );
  const binary = `makeplus-${process.platform}-${process.arch}`;
  ratio(
    'A compile by the binary / by the earlier build',
    ...(await both((dist) => `${dist}/${binary}`)),
    1.1,
  );
  ratio('The same under Node', ...(await both((dist) => `node ${dist}/makeplus.cjs`)), 1.1);
}
