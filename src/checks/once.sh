# shellcheck shell=bash disable=SC2154,SC2034
# usage: once
# means: the target has never succeeded
# traits: target remembers
# needs: memory
mp_compare_nothing() { [ "$1" != "$2" ] || mp_not 'it has succeeded before'; }

mp_test() { mp_differs once mp_compare_nothing; }
