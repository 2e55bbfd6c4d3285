// Random projects of tasks, and random things that happen to them. After each, make has to leave what plain make
// builds from the same sources in an empty folder; a second run has to do nothing; and no file of the user's is harmed.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { sandbox } from './sandbox.mjs';
import { runs } from './source.mjs';
import { makefilesOf, projects, WORK } from './task-projects.mjs';

function changesOf({ tasks }, cache) {
  const [task, value] = [fc.constantFrom(...tasks), fc.constantFrom(1, 2)];
  const pair = fc.tuple(task, value);
  const trouble = fc.constantFrom('fail', 'interrupt', 'kill', 'edit');
  return fc.oneof(
    pair.map(([{ from }, v]) => `echo ${v} > ${from}/a.in; touch -t 202001010000 ${from}/a.in`),
    task.map(({ from }) => `rm ${from}/b.in 2>/dev/null || echo b > ${from}/b.in`),
    task.map(({ name }) => `rm -f out/${name}/*.in out/${name}/sum`),
    task.map(({ name }) => `[ ! -f out/${name}/sum ] || echo spoilt > out/${name}/sum`),
    pair.map(([{ name }, v]) => `mkdir -p out/${name}; echo ${v} > out/${name}/notes`),
    value.map((v) => `echo FLAVOUR=${v} > .env`),
    value.map((v) => `echo hi ${v}.0.0 > .tool-versions`),
    value.map((v) => `echo LEVEL = ${v} > settings.mk`),
    value.map((v) => `git checkout -qf branch${v}; git clean -qfd src`),
    fc.constantFrom('make -n', 'make +forget', ...(cache ? ['switch', 'clone'] : [])),
    fc
      .tuple(trouble, task)
      .map(
        ([how, { name, from }]) =>
          `echo ${how} ${name} > ../trouble; echo 3 > ${from}/a.in; make -kj2`,
      ),
  );
}

const builds = fc.record({
  jobs: fc.constantFrom('-j1', '-j4'),
  why: fc.constantFrom('', '', '+why'),
  mode: fc.constantFrom('', 'MODE=fast'),
  env: fc.constantFrom('', 'NODE_ENV=production'),
  shortcuts: fc.constantFrom('', 'on', 'off'),
});

const SET_UP = `
  for v in 1 2; do printf '#!/bin/sh\\necho hi %s.0.0\\n' $v > ~/hi-$v.0.0; done
  printf 'out\\nmakeplus.lock\\n' > .gitignore; echo FLAVOUR=1 > .env; echo hi 1.0.0 > .tool-versions
  echo LEVEL = 1 > settings.mk; for n in 0 1 2; do mkdir -p src/$n; echo 1 | tee src/$n/a.in > src/$n/b.in; done
  git init -q .; git add .; git commit -qm one; git branch branch1
  echo 2 > src/0/a.in; git rm -q src/2/b.in; git commit -qam two; git branch branch2; cp -R . ../other`;

function filesIn(folder) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }).sort() : [];
  const files = names.filter((name) => fs.statSync(join(folder, name)).isFile());
  return Object.fromEntries(
    files.map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]),
  );
}

const only = (files, isWanted) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => isWanted(name)));
const isNotes = (name) => name.endsWith('/notes');

async function play(project, rounds) {
  const box = sandbox({ files: { ...makefilesOf(project), work: WORK } });
  await box.run(SET_UP);
  let clone = 'work';
  const run = (script) => box.run(`cd ../${clone}; : > ../trouble; ${script}`);
  const outputs = (folder = clone) => filesIn(join(box.box, folder, 'out'));
  const leavesOld = (name) =>
    project.tasks.some((one) => one.tool === 'copy' && name.startsWith(`${one.name}/`));
  for (const [changes, { jobs, why, mode, env, shortcuts }] of rounds) {
    for (const change of changes)
      if (change === 'switch') clone = clone === 'work' ? 'other' : 'work';
      else await run(change === 'clone' ? 'rm -rf out .makeplus sub/.makeplus' : change);
    const before = outputs();
    const make = `${env} MAKEPLUS_SHORTCUTS=${shortcuts} make -s ${jobs} ${mode} ${why} all`;
    const built = await run(`${make} && : > ../ran && ${make} && cat ../ran`);
    assert.deepEqual([built.status, built.stdout], [0, ''], built.stderr);
    assert.doesNotMatch(built.stderr, /warning/);
    const clean =
      await run(`rm -rf ../clean; mkdir ../clean; cp -R src sub work .env .tool-versions *.mk ../clean
      cd ../clean; ${env} make -s -f plain.mk ${mode} all`);
    assert.equal(clean.status, 0, clean.stderr);
    const [wanted, found] = [outputs('clean'), outputs()];
    // A tool that removes nothing leaves old files where it has run before, and nowhere else.
    const counts = (name) =>
      !isNotes(name) && (name in wanted || !(leavesOld(name) && name in before));
    assert.deepEqual(only(found, counts), wanted, built.stderr);
    assert.deepEqual(only(found, isNotes), only(before, isNotes), built.stderr);
  }
}

export async function checkModel({ count, cache }) {
  const stories = projects(cache).chain((project) => {
    const changes = fc.array(changesOf(project, cache), { minLength: 1, maxLength: 3 });
    return fc.tuple(
      fc.constant(project),
      fc.array(fc.tuple(changes, builds), { minLength: 4, maxLength: 5 }),
    );
  });
  const property = fc.asyncProperty(stories, ([project, rounds]) => play(project, rounds));
  await fc.assert(property, { ...runs(count), endOnFailure: true });
}
