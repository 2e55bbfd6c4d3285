# shellcheck shell=bash disable=SC2154
# Runs a $(shell) of a recipe, and notes a hash of what it prints in the folder mp_notes.
# Reads: from the settings there, mp_owners, a name and a pattern for each command, with "-" for one that does not
#        count; mp_sha; mp_how, which is --keep if the recipe will be expanded again

mp_note_call() {
  local printed status at owner=+shell sum
  # shellcheck source=/dev/null
  . "$mp_notes/settings"
  printed=$(
    "$@"
    status=$?
    echo .
    exit $status
  )
  status=$? printed=${printed%.}
  printf %s "$printed"
  for ((at = ${#mp_owners[@]} - 2; at >= 0; at -= 2)); do
    # shellcheck disable=SC2053 # a pattern
    [[ ${*: -1} != ${mp_owners[at + 1]} ]] || owner=${mp_owners[at]}
  done
  sum=$(printf %s "$printed" | "${mp_sha[@]}")
  [ "$owner" = - ] || echo "$owner:${sum:0:64}," >>"$mp_notes/stamps"
  if [ "$mp_how" = --keep ]; then
    for ((at = 1000; ; at++)); do [ -e "$mp_notes/$at.call" ] || break; done
    printf '%s\0' "${*: -1}" "$status" "$printed" >"$mp_notes/$at.call"
  fi
  exit $status
}

# Prints what the first such command printed, if there is one left.
mp_repeat_call() {
  local file command status printed
  for file in "$mp_notes"/*.call; do
    [ -s "$file" ] || continue
    { IFS= read -r -d '' command && read -r -d '' status && IFS= read -r -d '' printed; } <"$file"
    [ "$command" = "${*: -1}" ] || continue
    : >"$file"
    printf %s "$printed"
    exit "$status"
  done
}
