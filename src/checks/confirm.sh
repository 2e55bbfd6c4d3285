# shellcheck shell=bash disable=SC2154,SC2034
# usage: confirm(question...)
# means: the user answers yes on the terminal, or MAKEPLUS_YES=1
# traits: whole guards
# needs: lock
# Reads: mp_YES, mp_options
# Sets:  mp_turn

# Sub-makes share the terminal, and an answer goes to whichever reads first. So one asks at a time.
mp_take_turn() {
  local terminal
  terminal=$(sed 's/.*) //' "/proc/$$/stat" 2>/dev/null | cut -d ' ' -f 5)
  terminal=${terminal:-$(ps -o tty= -p $$ 2>/dev/null)}
  mp_turn=${TMPDIR:-/tmp}/makeplus-$UID-asking-${terminal//[!A-Za-z0-9]/}
  trap 'mp_unlock "$mp_turn"' EXIT
  mp_lock "$mp_turn" ||
    mp_fail "Cannot write $mp_turn, to wait for other questions" 'Set TMPDIR to a folder of your own'
}

mp_test() {
  local answer question
  printf -v question '%s, ' "$@"
  set -- "${question%, }"
  [ "$mp_YES" != 1 ] || {
    mp_because 'MAKEPLUS_YES is 1'
    return
  }
  [[ $mp_options != *[nq]* ]] ||
    mp_not "'$1' is not asked in a dry run; set MAKEPLUS_YES=1 to see what yes would do" || return
  { : </dev/tty; } 2>/dev/null || mp_not "there is no terminal to ask '$1' on; set MAKEPLUS_YES=1 to answer yes" ||
    return
  mp_take_turn
  printf '%s [y/N] ' "$1" >/dev/tty
  read -r answer </dev/tty
  mp_unlock "$mp_turn"
  [[ $answer == [Yy] || $answer == [Yy][Ee][Ss] ]] || mp_not "the answer to '$1' was not yes"
}
