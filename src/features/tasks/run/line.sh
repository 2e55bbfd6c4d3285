# shellcheck shell=bash disable=SC2154,SC2034
# Runs one line of a recipe: the arguments are Bash's path and the command.
# Echoes it for a task, and keeps the target's records.
# Reads, from the code in MAKEPLUS_JOB: mp_target, mp_token, mp_units; mp_skip, mp_echo, mp_phony; mp_may_be_task
#        mp_lenient, if the last line may fail; mp_closing, the code that ends the records;
#        mp_searched, the folders of VPATH
#        mp_was, the kind in the last record; mp_files, a task's file prerequisites
#        mp_prelude, code that may change the command; mp_launch, code for just before it starts
#        mp_leftover, a file to remove at the end
#        mp_opening, code for the start of the work; mp_sequel, for after its records are closed
# Sets:  mp_status, mp_kind, mp_sure
#include brief.sh
[ -n "${BASH_VERSION-}" ] || exec "$1" "$0" "$@"
mp_bash=$1
shift

#include shell-calls.sh
if [[ $1 == --note=* || $1 == --again=* ]]; then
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

if [ "${mp_token%%-*}" != "$PPID" ]; then
  mp_launch=''
  mp_become "$@"
fi
[ -z "$mp_skip" ] || exit 0
eval "$mp_prelude"

#include records.sh
#include steps.sh

# Make passes TERM to this process alone. Before 4.4, Bash has a command in the background ignore Ctrl-C.
mp_run_line() {
  local child signal='' again=yes
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 404)); then
    (mp_become "$@")
    mp_status=$?
    return
  fi
  # shellcheck disable=SC2086 # plain words
  if [[ $# == 3 && $1 == "$mp_bash" && $2 == -c ]] && mp_is_plain "$3" && ! declare -F -- "${3%% *}" &>/dev/null; then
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
  [ -z "$signal" ] || kill -"$signal" $$
}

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
  name=$mp_book/tasks/${name//\//%2F}
  if [[ $mp_kind$mp_phony == file || $mp_target == *[\$%\;=\#*?[\\\|\(]* ]]; then
    [ ! -e "$name" ] || rm -f "$name"
  elif [ ! -e "$name" ]; then
    mkdir -p "$mp_book/tasks" && : >"$name"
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

# The time of this file tells the outputs that the work writes from those of others. Its text tells what they are.
# After an attempt that did not finish, what that wrote is the work's too.
# shellcheck disable=SC2317 # the job calls it
mp_mark_start() {
  [ -d "${mp_listing%/*}" ] || mkdir -p "${mp_listing%/*}"
  [[ -e $mp_listing.began && ! $mp_listing -nt $mp_listing.began ]] ||
    printf '%s\0' "${mp_args[@]}" >"$mp_listing.began"
  set +f
}

# shellcheck disable=SC2317 # the job calls it
mp_outwait_second() {
  local changed
  changed=$(stat -L -c %Y -- "$mp_target" 2>/dev/null || stat -L -f %m -- "$mp_target" 2>/dev/null)
  [ "$changed" != "$(date +%s)" ] || sleep 1
}

mp_count=0
for mp_unit in "${mp_units[@]}"; do
  mp_open "$mp_unit" 1 || exit
done
if [[ -d $mp_target && ($mp_count == 1 || ${mp_fields[3]} == folder) && $mp_was != file && -n $mp_units ]]; then
  mp_found_folder=folder
  mp_write_record open "$mp_unit" folder "$mp_token" "$mp_count" "$mp_rival"
fi
[ "$mp_count" != 1 ] || eval "$mp_opening"
mp_identify "${*: -1}" "$mp_count"
[[ -z $mp_echo || $mp_signs == *@* ]] || printf '%s\n' "${*: -1}"
[ -n "$mp_units$mp_leftover" ] || mp_become "$@"
[ -z "$mp_leftover" ] || trap 'rm -f "$mp_leftover"' EXIT
mp_run_line "$@"
[ -n "$mp_units" ] || exit "$mp_status"

[[ $mp_signs != *-* && ($mp_count != "$mp_least" || -z $mp_lenient) ]] || mp_lenient=now
if [[ $mp_status != 0 && ($mp_lenient != now || $mp_status -gt 128) ]]; then
  for mp_unit in "${mp_units[@]}"; do
    mp_close "$mp_unit" failed
  done
elif ((mp_count >= mp_least)) && kill -0 $PPID 2>/dev/null; then
  mp_sure=$mp_is_whole$mp_one_shell
  mp_find_kind
  eval "$mp_closing"
  mp_mark_task
  [ "$mp_kind$mp_phony" = file ] || mp_outlast_files
  eval "$mp_sequel"
fi
exit "$mp_status"
