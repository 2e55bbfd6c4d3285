# shellcheck shell=bash disable=SC2154,SC2034
# Judges whether the bundled plan still fits the makefiles, and keeps the verdict with a copy of each.
# Reads: mp_notes; and as they were when bundling: mp_files, mp_sum, mp_known (the items), and
#        mp_fragile, if the plan depends on the order of reading; mp_watches, if it describes recipes;
#        mp_takes, if it depends on the list of targets; mp_exact, if on all the text
# Sets:  mp_aliases, other names of those files; mp_known_name
#include runtime/load/same.sh
#include lines.sh
#include signature.sh
#include recipes.sh

# Every line but recipes and the include of this copy.
mp_structure() {
  local index
  for index in "${!mp_texts[@]}"; do
    [[ ${mp_kinds[index]} == recipe || ${mp_texts[index]} == *include*make[+p]* ]] || echo "${mp_texts[index]}"
  done | cksum
}

mp_list_exports() {
  local index text name all=''
  for index in "${!mp_texts[@]}"; do
    text=${mp_texts[index]}
    [[ ! $text =~ ^\ *export\ *$ ]] || all=1
    if [[ ${mp_kinds[index]} == =* && $all$text =~ ^(1|\ *export) ]]; then
      echo "export${mp_kinds[index]}"
    elif [[ ${mp_kinds[index]} == line && $text == export\ * ]]; then
      # shellcheck disable=SC2086 # a list of names
      printf 'export=%s\n' ${text#export}
    fi
  done
}

# A new target would be taken for an argument, or would be no command.
mp_list_targets() {
  local index targets prerequisites recipe
  for index in "${!mp_texts[@]}"; do
    # shellcheck disable=SC2086 # a list of names
    ! mp_split_rule "$index" || printf 'target %s\n' $targets
  done | sort -u
}

# All that the plan depends on in the files, one item a line.
mp_items() {
  local LC_ALL=C
  set -f
  mp_read_lines "$@"
  mp_signature
  [ -z "$mp_fragile" ] || mp_structure
  [ -z "$mp_takes" ] || mp_list_targets
  mp_list_exports
}

# Sets mp_known_name to the name that the file $1 has in mp_files:
# a link, an absolute path or letter case may give it another.
mp_find_file() {
  for mp_known_name in "${mp_files[@]}"; do
    [[ $1 != "$mp_known_name" && ! $1 -ef $mp_known_name ]] || return 0
  done
  mp_known_name=$1
  return 1
}

# Of the roots $1 and the files after it, less the include line.
mp_checksum() {
  local word roots=''
  for word in $1; do
    mp_find_file "$word"
    roots+="$mp_known_name "
  done
  cat -- - "${@:2}" <<<"$roots" 2>/dev/null | LC_ALL=C grep -av 'include.*make[+p]' | LC_ALL=C tr -d '\r' | cksum
}

# Prints the verdict on the roots $1 and the files after it.
mp_judge_edits() {
  local item known=$'\n'$mp_known$'\n' verdict=edited
  if [ "$(mp_checksum "$@")" = "$mp_sum" ]; then
    echo same
    return
  fi
  [ -z "$mp_exact" ] || verdict=outgrown
  while IFS= read -r item; do
    if [[ $item == export=* ]]; then
      [[ ${item#export=} == *[!A-Za-z0-9_]* ]] || verdict+=" $item"
    elif [[ $known != *$'\n'"$item"$'\n'* ]]; then
      verdict=outgrown
      break
    elif [[ $item != sees* ]]; then
      # Two uses of an expression are two checks, so each item vouches for one.
      known=${known%%$'\n'"$item"$'\n'*}$'\n'${known#*$'\n'"$item"$'\n'}
    fi
  done < <(mp_items "${@:2}")
  [[ $verdict == outgrown || -z $mp_watches ]] || verdict+=$(mp_describe_recipes "$@")
  echo "$verdict"
}

# Prints the last verdict, if it was for the roots word $1 and its makefiles are unchanged.
mp_standing_verdict() {
  local record word pairs=()
  [ -f "$mp_notes/verdict" ] || return
  read -r record <"$mp_notes/verdict"
  [[ $record == *" $1 "*end ]] || return
  for word in $record; do
    [[ $word != file=* ]] || pairs+=("${word#file=}")
  done
  mp_unchanged "$mp_notes" "${pairs[@]}" && echo "$record"
}

# Adds the files in make's list $1, which does not mark the spaces in a name, to mp_files.
mp_add_files() {
  local word name=''
  for word in $1; do
    name+=${name:+ }$word
    [[ -f $name || -f $word ]] || continue
    [ -f "$name" ] || name=$word
    mp_find_file "$name" || mp_files+=("$name")
    [ "$name" = "$mp_known_name" ] || mp_aliases+=("$name")
    name=''
  done
}

# Stores the caller's record, with a copy of each makefile. $1 lists those that make read after this copy.
mp_keep_verdict() {
  local name copy word
  mp_make_cache
  rm -f "$mp_notes/verdict"
  [ -z "$1" ] || echo "$1" >"$mp_notes/more"
  for name in "${mp_files[@]}" "${mp_aliases[@]}"; do
    copy=${#record} word=${name//%/%25}
    record+=" file=$copy:${word// /%20}"
    cat -- "$name" >"$mp_notes/$copy"
  done
  echo "$record end" >"$mp_notes/verdict.$$" && mv -f "$mp_notes/verdict.$$" "$mp_notes/verdict"
}

# $1: the makefiles read before this copy. $2: more that make has read.
mp_verify() {
  local record roots=${1//%/%25} more=$2
  set -f
  roots=roots=${roots// /%20}
  if [ -z "$more" ]; then
    ! mp_standing_verdict "$roots" || return 0
    [ ! -f "$mp_notes/more" ] || read -r more <"$mp_notes/more"
  fi
  mp_add_files "$1 $more"
  record="$(mp_judge_edits "$1" "${mp_files[@]}") $roots"
  mp_keep_verdict "$2" 2>/dev/null
  echo "$record end"
}
