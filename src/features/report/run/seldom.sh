# shellcheck shell=sh disable=SC2154,SC2034
# What wrap.sh needs for few of its lines. It shares that file's variables.

# Leaves in mp_bare what stands outside the quotes of an echo or a printf. Any other such line gets a shell.
mp_drop_quoted() {
  mp_rest=$1 mp_bare=''
  case $1 in echo\ * | printf\ *) ;; *) mp_rest=\' ;; esac
  while [ "$mp_rest" != \\ ]; do
    mp_bare=$mp_bare${mp_rest%%[\\\']*}
    case ${mp_rest#"${mp_rest%%[\\\']*}"} in
      \\?*) mp_rest=${mp_rest#*\\?} ;;
      \'*\'*) mp_rest=${mp_rest#*\'*\'} ;;
      '') return ;;
      *) break ;;
    esac
  done
  mp_bare=';'
}

# Whether the descriptor $1 is the pipe or terminal $2. On macOS, only two names in /dev/fd can be compared.
# shellcheck disable=SC3013 # every sh has -ef
mp_is() { { [ -p "$2" ] || [ -c "$2" ]; } && [ "$1" -ef /dev/fd/9 ] 9<>"$2"; }

# Which of the line's streams go to the reporter. With -O, those that make itself would pass on to it.
mp_find_streams() {
  mp_place=/dev/fd
  case $mp_about in *\ -+synced* | *\ -apart+synced*) [ ! -d "/proc/$PPID/fd" ] || mp_place=/proc/$PPID/fd ;; esac
  if ! mp_is "$mp_place/1" "$MAKEPLUS_REPORT_OUT"; then
    mp_streams=none
  elif mp_is "$mp_place/2" "$MAKEPLUS_REPORT_OUT"; then
    mp_streams=one
    case $MAKEPLUS_REPORT_ERR:$mp_about in "$MAKEPLUS_REPORT_OUT":*\ -apart*) mp_streams=two ;; esac
  elif mp_is "$mp_place/2" "$MAKEPLUS_REPORT_ERR"; then
    mp_streams=two
  else
    mp_streams=out
  fi
}

# The reporter adds slots as they run out. False if it cannot any more.
mp_await_slots() {
  [ -p "$mp_folder/0.ack" ] && [ -w "$mp_folder/0.claim" ] && kill -0 "$mp_reporter" 2>/dev/null || return
  mp_number=0 mp_direct=''
  echo 1<>"$mp_folder/control"
  sleep 0.01
  return 0
}

# The reporter names a terminal or a pipe for each stream. A pager would wait for keys that never come.
# A terminal does not show whether a job in the background still has it. So such a job inherits the slot's pipe too.
mp_take_terminals() {
  mp_ask "open $mp_number $mp_streams"
  case $mp_answer in /*\ /*) mp_out=${mp_answer% *} mp_err=${mp_answer#* } ;; *) return ;; esac
  export PAGER=cat GIT_PAGER=cat
  exec 9>"$mp_slot.out"
}

mp_run_in_subshell() {
  mp_direct=''
  case $mp_streams in
    one | two)
      {
        (exec "$@" >"$mp_out" 2>"$mp_err")
        mp_status=$?
      } 2>>"$mp_slot.said"
      ;;
    *)
      (if [ "$mp_streams" = out ]; then exec "$@" >"$mp_out"; else exec "$@"; fi)
      mp_status=$?
      ;;
  esac
}

# What sh says of a command that a signal has ended tells that from an exit with the same number.
# With no subshell it says so among the line's output, and only the count of its writes shows that. The others were one
# for each claim, the description and the start.
mp_has_spoken() {
  if [ -z "$mp_direct" ]; then
    [ -s "$mp_slot.said" ]
    return
  fi
  while read -r mp_name mp_count && [ "$mp_name" != syscw: ]; do :; done <"/proc/$$/task/$$/io"
  [ "${mp_count:-0}" -gt $((mp_number + 3)) ]
}

# Make removes a half-made target only if a signal has ended the line. Returns if none has.
mp_end_by_signal() {
  case $mp_status:$mp_streams in
    130:* | *:out | *:none) ;;
    *) mp_has_spoken || return ;;
  esac
  mp_signal=$(kill -l "$mp_status" 2>/dev/null)
  case $mp_signal in '' | STOP | TSTP | TTIN | TTOU) return ;; esac
  mp_ask "end $mp_number $mp_status"
  trap - INT QUIT HUP
  # shellcheck disable=SC3045 # every sh has -c
  ulimit -c 0
  kill -s "$mp_signal" $$
  exit "$mp_status"
}
