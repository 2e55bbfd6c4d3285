# shellcheck shell=bash disable=SC2154,SC2034
# usage: every(age)
# means: that long has passed since the target last succeeded
# traits: target remembers timed
# measure: time
# needs: memory time

# The stamp is the time of the last success, until the next is due. A time in the future proves nothing.
mp_measure() {
  mp_clock
  mp_seconds_in "$1"
  mp_stamp=due
  [[ $mp_before =~ ^[1-9][0-9]*$ ]] || return 0
  ((mp_now - mp_before >= mp_seconds || mp_now < mp_before)) || mp_stamp=$mp_before
}

mp_describe_stamp() {
  mp_clock
  mp_reason='the saved state is damaged'
  [[ ! $mp_before =~ ^[1-9][0-9]*$ ]] || mp_reason="it last succeeded $((mp_now - mp_before))s ago"
}
