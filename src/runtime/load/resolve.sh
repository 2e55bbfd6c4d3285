# shellcheck shell=bash disable=SC2154
# Finds the plan when make cannot by itself, and starts the engine only if no cached plan fits.
mp_kind=cached
mp_temporary=${TMPDIR:-/tmp}/makeplus-$UID-$PPID

#include load/same.sh

# Sets mp_plan if the entry $1 is whole, and was compiled from the makefiles as they are now.
mp_fresh() {
  local entry roots=${mp_roots//%/%25}
  [ -f "$mp_cache/$1" ] && read -r -a entry <"$mp_cache/$1" || return
  [[ ${#entry[@]} -gt 3 && ${entry[0]} == "${roots// /%20}" && ${entry[${#entry[@]} - 1]} == "end-${#entry[@]}" ]] || return
  mp_unchanged "$mp_cache" "${entry[@]:2:${#entry[@]}-3}" || return
  [ -s "$mp_cache/${entry[1]}.mk" ] && mp_same "$mp_cache/${entry[1]}.mk" "$mp_cache/${entry[1]}.copy" && mp_plan=$mp_cache/${entry[1]}.mk
}

mp_private() {
  [ -d "$1" ] || (umask 077 && mkdir -p "$1") 2>/dev/null
  [[ -d $1 && -O $1 && -w $1 ]]
}

# With no cache to write to, a folder lasts for this run of make. The watcher is for a make that dies while reading.
mp_go_temporary() {
  mp_cache=$mp_temporary mp_kind=temporary
  if [ -L "$mp_cache" ] || ! mp_private "$mp_cache"; then
    echo "make+: neither the cache nor $mp_cache can be written. Set XDG_CACHE_HOME or TMPDIR to a folder of your own." >&2
    exit
  fi
  [ ! -e "$mp_cache/watched" ] || return 0
  : >"$mp_cache/watched"
  (
    while [ -d "$mp_cache" ] && kill -0 $PPID; do sleep 0.1; done
    mp_discard
  ) </dev/null >/dev/null 2>&1 &
}

mp_discard() { rm -rf "$mp_temporary"; }

# Makes that start together wait for the first. The lock only saves work: every write is atomic without it.
mp_lock() {
  local tries=0 owner
  while ! ln -s $$ "$1" 2>/dev/null && ((tries++ < 400)); do
    if owner=$(readlink "$1"); then
      if kill -0 "$owner" 2>/dev/null; then sleep 0.05; else rm -f "$1"; fi
    else tries=$((tries + 100)); fi
  done
}

# Another folder may have compiled the same text. $1 is a plan that will not do; $2 lists makefiles that make has read.
mp_compile() {
  local shared status=0
  # shellcheck disable=SC2086 # a list of names
  shared=$({
    echo "$mp_roots"
    cat -- $mp_roots
  } 2>/dev/null </dev/null | cksum)
  shared=of-$mp_build-${shared// /-}
  mp_lock "$mp_cache/$shared.lock"
  if mp_fresh "$shared" && [ "$mp_plan" != "$1" ]; then
    { cp "$mp_cache/$shared" "$mp_cache/$$.new" && mv -f "$mp_cache/$$.new" "$mp_cache/$mp_entry"; } 2>/dev/null
  else
    mp_plan=$(mp_engine --compile --cache="$mp_cache" --entry="$mp_entry" --shared="$shared" --roots="$mp_roots" --read="$2")
    status=$?
  fi
  rm -f "$mp_cache/$shared.lock"
  return $status
}

# MAKEPLUS_MAKEFILE is used as it is, unless that would leave an expression undefined.
mp_pin() {
  local line pinned
  if [ ! -e "$mp_pinned" ]; then
    cp "$mp_plan" "$mp_pinned.$$" && mv -f "$mp_pinned.$$" "$mp_pinned" || exit
  fi
  pinned=$(<"$mp_pinned") || exit
  while IFS= read -r line; do
    [[ $line == make+.e*.text\ :=\ * && $pinned$'\n' != *".text := ${line#* := }"$'\n'* ]] || continue
    echo "make+: $mp_pinned (MAKEPLUS_MAKEFILE) does not define \${${line#* := }}. Delete it to have it written again." >&2
    exit
  done <"$mp_plan"
  mp_plan=$mp_pinned
}

mp_resolve() {
  if [ -d "$mp_temporary" ] || ! mp_private "$mp_cache"; then mp_go_temporary; fi
  if [ -n "$1" ] || ! mp_fresh "$mp_entry"; then
    mp_compile "$@"
    # 3: the engine could not write, as on a full disk.
    case $?$mp_kind in
      0*) ;;
      3cached) mp_go_temporary && mp_compile "$@" || exit ;;
      *) mp_discard && exit ;;
    esac
  fi
  [ -z "$mp_pinned" ] || mp_pin
  [ $mp_kind = cached ] || rm -f "$mp_plan.restart"
  echo "$mp_kind $mp_plan"
}

# $1 is the plan in use, $2 its stamp, and $3 the makefiles that make has read.
mp_learn() {
  local stale=$1
  if [ -n "$mp_pinned" ] && mp_fresh "$mp_entry"; then
    stale=$mp_plan
    ! mp_same "$mp_plan" "$mp_pinned" || rm -f "$mp_pinned"
  fi
  mp_resolve "$stale" "$3"
  touch -t "200101$((10 + RANDOM % 18))$((10 + RANDOM % 14))$((10 + RANDOM % 50))" "$2"
}
