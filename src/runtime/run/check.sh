# shellcheck shell=bash disable=SC2154
# Runs one check, and prints the answer that make acts on. contract.ts lists the answers.
# Reads: mp_text, mp_check, mp_traits, mp_then, mp_else  the expression
#        mp_target, mp_at, mp_place                      where it stands
#        mp_body, mp_hint                                an inline check's text; the mend if there is no such check
#        mp_ran                                          what a quick run printed
#        mp_PATH, mp_DEBUG, mp_TRACE, mp_WHY             the MAKEPLUS_ variables
#        mp_arguments, mp_library                        functions: fill mp_args; run a library check
#        mp_payload, mp_seen                             what a library check adds to the answer; what it saw
# Sets:  mp_status, mp_printed, mp_reason, mp_verdict, mp_answer, mp_rules
mp_reason='' mp_printed='' mp_answer=rules

mp_has() { [[ " $mp_traits " == *" $1 "* ]]; }

# Answers with an error: what is wrong, and the mend.
mp_fail() {
  printf 'error %s, in %s. %s' "$1" "\${$mp_text}" "$2"
  exit
}

mp_killed() { mp_fail "The check '$mp_check' was killed$1" 'That is neither true nor false'; }

# Bash reports a signal as 128 and its number. Code that names that status gives it on purpose;
# so does git, for bad usage.
mp_is_signal() {
  ((mp_status > 128 && mp_status < 160)) || return
  [[ $mp_body != *$mp_status* ]] || return
  [[ $mp_status != 129 || $mp_check$mp_body != *git* ]] || return
  [ ! -f "$1" ] || ! grep -qw "$mp_status" "$1"
}

# Runs the command $1, unless a quick run has.
mp_run() {
  if [ -z "$mp_ran" ]; then
    mp_printed=$(
      [ -z "$mp_TRACE" ] || set -x
      "$1" "${mp_args[@]}"
    )
    mp_status=$?
  else
    [[ $mp_ran == *' <+status>'* ]] || mp_killed
    mp_status=${mp_ran##*<+status>}
    mp_printed=${mp_ran% <+status>*}
    mp_printed=${mp_printed#* }
    mp_printed=${mp_printed% }
  fi
  ! mp_is_signal "$1" || mp_killed " by signal $(kill -l "$mp_status")"
}

# A body that is only arithmetic gives its number as the status.
mp_run_inline() {
  local bare=${mp_body//[[:space:]]/} body=$mp_body
  [[ $bare != \$\(\(*\)\) || $bare == *\;* ]] || body="echo ${body#"${body%%[$]*}"}"
  eval "mp_inline() { $body"$'\n}'
  declare -F mp_inline >/dev/null ||
    mp_fail "The check '$mp_check' has a syntax error" 'Its text is the body of a Bash function'
  mp_arguments
  mp_run mp_inline
  [ "$body" != "$mp_body" ] || return 0
  ((mp_status == 0)) ||
    mp_fail "The check '$mp_check' has an error in its arithmetic" 'See the message above'
  [ "$mp_printed" = 0 ] || mp_status=1
  mp_printed=''
}

# A script that could not start is not false.
mp_run_program() {
  local first
  [ -x "$1" ] || mp_fail "The check $1 is not executable" "Run: chmod +x $1"
  mp_arguments
  mp_run "$1"
  [[ $mp_status == 2 || $mp_status == 12[67] ]] || return 0
  read -r first <"$1"
  [[ $first == '#!'* ]] || return 0
  first=${first#??}
  # shellcheck disable=SC2086 # the interpreter and its options
  set -- "$1" ${first#*/env }
  command -v -- "$2" >/dev/null ||
    mp_fail "The check $1 needs '$2', which is missing" 'Install it, or mend the #! line'
  [[ $2 == *sh ]] || return 0
  "$2" -n "$1" 2>/dev/null || mp_fail "The check $1 has a syntax error" 'See the message above'
}

# Sets mp_program if the check is a path, or is in MAKEPLUS_PATH.
mp_find_program() {
  local folders=$mp_PATH: folder
  mp_program=$mp_check
  if [[ $mp_check == */* ]]; then
    [ -f "$mp_check" ] || mp_fail "There is no program $mp_check" "The path starts from $PWD"
    return
  fi
  while [ -n "$folders" ]; do
    folder=${folders%%:*} folders=${folders#*:}
    mp_program=$folder/$mp_check
    [[ -z $folder || ! -f $mp_program ]] || return 0
  done
  return 1
}

# Finds the check and runs it. Sets mp_status, and mp_printed or mp_reason.
mp_judge() {
  if [ -n "${mp_body+set}" ]; then
    mp_run_inline
  elif mp_find_program; then
    mp_run_program "$mp_program"
  elif declare -F mp_library >/dev/null; then
    [ -z "$mp_TRACE" ] || set -x
    mp_library
    {
      mp_status=$?
      set +x
    } 2>/dev/null
  else
    command -v -- "$mp_check" >/dev/null || mp_fail "Unknown check '$mp_check'" "$mp_hint"
    mp_arguments
    mp_run "$mp_check"
  fi
}

# Printed words, as make must be given them. A value that no recipe can see only has to make the target out of date.
mp_printed_rules() {
  local rest=$mp_printed word="^[[:space:]]*('[^']*'|[^[:space:]]+)(.*)\$" name
  if [[ $mp_place == now && $rest == *[\$\;:=\#]* ]] && mp_has flows; then
    mp_fail "'$rest' cannot reach a rule through a variable" 'Write the expression in the rule line'
  elif [[ $mp_place == now || $rest != *[\'\;\|]* ]]; then
    mp_rules=$rest
    return
  fi
  while [[ $rest =~ $word ]]; do
    name=${BASH_REMATCH[1]} rest=${BASH_REMATCH[2]}
    case $name in
      \'*\') [ "$mp_place" != later ] || name=.+always ;;
      *\;*) mp_fail "'$name' cannot be the name of a rule" 'Print it in single quotes, as a value' ;;
    esac
    name=${name//|/\\|}
    mp_rules+=" ${name//[[:space:]]/\\ }"
  done
}

# A target that is no file has its recipe run whatever the check gives.
mp_guards_work() {
  local target
  mp_has guards || return
  for target in $mp_target; do
    [ -e "$target" ] || return 0
  done
  return 1
}

# The table of outcomes.
mp_decide() {
  local holds=0
  mp_judge
  mp_verdict=false mp_rules='' mp_name=$mp_check
  ((mp_status)) || holds=1
  ! mp_has not || mp_name=!$mp_check holds=$((!holds))
  if ((holds)); then
    mp_verdict=true
    if [[ $mp_status == 0 && $mp_printed == *[![:space:]]* && ($mp_then != +skip || $mp_traits != *skips*) ]]; then
      mp_printed_rules
    else
      mp_rules=$mp_then
    fi
  elif mp_has command; then
    mp_answer=stop mp_rules=${mp_reason:-$mp_printed}
  elif mp_has must || mp_guards_work; then
    mp_reason+=$mp_printed mp_printed=''
    mp_answer=stop mp_rules="STOP: prerequisite '+$mp_name' must be true${mp_reason:+: ${mp_reason%.}}"
  else
    mp_rules=$mp_else
  fi
  printf '%s %s' "$mp_answer$mp_seen" "$mp_rules$mp_payload"
}

# Bash 3.2 has no clock but the "time" keyword, which writes to stderr: hence the spare descriptors.
mp_explain() {
  local TIMEFORMAT=%3R report elapsed
  { report=$({ time mp_describe; } 2>&1); } 18>&1 19>&2
  elapsed=${report##*$'\n'} report=${report%$'\n'*}
  [[ $report != *'<time>'* ]] || printf '%s\n' "${report/<time>/$((10#0${elapsed//[!0-9]/})) ms}" >&2
}

mp_describe() {
  mp_decide >&18 2>&19
  local IFS=, on='' off='' chosen=${mp_rules:-nothing} said=$mp_reason$mp_printed
  if [[ -t 19 && -z $NO_COLOR && $TERM != dumb ]]; then
    off=$'\e[0m' on=$'\e[33m'
    [ "$mp_verdict" = false ] || on=$'\e[32m'
  fi
  [ "$mp_answer" != stop ] || chosen=stop
  printf %s "${mp_at:+$mp_at: }${mp_target:+$mp_target: }$mp_name${mp_args[*]:+(${mp_args[*]})}"
  printf '%s\n' " is $on$mp_verdict$off (<time>) -> ${chosen# }"
  [ -z "$said" ] || printf '%s\n' "  ${mp_printed:+printed: }${said//$'\n'/$'\n'  }"
}

mp_main() {
  [ "$mp_TRACE" != 0 ] || mp_TRACE=''
  if [[ ${mp_WHY:-0}${mp_DEBUG:-0} == 00 ]]; then
    mp_decide
  else
    mp_WHY=1
    mp_explain
  fi
}
