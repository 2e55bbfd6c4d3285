# shellcheck shell=bash disable=SC2154,SC2034
# Makes the folder that puts a tool's executables on PATH. Each word of mp_bin is "[name=]path[?]", and may be a glob.
# Reads: mp_store, mp_work; the tool from describe.sh
# Sets:  mp_folder; mp_files, the matches of a word

# Sets mp_command to the name of the executable $1.
mp_command_of() {
  mp_command=${1%%=*} && mp_command=${mp_command%\?}
  mp_command=${mp_command##*/}
}

# Sets mp_folder for the sum $1, as store.mk does, and says whether it is whole.
mp_is_installed() {
  local paths path key='' is_whole=$1
  read -ra paths <<<"$mp_bin"
  for path in "${paths[@]}"; do
    [[ $path == *\? ]] || key+=$path/+/
  done
  mp_folder=$mp_store/$1/bin/${key%+/}@2
  for path in "${paths[@]}"; do
    mp_command_of "$path"
    [[ $path == *\? || -x $mp_folder/$mp_command || ($mp_command == *\** && -d $mp_folder) ]] || is_whole=''
  done
  [ -n "$is_whole" ]
}

# Sets mp_files to where the path $2 is, in the tool's folder $1. With no name.bin, its name is enough.
# With $3 set, there may be none.
mp_find_executables() {
  local found file IFS=$'\n'
  mp_files=(files/program)
  [ ! -e "$1/plain" ] || return 0
  mp_files=()
  # shellcheck disable=SC2086 # it may be a glob
  found=$(cd "$1" && set +f && for file in files/$2; do [ ! -f "$file" ] || echo "$file"; done)
  [[ -z $found ]] || read -r -d '' -a mp_files <<<"$found"
  [[ -z $found && -z $3 ]] || return 0
  found=$(cd "$1/files" && find . -name "${2##*/}" ! -type d | cut -c 3- | sort)
  [[ -n $mp_has_bin || $found != *$'\n'* ]] || found=$(grep -E '(^|/)bin/[^/]*$' <<<"$found" || echo "$found")
  mp_files=("files/$found")
  [[ (-n $mp_has_bin && -z ${mp_resolved[0]}) || ! -f $1/${mp_files[0]} ]] || return 0
  mp_bad_archive "has no $2. Set $mp_name.bin to the executable's path${found:+, such as ${found%%$'\n'*}}"
}

# A script looks for its own files beside itself, so it is started by its real path, also from a link to this one.
# shellcheck disable=SC2016 # for the script
mp_starter() {
  local setting name value
  echo '#!/bin/sh'
  echo 'self=$0; while [ -h "$self" ]; do to=$(readlink "$self")'
  echo 'case $to in /*) self=$to ;; *) self=$(dirname "$self")/$to ;; esac; done'
  [[ $mp_env != *'{installs}'* ]] || {
    printf 'installs=${MAKEPLUS_INSTALLS:-$HOME/.makeplus/installs}/%q\n' "${mp_name/#nodejs/node}-$mp_version"
    echo '[ -d "$installs" ] || { mkdir -p "$installs/bin" \
      "$installs/lib" && echo "*" >"$installs/.gitignore"; } 2>/dev/null'
  }
  for setting in ${mp_env//,/ }; do
    [[ $setting =~ ^([A-Z_]+)=([A-Za-z0-9_/{}.-]*)$ ]] || continue
    name=${BASH_REMATCH[1]} value=${BASH_REMATCH[2]/'{installs}'/\$installs}
    if [ -z "$value" ]; then echo "unset $name"; else echo "export $name=\"\${$name:-$value}\""; fi
  done
  # Corepack would put its links beside this script.
  [[ $2 != corepack || $mp_env != *'{installs}'* ]] ||
    echo 'case "$*" in *--install-directory*) ;; enable* | disable*) set -- "$@" --install-directory "$installs/bin" ;; esac'
  printf 'exec "${self%%/*}"/%q "$@"\n' "$1"
}

# Links the name $3 to the file $2 of the tool's folder $1. A program may go by the name that it is called by.
mp_link() {
  local start='' link=$mp_work/links/$3
  [ ! -e "$link" ] && [ ! -L "$link" ] || return 0
  [ -x "$1/$2" ] || chmod +x "$1/$2" || mp_store_failed
  read -r -n 2 start <"$1/$2"
  if [[ $start == '#!' || -n $mp_env ]]; then
    mp_starter "$up/$2" "$3" >"$link" && chmod +x "$link"
  else
    ln -s "$up/$2" "$link"
  fi || mp_store_failed
}

# Rust's installer would copy its parts into one folder. Links between them do as well, and move nothing.
mp_join_rust() (
  set +f
  cd "$1"/files/rust-*/rustc/.. 2>/dev/null && [ -f rust-installer-version ] || exit 0
  for part in {clippy,rustfmt,rust-analyzer}-preview; do
    [[ ! -d $part || -e $part/lib ]] || ln -s ../rustc/lib "$part/lib" || exit
  done
  for part in rust-std-*/lib/rustlib/*/lib; do
    [ -d "$part" ] || continue
    mkdir -p "rustc/${part#*/}" && (cd "rustc/${part#*/}" && ln -sfn "../../../../../$part"/* .) || exit
  done
)

# Makes the links in $mp_work/links, for the tool's folder $1.
# With mp_names_first, the first executable has a platform or a version in its name, and also gets the tool's.
mp_link_all() {
  local paths word path file up=${mp_folder#"$mp_store"/*/}
  read -ra paths <<<"$mp_bin"
  up=$(sed -E 's|[^/]+|..|g' <<<"${up//\/.\///}")
  mkdir "$mp_work/links" || mp_store_failed
  for word in "${paths[@]}"; do
    path=${word#*=}
    mp_command_of "$word"
    mp_find_executables "$1" "${path%\?}" "${path#"${path%\?}"}"
    for file in "${mp_files[@]}"; do
      if [[ $mp_command == *\** ]]; then mp_link "$1" "$file" "${file##*/}"; else mp_link "$1" "$file" "$mp_command"; fi
    done
    [[ -z $mp_names_first || $word != "${paths[0]}" || ${#mp_files[@]} != 1 ]] ||
      mp_link "$1" "${mp_files[0]}" "${mp_name##*/}"
  done
  mp_join_rust "$1" || mp_store_failed
  # Pip reads this for the pinned Python itself, and not for a virtual environment.
  [[ $mp_env != *PYTHONUSERBASE* || ! -d $1/files/python ]] ||
    printf '[install]\nuser = true\n' >"$1/files/python/pip.conf"
}

mp_place_links() { mkdir -p "${mp_folder%/*}" && mv "$mp_work/links" "$mp_folder" || mp_store_failed; }
