# shellcheck shell=bash disable=SC2154
# Judges whether the bundled plan still fits the makefiles, and keeps the verdict with a copy of each.
#include load/same.sh

# Every line but recipes and the include of this copy: for a plan that depends on the order of reading.
mp_structure() {
  local index
  for index in "${!mp_texts[@]}"; do
    [[ ${mp_kinds[index]} == recipe || ${mp_texts[index]} == *include*make[+p]* ]] || echo "${mp_texts[index]}"
  done | cksum
}

mp_items() {
  set -f
  mp_signature "$@"
  [ -z "$mp_fragile" ] || mp_structure
  local index name all=''
  for index in "${!mp_texts[@]}"; do
    [[ ${mp_texts[index]} =~ ^\ *export\ *$ ]] && all=1
    [[ ${mp_kinds[index]} == line && ${mp_texts[index]} == export\ * ]] && for name in ${mp_texts[index]#export}; do echo "export=$name"; done
    [[ ${mp_kinds[index]} == =* && $all${mp_texts[index]} =~ ^(1|\ *export) ]] && echo "export${mp_kinds[index]}"
  done
}

mp_checksum() { {
  echo "$1"
  cat -- "${@:2}"
} 2>/dev/null | LC_ALL=C grep -av 'include.*make[+p]' | LC_ALL=C tr -d '\r' | cksum; }

mp_judge_edits() {
  local item known=$'\n'$mp_known$'\n' verdict=edited
  [ "$(mp_checksum "$mp_roots_now" "$@")" != "$mp_sum" ] || { echo same && return; }
  while IFS= read -r item; do
    if [[ $item == export=* ]]; then
      [[ ${item#export=} == *[!A-Za-z0-9_]* ]] || verdict+=" $item"
    elif [[ $known != *$'\n'"$item"$'\n'* ]]; then
      echo outgrown && return
    # Two uses of an expression are two checks, so each item vouches for one.
    elif [[ $item != sees* ]]; then known=${known%%$'\n'"$item"$'\n'*}$'\n'${known#*$'\n'"$item"$'\n'}; fi
  done < <(mp_items "$@")
  echo "$verdict"
}

# $1: the makefiles read before this copy. $2: more that make has read.
mp_verify() {
  local record word pairs=() files=() name='' roots=${1//%/%25} copy more=$2 listed=$'\n'
  set -f
  roots=roots=${roots// /%20} mp_roots_now=$1
  if [[ -z $2 && -f $mp_notes/verdict ]] && read -r record <"$mp_notes/verdict" && [[ $record == *" $roots "*end ]]; then
    for word in $record; do [[ $word != file=* ]] || pairs+=("${word#file=}"); done
    mp_unchanged "$mp_notes" "${pairs[@]}" && echo "$record" && return
  fi
  [[ -n $2 || ! -f $mp_notes/more ]] || read -r more <"$mp_notes/more"
  for word in "${mp_files[@]}"; do files+=("$word") && listed+=$word$'\n'; done
  for word in $1 $more; do
    name+=${name:+ }$word
    [[ -f $name || -f $word ]] || continue
    [ -f "$name" ] || name=$word
    [[ $listed == *$'\n'"$name"$'\n'* ]] || { files+=("$name") && listed+=$name$'\n'; }
    name=''
  done
  record="$(mp_judge_edits "${files[@]}") $roots"
  {
    mp_make_cache "$mp_notes" && rm -f "$mp_notes/verdict"
    [ -z "$2" ] || echo "$2" >"$mp_notes/more"
    for name in "${files[@]}"; do
      copy=${#record} word=${name//%/%25}
      record+=" file=$copy:${word// /%20}"
      if [ -f "$name" ]; then cat -- "$name"; fi >"$mp_notes/$copy"
    done
    echo "$record end" >"$mp_notes/verdict.$$" && mv -f "$mp_notes/verdict.$$" "$mp_notes/verdict"
  } 2>/dev/null
  echo "$record end"
}
