# shellcheck shell=bash disable=SC2154
# Hands one line of a service's recipe to the supervisor, in the place of running it. line.sh calls this.
# Reads: mp_supervisor, its folder; mp_service, the fields that describe the service; mp_token, mp_signs, mp_echoes
#        mp_leftover, a script's file
mp_register() {
  local word fields=('do=line' "token=$mp_token" "folder=$PWD" "${mp_service[@]}")
  [[ -z $mp_echoes || $mp_signs == *@* ]] || fields+=("echo=${*: -1}")
  [[ $mp_signs != *-* ]] || fields+=(lenient=yes)
  [ -z "$mp_leftover" ] || fields+=("script=$mp_leftover")
  for word; do fields+=("arg=$word"); done
  mp_add_environment
  mp_ask "$mp_supervisor" "${fields[@]}" || mp_reply='make+: the supervisor of this run is gone.'
  [ -n "$mp_reply" ] || exit 0
  echo "$mp_reply" >&2
  exit 1
}
