// The parts of the benchmark for a monorepo: packages in a tree, each a task with inputs and outputs.
import { randomBytes } from 'node:crypto';
import { dirname } from 'node:path';
import { find } from '../support/sandbox.mjs';
import { bench, peers } from './measure.mjs';
import { INCLUDE, lines, many, ratio, report } from './report.mjs';

const needs = (n) => (n ? [`p${Math.floor((n - 1) / 3)}`] : []);
const names = (count) => Array.from({ length: count }, (_, n) => `p${n}`);

function packages(folder, count) {
  const manifest = (n) => ({
    name: `p${n}`,
    version: '1.0.0',
    scripts: { build: 'sh ../../build.sh' },
    dependencies: Object.fromEntries(needs(n).map((name) => [name, '*'])),
  });
  return {
    ...many(count * 30, (n) => [
      `${folder}/packages/p${n % count}/src/f${Math.floor(n / count)}.txt`,
      randomBytes(2000).toString('hex'),
    ]),
    ...many(count, (n) => [`${folder}/packages/p${n}/package.json`, JSON.stringify(manifest(n))]),
    [`${folder}/build.sh`]: 'mkdir -p dist\ncp src/f[0-9].txt dist/\n',
    [`${folder}/.gitignore`]: '.turbo\n.task\ndist\nnode_modules\n',
  };
}

function ours(folder, count, more = '') {
  const rule = (n) =>
    `p${n}: ${needs(n)} \${+changed(packages/p${n}/src)} \${+outputs(packages/p${n}/dist)} ${more}\n\t@cd packages/p${n} && sh ../../build.sh`;
  const all = names(count).join(' ');
  return {
    ...packages(folder, count),
    [`${folder}/Makefile`]: `${INCLUDE}\n.PHONY: all ${all}\nall: ${all}\n${lines(count, rule)}\n`,
  };
}

function forTurbo(count) {
  const tasks = { build: { dependsOn: ['^build'], inputs: ['src/**'], outputs: ['dist/**'] } };
  return {
    ...packages('turbo', count),
    'turbo/package.json': JSON.stringify({
      name: 'x',
      packageManager: 'npm@10.0.0',
      workspaces: ['packages/*'],
    }),
    'turbo/turbo.json': JSON.stringify({ tasks }),
  };
}

function forTask(count) {
  const task = (n) => ({
    deps: needs(n),
    dir: `packages/p${n}`,
    sources: ['src/**'],
    generates: ['dist/**'],
    cmds: ['sh ../../build.sh'],
  });
  const tasks = { ...many(count, (n) => [`p${n}`, task(n)]), default: { deps: names(count) } };
  return {
    ...packages('task', count),
    'task/Taskfile.yml': JSON.stringify({ version: '3', silent: true, run: 'once', tasks }),
  };
}

const inside = (folder, command) => `(cd ${folder} && ${command})`;
const make = (folder) => inside(folder, 'make -s -j2');
const COMMIT =
  'for d in */; do (cd "$d" && git init -q . && git add -A && git commit -qm files); done; sleep 2';

/** The command that runs turbo's native binary in its folder. */
async function turboIn(box) {
  const native = (await box.run(`find '${peers()}' -path '*turbo*/bin/turbo' -size +1000`)).trim();
  const withNpm = `PATH=$PATH:'${dirname(find('npm'))}' TURBO_TELEMETRY_DISABLED=1 TURBO_NO_UPDATE_NOTIFIER=1`;
  await box.run(inside('turbo', `${withNpm} npm install --offline --no-audit --no-fund`));
  return inside('turbo', `${withNpm} '${native}' run build --concurrency=2 --cache=local:rw 2>&1`);
}

/** As a team writes it: one pattern rule with dir and cache, after some days of edits. */
export async function used() {
  const goals = names(100).map((name) => `build-${name}`);
  const box = bench({
    ...packages('ours', 100),
    ...forTurbo(100),
    'ours/Makefile': `${INCLUDE}\n\${+commands}\nall: ${goals.join(' ')}
${lines(100, (n) => `build-p${n}: ${needs(n).map((name) => `build-${name}`)}`)}
build-%: \${+changed(packages/%*/src)} \${+outputs(packages/%*/dist)} \${+dir(packages/%*)} \${+cache}
\t@sh ../../build.sh\n`,
  });
  const both = [make('ours'), await turboIn(box)];
  const edit = (which) =>
    `for f in {ours,turbo}/packages/${which}/src/f0.txt; do echo $RANDOM$RANDOM > $f; done`;
  await box.run(`${COMMIT}; ${both.join('; ')}; ${edit('p[789]?')}; ${both.join('; ')}; sleep 2`);
  ratio(
    'One pattern rule, after 30 edits: nothing to do / turbo',
    ...(await box.time(15, both)),
    1.5,
  );
  ratio('The same, one package edited / turbo', ...(await box.time(7, both, edit('p99'))), 1.5);
  ratio('The same, all edited / turbo', ...(await box.time(1, both, edit('*'))), 1);
}

export async function monorepo() {
  const box = bench({
    ...ours('ours', 100),
    ...ours('cached', 100, '${+cache}'),
    ...forTurbo(100),
  });
  const turbo = await turboIn(box);
  await box.run(`${COMMIT}; ${make('ours')}; ${make('cached')}; ${turbo}; sleep 2`);

  const [idle, withCache, turboIdle] = await box.time(15, [make('ours'), make('cached'), turbo]);
  ratio("Nothing to do, 100 packages / turbo's native binary", idle, turboIdle, 1);
  ratio('The same with `cache` / without', withCache, idle, 1.1);
  report('Engine starts, nothing to do with `cache`', await box.starts(make('cached')), 0, '');
  const edit =
    'echo $RANDOM$RANDOM | tee ours/packages/p99/src/f0.txt >turbo/packages/p99/src/f0.txt';
  ratio('One leaf package edited / turbo', ...(await box.time(7, [make('ours'), turbo], edit)), 1);
  const clean = 'rm -rf {cached,turbo}/packages/*/dist';
  ratio(
    'Restoring 100 packages / turbo',
    ...(await box.time(7, [make('cached'), turbo], clean)),
    2,
  );
}

export async function task() {
  const box = bench({ ...ours('ours', 50), ...forTask(50) });
  const commands = [make('ours'), inside('task', 'task')];
  await box.run(`${COMMIT}; ${commands.join('; ')}; sleep 2`);
  ratio('Nothing to do, 50 tasks / Task', ...(await box.time(15, commands)), 1);
}
