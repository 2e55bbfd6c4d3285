# shellcheck shell=bash disable=SC2154,SC2034
# Shares the words after one goal among its flags and names. In a usage, NAME? has a default, and NAME* may get one.
# Reads: mp_fixed, mp_inherited, mp_passed, mp_above, mp_quotes_all, mp_prefix; and the caller's goal, usage and words
#include spelling.sh

# Gives the variable $1 the words after $2, which is not empty if they are to be spelled for the shell.
mp_give() {
  local forms
  ! mp_is_in "$1" "$given" || mp_say clash "$1"
  ! mp_is_in "$1" "$mp_passed" || mp_say shadow "$1"
  given+=" $1" taken+=" $1"
  mp_spell "${@:2}"
  mp_say value "$1" "$goal" "${forms[@]}"
}

# Sets mp_variable to that of $1, a flag or a name in a usage.
mp_variable_of() {
  if [[ $1 == -* ]]; then mp_flag_variable "$1"; else mp_variable=${1%%[.?*]*}; fi
}

# Whether $1 is a variable of the usage after it. Sets mp_parameter to its word there.
mp_is_parameter() {
  for mp_parameter in "${@:5}"; do
    mp_variable_of "$mp_parameter"
    [ "$mp_variable" != "$1" ] || return 0
  done
  return 1
}

# Sets the caller's shown, the usage line.
mp_show_usage() {
  local name
  shown="Usage: make${flags:++} $mp_prefix$goal"
  for name in "${flags[@]}" "${names[@]}"; do
    mp_variable_of "$name"
    mp_say own "$mp_variable"
    case $name in
      -*=) shown+=" [${name/\//|}$mp_variable]" ;;
      -*) shown+=" [${name/\//|}]" ;;
      *...) shown+=" [$name]" ;;
      *\?) shown+=" [$mp_variable]" ;;
      *) shown+=" $mp_variable" ;;
    esac
  done
}

# Notes the value $2 for $1, a flag or a name in a usage. The last one counts.
mp_set_parameter() {
  local index
  for index in "${!parameters[@]}"; do
    [ "${parameters[index]}" != "$1" ] || values[index]=$2
  done
}

# Takes the flags, and each word that names an argument, out of the caller's words.
# Of those that are left, an unknown flag gets a place in the caller's loose: only a NAME... may take it.
# shellcheck disable=SC2086 # a usage is a list of words
mp_take_named() {
  local word at=0 ended='' left=()
  while ((at < ${#words[@]})); do
    word=${words[at++]}
    if [[ $word == -- && -z $ended ]]; then
      ended=yes
      [ -n "$flags" ] || left+=("$word")
    elif [[ $word == -?* && -n $flags && -z $ended ]]; then
      mp_take_flag || loose[${#left[@]}]=yes left+=("$word")
    elif [[ $word == ?*=* && -z $ended ]] && mp_is_parameter "${word%%=*}" $usage; then
      mp_set_parameter "$mp_parameter" "${word#*=}"
    else
      left+=("$word")
    fi
  done
  words=("${left[@]}")
}

mp_give_named() {
  local index value
  for index in "${!values[@]}"; do
    value=${values[index]}
    mp_variable_of "${parameters[index]}"
    case ${parameters[index]} in
      -*=) mp_give "$mp_variable" "${value:+yes}" "$value" ;;
      -*) mp_give "$mp_variable" '' "$(mp_switch_value "$value")" ;;
      *...)
        # shellcheck disable=SC2206 # a list of words
        first=($value) is_rest_set=yes
        ;;
      *) mp_give "$mp_variable" "${value:+$mp_quotes_all}" "$value" ;;
    esac
  done
}

# Sets the caller's spare: how many words are left once each required name has one.
mp_count_spare() {
  local name
  spare=$((${#words[@]} - ${#loose[@]}))
  for name in "${names[@]}"; do
    [[ $name == *[.?] ]] || mp_is_in "${name%\*}" "$mp_fixed $mp_inherited $taken" || spare=$((spare - 1))
  done
}

# Sets the caller's next to the index of the first word that a name may take. Fails if there is none.
mp_find_next() {
  for next in "${!words[@]}"; do
    [ -n "${loose[next]}" ] || return 0
  done
  return 1
}

mp_give_rest() {
  if ! mp_is_in "$1" "$mp_fixed" && ((${#words[@]} + ${#first[@]})); then
    mp_give "$1" yes "${first[@]}" "${words[@]}"
    words=()
  elif [ -n "$is_rest_set" ]; then
    mp_give "$1" "${first:+yes}" "${first[@]}"
  elif mp_is_in "$1" "$mp_above"; then
    mp_say fresh "$1" "${usage%% *}"
  fi
}

# The arguments are the words of a usage.
mp_share() {
  local at=$2 name plain shown spare next taken='' is_rest_set='' parameters=("${@:4}")
  local flags=() names=() values=() loose=() first=()
  if [ "$3" = module ]; then
    for name in "${words[@]}"; do
      mp_say passed "$goal" "$name"
    done
    return
  fi
  [[ -z $hush || $3 != quiet ]] || mp_say hush
  for name in "${parameters[@]}"; do
    if [[ $name == -* ]]; then flags+=("$name"); else names+=("$name"); fi
  done
  mp_show_usage
  mp_take_named
  mp_give_named
  mp_count_spare
  for name in "${names[@]}"; do
    plain=${name%%[.?*]*}
    if [[ $name == *... ]]; then
      mp_give_rest "$plain"
    elif mp_is_in "$plain" "$mp_fixed $taken" || ! mp_find_next; then
      [ "$name" != "$plain" ] || mp_say demand "$plain" "$at: '$mp_prefix$goal' needs $plain. $shown"
    elif { [[ $name != *\? ]] && ! mp_is_in "$plain" "$mp_inherited"; } || ((spare-- > 0)); then
      mp_give "$plain" "$mp_quotes_all" "${words[next]}"
      unset 'words[next]'
    fi
  done
  set -- "${words[@]}"
  (($# == 0)) || mp_fault "'$1' is no target, and one argument too many for '$mp_prefix$goal'. $shown"
}
