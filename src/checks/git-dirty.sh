# shellcheck shell=bash disable=SC2154,SC2034
# usage: git-dirty
# means: the work tree has changes, or files that git neither tracks nor ignores
# traits: quick
# needs: git
mp_test() {
  local LC_ALL=C changes
  mp_in_repository || return
  changes=$(LC_ALL=C git --no-optional-locks status --porcelain --untracked-files=normal 2>&1) ||
    mp_fail "git status failed: $changes" 'Mend that first'
  # Git exits 0 after it has passed over what it could not read.
  [[ $'\n'$changes != *$'\nerror: '* && $changes != *'warning: could not open directory'* ]] ||
    mp_fail "git status could not see everything: $changes" 'Mend that first'
  changes=$(LC_ALL=C grep -a '^[ A-Z?][ A-Z?] ' <<<"$changes")
  [ -n "$changes" ] || mp_not 'the work tree is clean' || return
  changes=${changes%%$'\n'*}
  mp_because "the work tree has changes, such as ${changes:3}"
}
