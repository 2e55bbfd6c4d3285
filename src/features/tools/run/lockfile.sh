# shellcheck shell=bash disable=SC2154,SC2034
# Reads and writes makeplus.lock.
# Reads: mp_lockfile, mp_store; the tool from describe.sh
# Sets:  mp_entries, a line for each tool, version and platform; mp_locked
mp_lock_header='# makeplus.lock format 1. Commit this file. "make +lock" keeps it up to date.'

mp_read_lock() {
  local LC_ALL=C line number=0 entry='^([^ ]+ [^ ]+ [a-z]+-[a-z0-9]+) ([0-9a-f]{64})$'
  mp_entries=$'\n'
  [ -e "$mp_lockfile" ] || return 0
  [[ -f $mp_lockfile && -r $mp_lockfile ]] || mp_give_up 'makeplus.lock cannot be read'
  while read -r line || [ -n "$line" ]; do
    number=$((number + 1)) line=${line%$'\r'} line=${line#$'\xef\xbb\xbf'}
    case $line in
      '<<<<<<<'* | '======='* | '>>>>>>>'*)
        mp_give_up \
          "makeplus.lock:$number: this is a merge conflict. Keep the lines of both sides, delete the markers, and run make +lock"
        ;;
      '# makeplus.lock format '*)
        [[ $line == '# makeplus.lock format 1.'* ]] ||
          mp_give_up "makeplus.lock:$number: this format is from a later MakePlus. Update MakePlus"
        ;;
      '' | '#'*) ;;
      *)
        [[ $line =~ $entry ]] ||
          mp_give_up \
            "makeplus.lock:$number: this is not a name, a version, a platform and a SHA-256. Restore the file, or delete the line and run make +lock"
        [[ $mp_entries != *$'\n'"$line"$'\n'* ]] || continue
        [[ $mp_entries != *$'\n'"${BASH_REMATCH[1]} "* ]] ||
          mp_give_up "makeplus.lock:$number: ${BASH_REMATCH[1]} has two sums. Delete the wrong one"
        mp_entries+=$line$'\n'
        ;;
    esac
  done <"$mp_lockfile"
}

# Sets mp_locked to the tool's sum, or to nothing.
mp_find_locked() {
  local start=$'\n'"$mp_name $mp_version $mp_platform "
  mp_locked=''
  [[ $mp_entries != *"$start"* ]] || mp_locked=${mp_entries#*"$start"}
  mp_locked=${mp_locked:0:64}
}

# Runs a command that changes mp_entries, between reading the file and writing it. Other jobs may be adding to it.
mp_change_lock() {
  local turn end='\n' temporary=$mp_lockfile.$$
  turn=$(cksum <<<"$mp_lockfile")
  turn=$mp_store/turns/lock-${turn%% *}
  mp_take "$turn"
  mp_read_lock
  "$@"
  ! grep -qs $'\r' "$mp_lockfile" || end='\r\n'
  if ! LC_ALL=C sort -u <<<"$mp_lock_header$mp_entries" | awk -v ORS="$end" NF >"$temporary" ||
    [ ! -s "$temporary" ]; then
    rm -f "$temporary"
    mp_give_up "$mp_lockfile cannot be written"
  fi
  if cmp -s "$temporary" "$mp_lockfile"; then
    rm -f "$temporary"
  else
    mv -f "$temporary" "$mp_lockfile" || mp_give_up "$mp_lockfile cannot be written"
  fi
  mp_unlock "$turn"
}

# Adds the sum $1, unless the tool has one.
mp_add_entry() {
  mp_find_locked
  [[ -z $mp_locked || $mp_locked == "$1" ]] ||
    mp_give_up "makeplus.lock has gained another sum for $mp_name $mp_version. Run make again"
  mp_entries+="$mp_name $mp_version $mp_platform $1"$'\n'
}
