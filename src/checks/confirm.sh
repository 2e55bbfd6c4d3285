# shellcheck shell=bash disable=SC2154,SC2034
# usage: confirm(question)
# means: the user answers yes on the terminal, or MAKEPLUS_YES=1
# traits: whole
# Reads: mp_YES, mp_options
mp_test() {
  local answer
  [ "$mp_YES" != 1 ] || {
    mp_because 'MAKEPLUS_YES is 1'
    return
  }
  [[ $mp_options != *[nq]* ]] || mp_not "'$1' is not asked in a dry run; set MAKEPLUS_YES=1 to see what yes would do" || return
  { : </dev/tty; } 2>/dev/null || mp_not "there is no terminal to ask '$1' on; set MAKEPLUS_YES=1 to answer yes" || return
  printf '%s [y/N] ' "$1" >/dev/tty
  read -r answer </dev/tty
  [[ $answer == [Yy] || $answer == [Yy][Ee][Ss] ]] || mp_not "the answer to '$1' was not yes"
}
