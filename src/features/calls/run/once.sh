# shellcheck shell=bash disable=SC2154,SC2034
# Has equal calls run once in a round, whichever make they come from. The first makes a folder, and the others wait.
# That folder holds: owner, a process id and the label; status, once it has ended; and needs.KEY for each of its calls.
# Reads: mp_round, mp_identity, mp_label; mp_caller, the key of the call that started this make
#        mp_result, which is empty for a call in a recipe
# Sets:  mp_key, mp_status
#include result.sh
#include turns.sh
#include runtime/run/child.sh

# Prints the labels on a way from the call $2 to the call $1, if the one waits for the other in the ways after them.
mp_way_to() {
  local next label way kind
  [[ $seen != *" $2 "* && ! -s $mp_round/$2/status ]] || return
  seen+=" $2 "
  read -r _ label 2>/dev/null <"$mp_round/$2/owner"
  [ "$2" != "$1" ] || { echo "$label" && return; }
  for kind in "${@:3}"; do
    set +f
    for next in "$mp_round/$2/$kind".*; do
      set -f
      [ -e "$next" ] && way=$(mp_way_to "$1" "${next##*/"$kind".}" "${@:3}") && echo "$label -> $way" && return
    done
  done
  return 1
}

mp_await_call() {
  local owner way seen='' pause=0.01 tries=0
  if [ -n "$mp_caller" ] && way=$(mp_way_to "$mp_caller" "$mp_key" needs); then
    mp_stop "These calls go in a circle: $way -> $mp_label. Take one of them out."
  fi
  until read -r mp_status 2>/dev/null <"$mp_round/$mp_key/status"; do
    read -r owner _ 2>/dev/null <"$mp_round/$mp_key/owner"
    ((tries++ < 20)) || pause=0.1
    [[ -n $owner || $tries -lt 100 ]] || exit 2
    [[ -z $owner ]] || kill -0 "$owner" 2>/dev/null || [ -s "$mp_round/$mp_key/status" ] || exit 2
    sleep $pause
  done
}

# Starts make with the arguments, unless an equal call has, and ends as that did.
mp_once() {
  local name=${PWD##*/}-$*
  [ -n "$mp_result" ] || name=${mp_identity:${#mp_identity}>120?-120:0}
  mp_key=$(cksum <<<"$mp_identity")
  name=${name//[!A-Za-z0-9]/}
  mp_key=${mp_key// /-}-${name:0:120}
  [ -d "$mp_round" ] || mkdir -p "$mp_round" || exit 2
  [ -z "$mp_caller" ] || : >"$mp_round/$mp_caller/needs.$mp_key"
  if mkdir "$mp_round/$mp_key" 2>/dev/null; then
    echo "$$ $mp_label" >"$mp_round/$mp_key/owner"
    if [ -n "$mp_result" ]; then
      export MAKEPLUS_CALL_ROUND=$mp_round MAKEPLUS_CALL_KEY=$mp_key
      ! mp_can_report || { mp_take_turn "$@" && mp_is_asking=yes; }
    else
      export MAKEPLUS_CALL_ONCE=$mp_key
    fi
    mp_run_child mp_start_call "$@"
    [ -z "$mp_signal" ] || kill -"$mp_signal" $$
    echo "$mp_status" 2>/dev/null >"$mp_round/$mp_key/status"
    [[ $mp_status != 2 || -z $mp_module ]] || mp_hint_at_goal
  else
    mp_await_call
  fi
  [[ $mp_status != 0 || -z $mp_result ]] || mp_write_result
  exit "$mp_status"
}
