# shellcheck shell=bash disable=SC2154,SC2034
# usage: output-changed(cmd[,arg...])
# means: the command prints something else than when the target last succeeded
# traits: target remembers
# needs: hash memory
mp_compare_output() {
  [ "$1" != "$2" ] || mp_not 'the output is the same' || return
  mp_because 'the output changed'
}

# Some tools print their version on stderr, so both streams count.
mp_test() {
  local sum
  command -v -- "$1" >/dev/null || mp_fail "There is no command '$1'" 'Install it, or mend the name'
  sum=$(
    set -o pipefail
    "$@" 2>&1 </dev/null | "${mp_sha[@]}"
  ) || mp_fail "'$*' failed with status $?" 'Run it to see why'
  mp_differs "${sum%% *}" mp_compare_output
}
