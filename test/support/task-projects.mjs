// Invents a project of tasks, and writes it twice: with MakePlus, and for plain make.
import fc from 'fast-check';

/** It writes before it can be made to fail, so half-done work looks done. It never touches a file called notes. */
export const WORK = `#!/bin/sh
cd "$(dirname "$0")"; step=$1 tool=$2 name=$3 from=$4; shift 4; out=out/$name
if [ $step = copy ]; then
  echo $name >> ../ran; mkdir -p $out
  [ $tool != fresh ] || rm -f $out/*.in
  [ $tool != incremental ] || for old in $out/*.in; do [ -e $from/\${old##*/} ] || rm -f $old; done
  for file in $from/*.in; do [ $tool = incremental ] && cmp -s $file $out/\${file##*/} || cp $file $out; done
  exit 0
fi
echo $(cat $from/*.in) $MODE $LEVEL $FLAVOUR $NODE_ENV $(hi) $(for need; do cksum < out/$need/sum; done) > $out/sum
case $(cat ../trouble) in
  "fail $name") echo broken >> $out/sum; exit 1 ;;
  "interrupt $name") echo broken >> $out/sum; kill -INT 0 ;;
  "kill $name") echo broken >> $out/sum; kill -9 0 ;;
  "edit $name") echo 9 > $from/a.in ;;
esac
`;

export function projects(cache) {
  const task = fc.record({
    form: fc.constantFrom('phony', 'phony', 'pattern', 'grouped', 'sub-make'),
    from: fc.constantFrom('src/0', 'src/1', 'src/2'),
    needs: fc.uniqueArray(fc.nat(20), { maxLength: 2 }),
    tool: fc.constantFrom('fresh', 'fresh', 'incremental', 'copy'),
    recipe: fc.constantFrom('line', 'lines', 'conditional', 'script', 'dir', 'shell'),
    cache: fc.constantFrom(...(cache ? ['', 'cache', 'cache', 'cache(clean)'] : [''])),
  });
  const nameOf = ({ form }, n) => (form === 'pattern' ? `p${n}-x` : `t${n}`);
  return fc
    .record({
      all: fc.array(task, { minLength: 3, maxLength: 9, size: 'max' }),
      exportsAll: fc.boolean(),
    })
    .map(({ all, exportsAll }) => ({
      exportsAll,
      tasks: all.map((one, n) => {
        const needed = [
          ...new Set(n && one.form !== 'sub-make' ? one.needs.map((at) => at % n) : []),
        ];
        const needs = needed
          .filter((at) => all[at].form !== 'sub-make')
          .map((at) => nameOf(all[at], at));
        return { ...one, name: nameOf(one, n), needs };
      }),
    }));
}

function ruleOf({ form, from, needs, tool, recipe, cache, name }, isPlain) {
  const up = form === 'sub-make' ? '../' : '';
  const inDir = recipe === 'dir' && !up;
  const step = (one) =>
    `${inDir && !isPlain ? '../' : up || './'}work ${one} ${tool} $@ ${from} ${needs.join(' ')}`;
  const lines = {
    line: [`${step('copy')} && ${step('sum')}`],
    conditional: [step('copy'), `ifndef NEVER\n\t${step('sum')}\nendif`],
    shell: [step('copy'), `${step('sum')} $(shell true)`],
  }[recipe] ?? [step('copy'), step('sum')];
  const words = [
    `changed(${up}${from})`,
    `outputs(${up}out/%@)`,
    cache,
    recipe === 'script' && 'script',
    inDir && 'dir(src)',
  ].flatMap((word) => (word && !isPlain ? `\${+${word}}` : []));
  const first = form === 'grouped' && needs.length ? `group-${name}` : needs.join(' ');
  const head =
    form === 'pattern' ? `${name.replace('x', '%')}:` : `.PHONY: ${name} group-${name}\n${name}:`;
  const group = form === 'grouped' && needs.length ? `group-${name}: ${needs.join(' ')}\n` : '';
  const body = lines.map((line) => (line.startsWith('if') ? line : `\t${line}`)).join('\n');
  return `${head} ${first} ${words.join(' ')}\n${body}\n${group}`;
}

export function makefilesOf({ tasks, exportsAll }) {
  const [below, here] = [true, false].map((wanted) =>
    tasks.filter(({ form }) => (form === 'sub-make') === wanted),
  );
  const goal = (some, more) =>
    `.PHONY: all sub\nall: ${more} ${some
      .map(({ name }) => name)
      .toReversed()
      .join(' ')}\n`;
  const rules = (some, isPlain) => some.map((one) => ruleOf(one, isPlain)).join('');
  const top = (isPlain) => `include settings.mk\nexport${exportsAll ? '' : ' LEVEL'}
${goal(here, below.length ? 'sub' : '')}sub: ; $(MAKE) -C sub ${isPlain ? '-f plain.mk' : ''}
${rules(here, isPlain)}`;
  const include = 'include $(shell make+)\n';
  return {
    Makefile: `${include}\${+dotenv}\nhi.url = file://$(HOME)/hi-{version}\n\${+tool(hi)}\n${top(false)}`,
    'sub/Makefile': `${include}${goal(below, '')}${rules(below, false)}`,
    'plain.mk': `include .env\nexport FLAVOUR\n${top(true)}
$(shell mkdir bin; cp ~/hi-$(word 2,$(shell cat .tool-versions)) bin/hi; chmod +x bin/hi)\nPATH := $(CURDIR)/bin:$(PATH)\n`,
    'sub/plain.mk': `${goal(below, '')}${rules(below, true)}`,
  };
}
