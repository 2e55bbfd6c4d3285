# shellcheck shell=bash disable=SC2154,SC2034
# Shares out the words of make's command line among the goals that take arguments. arguments.mk lists what it prints.
# Reads: mp_goals                  MAKECMDGOALS
#        mp_named, mp_fitting      those that are targets; those that are, unless there is such a file
#        mp_ruled                  those that fit a pattern rule
#        mp_level, mp_quotes_all   MAKELEVEL; not empty if a single argument is spelled for the shell too
#        mp_mentioned              those that make comes to by itself
#        mp_fixed, mp_inherited    the variables that the command line sets, and that the environment does
#        mp_above                  those that are arguments of the make above
#        mp_prefix                 what the user has typed before these goals, if this is a module
#        mp_suffixes, mp_oldest    the names of make's own suffix rules; not empty on make 3.81
#        mp_usages                 "target file:line quiet|loud flag... name...", for each target with arguments
# Sets:  mp_typed, mp_seen_as      each word as it was typed, and as make knows it
#        mp_dashed, mp_settings    the number of the first word after "goal --"; the NAME=value words there
#        mp_own                    the variables that this command line sets

#include sharing.sh

mp_command_line() { cat "/proc/$PPID/cmdline" || ps -ww -o args= -p "$PPID" | tr ' \n' '\0\0'; }

# Make drops a leading ./, joins its goals with spaces, and takes --tail=5 for a variable.
# Its command line has them whole.
mp_recover_words() {
  local word name rest="$mp_goals " dashes='' variable='^[A-Za-z_.][A-Za-z0-9_.+-]* *[:+?!]*='
  mp_typed=() mp_seen_as=()
  {
    read -r -d '' word
    while IFS= read -r -d '' word; do
      name=$word
      while [[ $name == ./?* ]]; do name=${name#./}; done
      if [[ -n $name && $rest == "$name "* ]]; then
        mp_typed+=("$word") mp_seen_as+=("$name") rest=${rest:${#name}+1}
      elif [[ $word == -- && -z $dashes ]]; then
        dashes=yes
        ((!${#mp_typed[@]})) || mp_dashed=${#mp_typed[@]}
      elif [[ $word == *=* && ! $word =~ $variable && ($dashes || $word != -*) && ${#mp_typed[@]} != 0 ]]; then
        [[ $MFLAGS != *--eval* || $dashes ]] && mp_typed+=("$word") mp_seen_as+=('')
      elif [[ $word =~ $variable ]]; then
        mp_own+=" ${word%%[ :+?!=]*}"
        [ -z "$mp_dashed" ] || mp_settings+=("$word")
      fi
    done
  } < <(mp_command_line 2>/dev/null)
  # shellcheck disable=SC2206 # a list of words
  [ -z "$rest" ] || mp_typed=($mp_goals) mp_seen_as=($mp_goals) mp_dashed='' mp_own=$mp_fixed
}

# The front door has put the words in the environment. Fails if they are not for this make.
mp_take_door_words() {
  local level count goal at name
  read -r level count goal <<<"$MAKEPLUS_WORDS"
  [[ $level == "$mp_level" && " $mp_goals" == *" ${goal#./}" ]] || return
  # shellcheck disable=SC2206 # a list of words
  mp_typed=($mp_goals) mp_seen_as=($mp_goals) mp_by_door=yes
  for ((at = 1; at <= count; at++)); do
    name=MAKEPLUS_WORD_$at
    mp_typed+=("${!name}") mp_seen_as+=('')
  done
  [[ $mp_level != 0 && $mp_fixed == *[!\ ]* ]] || return 0
  mp_own=$(mp_command_line 2>/dev/null | tr '\0' '\n' | sed -n 's/[:+?!]*=.*//p' | tr '\n' ' ')
}

# A variable from the command line of the make above gives way to a word.
mp_sort_variables() {
  local name own=''
  for name in $mp_fixed; do
    if [ "$mp_level" = 0 ] || mp_is_in "$name" "$mp_own"; then own+=" $name"; else mp_passed+=" $name"; fi
  done
  mp_fixed=$own mp_inherited+=$mp_passed
}

# Stops make at the line of the caller's usage.
mp_fault() {
  local rest=${usage#* }
  rest="${rest%% *}: "
  rest=${rest#-: }
  mp_say fault "${rest//%20/ }$1"
}

mp_refuse() {
  local after="${mp_typed[*]:mp_dashed}${mp_settings:+ ${mp_settings[*]}}"
  mp_fault "Make takes '$1' for $2, even after --. Run: make+ $goal $after"
}

mp_is_in() { [[ " $2 " == *" $1 "* ]]; }

mp_is_target() { mp_is_in "$1" "$mp_named" || { mp_is_in "$1" "$mp_fitting" && [ ! -e "$1" ]; }; }

# Prints the usage of the goal $1. A target that only make can name may be any goal that is not known.
mp_usage_of() {
  local usage pattern
  for usage in "${mp_usages[@]}"; do
    pattern=${usage%% *}
    [[ $pattern != % ]] || ! mp_is_in "$1" "$mp_named" || continue
    [[ $1 == "$pattern" || ($pattern == *%* && $1 == "${pattern%%\%*}"*"${pattern#*%}") ]] || continue
    echo "$usage"
    return
  done
}

# Says how to keep make quiet about the goal $1, which is an argument.
# Only .SILENT helps with one that make has met before.
mp_disown() {
  if [[ $1 == ?*\(?*\) || " $mp_suffixes " == *" $1 "* ]]; then
    mp_fault "Make would try to build '$1', so it cannot be an argument. Write it as NAME='$1'"
  elif [[ $1 == *[][:space:]%:\;#\(\)\\*?[\$\|\~\&]* ||
    ($1 == .[A-Za-z]* && ! -e $1) || ($1 == */ && $mp_oldest) ]]; then
    [ -e "$1" ] && hush=yes || mp_say odd "$1"
  elif mp_is_in "$1" "$disowned"; then
    :
  elif [ -e "$1" ]; then
    mp_say file "$1"
    ! mp_is_in "$1" "$mp_ruled" || mp_is_in "$1" "$mp_fitting" || mp_say spare "$1"
  else
    mp_say phony "$1"
  fi
  ! mp_is_in "$1" "$disowned $mp_mentioned" || hush=yes
  disowned+=" $1"
  mp_say argument "$1"
}

# shellcheck disable=SC2086 # a usage is a list of words
mp_split_goals() {
  local index name goal='' usage='' found words=() hush='' disowned='' given=''
  set -f
  mp_take_door_words || mp_recover_words
  mp_sort_variables
  for index in "${!mp_typed[@]}"; do
    name=${mp_seen_as[index]}
    [[ -z $name && (-z $usage || -n $mp_by_door) ]] || mp_say typed "${mp_typed[index]}"
    if [[ -n $usage ]] && { [ -z "$name" ] || ! mp_is_target "$name"; }; then
      words+=("${mp_typed[index]}")
      [ -z "$name" ] || mp_disown "$name"
    elif [[ -n $usage && -n $mp_dashed && $index -ge $mp_dashed ]]; then
      mp_refuse "$name" 'a goal'
    elif [ -n "$name" ]; then
      mp_say goal "$name"
      found=$(mp_usage_of "$name")
      [[ -n $found && $name != "$goal" ]] || continue
      [ -z "$usage" ] || mp_share $usage
      goal=$name usage=$found words=()
    fi
  done
  [ -n "$usage" ] || return 0
  for name in "${mp_settings[@]}"; do
    mp_is_parameter "${name%%=*}" $usage || mp_refuse "$name" 'a variable'
  done
  mp_share $usage
}
