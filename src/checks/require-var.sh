# shellcheck shell=bash disable=SC2154,SC2034
# usage: require-var(NAME[,allowed...])
# means: stops unless the variable is set, and is an allowed value if any are given
# traits: command scoped quick
# needs: variables
mp_test() { mp_is_one_of "$@"; }
