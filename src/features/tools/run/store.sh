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
  local key=$mp_name-$mp_version-$mp_platform
  mp_take "$mp_store/turns/$key"
  mp_work=$mp_store/work/$key
  rm -rf "$mp_work"
  mkdir -p "$mp_work" || mp_store_failed
}

# Sets mp_folder for the sum $1, as store.mk does, and says whether it is whole.
mp_is_installed() {
  local paths path
  read -ra paths <<<"${mp_bin:-$mp_name}"
  printf -v mp_folder '%s/+/' "${paths[@]}"
  mp_folder=$mp_store/$1/bin/${mp_folder%+/}@
  for path in "${paths[@]}"; do
    [[ -n $1 && -x $mp_folder/${path##*/} ]] || return
  done
}

# Sets mp_file to where the executable $2 is, in the tool's folder $1. With no name.bin, its name is enough.
mp_find_executable() {
  local found
  mp_file=files/program
  [ ! -e "$1/plain" ] || return 0
  # shellcheck disable=SC2086 # it may be a glob
  mp_file=$(cd "$1" && IFS='' && set +f && set -- files/$2 && echo "$1")
  [ -n "$mp_file" ] || mp_file=files/$2
  [ ! -f "$1/$mp_file" ] || return 0
  found=$(cd "$1/files" && find . -name "${2##*/}" ! -type d | cut -c 3- | sort)
  [[ -n $mp_bin || $found != *$'\n'* ]] || found=$(grep -E '(^|/)bin/[^/]*$' <<<"$found" || echo "$found")
  mp_file=files/$found
  [[ -n $mp_bin || ! -f $1/$mp_file ]] || return 0
  mp_bad_archive "has no $2. Set $mp_name.bin to the executable's path${found:+, such as ${found%%$'\n'*}}"
}

# A script looks for its own files beside itself, so it is started by its real path.
mp_link() {
  local start=''
  [ -x "$1" ] || chmod +x "$1" || return
  read -r -n 2 start <"$1"
  if [[ $start == '#!' || -n $mp_env ]]; then
    {
      echo '#!/bin/sh'
      # shellcheck disable=SC2016 # for the script
      [ -z "$mp_env" ] || printf 'export %s="${%s:-%s}"\n' "${mp_env%%=*}" "${mp_env%%=*}" "${mp_env#*=}"
      # shellcheck disable=SC2016
      printf 'exec "${0%%/*}"/%q "$@"\n' "$2"
    } >"$3" && chmod +x "$3"
  else
    ln -s "$2" "$3"
  fi
}

# Makes the links in $mp_work/links, for the tool's folder $1.
mp_make_links() {
  local paths path up=${mp_folder#"$mp_store"/*/}
  read -ra paths <<<"${mp_bin:-$mp_name}"
  up=$(sed -E 's|[^/]+|..|g' <<<"${up//\/.\///}")
  mkdir "$mp_work/links" || mp_store_failed
  for path in "${paths[@]}"; do
    mp_find_executable "$1" "$path"
    mp_link "$1/$mp_file" "$up/$mp_file" "$mp_work/links/${path##*/}" || mp_store_failed
  done
}

# Nothing is in the store until the executables have been found.
# A tool that is there has lost files, or has other links.
mp_put_in_store() {
  local home=$mp_store/$mp_sum
  mp_take "$mp_store/turns/$mp_sum"
  ! mp_is_installed "$mp_sum" || return 0
  mp_make_links "$mp_work/tool"
  if [ -d "$mp_folder" ]; then
    mv "$home" "$mp_work/damaged" || mp_store_failed
  fi
  [ -d "$home" ] || mv "$mp_work/tool" "$home" || mp_store_failed
  mkdir -p "${mp_folder%/*}" && mv "$mp_work/links" "$mp_folder" || mp_store_failed
  mp_is_installed "$mp_sum" || mp_give_up "$home is damaged. Delete it"
}

mp_is_ready() {
  mp_read_lock
  mp_find_locked
  mp_is_installed "$mp_locked"
}

# Sets mp_folder for the tool that was described, downloading it if need be.
mp_install_tool() {
  ! mp_is_ready || return 0
  [[ -n $mp_locked || -z $mp_ci ]] ||
    mp_give_up \
      "makeplus.lock has no sum for $mp_name $mp_version on $mp_platform, and CI is set. Run make +lock, and commit the file"
  mp_start_work
  if ! mp_is_ready; then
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
