# shellcheck shell=bash disable=SC2154,SC2034
# What every library check has. A check sets mp_reason and returns its verdict.
# Reads: mp_args
# Sets:  mp_reason
mp_because() { mp_reason=$1; }
mp_not() { ! mp_reason=$1; }

# Collects the arguments, and checks them against: usage, least, most, and a pattern for each (the last repeats).
mp_expect() {
  mp_arguments
  set +f
  local LC_ALL=C usage=$1 least=$2 most=$3 argument
  shift 3
  ((${#mp_args[@]} >= least && ${#mp_args[@]} <= most)) ||
    mp_fail "Wrong number of arguments (${#mp_args[@]})" "Usage: $usage"
  for argument in "${mp_args[@]}"; do
    [[ ($1 == . && -n $argument) || $1 == ^ || $argument =~ $1 ]] ||
      mp_fail "Wrong argument '$argument'" "Usage: $usage"
    (($# == 1)) || shift
  done
}
