# shellcheck shell=bash disable=SC2154,SC2034
# State, format 1: <state>/<key>/<pid of make>.seen is what a check saw, and .status says "done" once the work has succeeded.
# Each make has its own pair, so two at once cannot vouch for each other.

mp_locate_state() {
  local LC_ALL=C name=${mp_key#* }
  mp_header="makeplus state 1"$'\n'"$name"$'\n'
  if [[ $name == *[!A-Za-z0-9._/-]* || ${#name} -gt 200 ]]; then
    name=$(printf %s "$name" | cksum)
  fi
  mp_folder=${mp_key%% *}-${name//[\/ ]/+}
}

# Sets mp_before to what the run $1 saw. Fails, with the reason, if that run cannot be relied on.
mp_read_run() {
  local status output
  mp_before=''
  # "read" needs no subshell, but is slow on a long file.
  [ -f "$1.seen" ] && IFS= read -r -d '' -n 8000 mp_before <"$1.seen" && { mp_before=$(<"$1.seen"); } 2>/dev/null
  [[ ${mp_before:0:${#mp_header}} == "$mp_header" && ${mp_before: -4} == $'\nend' ]] || mp_not 'the saved state is damaged' || return
  mp_before=${mp_before:${#mp_header}:${#mp_before}-${#mp_header}-4}
  [ -f "$1.status" ] || mp_not 'the last attempt did not finish' || return
  {
    read -r status _ && [ "$status" = 'done' ] || mp_not 'the last attempt did not finish' || return
    while IFS= read -r output; do
      [ -e "$output" ] || mp_not "$output is missing" || return
    done
  } <"$1.status"
}

# True if $1 is not what was seen before the last success. $2 is the function that compares the two and gives the reason.
mp_differs() {
  local LC_ALL=C run changed=0 runs=0
  [ -z "$mp_remade" ] || mp_not 'this run has remade it' || return
  mp_locate_state
  for run in "$mp_state/$mp_folder"/*.seen; do
    [ -e "$run" ] || continue
    runs=1
    if ! mp_read_run "${run%.seen}" || "$2" "$mp_before" "$1"; then
      changed=1 && break
    fi
  done
  if ((!runs)); then
    mp_reason='it has not succeeded before'
  elif ((changed)); then
    :
  elif mp_has bare && mp_has recipe && [ ! -e "$mp_target" ]; then
    mp_reason="$mp_target is missing"
  else return 1; fi
  mp_snapshot=$mp_header$1$'\nend'
}

# Opens a run. Earlier ones go, for the work is about to replace what they vouch for; those of a make still at work stay.
mp_begin_work() {
  local folder=$mp_state/$mp_folder run status work=recipe gone=()
  [[ $mp_options != *[nqt]* ]] || return 0
  {
    { [ -d "$folder" ] || { rm -f "$folder" && mkdir -p "$folder"; }; } &&
      { [ -s "$mp_state/.gitignore" ] || echo '*' >"$mp_state/.gitignore"; } &&
      mp_write_recorder &&
      for run in "$folder"/*.seen; do
        run=${run%.seen} status=''
        [ ! -f "$run.status" ] || read -r status _ <"$run.status"
        [[ ${run##*/} != "$PPID" && $status != 'done' ]] && kill -0 "${run##*/}" 2>/dev/null && continue
        [ ! -e "$run.seen" ] || gone+=("$run".*)
      done &&
      { ((!${#gone[@]})) || rm -rf "${gone[@]}"; } &&
      echo 'open 0' >"$folder/$PPID.status" && printf %s "$mp_snapshot" >"$folder/$PPID.seen"
  } || mp_fail "The state in $mp_state cannot be written" 'Make that folder writable, or run make +forget'
  # With -i the work runs, but its failure would not show, so the run stays open.
  [ -z "$mp_options" ] || return 0
  if [ "$mp_place" = later ] && { ! mp_has recipe || { [ -n "$mp_rules" ] && ! mp_has bare; }; }; then work=rules; fi
  mp_answer=work:$work:$mp_folder/$PPID
}

mp_write_recorder() {
  local file=$mp_state/record-1.sh written=''
  [ ! -f "$file" ] || IFS= read -r -d '' written <"$file"
  [ "$written" = "$mp_recorder" ] || { printf %s "$mp_recorder" >"$file.$$" && mv -f "$file.$$" "$file"; }
}
