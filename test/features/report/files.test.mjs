// What report.json, trace.json and the logs say of a run.
import assert from 'node:assert/strict';
import { sandbox, test } from '../../support/sandbox.mjs';

const INCLUDE = 'include $(shell make+)\n';

function project(files) {
  const box = sandbox({ files });
  const json = async (name) => JSON.parse((await box.run(`cat .makeplus/${name}.json`)).stdout);
  const report = async (script) => ({ said: await box.run(script), ...(await json('report')) });
  return { run: box.run, json, report };
}

const rows = ({ targets }, ...fields) =>
  targets.map((target) => fields.map((field) => String(target[field])).join(' '));

test("report: outcomes and reasons are the judge's", async () => {
  const { report } = project({
    src: '1',
    Makefile: `${INCLUDE}.PHONY: all task rest plain
all: task file.txt rest plain
task: \${+changed(src)} ; @echo $(shell echo task)
file.txt: \${+changed(src)} ; @touch $@
rest: \${+exists(src)?+skip} ; @echo never
plain: ; @:
`,
  });
  const told = async (script) =>
    rows(await report(script), 'name', 'outcome', 'reason')
      .sort()
      .reverse();
  const others = ['rest skipped a check chose +skip', 'plain ran null'];
  assert.deepEqual(await told('make +report'), [
    'task ran it has not succeeded before',
    ...others,
    'file.txt ran it has not succeeded before',
  ]);
  assert.deepEqual(await told('make +report'), [
    'task skipped nothing has changed since it last succeeded',
    ...others,
  ]);
  assert.deepEqual(await told('echo 22 >src; make +report'), [
    'task ran ${+changed(src)} is true',
    ...others,
    'file.txt ran ${+changed(src)} is true',
  ]);
});

test("report: a failure has its recipe's status, an ignored one is none, and the cause comes last", async () => {
  const result = await project({
    Makefile: 'all: sub ; @echo never\nsub: ; @$(MAKE) -s -C lib\n',
    'lib/Makefile': 'all: lenient bad\nlenient: ; -@exit 3\nbad: ; @seq 100; exit 7\n',
  }).report('make+ --report -s; echo $?');
  assert.deepEqual([result.status, result.said.stdout.endsWith('\n2\n')], [2, true]);
  assert.deepEqual(rows(result, 'folder', 'name', 'outcome', 'status'), [
    '. sub failed 2',
    'lib lenient ran 3',
    'lib bad failed 7',
  ]);
  assert.match(
    result.said.stderr,
    /'sub' failed[^]*'lib\/bad' failed with status 7\. Its log is \.makeplus\/logs\/lib%2Fbad\.log\n(\[lib\/bad\] \d+\n){15}$/,
  );
});

const SLOW = 'slow: ; @echo $$$$ >pid; exec sleep 60\n';
const IS_ALIVE = `case $(ps -o stat= -p "$(cat pid)") in '' | Z*) ;; *) echo alive ;; esac`;

for (const start of ['make +report', 'make+ --report'])
  for (const [signal, status] of [
    ['TERM $!', 143],
    ['INT -- -$!', 130],
  ])
    test(`report: ${start} tells of a run that kill -s ${signal} stops`, async () => {
      const result = await project({
        Makefile: `${INCLUDE}all: quick slow\nquick: ; @:\n${SLOW}`,
      }).report(`set -m; ${start} & set +m
        until [ -s pid ]; do sleep .02; done; kill -s ${signal}; wait $!; echo $?; ${IS_ALIVE}`);
      assert.equal(result.said.stdout, `${status}\n`);
      assert.deepEqual([result.status, ...rows(result, 'outcome')], [status, 'ran', 'interrupted']);
      assert.match(result.said.stderr, /1 interrupted[^]*Interrupted: slow/);
    });

test('report: a sub-make that is stopped stops its line', async () => {
  const result = await project({
    Makefile: `all: ; @$(MAKE) -s slow & until [ -s pid ]; do sleep .02; done; kill $$!; wait\n${SLOW}`,
  }).report(`make+ --report -s; ${IS_ALIVE}`);
  assert.equal(result.said.stdout, '');
  assert.deepEqual([result.status, ...rows(result, 'outcome')], [0, 'ran', 'interrupted']);
});

test('report: the critical path goes through groups and sub-makes, also with one job at a time', async () => {
  const { report, json } = project({
    Makefile: 'ship: built ; @:\nbuilt: slow quick\nslow: ; @$(MAKE) -s -C lib\nquick: ; @:\n',
    'lib/Makefile': 'all: deep shallow\ndeep: ; @sleep 1\nshallow: ; @:\n',
  });
  assert.deepEqual((await report('make+ --report')).criticalPath, ['deep', 'slow', 'ship']);
  const [slow, deep] = (await json('trace')).traceEvents;
  assert.deepEqual([slow.name, slow.ph, deep.name, deep.tid - slow.tid], ['slow', 'X', 'deep', 1]);
  assert.ok(deep.dur >= 1e6 && deep.ts >= slow.ts && deep.ts + deep.dur <= slow.ts + slow.dur);
});

test("report: each target has a log whatever its name, and only the last run's are kept", async () => {
  const { run, report } = project({
    Makefile: "%: ; @echo '$@'\nMakefile: ;\nclean: ; @rm -rf .makeplus; echo cleaned\n",
  });
  const long = `${'x'.repeat(200)}/${'y'.repeat(200)}`;
  const names = ['a/b', 'a%2Fb', 'A/B', '../up', '.hidden', long, ...Array(30).keys()];
  const { targets } = await report(`make+ --report -j ${names.join(' ')}`);
  const logs = targets.map(({ log }) => log);
  assert.equal(new Set(logs.map((log) => log.toLowerCase())).size, names.length);
  for (const log of logs) assert.match(log, /^\.makeplus\/logs\/[^/.][^/]*$/);
  const { stdout } = await run(`cat ${logs.map((log) => `'${log}'`).join(' ')}`);
  assert.equal(stdout, targets.map(({ name }) => `${name}\n`).join(''));

  const left = await run(`for goals in one 'one clean'; do
      make+ --report $goals >/dev/null; ls .makeplus/logs
    done; git init -q; git status --short`);
  assert.equal(left.stdout, 'one.log\nclean.log\none.log\n?? Makefile\n');
});

test('report: a service that dies or is never ready has failed, with its last lines', async () => {
  const { report } = project({
    Makefile: `${INCLUDE}mute.timeout = 1s
early: \${+service(says,ready)} ; @echo bad config; exit 7
mute: \${+service(says,ready)} ; @echo loading; sleep 60
a: early ; @:
b: mute ; @:
`,
  });
  const [early, mute] = [await report('make +report a'), await report('make +report b')];
  assert.deepEqual(rows(early, 'name', 'outcome', 'status'), ['early failed 7']);
  assert.match(
    early.said.stderr,
    /'early' failed with status 7\. Its log is .*\n\[early\] bad config\n/,
  );
  assert.deepEqual(rows(mute, 'name', 'outcome', 'status'), ['mute failed null']);
});

const IN_GROUP = '. "$HELPERS"; job make+ --report test; soon "[ -e begun ]"; kill -INT -- -$job';

test(
  'report: a cleanup that outlasts Ctrl-C has run',
  { skip: process.platform !== 'linux' },
  async () => {
    const result = await project({
      Makefile: `${INCLUDE}test: \${+finally(down)} ; @:\ndown: ; @touch begun; until [ -e go ]; do sleep .02; done\n`,
    }).report(`${IN_GROUP}; sleep .3; touch go; wait $job`);
    assert.deepEqual(
      [result.status, ...rows(result, 'name', 'outcome')],
      [130, 'test ran', 'down ran'],
    );
  },
);

test('report: a second Ctrl-C leaves the status of the first', async () => {
  const result = await project({
    Makefile: "test: ; @trap 'touch heard' INT; touch begun; while :; do sleep .1 || :; done\n",
  }).report(`${IN_GROUP}; soon '[ -e heard ]'; sleep .3; kill -INT -- -$job; wait $job; echo $?`);
  assert.deepEqual([result.said.stdout, result.status], ['130\n', 130]);
});
