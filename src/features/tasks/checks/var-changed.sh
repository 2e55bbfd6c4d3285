# shellcheck shell=bash disable=SC2034
# usage: var-changed(NAME...)
# means: a variable's value has changed since the target last succeeded; a * stands for any part of a name
# traits: target remembers
# measure: variables
# needs: memory
# Make works out the stamp.
mp_describe_stamp() { mp_reason='no variable has changed'; }
