# shellcheck shell=bash disable=SC2154,SC2034
# What the checks that remember share. Each defines mp_measure, which sets mp_stamp, and mp_describe_stamp, which sets
# mp_reason. Whether the check is true, make has decided.
# Reads: mp_why, which is empty if it is false, "differs" if its stamp does, or else the reason
#        mp_before, the stamp in the target's record; mp_stamp, if make has it already
#        mp_lean or mp_is_probe, if make wants only the stamp
# Sets:  mp_stamp, mp_touched; mp_seen, for the answer
mp_test() {
  [ -n "$mp_stamp" ] || mp_measure "$@"
  mp_seen=:$mp_stamp@$mp_touched
  [ -z "$mp_lean" ] || echo "${mp_seen#:}"
  [ -z "$mp_lean$mp_is_probe" ] || return 0
  mp_reason=$mp_why
  [ "${mp_why:-differs}" != differs ] || mp_describe_stamp
  [ -n "$mp_why" ]
}
