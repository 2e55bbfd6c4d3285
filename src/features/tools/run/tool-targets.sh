# shellcheck shell=bash disable=SC2154,SC2034
# The work of +tools, +lock and +upgrade. Each takes pins.
# Reads: all that store.sh reads; mp_makefiles, those that make has read
mp_install_all() {
  local pin
  for pin; do
    mp_describe_here "$pin"
    mp_install_tool
    printf '%s %s  %s\n' "$mp_name" "$mp_version" "$mp_store/${mp_locked:-$mp_sum}"
  done
}

# Downloads the tool for one platform, and records or confirms its sum. Fails if there is none to be had.
mp_lock_platform() {
  mp_obstacle=''
  if ! mp_describe_tool "$1" "$2"; then
    [[ $2 == *-musl ]] || mp_find_obstacle "$2"
    return 1
  fi
  if [[ ${mp_url%%\?*} =~ [.](dmg|pkg|deb|rpm|7z|rar)$ && -z $mp_locked ]]; then
    mp_obstacle="its download is a ${BASH_REMATCH[0]}, which MakePlus cannot unpack"
    return 1
  fi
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

# Prints the pins of the project's other makefiles, which share the lockfile. Any but a plain version is a *.
mp_other_pins() {
  local file
  find . -maxdepth 3 \( -name '.?*' -o -name node_modules \) -prune -o -type f \
    \( -name '*.mk' -o -name '*.make' -o -name '*[Mm]akefile*' \) -print |
    while IFS= read -r file; do
      [[ " $mp_makefiles " != *" ${file#./} "* && ($file != ./*/* || ! -e ${file%/*}/makeplus.lock) ]] || continue
      grep -oE '[{][+]tool([(][^)]*[)]|s[}])' "$file" 2>/dev/null
    done | sed -E 's/.*tools[}]/%,/; s/.*tool[(]//; s/[ ")]//g; s/^([^,]*)$/\1,%/' |
    sed -E 's/^.*%.*,.*/*@*/; s/,.*%.*/@*/; s/,/@/'
}

# Keeps the entries of the pins, and of the versions that they were resolved to. A * stands for any.
mp_drop_unused() {
  local name version rest kept=$'\n' pins=" $* "
  while read -r name version rest; do
    [[ $rest != is\ * || $pins != *" $name@$version "* ]] || pins+="$name@${rest#is } "
  done <<<"$mp_entries"
  while read -r name version rest; do
    if [[ $pins == *" $name@$version "* || $pins == *" $name@* "* || $pins == *' *@* '* ]]; then
      [ -z "$name" ] || kept+="$name $version $rest"$'\n'
    elif [[ -n $name && $rest != is\ * ]]; then
      echo "Dropped $name $version for ${rest%% *}."
    fi
  done <<<"$mp_entries"
  mp_entries=$kept
}

# The file behind a changed address is locked afresh, on every platform.
mp_forget_if_moved() {
  mp_describe_tool "$1" "$mp_host" && mp_has_moved || return 0
  echo "The address of $mp_name $mp_version has changed."
  mp_change_lock mp_forget_sums
}

mp_forget_sums() {
  local platform
  for platform in {linux,darwin}-{x64,arm64}; do
    mp_set_line "$mp_name $mp_version $platform" ''
  done
}

mp_lock_pin() {
  local platform count=0
  mp_resolve "$1" all
  mp_forget_if_moved "$mp_pin"
  for platform in {linux,darwin}-{x64,arm64} linux-{x64,arm64}-musl; do
    if mp_lock_platform "$mp_pin" "$platform"; then
      count=$((count + 1))
    elif [ -n "$mp_obstacle" ]; then
      mp_say "$mp_name $mp_version is not locked for $platform: $mp_obstacle."
    elif [[ $platform != *-musl ]]; then
      mp_say "$mp_name $mp_version is not published for $platform."
    fi
  done
  ((count)) || mp_describe_here "$mp_pin"
  ((count)) || grep -qF -e "$mp_name $mp_version " < <(grep -E ' [0-9a-f]{64}' <<<"$mp_entries") ||
    mp_give_up "$mp_name $mp_version was found for no platform. Check the version and the address"
}

mp_lock_all() {
  local pin pins=() name version
  mp_read_lock
  for pin; do
    [[ $pin == *@\* ]] || pins+=("$pin")
  done
  while read -r name version _; do
    [[ " $* " != *" $name@* "* || " ${pins[*]} " == *" $name@$version "* ]] || pins+=("$name@$version")
  done <<<"$mp_entries"
  for pin in "${pins[@]}"; do
    mp_lock_pin "$pin"
  done
  mp_change_lock mp_drop_unused "$@" "$(mp_other_pins | tr '\n' ' ')"
}

# Resolves again each pin that is not itself a release.
mp_upgrade_all() {
  local pin before moved=''
  for pin; do
    mp_read_lock
    mp_find_line "${pin/@/ } is" || continue
    before=$mp_rest
    mp_resolve "$pin" again
    [ "${mp_pin#*@}" != "$before" ] || continue
    echo "Upgraded ${pin/@/ }: $before -> ${mp_pin#*@}"
    moved=yes
    mp_lock_pin "$pin"
  done
  if [ -n "$moved" ]; then
    mp_change_lock mp_drop_unused "$@" "$(mp_other_pins | tr '\n' ' ')"
  else
    echo 'There is nothing to upgrade.'
  fi
}
