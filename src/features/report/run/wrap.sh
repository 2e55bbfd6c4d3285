# shellcheck shell=sh disable=SC2154,SC2094
# Runs one line of a recipe under the reporter. The arguments are the command, as make would have started it.
# It takes a slot, which is two pipes and a third for the answer, and says when the line starts and ends.
# Reads: mp_folder and mp_reporter, which the reporter writes above this text; MAKEPLUS_LINE, from hook.mk
#        MAKEPLUS_REPORT_OUT and MAKEPLUS_REPORT_ERR, the pipes that this make was started with
set +eu
mp_about=$MAKEPLUS_LINE
unset MAKEPLUS_LINE

# True if make would have run the line $1 with no shell. That saves a process, and sh has an echo of its own.
mp_is_simple() {
  mp_rest=$1 mp_bare=''
  case $1 in
    echo\ * | printf\ *)
      while :; do
        mp_bare=$mp_bare${mp_rest%%[\\\']*}
        case ${mp_rest#"${mp_rest%%[\\\']*}"} in
          \\*) mp_rest=${mp_rest#*\\?} ;;
          \'*\'*) mp_rest=${mp_rest#*\'*\'} ;;
          \'*) return 1 ;;
          *) break ;;
        esac
        [ "$mp_rest" != \\ ] || return 1
      done
      ;;
    *\\* | *\'*) return 1 ;;
    *) mp_bare=$1 ;;
  esac
  case $mp_bare in *[][\#\;\"*?\&\|\<\>\(\){}\$\`^~!]* | *"
"*) return 1 ;; esac
  case ${1%% *} in
    '' | -* | *[!A-Za-z0-9_./+-]* | . | alias | bg | break | case | cd | command | continue | eval | exec | exit | \
      export | fc | fg | for | getopts | hash | if | jobs | local | login | logout | read | readonly | return | set | \
      shift | test | times | trap | type | ulimit | umask | unalias | unset | until | wait | while) return 1 ;;
  esac
}

mp_become() {
  case $#:$1:$2 in 3:/bin/sh:-c | 3:/bin/sh:-ec) ! mp_is_simple "$3" || eval "exec $3" ;; esac
  exec "$@"
}

# A $(shell) in the recipe, and $(SHELL) in one of its lines, also come here.
case $mp_about in "$PPID "*) ;; *) mp_become "$@" ;; esac
kill -0 "$mp_reporter" 2>/dev/null || mp_become "$@"

# Whether the descriptor $1 is the pipe $2. On macOS, only two names in /dev/fd can be compared.
# shellcheck disable=SC3013 # every sh has -ef
mp_is() { [ -p "$2" ] && [ "$1" -ef /dev/fd/9 ] 9<>"$2"; }

# What is captured, or sent to a file, stays as it is. With -O, that is what make itself does.
mp_place=/dev/fd mp_streams=none
case $mp_about in *\ -+synced* | *\ -apart+synced*) [ ! -d "/proc/$PPID/fd" ] || mp_place=/proc/$PPID/fd ;; esac
if mp_is "$mp_place/1" "$MAKEPLUS_REPORT_OUT"; then
  if mp_is "$mp_place/2" "$MAKEPLUS_REPORT_OUT"; then
    mp_streams=one
    case $MAKEPLUS_REPORT_ERR:$mp_about in "$MAKEPLUS_REPORT_OUT":*\ -apart*) mp_streams=two ;; esac
  elif mp_is "$mp_place/2" "$MAKEPLUS_REPORT_ERR"; then
    mp_streams=two
  else
    mp_streams=out
  fi
fi

# The slot is this line's if its file is new. The reporter adds slots as they run out.
mp_number=0
set -C
until [ -p "$mp_folder/$mp_number.ack" ] &&
  printf '%s\n' "$$ $mp_streams $mp_about" 2>/dev/null >"$mp_folder/$mp_number.line"; do
  mp_number=$((mp_number + 1))
  [ ! -p "$mp_folder/$mp_number.ack" ] || continue
  if [ ! -p "$mp_folder/0.ack" ] || ! kill -0 "$mp_reporter" 2>/dev/null; then
    set +C
    mp_become "$@"
  fi
  mp_number=0
  sleep 0.01
done
set +C
mp_slot=$mp_folder/$mp_number
echo "start $mp_number" 1<>"$mp_folder/control"

export MAKEPLUS_REPORT_LINE=$$ MAKEPLUS_REPORT_MAKE=$PPID
case " $MAKEFILES " in *" $mp_folder/hook.mk "*) ;; *) export MAKEFILES="$mp_folder/hook.mk $MAKEFILES" ;; esac
[ "$mp_streams" = none ] || export MAKEPLUS_REPORT_OUT="$mp_slot.out" MAKEPLUS_REPORT_ERR="$mp_slot.err"

# The line hears Ctrl-C by itself, and may take its time. Sh cannot pass a TERM on, so the reporter does.
# What sh says of a command that a signal has ended tells that from an exit with the same number.
trap : INT QUIT HUP
case $mp_streams in
  two)
    {
      (mp_become "$@" >"$mp_slot.out" 2>"$mp_slot.err")
      mp_status=$?
    } 2>"$mp_slot.said"
    ;;
  one)
    MAKEPLUS_REPORT_ERR=$mp_slot.out
    {
      (mp_become "$@" >"$mp_slot.out" 2>&1)
      mp_status=$?
    } 2>"$mp_slot.said"
    ;;
  *)
    (if [ $mp_streams = out ]; then mp_become "$@" >"$mp_slot.out"; else mp_become "$@"; fi)
    mp_status=$?
    ;;
esac
mp_signal=''
if [ $mp_status -gt 128 ]; then
  case $mp_status:$mp_streams in
    130:* | *:out | *:none) mp_signal=yes ;;
    *) [ ! -s "$mp_slot.said" ] || mp_signal=yes ;;
  esac
fi

# Make goes on only when all that the line printed has been shown. With no reporter, the pipe is at its end.
if [ -p "$mp_slot.ack" ]; then
  {
    echo "end $mp_number $mp_status" 1<>"$mp_folder/control"
    read -r _
  } 9<>"$mp_slot.ack" <"$mp_slot.ack" 9>&-
fi

# Make removes a half-made target only if a signal has ended the line.
if [ -n "$mp_signal" ] && mp_signal=$(kill -l $mp_status 2>/dev/null); then
  trap - INT QUIT HUP
  # shellcheck disable=SC3045 # every sh has -c
  ulimit -c 0
  case $mp_signal in STOP | TSTP | TTIN | TTOU) ;; *) kill -s "$mp_signal" $$ ;; esac
fi
exit $mp_status
