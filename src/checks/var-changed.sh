# shellcheck shell=bash disable=SC2154,SC2034
# usage: var-changed(NAME...)
# means: a variable's value has changed since the target last succeeded
# traits: target remembers
# needs: hash memory variables
mp_compare_variables() {
  local line names=''
  [ "$1" != "$2" ] || mp_not 'no variable has changed' || return
  while read -r line; do [[ -z $line || $1 == *"$line"* ]] || names+=", ${line#* }"; done <<<"$2"
  names=${names#, }
  mp_because "${names:-the list of variables} changed"
}

mp_test() {
  local name sum sums=''
  for name; do
    mp_lookup "$name"
    sum=$(printf '%s=%s' "$name" "$mp_value" | "${mp_sha[@]}") ||
      mp_fail 'A value could not be hashed' 'See the message above'
    sums+="${sum%% *} $name"$'\n'
  done
  mp_differs "$sums" mp_compare_variables
}
