# shellcheck shell=bash disable=SC2154,SC2034
# Makes one call: starts make on the caller's makefiles, or on a module's, as the front door would.
# Reads: mp_home, mp_make, mp_makefiles    the caller's folder, its make, and its -f options
#        mp_takers, mp_helped, mp_others   as asking.sh would have them answered; so is mp_aliases
#        mp_modules, mp_prefix             name=path for each module; what the user's goals have before those here
#        mp_arguments, mp_environment      the caller's arguments; NAME=value for those that the user's environment has
#        mp_loaded, mp_loaded_for_all      NAME=value from .env files: for this target, and for all
#        mp_before_with                    each NAME that "with" has set, and any =value that it had before
#        mp_run, mp_result                 the run's folder; for a prerequisite, the file that says what it came to
# Sets:  mp_label, the call as the user would type it; mp_identity, which equal calls share;
#        mp_module and mp_folder, if the goal is a module's
#include features/commands/run/passing.sh
#include runtime/run/nearest.sh
#include yields.sh
#include once.sh

mp_stop() {
  printf 'make+: %s\n' "$*" >&2
  exit 2
}

# The caller's arguments are in the environment, and in MAKEFLAGS if they were written as NAME=value.
# Those in $1, with commas between, stay in the environment.
mp_drop_arguments() {
  local name word kept='' rest options=${MAKEFLAGS%%-- *} next='^ *((\\.|[^ \\])+)(.*)$'
  for name in $mp_arguments $MAKEPLUS_GIVEN; do
    unset "MAKEPLUS_WORDS_$name"
    [[ ,$1, == *",$name,"* ]] || unset "$name"
  done
  for word in "${mp_environment[@]}"; do
    [[ " $mp_arguments " != *" ${word%%=*} "* || ,$1, == *",${word%%=*},"* ]] || export "${word?}"
  done
  rest=${MAKEFLAGS:${#options}+3}
  # With no option to pass on, make 3.81 leaves the dashes out.
  [[ ${MAKEFLAGS%% *} != [!-]*=* ]] || rest=$MAKEFLAGS options=''
  while [[ $rest =~ $next ]]; do
    word=${BASH_REMATCH[1]} rest=${BASH_REMATCH[3]}
    [[ $word == -* || " $mp_arguments " == *" ${word%%[:+?=]*} "* ]] || kept+=" $word"
  done
  export MAKEFLAGS=$options${kept:+--$kept}
  unset MAKEPLUS_GIVEN MAKEPLUS_CALL
}

mp_drop_own_environment() {
  local word
  for word in "${mp_loaded[@]}"; do unset "${word%%=*}"; done
  for word in "${mp_before_with[@]}" "${mp_loaded_for_all[@]}"; do
    if [[ $word == *=* ]]; then export "${word?}"; else unset "$word"; fi
  done
  mp_loaded=("${mp_loaded_for_all[@]}")
}

# Goes to the module that the goal belongs to. Fails if the goal is the caller's own.
mp_enter_module() {
  local entry path
  [[ $mp_goal == ?*:* ]] && ! mp_fits "$mp_others" || return
  for entry in "${mp_modules[@]}"; do
    [ "${entry%%=*}" != "${mp_goal%%:*}" ] || mp_module=${entry%%=*} path=${entry#*=}
  done
  [ -n "$mp_module" ] || return
  [[ $path == /* ]] || path=./$path
  [[ -e $path || ! -f $path.mk ]] || path+=.mk
  mp_makefiles=() mp_prefix+=$mp_module:
  if [ -f "$path" ]; then
    case ${path##*/} in [Mm]akefile | GNUmakefile) ;; *) mp_makefiles=(-f "${path##*/}") ;; esac
    path=${path%/*}
  elif [[ ! -f $path/Makefile && ! -f $path/makefile && ! -f $path/GNUmakefile ]]; then
    mp_stop "The module '$mp_module' has no Makefile in ${path#./}." \
      "Give its place: \${+module($mp_module,path)}"
  fi
  mp_folder=${path#./}/
  cd -P -- "$path" || exit 2
}

# A call that comes back to itself would never end. MAKEPLUS_CALLERS has "identity<tab>label" for each that led here.
mp_join_callers() {
  local line circle='' depth=0
  while IFS= read -r line; do
    [[ -z $circle && ${line%%$'\t'*} != "$mp_identity" ]] || circle+="${line#*$'\t'} -> "
    depth=$((depth + 1))
  done <<<"$MAKEPLUS_CALLERS"
  [ -z "$circle" ] || mp_stop "These calls go in a circle: $circle$mp_label. Take one of them out."
  ((depth < 100)) || mp_stop "Calls are nested 100 deep, at '$mp_label'. Give them an end."
  export MAKEPLUS_CALLERS=${MAKEPLUS_CALLERS:+$MAKEPLUS_CALLERS$'\n'}$mp_identity$'\t'$mp_label
}

# Sets the caller's file.
mp_find_makefile() {
  for file in "${mp_makefiles[1]}" GNUmakefile makefile Makefile; do
    [ ! -f "$file" ] || return 0
  done
}

# A Makefile with MakePlus gives this hint by itself.
mp_hint_at_goal() {
  local file names meant goal=${mp_goal#*:}
  mp_find_makefile
  [[ ! -e $goal && $goal != *[./]* ]] && ! grep -qE '^ *-?include|^[^#[:space:]]*[%$][^=]*:' "$file" || return
  names=$(sed -n 's/^\([A-Za-z0-9_][A-Za-z0-9_ -]*\):\([^=].*\)*$/\1/p' "$file" | tr '\n' ' ')
  # shellcheck disable=SC2086 # a list of names
  [[ " $names" != *" $goal "* ]] && meant=$(mp_nearest "$goal" $names) && [ -n "$meant" ] || return
  echo "make+: There is no '$mp_prefix$goal'. Did you mean '$mp_prefix$meant'?" >&2
}

mp_start_call() {
  mp_find_goal "$@" || mp_lead=$#
  mp_start_make "$@"
  mp_stop '--graph is for make+ itself, and not for a call.'
}

mp_call() {
  local goal above=$mp_prefix exported='' once=''
  set -f
  while :; do
    case $1 in
      --afresh) mp_run='' ;;
      --apart) mp_drop_own_environment ;;
      --once | --once=?*) once=$1 ;;
      --export=*) exported=${1#*=} ;;
      *) break ;;
    esac
    shift
  done
  mp_find_goal "$@" || mp_stop "A call needs a goal: \$(+run) goal word..."
  export MAKEPLUS_CWD=${MAKEPLUS_CWD:-$mp_home}
  cd -P -- "$mp_home" || exit 2
  mp_drop_arguments "$exported"
  mp_goal=${mp_goal//\\:/:}
  mp_follow_alias
  mp_goal=$mp_meant
  printf -v mp_label '%q ' "${@:1:mp_lead-1}" "$mp_prefix$mp_goal" "${@:mp_lead+1}"
  mp_label=${mp_label% } goal=$mp_goal
  if mp_enter_module; then
    goal=${goal#*:} && goal=${goal#:}
    mp_list_yields "${mp_loaded[@]}"
  else
    mp_is_answered=yes mp_reports=yes
    mp_list_yields "${mp_loaded_for_all[@]}"
  fi
  set -- "${mp_makefiles[@]}" "${@:1:mp_lead-1}" ${goal:+"$goal"} "${@:mp_lead+1}"
  printf -v mp_identity '%q ' "$PWD" "$@"
  mp_join_callers
  export MAKEPLUS_CALL_LEVEL=$MAKELEVEL MAKEPLUS_CALL_RUN=$mp_run MAKEPLUS_CALL_PREFIX=$mp_prefix
  unset MAKEPLUS_CALL_ROUND MAKEPLUS_CALL_KEY MAKEPLUS_CALL_GOAL
  mp_name=${mp_label#"$above"} mp_called=$goal
  [[ " $* " != *' +watch '* ]] || unset MAKEPLUS_CALL_RUN
  if [[ -n $once && -n $mp_run ]]; then
    mp_round=$mp_run/once mp_caller=$MAKEPLUS_CALL_ONCE
    [ -d "$mp_round/$mp_caller" ] || mp_caller=''
    [ "$once" = --once ] || mp_identity=$once
    mp_once "$@"
  elif [ -n "$mp_result" ]; then
    mp_once "$@"
  else
    mp_start_call "$@"
  fi
}
