// make +watch, driven as a person would: edit, wait, look. Each build adds a line to "log".
import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { find, sandbox, test } from '../../support/sandbox.mjs';

const HELPERS = `
  soon() { for i in $(seq 400); do eval "$1" && return; sleep .05; done; echo "never: $1"; cat log said; }
  logged() { soon "[ \\"\\$(tail -n 1 log 2>/dev/null)\\" = '$1' ]"; }
  # Waits until the watcher has had no build or survey for a moment.
  busy() { pgrep -P "$(pgrep -P $watcher)" make >/dev/null; }
  rested() { local n=0; while ((n++ < 4)); do sleep .1; ! busy || n=0; done; }
  # Waits until the log has stood still for so long that no build is still to come.
  settled() { local was; until [ "$was" = "$(cksum <log)" ]; do was=$(cksum <log); sleep 2; done; }
  watching() { make "$@" >said 2>&1 & watcher=$!; }
  stop() { kill $watcher; wait $watcher 2>/dev/null; }
  alive() { ps -o stat= -p "$1" | grep -qv Z; }
`;

function scenario(title, { rules, files, script, stdout = '', engine, env, skip }) {
  test(title, { skip }, async () => {
    const Makefile = `include $(shell make+)\n${rules}\n`;
    const box = sandbox({ files: { Makefile, ...files }, engine });
    const result = await box.run(HELPERS + script, env);
    assert.equal(result.stdout + result.stderr, stdout, box.read('said'));
  });
}

const TASK = `.PHONY: t\nt: \${+changed(src,!*.md)} ; @echo $$(find src -type f ! -name '*.md' | sort | xargs cat) >> log`;

describe('+watch', { concurrency: 6 }, () => {
  for (const engine of ['binary', 'bundle'])
    scenario(`it follows edits, renames, new and deleted folders, and bursts (${engine})`, {
      engine,
      rules: TASK,
      files: { 'src/a': '1\n' },
      script: `
        watching +watch; logged 1; rested
        echo 2 > new; mv new src/a; logged 2; rested; grep -c 'src/a changed' said
        mkdir -p src/b/c; echo 3 > src/b/c/d; logged '2 3'
        echo 4 > src/b/c/d; logged '2 4'
        rm -r src; mkdir src; echo 5 > src/e; logged 5; rested
        for n in $(seq 200); do echo $n > src/e; done; logged 200; settled
        before=$(wc -l < said); echo x > src/notes.md; echo x > other; settled
        [ $before = $(wc -l < said) ] && echo quiet; stop`,
      stdout: '1\nquiet\n',
    });

  scenario('it follows pattern rules, .d files, VPATH and new files for a wildcard', {
    rules: `VPATH = shared
OBJECTS := $(patsubst src/%.c,out/%.o,$(wildcard src/*.c))
app: $(OBJECTS) version ; @cat $^ > $@; echo $$(cat $@) >> log
out/%.o: src/%.c ; @mkdir -p out; cat $< include/h > $@; echo '$@: include/h' > out/$*.d
-include $(OBJECTS:.o=.d)`,
    files: { 'src/a.c': 'a\n', 'include/h': 'h\n', 'shared/version': 'v\n' },
    script: `
      watching +watch app; logged 'a h v'; rested
      echo A > src/a.c; logged 'A h v'; rested; echo H > include/h; logged 'A H v'; rested
      echo V > shared/version; logged 'A H V'; rested
      echo b > src/b.c; soon 'grep -q b log'; settled; wc -l < log; stop`,
    stdout: '5\n',
  });

  scenario('it follows makefiles and .env, and outlives a broken Makefile and a failing build', {
    rules:
      'include more.mk\n${+dotenv}\nexport WORD ?= one\nt: in ; @echo $$WORD $$KEY $(MORE) $$(cat in) >> log; grep -q ok in',
    files: { 'more.mk': 'MORE = m\n', '.env': 'KEY=k\n', in: 'ok\n' },
    script: `
      watching +watch t; logged 'one k m ok'
      echo KEY=K > .env; logged 'one K m ok'; edit s/one/two/ Makefile; logged 'two K m ok'
      echo bad > in; logged 'two K m bad'; rested
      echo broken > more.mk; soon 'grep -q separator said'; rested
      echo 'MORE = M' > more.mk; logged 'two K M bad'; echo ok > in; logged 'two K M ok'; stop`,
  });

  scenario('it follows chosen rules, sub-makes, links and checks in pattern rules', {
    rules: `all: \${+true?chosen} x.out ; @$(MAKE) -s same; $(MAKE) -sC sub; echo $$(cat one two sub/three x.in real/five) >> log
chosen: one
same: two \${+changed(links)} ; @:
%.out: \${+changed(%*.in)} ; @touch $@`,
    files: {
      one: '1\n',
      two: '2\n',
      'sub/three': '3\n',
      'sub/Makefile': 'a: ; @:\n',
      'x.in': '4\n',
      'real/five': '5\n',
    },
    script: `
      mkdir links; ln -s ../real/five links/five
      watching +watch; logged '1 2 3 4 5'; rested
      for file in one two sub/three x.in real/five; do
        echo "-$file-" > $file; soon "grep -q -e -$file- log"; rested
      done; stop`,
  });

  scenario('options, variables and arguments reach each build', {
    rules:
      't: in ${+args(REST...)} ; echo $(V) $(REST) $(MAKECMDGOALS) $(MAKELEVEL) $(if $(filter -j%,$(MFLAGS)),jobs) >> log',
    files: { in: '' },
    script: `
      watching -j2 'V=a b' -- +watch t ./x --tail=5; logged 'a b ./x --tail=5 t 0 jobs'; stop; grep -c ^echo said
      watching -s t +watch; logged 't 0'; stop; grep -c ^echo said`,
    stdout: '1\n0\n',
  });

  scenario('an edit during a build is built, though the output is newer', {
    rules:
      'out: in ; @text=$$(cat in); touch began; while [ ! -e go ]; do sleep .01; done; echo $$text | tee $@ >> log',
    files: { in: '1\n' },
    script: `watching +watch; soon '[ -e began ]'; echo 2 > in; touch go; logged 2; stop`,
  });

  scenario('outputs among the inputs cause no second build', {
    rules: `.PHONY: t\nt: src/made \${+changed(src)} \${+outputs(src/dist)} ; @./work; date +%N > src/stamp; echo ran >> log
src/made: src/a ; @cp $< $@`,
    files: {
      'src/a': '1\n',
      '.gitignore': '*.tmp\n',
      work: '#!/bin/sh\nmkdir -p src/dist; echo $$ > src/dist/x; echo $$ > src/$$.tmp\n',
    },
    script: `git init -q .; watching +watch; logged ran; rested; echo 2 > src/a; soon '[ $(wc -l < log) -gt 1 ]'; settled; wc -l < log; stop`,
    stdout: '2\n',
  });

  scenario('a formatter comes to rest, and so does an output that nothing declares', {
    rules: '.PHONY: format stamp\nformat stamp: ${+changed(src)} ; @./$@; echo $@ >> log',
    files: {
      'src/a': 'text\n',
      format: '#!/bin/sh\ntr a-z A-Z < src/a > new; mv new src/a\n',
      stamp: '#!/bin/sh\necho $$ > src/a\n',
    },
    script: `
      watching +watch format; logged format; settled; stop; wc -l < log
      watching +watch stamp; soon 'grep -q "src/a changes in every build" said'; settled
      echo edit > src/a; lines=$(wc -l < log); soon "[ \\$(wc -l < log) -gt $lines ]"; stop`,
    stdout: '2\n',
  });

  scenario('a server is stopped with all its children, and nothing is left at the end', {
    rules: '.PHONY: serve\nserve: ${+changed(src)} ; @./server',
    files: {
      src: '1\n',
      server: `#!/bin/bash
for pid in $(cat pids 2>/dev/null); do ps -o stat= -p $pid | grep -qv Z && echo overlap >> log; done
(trap '' TERM; exec sleep 100) & stubborn=$!
set -m; sleep 100 & echo $$ $stubborn $! >> pids; cat src >> log; wait
`,
    },
    script: `
      watching +watch serve; logged 1; echo 2 > src; logged 2; stop
      for pid in $(cat pids); do alive $pid && echo left; done; cat log`,
    stdout: '1\n2\n',
  });

  scenario('Ctrl-C on a terminal leaves nothing, not even a daemon', {
    skip: !(process.platform === 'linux' && find('script')) && 'needs util-linux script',
    rules:
      'serve: ; @(setsid sleep 100 & echo $$! >> pids); echo $$$$ >> pids; echo up >> log; sleep 100',
    script: `
      (logged up >&2; printf '\\003'; sleep 1) | script -qec 'make +watch' /dev/null > said
      for pid in $(cat pids); do soon "! alive $pid"; done; grep -c 'only the makefiles' said`,
    env: { SHELL: '/bin/sh' },
    stdout: '1\n',
  });

  scenario('when inotify runs out it polls, and says so', {
    skip: !(process.platform === 'linux' && find('cc')) && 'needs Linux and a C compiler',
    rules: TASK,
    files: {
      'src/a': '1\n',
      'full.c':
        '#include <errno.h>\nint inotify_add_watch(int a, const char *b, unsigned c) { errno = ENOSPC; return -1; }\n',
    },
    script: `
      cc -shared -fPIC -o full.so full.c; LD_PRELOAD=$PWD/full.so watching +watch; logged 1
      mkdir src/b; echo 2 > src/b/c; logged '1 2'; stop; grep -c 'ENOSPC.*polls' said`,
    stdout: '1\n',
  });

  scenario('a service restarts only for its own inputs, and outlives a failed build', {
    rules: `dev: api web
api: db bin \${+service} ; @echo api $$(cat bin) >> log; echo $$$$ > api.pid; exec sleep 100
db web: \${+service} \${+changed(%@.src)} ; @echo $@ $$(cat $@.src) >> log; echo $$$$ > $@.pid; exec sleep 100
bin: api.src ; @grep -v bad $< > new && mv new $@`,
    files: { 'api.src': '1\n', 'web.src': '1\n', 'db.src': '1\n' },
    script: `
      watching +watch dev; logged 'web 1'; settled; echo 2 > web.src; logged 'web 2'; echo 2 > db.src; logged 'db 2'
      echo bad > api.src; soon 'grep -q Error said'; alive $(cat api.pid) && echo kept
      echo 2 > api.src; logged 'api 2'; settled; stop; echo $(cat log)
      for pid in $(cat *.pid); do alive $pid && echo left; done`,
    stdout: 'kept\ndb 1 api 1 web 1 web 2 db 2 api 2\n',
  });

  scenario('saves at an even pace are all built, and swap files start nothing', {
    rules: '.PHONY: serve\nserve: ${+changed(src)} ; @cat src/a >> log; exec sleep 100',
    files: { 'src/a': '0\n' },
    script: `
      watching +watch serve; for n in $(seq 8); do logged $((n - 1)); sleep .3; echo $n > src/a; done; logged 8
      echo x | tee src/.a.swp src/a~ src/4913 > 'src/#a#'; settled; wc -l < log; stop`,
    stdout: '9\n',
  });

  scenario("an edit to a formatter's file during its run is built", {
    rules:
      '.PHONY: format\nformat: ${+changed(src)} ${+outputs(src)} ; @text=$$(cat src/a); touch began; until [ -e go ]; do sleep .05; done; echo $$text >> log',
    files: { 'src/a': '1\n' },
    script: `watching +watch; soon '[ -e began ]'; echo 2 > src/a; touch go; logged 2; stop`,
  });

  scenario(
    "a sub-make's inputs are followed outside its folder, through -f, and in parallel rules",
    {
      rules: `all: \${+parallel(member)} ; @$(MAKE) -sC sub; $(MAKE) -sf other.mk IN=three; echo $$(cat lib/one two/x three four) >> log
member: four ; @:`,
      files: {
        'sub/Makefile': 'a: ../lib/one ; @$(MAKE) -f deep.mk\n',
        'sub/deep.mk': 'include $(shell make+)\nb: ${+changed(../two)} ; @:\n',
        'other.mk': 'c: $(IN) ; @:\n',
        'lib/one': '1\n',
        'two/x': '2\n',
        three: '3\n',
        four: '4\n',
      },
      script: `
      watching +watch; logged '1 2 3 4'; rested
      for file in lib/one two/x three four; do
        echo "-$file-" > $file; soon "grep -q -e -$file- log"; rested
      done; stop`,
    },
  );

  scenario('a build has the terminal, and Ctrl-Z stops and resumes it', {
    skip: !find('tmux') && 'needs tmux',
    rules: 'serve: ${+confirm(Go on?)} ; @echo $$$$ > pid; echo up >> log; exec sleep 100',
    script: `
      : > said; tmux() { command tmux -S ../socket "$@"; }; state() { ps -o stat= -p $(cat pid) | cut -c1; }
      tmux -f /dev/null new -d 'bash --norc'; tmux send 'make +watch' Enter
      soon 'tmux capture-pane -p | grep -q y/N'; tmux send y Enter; logged up
      tmux send C-z; soon '[ $(state) = T ]'; tmux send fg Enter; soon '[ $(state) = S ]'
      tmux kill-server; soon '! alive $(cat pid)'`,
  });

  scenario('it is a goal, and does not start itself', {
    rules: 'dev: +watch\nloop: ; @$(MAKE) +watch loop',
    script: `
      make dev 2>&1 | grep -c 'write $(MAKE) +watch GOAL'
      watching +watch loop; soon 'grep -q "start itself" said'; stop`,
    stdout: '1\n',
  });
});
