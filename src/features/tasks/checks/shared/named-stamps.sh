# shellcheck shell=bash disable=SC2154,SC2034
# Compares two stamps of the form "NAME:hash,NAME:hash,".
# Sets: mp_names, those that differ, with commas
mp_differing_names() {
  local rest=$1$2 pair
  mp_names=''
  while [[ $rest == *,* ]]; do
    pair=${rest%%,*} rest=${rest#*,}
    [[ (,$1 == *",$pair,"* && ,$2 == *",$pair,"*) || "$mp_names," == *", ${pair%:*},"* ]] || mp_names+=", ${pair%:*}"
  done
  mp_names=${mp_names#, }
  mp_names=${mp_names//+recipe/the recipe}
  mp_names=${mp_names//+shell/a \$(shell) in the recipe}
}

mp_compare() {
  mp_differing_names "$mp_before" "$mp_stamp"
  mp_reason="${mp_names:-the list of variables} changed"
  [ "$mp_stamp" != "$mp_before" ] || mp_reason=$mp_unchanged
}
