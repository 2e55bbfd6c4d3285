// A model of a project of tasks: what each output has to hold is worked out here, and compared with what make leaves.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { sandbox } from './sandbox.mjs';
import { runs } from './source.mjs';

/** It writes before it can be made to fail, so half-done work looks done. A file's name shows what is stale. */
const work = `#!/bin/sh
name=$1 mode=$2; shift 2
echo $name >> ../ran; rm -rf out/$name; mkdir -p out/$name
said=$(echo $(cat src/$name/*) $mode $FLAVOUR $ONLY_ITS $(hi) $(for need; do echo "[$(cat out/$need/*)]"; done))
echo "$said" > out/$name/v$(cat src/$name/a)
case $(cat ../trouble) in
  "fail $name") echo broken >> out/$name/left; exit 1 ;;
  "interrupt $name") echo broken >> out/$name/left; kill -INT 0 ;;
  "kill $name") echo broken >> out/$name/left; kill -9 0 ;;
  "edit $name") echo 9 > src/$name/a ;;
esac
`;

function makefileOf(graph, cache) {
  const rule = (needs, n) => {
    const names = needs.map((need) => `t${need}`).join(' ');
    const first = n % 2 && names ? `group${n}` : names;
    return `t${n}: ${first} \${+changed(src/t${n})} \${+outputs(out/t${n})} ; @./work $@ ${n % 3 ? '-' : '$(MODE)'} ${names}
${n % 2 && names ? `group${n}: ${names}` : ''}`;
  };
  return `include $(shell make+)
\${+commands}
\${+dotenv}
hi.url = file://$(HOME)/hi-{version}
\${+tool(hi)}
${cache ? '${+cache}' : ''}
MODE = 1
all: ${graph
    .map((_, n) => `t${n}`)
    .toReversed()
    .join(' ')}
${graph.map(rule).join('\n')}
`;
}

function expectedIn(folder, graph, { mode, own }) {
  const read = (path) => fs.readFileSync(join(folder, path), 'utf8').trim();
  const texts = [];
  return graph
    .map((needs, n) => {
      const sources = fs
        .readdirSync(join(folder, `src/t${n}`))
        .sort()
        .map((name) => read(`src/t${n}/${name}`));
      const settings = [
        n % 3 ? '-' : mode,
        read('.env').split('=')[1],
        own,
        read('.tool-versions'),
      ];
      texts[n] = [...sources, ...settings, ...needs.map((need) => `[${texts[need]}]`)]
        .filter(Boolean)
        .join(' ');
      return `out/t${n}/v${sources[0]}:${texts[n]}\n`;
    })
    .join('');
}

function steps(size, cache) {
  const [task, value] = [fc.nat(size - 1), fc.constantFrom(1, 2)];
  const change = fc.oneof(
    fc
      .tuple(task, value)
      .map(([n, v]) => `echo ${v} > src/t${n}/a; touch -t 202001010000 src/t${n}/a`),
    task.map((n) => `rm src/t${n}/b 2>/dev/null || echo b > src/t${n}/b`),
    task.map((n) => `rm -rf out/t${n}`),
    task.map((n) => `for file in out/t${n}/v?; do [ ! -f $file ] || echo spoilt > $file; done`),
    value.map((v) => `echo FLAVOUR=${v} > .env`),
    value.map((v) => `echo hi ${v}.0.0 > .tool-versions`),
    value.map((v) => `git checkout -qf branch${v}; git clean -qfd src`),
    fc.constantFrom('rm -rf out', 'make -n', 'make t0', ...(cache ? ['cd ../other'] : [])),
    fc
      .tuple(fc.constantFrom('fail', 'interrupt', 'kill', 'edit'), task)
      .map(([how, n]) => `echo ${how} t${n} > ../trouble; echo 3 > src/t${n}/a; make -k`),
  );
  const build = fc.record({
    mode: value,
    own: fc.constantFrom('', '', 'own'),
    jobs: fc.constantFrom(1, 3),
  });
  return fc.array(fc.tuple(fc.array(change, { minLength: 1, maxLength: 3 }), build), {
    minLength: 4,
    maxLength: 6,
  });
}

const SET_UP = (size) => `
  for v in 1 2; do printf '#!/bin/sh\\necho hi %s.0.0\\n' $v > ~/hi-$v.0.0; done
  git init -q .; printf 'out\\nmakeplus.lock\\n' > .gitignore; echo FLAVOUR=1 > .env; echo hi 1.0.0 > .tool-versions
  for n in $(seq 0 ${size - 1}); do mkdir -p src/t$n; echo 1 > src/t$n/a; done; git add .; git commit -qm one; git branch branch1
  echo 2 | tee src/t0/a > src/t2/a; git commit -qam two; git branch branch2; cp -R . ../other`;

export async function checkModel({ size, cache }) {
  const graphs = fc.tuple(
    ...Array.from({ length: size }, (_, n) =>
      fc.subarray([...Array(n).keys()], { maxLength: Math.min(n, 2) }),
    ),
  );
  const property = fc.asyncProperty(graphs, steps(size, cache), async (graph, rounds) => {
    const box = sandbox({ files: { Makefile: makefileOf(graph, cache), work } });
    await box.run(SET_UP(size));
    let clone = 'work';
    const run = (script) => box.run(`cd ../${clone}; : > ../trouble; ${script}`);
    for (const [changes, settings] of rounds) {
      for (const change of changes)
        if (change === 'cd ../other') clone = clone === 'work' ? 'other' : 'work';
        else await run(change);
      const make = `make -sj${settings.jobs} MODE=${settings.mode} ${settings.own && 'ONLY_ITS=own'}`;
      const { stdout, stderr } = await run(
        `${make} && : > ../ran && ${make} && cat ../ran && grep -r . out | sort`,
      );
      assert.equal(stdout, expectedIn(join(box.box, clone), graph, settings), stderr);
      assert.doesNotMatch(stderr, /warning/);
    }
  });
  await fc.assert(property, { ...runs(2), endOnFailure: true });
}
