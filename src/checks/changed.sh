# shellcheck shell=bash disable=SC2154,SC2034
# usage: changed(path...)
# means: the content or the set of the files has changed since the target last succeeded
# traits: target remembers noglob
# needs: hash memory files

# Names only the first few, and only when someone is asking why.
mp_compare_files() {
  local names
  if [ "$1" = "$2" ]; then
    if [[ $2 != *$'\n'* && $2 == *[\ *]/dev/null ]]; then
      mp_not 'no file matches, as before'
    else
      mp_not 'no file has changed'
    fi
    return
  fi
  mp_reason='files have changed'
  [ -n "$mp_WHY" ] || return 0
  names=$({
    printf '%s\n' "$1" | sed 's/^/-/'
    printf '%s\n' "$2" | sed 's/^/+/'
  } | awk '
    { side = substr($0, 1, 1); name = $0; sub(/^[^ ]* [ *]/, "", name) }
    length($0) > 1 && name != "/dev/null" { if (side == "-") before[name] = substr($1, 2); else after[name] = substr($1, 2) }
    END {
      for (name in after) if (!(name in before)) print name " was added"; else if (before[name] != after[name]) print name " changed"
      for (name in before) if (!(name in after)) print name " was removed"
    }' | sort | awk 'NR <= 5; END { if (NR > 5) print "and " NR - 5 " more" }')
  mp_because "${names:-$mp_reason}"
}

mp_test() {
  local path paths=() excluded='^$' plain=1 sums mp_globs=()
  export LC_ALL=C
  for path; do
    mp_expand_braces "$path"
  done
  for path in "${mp_globs[@]}"; do
    [[ $path == '!'* ]] && plain=0 && path=${path:1} && set -- exclude || set -- include
    path=${path#"$PWD"/}
    path=${path#./}
    [[ $path != ?*/ ]] || path=${path%/}
    [[ -n $path && $path != "$PWD" ]] || path=.
    if [ "$1" = include ]; then
      paths+=("$path")
      [[ -f $path && $path != -* ]] || plain=0
    else
      mp_glob_regex "$path"
      if [[ $path == */* ]]; then
        excluded+="|^$mp_regex"
      else
        excluded+="|(^|/)$mp_regex"
      fi
    fi
  done
  ((${#paths[@]})) || mp_fail 'There are only exclusions' 'Usage: changed(path...)'
  if ((plain && ${#paths[@]} == 1)); then
    sums=$("${mp_sha[@]}" "${paths[0]}")
  else
    # /dev/null keeps the command from reading its input when there is no file.
    sums=$(for path in "${paths[@]}"; do mp_files_of "$path"; done | sed -E -e 's|^([.]/)+||' -e "\\"$'\002'"$excluded"$'\002d' -e 's|^-|./-|' |
      sort -u | mp_from_lines | xargs -0 "${mp_sha[@]}" /dev/null)
  fi || mp_fail 'A file could not be read' 'See the message above'
  mp_differs "$sums" mp_compare_files
}
