# shellcheck shell=bash disable=SC2154,SC2034
# Compares the host with a list of names.
# Reads: mp_name
# Sets:  mp_reason

# Whether the host's $1, which is $2, is among the names after $3. The function $3 sets mp_name to a name's usual form.
mp_host_is() {
  local host name
  mp_reason="the $1 is $2"
  shopt -s nocasematch
  "$3" "$2" && host=$mp_name
  for name in "${@:4}"; do
    "$3" "$name" && [[ $mp_name == "$host" ]] && return
  done
  return 1
}
