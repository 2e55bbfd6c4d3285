# shellcheck shell=bash disable=SC2154,SC2034
# usage: older-than(path,age)
# means: the path is missing, or last changed more than that long ago
# traits: quick
# needs: time
# Reads: mp_now, mp_seconds
mp_test() {
  local changed
  [ -e "$1" ] || {
    mp_because "$1 is missing"
    return
  }
  changed=$(stat -L -c %Y -- "$1" 2>/dev/null || stat -L -f %m -- "$1") ||
    mp_fail "The time of $1 cannot be read" 'It needs the stat command'
  mp_clock
  mp_seconds_in "$2"
  mp_reason="$1 changed $((mp_now - changed))s ago"
  ((mp_now - changed > mp_seconds))
}
