# shellcheck shell=sh disable=SC2154,SC2094,SC1091,SC3013,SC2034
# Runs one line of a recipe under the reporter. The arguments are the command, as make would have started it.
# It takes a slot, which is two pipes and a third for the answer, and says when the line starts and ends.
# Sh reads this again for every line, so what few lines need is in seldom.sh.
# Reads: mp_folder, mp_reporter, mp_system, mp_terminal, mp_direct and mp_timed, which the reporter writes above this
#        MAKEPLUS_LINE, from hook.mk; MAKEPLUS_REPORT_OUT and MAKEPLUS_REPORT_ERR, what this make was started with
set +eu
mp_about=$MAKEPLUS_LINE
unset MAKEPLUS_LINE
mp_seldom() { [ -f "$mp_folder/seldom.sh" ] && . "$mp_folder/seldom.sh" && "$@"; }

# Make runs a line with no shell if it has no syntax. That saves a process, and sh has an echo of its own.
case $#:$1:$2 in 3:/bin/sh:-c | 3:/bin/sh:-ec)
  mp_word=${3%% *} mp_bare=$3
  mp_builtins=' . alias bg break case cd command continue eval exec exit export fc fg for getopts hash if jobs local'
  mp_builtins="$mp_builtins login logout read readonly return set shift test times trap type ulimit umask unalias unset"
  mp_builtins="$mp_builtins until wait while "
  case $3 in *[\\\']*) mp_seldom mp_drop_quoted "$3" ;; esac
  case $mp_bare in *[][\#\;\"*?\&\|\<\>\(\){}\$\`^~!"
"]*) mp_word='' ;; esac
  case $mp_builtins in *" $mp_word "*) mp_word='' ;; esac
  case $mp_word in '' | -* | *[!A-Za-z0-9_./+-]*) ;; *) eval "set -- $3" ;; esac
  ;;
esac

# A $(shell) in the recipe, and $(SHELL) in one of its lines, also come here.
case $mp_about in "$PPID "*) ;; *) exec "$@" ;; esac
kill -0 "$mp_reporter" 2>&- || exec "$@"

# What is captured, or sent to a file, stays as it is.
mp_streams=''
case $mp_system:$mp_about in *\ -+synced* | *\ -apart*) ;; linux:*)
  if [ /proc/$$/fd/1 -ef "$MAKEPLUS_REPORT_OUT" ] && [ /proc/$$/fd/2 -ef "$MAKEPLUS_REPORT_ERR" ]; then
    mp_streams=two
    [ "$MAKEPLUS_REPORT_OUT" != "$MAKEPLUS_REPORT_ERR" ] || mp_streams=one
  fi
  ;;
esac
[ -n "$mp_streams" ] || mp_seldom mp_find_streams

# A slot belongs to the first that signs its claim: a new file for each line would cost far more.
mp_number=0
until mp_slot=$mp_folder/$mp_number && [ -p "$mp_slot.ack" ] &&
  echo $$ >>"$mp_slot.claim" && read -r mp_first <"$mp_slot.claim" && [ "$mp_first" = -$$ ]; do
  mp_number=$((mp_number + 1))
  [ -p "$mp_folder/$mp_number.ack" ] || mp_seldom mp_await_slots || exec "$@"
done
printf '%s\n' "$$ $mp_streams $mp_about" 1<>"$mp_slot.line"

# Waits for the answer. With no reporter, the pipe is at its end.
mp_ask() {
  [ ! -p "$mp_slot.ack" ] || {
    echo "$1" 1<>"$mp_folder/control"
    read -r mp_answer
  } 9<>"$mp_slot.ack" <"$mp_slot.ack" 9>&-
}

mp_out=$mp_slot.out mp_err=$mp_slot.err mp_status=2
if [ -n "$mp_terminal" ]; then
  mp_seldom mp_take_terminals
else
  echo "<+line>start $mp_number" >>"$mp_folder/notes"
fi
[ "$mp_streams" != one ] || mp_err=$mp_out
[ "$mp_streams" = none ] || export MAKEPLUS_REPORT_OUT="$mp_out" MAKEPLUS_REPORT_ERR="$mp_err"
export MAKEPLUS_REPORT_LINE=$$ MAKEPLUS_REPORT_MAKE=$PPID
case " $MAKEFILES " in *" $mp_folder/hook.mk "*) ;; *) export MAKEFILES="$mp_folder/hook.mk $MAKEFILES" ;; esac

# The line hears Ctrl-C by itself, and may take its time. Sh cannot pass a TERM on, so the reporter does.
trap : INT QUIT HUP

# Dash starts a command far sooner than a subshell, but some of its builtins are not like the programs.
case $1 in chdir | kill | printf | pwd) mp_direct='' ;; echo) case $* in *[\\-]*) mp_direct='' ;; esac ;; esac
[ ${#mp_about} -lt 1000 ] || mp_direct=''
case $mp_direct:$mp_streams in
  yes:one | yes:two)
    "$@" >"$mp_out" 2>"$mp_err"
    mp_status=$?
    ;;
  *) mp_seldom mp_run_in_subshell "$@" ;;
esac
[ -z "$mp_terminal" ] || exec 9>&-
[ $mp_status -le 128 ] || mp_seldom mp_end_by_signal

# Make goes on only when all that the line printed has been shown. The pipes' times tell if that was nothing.
case $mp_status:$mp_timed:$mp_terminal:$mp_streams in 0:yes::one | 0:yes::two)
  if [ "$mp_slot.line" -nt "$mp_out" ] && [ "$mp_slot.line" -nt "$mp_err" ]; then
    echo "<+line>left $mp_number" >>"$mp_folder/notes"
    echo 1<>"$mp_folder/control"
    exit 0
  fi
  ;;
esac
mp_ask "end $mp_number $mp_status"
exit $mp_status
