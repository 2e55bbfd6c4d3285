# shellcheck shell=bash disable=SC2154,SC2034
# Writes what stands in for a tool until it is first used, and is that code.
# Reads: mp_store; all that store.sh reads
# Sets:  mp_written

# Makes the store's folder $1. In a project, git must not see the store.
mp_open_store() {
  [[ $mp_store != *:* ]] ||
    mp_give_up "The tools' folder $mp_store cannot go on PATH, as it holds a colon. Set MAKEPLUS_TOOLS_DIR"
  [ -d "$mp_store/$1" ] || mkdir -p "$mp_store/$1" 2>/dev/null ||
    mp_give_up "The tools' folder $mp_store cannot be written. Set MAKEPLUS_TOOLS_DIR to a folder of your own"
  [ -s "$mp_store/.gitignore" ] || echo '*' >"$mp_store/.gitignore"
}

# Writes the script $2 under each name after it, in a folder of the kind $1 that is named after all that.
mp_write_scripts() {
  local name key
  key=$(cksum <<<"$UID $*")
  mp_written=$mp_store/$1/${key// /-}
  mp_open_store "$1"
  for name in "${@:3}"; do
    [ ! -x "$mp_written/$name" ] || continue
    # An address may hold a password.
    (umask 077 && mkdir -p "$mp_written" && printf '%s\n' "$2" >"$mp_written/.$$") &&
      chmod u+x "$mp_written/.$$" && mv -f "$mp_written/.$$" "$mp_written/$name" ||
      mp_give_up "The tools' folder $mp_store cannot be written. Free some space, or set MAKEPLUS_TOOLS_DIR"
  done
}

# Prints a name for this run of make, and the folder of the pin $1's shims.
mp_write_shims() {
  local paths path name script names=()
  mp_describe_here "$1"
  read -ra paths <<<"$mp_bin"
  for path in "${paths[@]}"; do
    mp_command_of "$path"
    names+=("$mp_command")
  done
  [ -z "$mp_names_first" ] || names+=("${mp_name##*/}")
  # Only the archive knows the names that a glob stands for.
  if [[ ${names[*]} == *\** && -z $mp_options ]]; then
    mp_install_tool
    echo "ok $PPID-$RANDOM$RANDOM $mp_folder"
    return
  fi
  script=$(
    [[ $BASH == *' '* ]] && echo '#!/usr/bin/env bash' || echo "#!$BASH"
    echo 'set +aeu +o noclobber'
    declare -p mp_store mp_lockfile mp_host mp_musl mp_mirror mp_ci mp_forms mp_settings mp_sha
    for name in "${mp_network[@]}"; do
      # shellcheck disable=SC2016 # for the script
      printf '[ -n "${%s+set}" ] || mp_lent+=(%q)\n' "$name" "$name=${!name}"
    done
    # shellcheck disable=SC2046 # a list of names
    declare -f $(declare -F | sed -n 's/.* mp_/mp_/p')
    printf 'mp_be_shim %q %q "$@"' "$mp_pin" "$mp_platform"
  )
  mp_write_scripts shims "$script" "${names[@]}"
  echo "ok $PPID-$RANDOM$RANDOM $mp_written"
}

# Prints the path of a script that starts the shell $2, with the folders $1 on PATH if they are not.
mp_write_shell() {
  local name=${2%% *} folders=${1//\'/\'\\\'\'}
  mp_write_scripts shells "#!/bin/sh"$'\n'"case \$PATH in *'$folders'*) ;; *) PATH='$folders'\$PATH ;; esac"$'\n'"exec $2 \"\$@\"" "${name##*/}"
  echo "ok $mp_written/${name##*/}"
}

mp_parent_of() {
  local parent
  parent=$(sed 's/.*) . //; s/ .*//' "/proc/$1/stat" 2>/dev/null || ps -o ppid= -p "$1" 2>/dev/null)
  echo "${parent// /}"
}

# A shell may ignore a failure, or take it for false. So it is ended too, and make finds a note.
mp_stop_make() {
  local run between=() process=$PPID
  [[ :$PATH: == *":$mp_store/runs/"* ]] || return 0
  run=${PATH#*"$mp_store"/runs/}
  run=${run%%:*}
  while [ "$process" != "${run%-*}" ]; do
    ((process > 1)) || return 0
    between=("$process" "${between[@]}")
    process=$(mp_parent_of "$process")
  done
  mkdir -p "$mp_store/runs" && : >"$mp_store/runs/$run"
  ((${#between[@]} == 0)) || kill "${between[@]}"
}

# Before 4.4, a shim that $(shell) starts lacks the Makefile's proxies and certificates.
mp_borrow_network() { ((${#mp_lent[@]} == 0)) || export "${mp_lent[@]}"; }

# Becomes the tool. With MAKEPLUS_TOOL_ASK=pending it prints the version if the tool is not there yet, and with
# "install" it only installs.
mp_be_shim() {
  local ask=$MAKEPLUS_TOOL_ASK self=$0 next
  while next=$(readlink "$self"); do
    [[ $next == /* ]] && self=$next || self=$(dirname "$self")/$next
  done
  mp_read_lock
  mp_describe_tool "$1" "$2"
  mp_command_of "${mp_bin%% *}"
  if [ "$ask" = pending ]; then
    (mp_is_ready) 2>/dev/null && return
    [ "$mp_command" = "${self##*/}" ] && echo "$mp_version" || echo other
    return
  fi
  if ! mp_folder=$(mp_borrow_network && mp_install_tool </dev/null >&2 && echo "$mp_folder"); then
    mp_stop_make
    exit 1
  fi
  [ -n "$ask" ] || exec "$mp_folder/${self##*/}" "${@:3}"
}
