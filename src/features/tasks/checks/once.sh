# shellcheck shell=bash disable=SC2034
# usage: once
# means: the target has never succeeded
# traits: target remembers
# measure: nothing
# needs: memory
mp_describe_stamp() { mp_reason='it has succeeded before'; }
