# shellcheck shell=bash disable=SC2154,SC2034
# Reads flags for sharing.sh. In a usage they are --release, --tag= or -t/--tag=.
# Reads: the caller's flags, names, words, word, at, goal and shown
# Sets:  mp_variable, mp_flag
#include runtime/run/nearest.sh

# Bash 3.2 cannot change a letter's case, and tr would cost a process for each flag.
mp_flag_variable() {
  local LC_ALL=C rest=${1#*--} lower=abcdefghijklmnopqrstuvwxyz- upper=ABCDEFGHIJKLMNOPQRSTUVWXYZ_ before
  rest=${rest%=} mp_variable=''
  while [ -n "$rest" ]; do
    before=${lower%%"${rest:0:1}"*}
    if [ "$before" = "$lower" ]; then mp_variable+=${rest:0:1}; else mp_variable+=${upper:${#before}:1}; fi
    rest=${rest:1}
  done
}

# As make+.switch-value.
mp_switch_value() {
  case $1 in '' | 0 | false | no | off) ;; *) echo 1 ;; esac
}

# Sets mp_flag to the one that is spelled $1.
mp_find_flag() {
  for mp_flag in "${flags[@]}"; do
    [[ /${mp_flag%=}/ != */"$1"/* ]] || return 0
  done
  return 1
}

# Gives mp_flag, which was spelled $1, the next word.
mp_take_value() {
  if ((at < ${#words[@]})); then
    mp_set_parameter "$mp_flag" "${words[at++]}"
  else
    mp_fault "'$1' needs a value. $shown"
  fi
}

mp_take_long() {
  local name=${word%%=*}
  if ! mp_find_flag "$name"; then
    [[ $word == --no-* ]] && mp_find_flag "--${word#--no-}" && [[ $mp_flag != *= ]] || return
    mp_set_parameter "$mp_flag" ''
  elif [[ $mp_flag != *= ]]; then
    [ "$word" = "$name" ] || mp_fault "'$name' is a switch, and takes no value. $shown"
    mp_set_parameter "$mp_flag" 1
  elif [ "$word" = "$name" ]; then
    mp_take_value "$name"
  else
    mp_set_parameter "$mp_flag" "${word#*=}"
  fi
}

# -rv, -t value, -tvalue or -t=value. A cluster with an unknown letter sets nothing.
mp_take_short() {
  local rest=${word#-} switch switches=()
  while [ -n "$rest" ]; do
    mp_find_flag "-${rest:0:1}" || return
    [[ $mp_flag != *= ]] || break
    switches+=("$mp_flag") rest=${rest:1}
  done
  for switch in "${switches[@]}"; do
    mp_set_parameter "$switch" 1
  done
  case $rest in
    '') ;;
    ?) mp_take_value "-$rest" ;;
    ?=*) mp_set_parameter "$mp_flag" "${rest:2}" ;;
    *) mp_set_parameter "$mp_flag" "${rest:1}" ;;
  esac
}

mp_refuse_flag() {
  local flag meant name=${word%%=*} spellings=()
  for flag in "${flags[@]}"; do
    flag=--${flag#*--}
    spellings+=("${flag%=}")
    [[ $flag != "$name"* && $flag != "-$name"* ]] || meant=${meant:-${flag%=}}
  done
  meant=${meant:-$(mp_nearest "$name" "${spellings[@]}")}
  [ "$name" != --help ] || meant="make+ $mp_prefix$goal --help"
  [ -z "$meant" ] || meant="Did you mean '$meant'? "
  mp_fault "'$mp_prefix$goal' has no flag '$name'. $meant$shown"
}

# Takes the caller's word, and with it the next if that is its value. Fails if the word is to be passed on.
mp_take_flag() {
  if [[ $word == --* ]]; then mp_take_long; else mp_take_short; fi && return
  if [[ $word =~ ^-[0-9]+([.][0-9]+)?$ ]]; then
    left+=("$word")
  else
    [[ ${names[*]} != *... ]] || return
    mp_refuse_flag
  fi
}
