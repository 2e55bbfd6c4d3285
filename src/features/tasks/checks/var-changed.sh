# shellcheck shell=bash disable=SC2034
# usage: var-changed(NAME...)
# means: a variable's value has changed since the target last succeeded
# traits: target remembers
# measure: variables
# needs: memory named-stamps
# Make works out the stamp.
mp_unchanged='no variable has changed'
