// Completion, in each real shell on a terminal of tmux's.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { describe } from 'node:test';
import { find, ROOT, sandbox, test } from '../support/sandbox.mjs';

const FILES = {
  Makefile: `include $(shell make+)
spy = touch ran
SEEN := \${+spy?x} $(shell touch ran)
deploy: \${+args(STAGE)} \${+require-var(STAGE,dev,prod)} \${+spy!} ## Ship it
destroy: \${+require-var(REGION,east,west)} ## Tear it down
x: ; @:
`,
  'plain/Makefile': 'ordinary: ; @:\n',
};

const BASH_COMPLETION = '/usr/share/bash-completion/bash_completion';
const ZSH = 'PS1="ready> "; autoload -U compinit';
const SHELLS = {
  bash: {
    start: 'bash --norc',
    sourced: `PS1='ready> '; . ${BASH_COMPLETION}; eval "$(make+ --completion bash)"`,
    installed: `PS1='ready> '; XDG_DATA_DIRS=~/usr/share:/usr/share; . ${BASH_COMPLETION}`,
  },
  zsh: {
    start: 'zsh -f',
    sourced: `${ZSH}; compinit -u; eval "$(make+ --completion zsh)"`,
    installed: `fpath=(~/usr/share/zsh/site-functions $fpath); ${ZSH}; compinit -u`,
  },
  fish: {
    start: 'fish',
    sourced: 'function fish_prompt; printf "ready> "; end; make+ --completion fish | source',
    installed:
      'function fish_prompt; printf "ready> "; end; set -p fish_complete_path ~/usr/share/fish/vendor_completions.d',
  },
};

const SESSION = `
  term() { tmux -S "$TMPDIR/t" "$@"; }
  shows() {
    for i in $(seq 200); do term capture-pane -p | grep -q -e "$1" && return; sleep .05; done
    echo "never: $1"; term capture-pane -p | grep .
  }
  enter() { term send-keys -l "$1"; term send-keys Enter; }
  try() {
    term send-keys -l "$1"; term send-keys Tab $3; shows "$2"
    term send-keys C-e C-u; enter "clear; echo step$((++step))"; shows "^step$step"
  }
  mkdir -p ~/.local/share/fish/generated_completions
  term new-session -d -x 120 -y 40 "$START"; enter "$SET_UP"; shows '^ready>'
  try 'make dep' 'make deploy'
  try 'make de' 'destroy.*Tear it down' "$AGAIN"
  try 'make +wa' 'make +watch'
  try 'make deploy p' 'make deploy prod'
  try 'make destroy RE' 'make destroy REGION='
  try 'make destroy REGION=w' 'make destroy REGION=west'
  [ ! -e ran ] || echo 'a check ran'
  try 'make --direc' 'make --directory'
  enter 'cd plain'; try 'make ord' 'make ordinary'
  term kill-server`;

describe('completion on a terminal', { concurrency: 3 }, () => {
  for (const [shell, ways] of Object.entries(SHELLS))
    for (const way of ['sourced', 'installed']) {
      const isThere = find(shell) && find('tmux') && existsSync(BASH_COMPLETION);
      const skip = !isThere && `needs ${shell}, tmux and bash-completion`;
      test(`${shell}, ${way}`, { skip }, async () => {
        const install = way === 'installed' ? `PREFIX=~/usr '${ROOT}/install.sh' >/dev/null` : '';
        const { stdout, stderr } = await sandbox({ files: FILES }).run(install + SESSION, {
          START: ways.start,
          SET_UP: ways[way],
          AGAIN: shell === 'bash' ? 'Tab' : '',
          SHELL: '/bin/sh',
          TERM: 'xterm',
        });
        assert.equal(stdout + stderr, '');
      });
    }
});

test('completion follows -C and -f, and hands over what is not its own', async () => {
  const { stdout } = await sandbox({ files: FILES }).run(`
    offers() { make+ --complete= -- "$@"; echo "status $?"; }
    offers -C plain ''; offers -f ''; offers --ke; cd plain
    offers -C .. dep; offers -f ../Makefile destroy REGION=; offers -sC.. deploy ''`);
  assert.equal(
    stdout,
    'status 3\n'.repeat(3) +
      'deploy\tShip it\nstatus 0\nREGION=east\t\nREGION=west\t\nstatus 0\ndev\tSTAGE\nprod\tSTAGE\nstatus 0\n',
  );
});

test("installing and removing leave another package's completion alone", async () => {
  const theirs = 'usr/share/bash-completion/completions/make';
  const { stdout } = await sandbox({ files: { [theirs]: 'theirs\n' } }).run(`
    export PREFIX=$PWD/usr; '${ROOT}/install.sh' | grep -c 'alone.*--completion bash'
    ls usr/share/zsh/site-functions; '${ROOT}/install.sh' --uninstall >/dev/null
    find usr -type f; cat ${theirs}`);
  assert.equal(stdout, `1\n_make+\n${theirs}\ntheirs\n`);
});
