# shellcheck shell=bash disable=SC2154,SC2034
# usage: env(NAME[,value...])
# means: the variable is not empty, and is one of the values if any are given
# traits: quick
# needs: variables
mp_test() { mp_is_one_of "$@"; }
