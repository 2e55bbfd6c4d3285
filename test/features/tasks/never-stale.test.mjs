// Whatever happens between runs, a make that succeeds leaves what a clean build would.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { sandbox, test } from '../../support/sandbox.mjs';
import { runs } from '../../support/source.mjs';

// Each kind of work writes its output before it can be made to fail, so a half-done one looks done.
const Makefile = `include $(shell make+)
END = ./end $@
.PHONY: all chosen work gen pack
all: out/file out/a.o out/b.o chosen pack
out/file: \${+changed(src)} \${+var-changed(V)} ; @{ echo $(V); ./list; } > $@; $(END)
out/%.o: fixed \${+var-changed(V)} \${+output-changed(cat,tool)} ; @./compile $@ $(V)
chosen: \${+changed(src)?work}
work: ; @./list > out/work; $(END)
gen: \${+changed(src/**/a*,fixed)} \${+outputs(out/gen)} ; @{ echo $(V); ./list | grep /a; } > out/gen; $(END)
pack: gen \${+changed(tool)} ; @cat out/gen tool > out/pack; $(END)
`;
const files = {
  Makefile,
  list: '#!/bin/sh\nfind src -type f -exec grep -H . {} + | sort\n',
  compile: '#!/bin/sh\n{ echo "$2"; cat tool; } > "$1"\nexec ./end "$1"\n',
  end: `#!/bin/sh
case $TROUBLE in
  "fail $1") echo broken >> out/\${1#out/}; exit 1 ;;
  "kill $1") echo broken >> out/\${1#out/}; kill -9 0 ;;
  "edit $1") echo during > src/a ;;
esac
`,
};

const path = fc.constantFrom('src/a', 'src/b', 'src/d/a', 'tool');
const text = fc.constantFrom('1', '2');
const target = fc.constantFrom('out/file', 'out/a.o', 'out/b.o', 'work', 'gen', 'pack');
const trouble = fc.tuple(fc.constantFrom('fail', 'kill', 'edit'), target);
const command = fc.oneof(
  fc.tuple(path, text).map(([name, one]) => `echo ${one} > ${name}; touch -t 202001010000 ${name}`),
  fc.tuple(path, path).map(([from, to]) => `mv ${from} ${to}; touch tool`),
  fc.constantFrom('rm -f out/gen', 'rm -f out/file out/a.o', 'make -n', 'make -q', 'make gen'),
  fc.tuple(text, trouble).map(([one, what]) => `TROUBLE='${what.join(' ')}' make -k V=${one}`),
  fc
    .tuple(text, fc.constantFrom('', '-j3'))
    .map(([one, jobs]) => `make ${jobs} V=${one} && : check`),
);

test('after edits, reverts, renames, failures and kills, a make leaves what a clean build does', async () => {
  const [box, clean] = [sandbox({ files }), sandbox({ files })];
  const outputs = 'grep -r . out | sort';
  await fc.assert(
    fc.asyncProperty(fc.array(command, { minLength: 8, maxLength: 16 }), async (commands) => {
      await box.run('rm -rf src out .makeplus; mkdir -p src/d out; echo 1 | tee src/a tool fixed');
      for (const one of [...commands, 'make V=1 && : check']) {
        const { status, stderr } = await box.run(one);
        if (!one.endsWith('check')) continue;
        assert.equal(status, 0, stderr);
        const copy = `rm -rf src out .makeplus; mkdir out; cp -R '${box.work}'/{src,tool,fixed} .`;
        const expected = await clean.run(`${copy}; { ${one}; } >/dev/null; ${outputs}`);
        assert.match(expected.stdout, /out\/pack/);
        assert.equal((await box.run(outputs)).stdout, expected.stdout);
      }
    }),
    runs(3),
  );
});
