# shellcheck shell=bash disable=SC2154,SC2034
# usage: output-changed(cmd[,arg...])
# means: the command prints something else than when the target last succeeded
# traits: target remembers
# measure: command
# needs: hash memory pending

# Some tools print their version on stderr, so both streams count.
mp_measure() {
  command -v -- "$1" >/dev/null || mp_fail "There is no command '$1'" 'Install it, or mend the name'
  if mp_is_pending "$1"; then
    mp_stamp=pending
    [[ $mp_options != *[nq]* ]] || return 0
    # A run for the stamp alone shows no notice, so it leaves this to a full one.
    [ -z "$mp_lean" ] || exit
    mp_get_pending "$1"
  fi
  mp_stamp=$(
    set -o pipefail
    "$@" 2>&1 </dev/null | "${mp_sha[@]}"
  ) || mp_fail "'$*' failed with status $?" 'Run it to see why'
  mp_stamp=${mp_stamp:0:24}
}

mp_describe_stamp() {
  mp_reason='the output is the same'
  [ -z "$mp_why" ] || mp_reason='the output changed'
}
