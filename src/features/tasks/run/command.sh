# shellcheck shell=bash disable=SC2154,SC2034,SC2317
# Starts a line's command, for line.sh, and what the job may call before the first.
# Reads: mp_bash, mp_target
# Sets:  mp_status
#include runtime/run/child.sh

# True if the line is a program on PATH with plain words, which needs no shell.
mp_is_plain() {
  [[ $1 != *[!A-Za-z0-9_./+,:@%=\ -]* && -z ${BASH_ENV-} ]] || return
  ! declare -F -- "${1%% *}" &>/dev/null || return
  case ${1%% *} in
    echo | printf | test | kill | time | pwd | cd | command | */* | *=*) return 1 ;;
  esac
  hash -- "${1%% *}" 2>/dev/null && hash -t -- "${1%% *}" &>/dev/null
}

mp_run_line() {
  # shellcheck disable=SC2086 # plain words
  if [[ $# == 3 && $1 == "$mp_bash" && $2 == -c && -z $mp_launch ]] && mp_is_plain "$3"; then
    set -- $3
  fi
  mp_run_child mp_become "$@"
  [ -n "$mp_signal" ] || return 0
  mp_give_up
  kill -"$mp_signal" $$
}

# The time of a file beside the listing $1 tells the outputs that the work writes from those of others. Its text tells
# what they are. After an attempt that did not finish, what that wrote is the work's too.
mp_mark_start() {
  [ -d "${1%/*}" ] || mkdir -p "${1%/*}"
  [[ -e $1.began && ! $1 -nt $1.began ]] || printf '%s\0' "${mp_args[@]}" >"$1.began"
  set +f
}

mp_outwait_second() {
  local changed
  changed=$(stat -L -c %Y -- "$mp_target" 2>/dev/null || stat -L -f %m -- "$mp_target" 2>/dev/null)
  [ "$changed" != "$(date +%s)" ] || sleep 1
}
