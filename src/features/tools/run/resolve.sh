# shellcheck shell=bash disable=SC2154,SC2034
# Has the engine resolve a pin that the lockfile lacks, and adds what it finds.
# Reads: mp_sources, four words for each tool: its name, its list of versions, its last release with other names,
#        and whether it has builds for musl; mp_engine_code; mp_registry; mp_musl, mp_with_musl; mp_ci
# Sets:  mp_pin; mp_versions, mp_older, mp_has_musl; mp_obstacle

mp_find_source() {
  local index
  for ((index = 0; index < ${#mp_sources[@]}; index += 4)); do
    [ "${mp_sources[index]}" != "$mp_name" ] || break
  done
  mp_versions=${mp_sources[index + 1]} mp_older=${mp_sources[index + 2]} mp_has_musl=${mp_sources[index + 3]}
}

mp_is_older() {
  [ "$(printf '%s\n' "$mp_version" "$mp_older" | sort -t . -k 1,1n -k 2,2n -k 3,3n | tail -n 1)" = "$mp_older" ]
}

# Whether the tool that was described needs the engine. A known tool has mp_older.
mp_needs_resolving() {
  local is_whole='' is_locked=''
  [[ ! $mp_version =~ ${mp_forms[1]} || $mp_version != *.*.* ]] || is_whole=yes
  [[ $mp_entries != *$'\n'"$mp_name $mp_version "* ]] || is_locked=yes
  if [ -n "$mp_own" ]; then
    [[ -z $is_whole$is_locked && -n $mp_versions ]] && return
    [[ -n $mp_older && ! $mp_version =~ ^[0-9].*[.] ]] && return
    [[ $mp_version =~ ${mp_forms[1]} ]] ||
      mp_give_up \
        "'$mp_version' is not an exact version of $mp_name. Write all of it, as in 1.2.3," \
        "or set $mp_name.versions to the address of a list"
    return 1
  fi
  ! mp_is_resolved || return
  [[ -n $mp_older && (-z $mp_has_musl || -z $mp_musl$mp_with_musl) ]] || return 0
  [[ -z $mp_locked || -n $1 ]] || return
  [[ -z $is_locked && (-z $is_whole || $mp_version == v*) ]] || mp_is_older
}

# Sets the caller's lines. Its status is the engine's.
mp_ask_engine() {
  lines=$(
    export mp_mirror mp_registry mp_versions
    eval "$mp_engine_code"
    mp_engine --resolve -- "$mp_name" "$mp_version" "$mp_host" "$mp_store" "$mp_own" 2>/dev/null 3>&- </dev/null
  )
}

# Sets mp_pin for the pin $1. With $2 set it is for all platforms, and with "again" whatever the lockfile says.
mp_resolve() {
  local lines='' wanted=${1#*@}
  mp_pin=$1
  [ -n "$wanted" ] ||
    mp_give_up \
      "${1%@} has no version in .tool-versions, mise.toml or a file of its own. Write it there," \
      "or as tool(${1%@},1.2.3)"
  [[ $wanted != *[!A-Za-z0-9._+-]* ]] ||
    mp_give_up "'$wanted' is not an exact version of ${1%%@*}. Write 1.2.3, 1.2 or latest"
  mp_read_lock
  [ "$2" = again ] || mp_follow_lock
  mp_describe_tool "$mp_pin" "$mp_host"
  mp_find_source
  [ "$2" = again ] || mp_needs_resolving "$2" || return 0
  [[ -z $mp_ci || -n $2 || -n $mp_own$mp_older ]] || mp_refuse_in_ci
  if ! mp_ask_engine; then
    [ -z "$lines" ] || mp_give_up "$lines"
    [[ -n $mp_url && $mp_version == [0-9]*.* ]] && return
    mp_give_up \
      "makeplus.lock does not say what $mp_name $mp_version is, and only make+ can find out. Install it," \
      "run make +lock, and commit the file"
  fi
  [ -n "$lines" ] || return 0
  [[ -z $mp_ci || -n $2 ]] || mp_refuse_in_ci
  mp_change_lock mp_add_lines "$lines"
  mp_pin=$1
  mp_follow_lock
}

# Sets mp_obstacle to why the tool that was described has no download on $1, if the engine is there and knows.
mp_find_obstacle() {
  local lines=''
  mp_obstacle=''
  [[ -z $mp_own && -z $mp_older ]] && mp_is_resolved && mp_ask_engine || return 0
  lines=$'\n'$lines
  [[ $lines == *$'\n'"# $1 "* ]] || return 0
  mp_obstacle=${lines#*$'\n'"# $1 "}
  mp_obstacle=${mp_obstacle%%$'\n'*}
}

mp_refuse_in_ci() {
  mp_give_up \
    "makeplus.lock has no sum for $mp_name $mp_version on $mp_platform, and CI is set. Run make +lock," \
    "and commit the file"
}
