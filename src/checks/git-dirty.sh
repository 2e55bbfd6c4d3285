# shellcheck shell=bash disable=SC2154,SC2034
# usage: git-dirty
# means: the work tree has changes, or files that git neither tracks nor ignores
# traits: quick
# needs: git
mp_test() {
  local changes
  mp_in_repository || return
  changes=$(git --no-optional-locks status --porcelain --untracked-files=normal) ||
    mp_fail 'git status failed' 'See the message above'
  [ -n "$changes" ] || mp_not 'the work tree is clean' || return
  changes=${changes%%$'\n'*}
  mp_because "the work tree has changes, such as ${changes:3}"
}
