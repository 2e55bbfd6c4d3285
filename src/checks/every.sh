# shellcheck shell=bash disable=SC2154,SC2034
# usage: every(age)
# means: that long has passed since the target last succeeded
# traits: target remembers
# needs: memory time

# A time in the future means that the clock was set back, and proves nothing.
mp_compare_times() {
  [[ $1 =~ ^[1-9][0-9]*$ ]] || {
    mp_because 'the saved state is damaged'
    return
  }
  mp_reason="it last succeeded $(($2 - $1))s ago"
  (($2 - $1 >= mp_seconds || $2 < $1))
}

mp_test() {
  mp_clock
  mp_seconds_in "$1"
  mp_differs "$mp_now" mp_compare_times
}
