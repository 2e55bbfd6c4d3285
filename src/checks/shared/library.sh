# shellcheck shell=bash disable=SC2154,SC2034
# What every library check has. A check sets mp_reason and returns its verdict.
# Reads: mp_args
# Sets:  mp_reason, mp_misfit
mp_because() { mp_reason=$1; }
mp_not() { ! mp_reason=$1; }

# A check that is newer than a Makefile must not take the place of a command that the Makefile means.
mp_misused() {
  if [[ $mp_traits != *yields* ]] || ! type -P -- "$mp_check" >/dev/null; then
    mp_fail "$@"
  fi
  mp_traits=" $mp_traits "
  mp_traits=${mp_traits/ command / }
  mp_run "$mp_check"
  return "$mp_status"
}

# Collects the arguments, and checks them against: least, most, and a pattern for each (the last repeats).
mp_expect() {
  mp_arguments
  set +f
  local LC_ALL=C least=$1 most=$2 argument
  shift 2
  mp_misfit="Wrong number of arguments (${#mp_args[@]})"
  ((${#mp_args[@]} >= least && ${#mp_args[@]} <= most)) || return
  for argument in "${mp_args[@]}"; do
    mp_misfit="Wrong argument '$argument'"
    [[ ($1 == . && -n $argument) || $1 == ^ || $argument =~ $1 ]] || return
    (($# == 1)) || shift
  done
}
