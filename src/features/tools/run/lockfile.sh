# shellcheck shell=bash disable=SC2154,SC2034
# Reads and writes makeplus.lock.
# Reads: mp_lockfile, mp_store; the tool from describe.sh
# Sets:  mp_entries, a line for each tool, version and platform; mp_locked;
#        mp_resolved, the address, kind, executables, publisher's sums and environment in its entry, if it has them
mp_read_lock() {
  local LC_ALL=C line number=0 entry
  entry='^([^ ]+ [^ ]+ [a-z]+(-[a-z0-9]+)*) ([0-9a-f]{64}|(-|[0-9a-f]{64})( [^ ]+){5}|[A-Za-z0-9._+-]{1,40})$'
  mp_format=1
  mp_entries=$'\n'
  [ -e "$mp_lockfile" ] || return 0
  [[ -f $mp_lockfile && -r $mp_lockfile ]] || mp_give_up 'makeplus.lock cannot be read'
  while read -r line || [ -n "$line" ]; do
    number=$((number + 1)) line=${line%$'\r'} line=${line#$'\xef\xbb\xbf'}
    case $line in
      '<<<<<<<'* | '======='* | '>>>>>>>'*)
        mp_give_up \
          "makeplus.lock:$number: this is a merge conflict. Keep the lines of both sides, delete the markers," \
          "and run make +lock"
        ;;
      '# makeplus.lock format '*)
        [[ $line != *'format 2.'* ]] || mp_format=2
        [[ $line == '# makeplus.lock format '[12].* ]] ||
          mp_give_up "makeplus.lock:$number: this format is from a later MakePlus. Update MakePlus"
        ;;
      '' | '#'*) ;;
      *)
        [[ $line =~ $entry &&
          (${BASH_REMATCH[1]} == *' is' || ${#BASH_REMATCH[3]} -gt 63 || ${BASH_REMATCH[3]} == '- '*) ]] ||
          mp_give_up \
            "makeplus.lock:$number: this is not a name, a version, a platform and a SHA-256. Restore the file," \
            "or delete the line and run make +lock"
        [[ $mp_entries != *$'\n'"$line"$'\n'* ]] || continue
        [[ $mp_entries != *$'\n'"${BASH_REMATCH[1]} "* ]] ||
          mp_give_up "makeplus.lock:$number: ${BASH_REMATCH[1]} has two sums. Delete the wrong one"
        mp_entries+=$line$'\n'
        ;;
    esac
  done <"$mp_lockfile"
}

# Sets mp_rest to what follows the three words $1 on their line, if there is one.
mp_find_line() {
  mp_rest=''
  [[ $mp_entries == *$'\n'"$1 "* ]] || return
  mp_rest=${mp_entries#*$'\n'"$1 "}
  mp_rest=${mp_rest%%$'\n'*}
}

# Puts a line in the place of the one that starts with the three words $1; none, if $2 is empty.
mp_set_line() {
  ! mp_find_line "$1" || mp_entries=${mp_entries%%$'\n'"$1 "*}$'\n'${mp_entries#*$'\n'"$1 $mp_rest"$'\n'}
  [ -z "$2" ] || mp_entries+="$1 $2"$'\n'
}

# Sets mp_locked to the tool's sum, or to nothing; and mp_resolved.
mp_find_locked() {
  mp_find_line "$mp_name $mp_version $mp_platform"
  mp_locked=${mp_rest%% *} mp_resolved=()
  mp_locked=${mp_locked#-}
  [[ $mp_rest != *' '* ]] || IFS=' ' read -r -a mp_resolved <<<"${mp_rest#* }"
}

# Whether the engine has described the tool, for any platform.
mp_is_resolved() {
  local name version address
  while read -r name version _ _ address _; do
    [[ $name != "$mp_name" || $version != "$mp_version" || -z $address ]] || return 0
  done <<<"$mp_entries"
  return 1
}

# Gives mp_pin the version that it was resolved to.
mp_follow_lock() { ! mp_find_line "${mp_pin/@/ } is" || mp_pin=${mp_pin%%@*}@$mp_rest; }

# Adds the engine's lines $1. A sum that is there stays, and so does a description.
mp_add_lines() {
  local name version platform sum rest
  while read -r name version platform sum rest; do
    [ "$name" != '#' ] || continue
    if [ "$platform" != is ] && mp_find_line "$name $version $platform"; then
      [[ $mp_rest != *' '* ]] || continue
      sum=$mp_rest
    fi
    mp_set_line "$name $version $platform" "$sum${rest:+ $rest}"
  done <<<"$1"
}

# Runs a command that changes mp_entries, between reading the file and writing it. Other jobs may be adding to it.
mp_change_lock() {
  local turn header end='\n' temporary=$mp_lockfile.$$
  turn=$(cksum <<<"$mp_lockfile")
  turn=$mp_store/turns/lock-${turn%% *}
  mp_take "$turn"
  mp_read_lock
  "$@"
  ! grep -qE '^[^ ]+ [^ ]+ (is|[^ ]+ [^ ]+) ' <<<"$mp_entries" || mp_format=2
  header="# makeplus.lock format $mp_format. Commit this file. \"make +lock\" keeps it up to date."
  ! grep -qs $'\r' "$mp_lockfile" || end='\r\n'
  if ! LC_ALL=C sort -u <<<"$header$mp_entries" | awk -v ORS="$end" NF >"$temporary" ||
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
  mp_set_line "$mp_name $mp_version $mp_platform" "$1${mp_resolved:+ ${mp_resolved[*]}}"
}
