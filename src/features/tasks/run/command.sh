# shellcheck shell=bash disable=SC2154,SC2034,SC2317
# Starts a line's command, for line.sh, and what the job may call before the first.
# Reads: mp_bash, mp_target
# Sets:  mp_status

# True if the line is a program on PATH with plain words, which needs no shell.
mp_is_plain() {
  [[ $1 != *[!A-Za-z0-9_./+,:@%=\ -]* && -z ${BASH_ENV-} ]] || return
  ! declare -F -- "${1%% *}" &>/dev/null || return
  case ${1%% *} in
    echo | printf | test | kill | time | pwd | cd | command | */* | *=*) return 1 ;;
  esac
  hash -- "${1%% *}" 2>/dev/null && hash -t -- "${1%% *}" &>/dev/null
}

# Make passes TERM to this process alone. Before 4.4, Bash has a command in the background ignore Ctrl-C.
mp_run_line() {
  local child signal='' again=yes
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 404)); then
    (mp_become "$@")
    mp_status=$?
    return
  fi
  # shellcheck disable=SC2086 # plain words
  if [[ $# == 3 && $1 == "$mp_bash" && $2 == -c && -z $mp_launch ]] && mp_is_plain "$3"; then
    set -- $3
  fi
  trap 'signal=TERM again=yes; kill -TERM $child 2>/dev/null' TERM
  trap 'signal=INT again=yes' INT
  (
    trap - INT QUIT
    mp_become "$@"
  ) <&0 &
  child=$!
  while [ -n "$again" ]; do
    again=''
    wait $child 2>/dev/null
    mp_status=$?
  done
  trap - TERM INT
  [ -n "$signal" ] || return 0
  mp_give_up
  kill -"$signal" $$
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
