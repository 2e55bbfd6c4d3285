# shellcheck shell=bash disable=SC2154,SC2034
# Fills in ${NAME} and ${NAME:-default} in a .env value. Here, as in the answer, a % stands as %25.
# Reads: mp_payload, the lines so far; mp_own, variables that only a makefile put in the environment
# Sets:  mp_found; mp_unfilled, a line with the place and the name for each reference that stays text

# Sets mp_found to the value that the variable will have, or fails if it has none.
mp_look_up() {
  local is_earlier=''
  [[ $mp_payload != *" $1="* ]] || is_earlier=yes
  if [[ -z $is_earlier || " $mp_own " != *" $1 "* ]] && mp_found=$(printenv "$1" && echo .); then
    mp_found=${mp_found%??}
    mp_found=${mp_found//%/%25}
  else
    [ -n "$is_earlier" ] || return
    mp_found=${mp_payload##*" $1="}
    mp_found=${mp_found%% *}
  fi
}

# Moves the caller's rest to its value, up to the end or, if $2 is set, a closing brace.
mp_fill_text() {
  local name plain before start='^[$][{]([A-Za-z_][A-Za-z0-9_]*)([}]|:-.*[}])'
  while :; do
    plain=${rest%%[\\\$\}]*}
    value+=$plain rest=${rest:${#plain}}
    [ -n "$rest" ] || return 0
    if [[ $rest == \}* && -n $2 ]]; then
      rest=${rest:1}
      return
    elif [[ $rest == [\\\$]\$* ]]; then
      value+=${rest:0:2} rest=${rest:2}
    elif [[ ! $rest =~ $start ]]; then
      [[ ! $rest =~ ^[$]([{][A-Za-z_]|[A-Z][A-Z0-9_]+($|[^a-z])) ]] || mp_unfilled+=$1$'\n'
      value+=${rest:0:1} rest=${rest:1}
    elif name=${BASH_REMATCH[1]} && [ "${BASH_REMATCH[2]}" = '}' ]; then
      mp_look_up "$name" || mp_found="\${$name}" mp_unfilled+="$1 $name"$'\n'
      value+=$mp_found rest=${rest:${#name}+3}
    else
      before=$value rest=${rest:${#name}+4}
      mp_fill_text "$1" inner
      ! mp_look_up "$name" || [ -z "$mp_found" ] || value=$before$mp_found
    fi
  done
}

# Fills in the caller's value, which stands at the place $1.
mp_fill_in() {
  local rest=$value
  value=''
  mp_fill_text "$1"
}
