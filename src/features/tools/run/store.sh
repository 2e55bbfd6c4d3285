# shellcheck shell=bash disable=SC2154,SC2034
# Installs a tool in the store. A folder there is named after its download's sum, and appears whole or not at all.
# Reads: mp_store, mp_ci; the tool from describe.sh; mp_locked, mp_sum
# Sets:  mp_work; mp_folder, the links to put on PATH; mp_turns, the locks that this process holds
mp_store_failed() {
  mp_give_up "The tools' folder $mp_store cannot be written. Free some space, or set MAKEPLUS_TOOLS_DIR"
}

mp_clean_up() {
  local turn
  [ -z "$mp_work" ] || {
    chmod -R u+rwX "$mp_work" 2>/dev/null
    rm -rf "$mp_work"
  }
  rm -f "$mp_lockfile.$$"
  for turn in "${mp_turns[@]}"; do
    mp_unlock "$turn"
  done
  mp_work='' mp_turns=()
}

mp_take() {
  mp_open_store turns
  trap mp_clean_up EXIT
  trap 'exit 130' HUP INT TERM
  mp_turns+=("$1")
  mp_lock "$1" || mp_store_failed
}

# Only the holder of a tool's lock uses its folder, so that also clears away what a killed run left.
mp_start_work() {
  local key=${mp_name//\//+}-$mp_version-$mp_platform
  mp_take "$mp_store/turns/$key"
  mp_work=$mp_store/work/$key
  rm -rf "$mp_work"
  mkdir -p "$mp_work" || mp_store_failed
}

# Nothing is in the store until the executables have been found.
# A tool that is there has lost files, or has other links.
mp_put_in_store() {
  local home=$mp_store/$mp_sum
  mp_take "$mp_store/turns/$mp_sum"
  if ! mp_is_installed "$mp_sum"; then
    mp_link_all "$mp_work/tool"
    if [[ -d $mp_folder || (-d $home && -n $mp_is_damaged) ]]; then
      mv "$home" "$mp_work/damaged" || mp_store_failed
    fi
    [ -d "$home" ] || mv "$mp_work/tool" "$home" || mp_store_failed
    mp_place_links
    mp_is_installed "$mp_sum" || mp_give_up "$home is damaged. Delete it"
  fi
  mp_note_address "$mp_sum"
}

# Sets mp_note, which says that the sum $1 came from the Makefile's own address. A password or a query stays out of it.
mp_find_note() {
  mp_note=${mp_address_note//:/}
  [[ $mp_note != *[@?\ ]* && /$mp_note/ != */../* ]] || mp_note=$("${mp_sha[@]}" <<<"$mp_address_note" | cut -c 1-64)
  mp_note=$mp_store/$1/from/$mp_note/@
}

mp_note_address() {
  [ -n "$mp_address_note" ] || return 0
  mp_find_note "$1"
  { mkdir -p "${mp_note%/*}" && : >"$mp_note"; } 2>/dev/null || :
}

# Whether the locked file is known to have come from other addresses only.
mp_has_moved() {
  [[ -n $mp_locked && -n $mp_address_note && -d $mp_store/$mp_locked/from ]] || return
  mp_find_note "$mp_locked"
  [ ! -e "$mp_note" ]
}

# An earlier release has made other links, and has kept no note of the address. Its files need no download.
mp_adopt() {
  [[ -n $mp_locked && -d $mp_store/$mp_locked/files && ! -d $mp_folder ]] && ! mp_has_moved || return
  if ! (mp_link_all "$mp_store/$mp_locked") &>/dev/null 3>&1; then
    rm -rf "$mp_work/links"
    mp_is_damaged=yes
    return 1
  fi
  mp_place_links
  mp_is_ready
}

mp_is_ready() {
  mp_read_lock
  mp_find_locked
  mp_is_installed "$mp_locked" && ! mp_has_moved || return
  mp_note_address "$mp_locked"
}

# Sets mp_folder for the tool that was described, downloading it if need be.
mp_install_tool() {
  ! mp_is_ready || return 0
  [[ -n $mp_locked || -z $mp_ci ]] || mp_refuse_in_ci
  if [[ ! -w $mp_store && -d ${mp_folder%2} ]]; then
    mp_folder=${mp_folder%2}
    return
  fi
  mp_start_work
  if ! mp_is_ready && ! mp_adopt; then
    mp_fetch_tool || mp_download_failed
    mp_unpack_tool
    mp_put_in_store
    if [ -z "$mp_locked" ]; then
      mp_change_lock mp_add_entry "$mp_sum"
      mp_say "recorded $mp_name $mp_version for $mp_platform in makeplus.lock. Run make +lock for the other platforms."
    fi
  fi
  mp_clean_up
}

mp_install_now() {
  mp_describe_here "$1"
  mp_install_tool
  echo "ok $mp_folder"
}
