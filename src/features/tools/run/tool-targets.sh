# shellcheck shell=bash disable=SC2154,SC2034
# The work of +tools and +lock. Each takes pins.
# Reads: all that store.sh reads
mp_install_all() {
  local pin
  for pin; do
    mp_describe_here "$pin"
    mp_install_tool
    printf '%s %s  %s\n' "$mp_name" "$mp_version" "$mp_store/${mp_locked:-$mp_sum}"
  done
}

# Downloads the tool for one platform, and records or confirms its sum. Fails if it is not published.
mp_lock_platform() {
  mp_describe_tool "$1" "$2" || return
  mp_start_work
  mp_read_lock
  mp_find_locked
  if ! mp_fetch_tool; then
    [[ -z $mp_locked ]] && mp_is_unpublished || mp_download_failed
    mp_clean_up
    return 1
  fi
  mp_check_archive
  if [ -z "$mp_locked" ]; then
    mp_change_lock mp_add_entry "$mp_sum"
    echo "Locked $mp_name $mp_version for $mp_platform."
  fi
  mp_clean_up
}

# Keeps the entries of the pins. A version of * keeps all of that tool's.
mp_drop_unused() {
  local name version rest kept=$'\n'
  while read -r name version rest; do
    if [[ " $* " == *" $name@$version "* || " $* " == *" $name@* "* ]]; then
      kept+="$name $version $rest"$'\n'
    elif [ -n "$name" ]; then
      echo "Dropped $name $version for ${rest%% *}."
    fi
  done <<<"$mp_entries"
  mp_entries=$kept
}

mp_lock_all() {
  local pin platform pins=() count name version
  mp_read_lock
  for pin; do
    [[ $pin == *@\* ]] || pins+=("$pin")
  done
  while read -r name version _; do
    [[ " $* " != *" $name@* "* || " ${pins[*]} " == *" $name@$version "* ]] || pins+=("$name@$version")
  done <<<"$mp_entries"
  for pin in "${pins[@]}"; do
    count=0
    for platform in linux-x64 linux-arm64 darwin-x64 darwin-arm64; do
      if mp_lock_platform "$pin" "$platform"; then
        count=$((count + 1))
      else
        mp_say "$mp_name $mp_version is not published for $platform."
      fi
    done
    ((count)) || [ -n "$mp_url" ] || mp_describe_here "$pin"
    ((count)) || [[ $mp_entries == *$'\n'"$mp_name $mp_version "* ]] ||
      mp_give_up "$mp_name $mp_version was found for no platform. Check the version and the address"
  done
  mp_change_lock mp_drop_unused "$@"
}
