# shellcheck shell=bash disable=SC2154,SC2034
# What the checks that remember share. Each defines mp_measure, which sets mp_stamp, and mp_compare, which gives the
# reason.
# Reads: mp_before, the stamp in the target's record; mp_doubt, why the record proves nothing; mp_remade
#        mp_stamp, if make has it already; mp_lean, if make wants only the stamp
# Sets:  mp_stamp, mp_touched; mp_seen, for the answer
mp_test() {
  [ -n "$mp_stamp" ] || mp_measure "$@"
  if [ -n "$mp_lean" ]; then
    echo "$mp_stamp@$mp_touched"
    return
  fi
  mp_seen=:$mp_stamp@$mp_touched
  [ -z "$mp_remade" ] || mp_not 'this run has remade it' || return
  if [ -n "$mp_doubt" ]; then
    mp_because "$mp_doubt"
  elif [ -z "$mp_before" ]; then
    mp_because 'it has not succeeded before'
  else
    mp_compare
    [ "$mp_stamp" != "$mp_before" ] || return
  fi
  mp_answer=work
}
