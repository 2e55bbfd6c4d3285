# shellcheck shell=bash disable=SC2154,SC2034
# Runs one line of a recipe: the arguments are Bash's path and the command. Echoes it, and keeps the target's records.
# Reads, from the code in MAKEPLUS_JOB:
#   mp_target, mp_token, mp_units, mp_phony, mp_may_be_task, mp_searched (the folders of VPATH)
#   mp_was, the kind in the last record; mp_files, a task's file prerequisites
#   mp_echo; mp_lenient, if the last line may fail; mp_is_restored, if the work is there and has only to be recorded
#   mp_prelude, code that may change the command; mp_launch, code for just before it starts
#   mp_leftover, a file to remove at the end
#   mp_opening, code for the start of the work; mp_closing, for its success; mp_finished, for after either end
# Sets: mp_status, mp_kind, mp_sure
: 'build @BUILD@'
[ -n "${BASH_VERSION-}" ] || exec "$1" "$0" "$@"
mp_bash=$1
shift

#include shell-calls.sh
if [[ $1 == --note=* || $1 == --keep=* || $1 == --again=* ]]; then
  mp_notes=${1#*=} mp_how=${1%%=*}
  shift
  if [[ -z ${MAKEPLUS_JOB-} && -f $mp_notes/settings ]]; then
    set +eu
    [ "$mp_how" = --again ] || mp_note_call "$@"
    mp_repeat_call "$@"
  fi
fi

# $(shell) in the recipe, and $(SHELL) in one of its lines, also come here. They are not lines, and get no job.
[ -n "${MAKEPLUS_JOB-}" ] || exec "$@"
mp_inherited=$SHELLOPTS
set +aeu +o noclobber
# As sh, Bash is in POSIX mode, where a variable that is set for one command may outlast it.
[[ $mp_inherited != *posix* ]] || mp_posix=$(printenv POSIXLY_CORRECT)
set +o posix
eval "$MAKEPLUS_JOB"
unset MAKEPLUS_JOB

mp_become() {
  local option
  [ -z "$mp_posix" ] || export POSIXLY_CORRECT=$mp_posix
  eval "$mp_launch"
  for option in allexport errexit nounset noclobber; do
    [[ $mp_inherited != *$option* ]] || set -o $option
  done
  exec "$@"
}

# Under a report, its wrapper stands between make and this script.
mp_parent=$PPID
[ "${MAKEPLUS_REPORT_LINE-}" != $PPID ] || mp_parent=$MAKEPLUS_REPORT_MAKE
if [ "${mp_token%%-*}" != "$mp_parent" ]; then
  mp_launch=''
  mp_become "$@"
fi
eval "$mp_prelude"

#include records.sh

# "task" if the recipe left no such file, and "folder" for one that it may not be about.
mp_find_kind() {
  local folder
  mp_kind='file'
  [ -n "$mp_may_be_task" ] || return 0
  [[ ! -d $mp_target || $mp_was == file || -n $mp_phony ]] || mp_kind=${mp_found_folder:-file}
  [[ ! -e $mp_target && ! -L $mp_target ]] || return 0
  for folder in "${mp_searched[@]}"; do
    [ ! -e "$folder/$mp_target" ] || return 0
  done
  mp_kind=task
}

# Make has to know the tasks while it reads, to take their echoing over.
mp_mark_task() {
  local name=${mp_target// /%20}
  name=$mp_records/tasks/${name//\//%2F}
  if [[ $mp_kind$mp_phony == file || $mp_target == *[\$%\;=\#*?[\\\|\(]* ]]; then
    [ ! -e "$name" ] || rm -f "$name"
  elif [ ! -e "$name" ]; then
    mkdir -p "$mp_records/tasks" && : >"$name"
  fi
}

# The record's time is that of the success, so it has to be later than that of any file just made.
mp_outlast_files() {
  local file
  for file in "${mp_files[@]}"; do
    [[ ! $mp_record -nt $file ]] || continue
    sleep 0.02
    touch -c "$mp_record"
    return
  done
}

mp_give_up() {
  for mp_unit in "${mp_units[@]}"; do
    mp_close "$mp_unit" failed
  done
}

mp_succeed() {
  # To an audit, what follows is not the recipe's doing.
  [ -z "${MAKEPLUS_AUDIT_JOB-}" ] || MAKEPLUS_AUDIT_JOB=''
  mp_find_kind
  eval "$mp_closing"
  mp_mark_task
  [ "$mp_kind$mp_phony" = file ] || mp_outlast_files
}

mp_count=0
for mp_unit in "${mp_units[@]}"; do
  mp_open "$mp_unit" 1 || exit
done
if [[ -d $mp_target && ($mp_count == 1 || ${mp_fields[3]} == folder) && $mp_was != file && -n $mp_units ]]; then
  mp_found_folder=folder
  mp_write_record open "$mp_unit" folder "$mp_token" "$mp_count" "$mp_rival"
fi
if [ -n "$mp_is_restored" ]; then
  mp_succeed
  exit 0
fi

#include steps.sh
#include command.sh

[ "$mp_count" != 1 ] || eval "$mp_opening"
mp_identify "${*: -1}" "$mp_count"
[[ -z $mp_echo || $mp_signs == *@* ]] || printf '%s\n' "${*: -1}"
[ -n "$mp_units$mp_leftover" ] || mp_become "$@"
[ -z "$mp_leftover" ] || trap 'rm -f "$mp_leftover"' EXIT
mp_run_line "$@"
[ -n "$mp_units" ] || exit "$mp_status"

[[ $mp_signs != *-* && ($mp_count != "$mp_least" || -z $mp_lenient) ]] || mp_lenient=now
if [[ $mp_status != 0 && ($mp_lenient != now || $mp_status -gt 128) ]]; then
  mp_give_up
  eval "$mp_finished"
elif ((mp_count >= mp_least)) && kill -0 $PPID 2>/dev/null; then
  mp_sure=$mp_is_whole$mp_one_shell
  mp_succeed
  eval "$mp_finished"
fi
exit "$mp_status"
