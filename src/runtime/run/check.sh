# shellcheck shell=bash disable=SC2154
# Runs one check, and prints the answer that make acts on. Make has set the mp_ variables that describe it.
mp_reason='' mp_printed='' mp_answer=rules

mp_has() { [[ " $mp_is " == *" $1 "* ]]; }
mp_fail() { printf 'error %s, in %s. %s' "$1" "\${$mp_text}" "$2" && exit; }

# Bash reports a signal as 128 and its number. Code that names that status gives it on purpose; so does git, for bad usage.
mp_run() {
  if [ -z "$mp_ran" ]; then
    mp_printed=$(
      [ -z "$mp_TRACE" ] || set -x
      "$1" "${mp_args[@]}"
    )
    mp_status=$?
  else
    [[ $mp_ran == *' <+status>'* ]] || mp_fail "The check '$mp_check' was killed" 'That is neither true nor false'
    mp_status=${mp_ran##*<+status>} mp_printed=${mp_ran% <+status>*}
    mp_printed=${mp_printed#* } && mp_printed=${mp_printed% }
  fi
  ((mp_status > 128 && mp_status < 160)) || return 0
  [[ $mp_body == *$mp_status* || ($mp_status == 129 && $mp_check$mp_body == *git*) ]] && return
  [ -f "$1" ] && grep -qw "$mp_status" "$1" && return
  mp_fail "The check '$mp_check' was killed by signal $(kill -l "$mp_status")" 'That is neither true nor false'
}

mp_run_inline() {
  local bare=${mp_body//[[:space:]]/} body=$mp_body
  [[ $bare == \$\(\(*\)\) && $bare != *\;* ]] && body="echo ${body#"${body%%[$]*}"}"
  eval "mp_inline() { $body"$'\n}'
  declare -F mp_inline >/dev/null || mp_fail "The check '$mp_check' has a syntax error" 'Its text is the body of a Bash function'
  mp_arguments
  mp_run mp_inline
  [ "$body" != "$mp_body" ] || return 0
  ((mp_status == 0)) || mp_fail "The check '$mp_check' has an error in its arithmetic" 'See the message above'
  [ "$mp_printed" = 0 ] || mp_status=1
  mp_printed=''
}

mp_run_program() {
  local first
  [ -x "$1" ] || mp_fail "The check $1 is not executable" "Run: chmod +x $1"
  mp_arguments
  mp_run "$1"
  [[ $mp_status == 2 || $mp_status == 12[67] ]] && read -r first <"$1" && [[ $first == '#!'* ]] || return 0
  first=${first#??} && first=${first#*/env }
  # shellcheck disable=SC2086 # the interpreter and its options
  set -- "$1" $first
  command -v -- "$2" >/dev/null || mp_fail "The check $1 needs '$2', which is missing" 'Install it, or mend the #! line'
  [[ $2 != *sh ]] || "$2" -n "$1" 2>/dev/null || mp_fail "The check $1 has a syntax error" 'See the message above'
}

# Finds the check and runs it. Sets mp_status, and mp_printed or mp_reason.
mp_judge() {
  local folders folder
  [ -z "${mp_body+set}" ] || {
    mp_run_inline
    return
  }
  if [[ $mp_check == */* ]]; then
    [ -f "$mp_check" ] || mp_fail "There is no program $mp_check" "The path starts from $PWD"
    mp_run_program "$mp_check"
    return
  fi
  folders=$mp_PATH:
  while [ -n "$folders" ]; do
    folder=${folders%%:*} folders=${folders#*:}
    if [[ -n $folder && -f $folder/$mp_check ]]; then
      mp_run_program "$folder/$mp_check"
      return
    fi
  done
  if declare -F mp_library >/dev/null; then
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
  if [ "$mp_place" = now ]; then
    mp_has flows && [[ $rest == *[\$\;:=\#]* ]] && mp_fail "'$rest' cannot reach a rule through a variable" 'Write the expression in the rule line'
    mp_rules=$rest
  elif [[ $rest != *[\'\;\|]* ]]; then
    mp_rules=$rest
  else
    while [[ $rest =~ $word ]]; do
      name=${BASH_REMATCH[1]} rest=${BASH_REMATCH[2]}
      if [[ $name != \'*\' ]]; then
        [[ $name != *\;* ]] || mp_fail "'$name' cannot be the name of a rule" 'Print it in single quotes, as a value'
      elif [ "$mp_place" = later ]; then name=.+always; fi
      name=${name//|/\\|}
      mp_rules+=" ${name//[[:space:]]/\\ }"
    done
  fi
}

# The table of outcomes.
mp_decide() {
  local name=$mp_check
  mp_judge
  mp_verdict=false mp_rules=''
  if mp_has not; then
    name=!$name
    ((mp_status == 0)) || mp_verdict=true
  elif ((mp_status == 0)); then mp_verdict=true; fi
  if [ $mp_verdict = true ]; then
    if [[ $mp_status == 0 && $mp_printed == *[![:space:]]* ]]; then mp_printed_rules; else mp_rules=$mp_then; fi
  elif mp_has command; then
    mp_answer=stop mp_rules=${mp_reason:-$mp_printed}
  elif mp_has must; then
    mp_reason+=$mp_printed mp_printed=''
    mp_answer=stop mp_rules="STOP: prerequisite '+$name' must be true${mp_reason:+: ${mp_reason%.}}"
  else mp_rules=$mp_else; fi
  [[ -z $mp_snapshot || $mp_answer == stop ]] || mp_begin_work
  printf '%s %s' "$mp_answer" "$mp_rules$mp_payload"
}

# Bash 3.2 has no clock but the "time" keyword, which writes to stderr: hence the spare descriptors.
mp_explain() {
  local TIMEFORMAT=%3R report elapsed
  { report=$({ time {
    mp_decide >&18 2>&19
    mp_describe
  }; } 2>&1); } 18>&1 19>&2
  elapsed=${report##*$'\n'} report=${report%$'\n'*}
  [[ $report == *'<time>'* ]] && printf '%s\n' "${report/<time>/$((10#0${elapsed//[!0-9]/})) ms}" >&2
}

mp_describe() {
  local IFS=, on='' off='' chosen=${mp_rules:-nothing} said=$mp_reason$mp_printed name=$mp_check
  if [[ -t 19 && -z $NO_COLOR && $TERM != dumb ]]; then
    off=$'\e[0m' on=$'\e[33m'
    [ "$mp_verdict" = false ] || on=$'\e[32m'
  fi
  ! mp_has not || name=!$name
  [ "$mp_answer" != stop ] || chosen=stop
  printf '%s\n' "${mp_at:+$mp_at: }${mp_target:+$mp_target: }$name${mp_args[*]:+(${mp_args[*]})} is $on$mp_verdict$off (<time>) -> ${chosen# }"
  [ -z "$said" ] || printf '%s\n' "  ${mp_printed:+printed: }${said//$'\n'/$'\n'  }"
}

mp_main() {
  [ "$mp_TRACE" != 0 ] || mp_TRACE=''
  if [[ ${mp_WHY:-0}${mp_DEBUG:-0} == 00 ]]; then mp_decide; else mp_WHY=1 && mp_explain; fi
}
