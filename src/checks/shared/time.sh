# shellcheck shell=bash disable=SC2034
# The time, and ages.
# Sets: mp_now, mp_seconds
mp_clock() { mp_now=${EPOCHSECONDS:-$(date +%s)}; }

mp_seconds_in() {
  case $1 in
    *s) mp_seconds=1 ;;
    *m) mp_seconds=60 ;;
    *h) mp_seconds=3600 ;;
    *d) mp_seconds=86400 ;;
    *w) mp_seconds=604800 ;;
  esac
  mp_seconds=$((10#${1%?} * mp_seconds))
}
