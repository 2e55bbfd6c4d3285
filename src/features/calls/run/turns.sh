# shellcheck shell=bash disable=SC2154,SC2034
# Keeps two calls to one Makefile from building the same target at once: the later waits until the earlier is past it.
# In a call's folder: words, its command line; work, what it may build; begun, once its goal's recipe has; after.KEY.
# Reads: mp_round, mp_key, mp_label; mp_leaves, the goals whose calls have nothing to share

# Prints the goal of the call $1, and each other target with a recipe that it comes to. One that uses the call's
# arguments is other work for each call. A dry run that only looks tells this, and runs no check.
mp_list_work() {
  local words
  read -r words <"$mp_round/$1/words"
  eval "set -- $words"
  unset MAKEPLUS_WHY
  export MAKEPLUS_LOOKING=1 LANGUAGE=C
  mp_start_call -pnk "$@" 2>/dev/null </dev/null | awk '
    /^MAKEPLUS_GIVEN :?= ./ { sub(/.*= /, ""); gsub(/ /, "|"); given = "[$][({]?(" $0 ")([^A-Za-z0-9_]|$)" }
    /^MAKECMDGOALS :?= ./ { goal = $3 }
    /^# Files/ { print goal; files = 1 }
    !files { next }
    /^[^#\t]/ && /:/ && !/^[^ ]*:.* [:+?]?= / { name = $0; sub(/::?( .*)?$/, "", name) }
    /^#  File has been updated/ { seen = 1 }
    /^\t/ { recipe = 1; if (given && $0 ~ given) own = 1 }
    /^$/ {
      if (seen && recipe && !own && name !~ /^(\.?\+|\/)|make\+\.mk$/ && name != goal) print name
      seen = recipe = own = 0
    }'
}

# Sets the caller's work to that list, with spaces between.
mp_read_work() {
  local file=$mp_round/$1/work
  [ -f "$file" ] || { (mp_list_work "$1") | tr '\n' ' ' >"$file.$$" && mv -f "$file.$$" "$file"; }
  work=$(<"$file")
}

# Sets the caller's shared to a target that this call and the call $1 both come to, and past to the file that shows
# when that one is past it. Fails if there is none. One goal with other words is other work.
mp_find_shared() {
  local work mine
  mp_read_work "$mp_key" && mine=$work
  mp_read_work "$1"
  shared=${work%% *} past=status
  [[ -z $shared || " ${mine#* } " != *" $shared "* ]] || return 0
  past=begun
  for shared in ${work#* }; do
    [[ " $mine " != *" $shared "* ]] || return 0
  done
  return 1
}

mp_is_in_way() {
  local seen='' owner
  [[ ! -s $mp_round/$1/status && ! -e $mp_round/$1/$past ]] || return
  read -r owner _ <"$mp_round/$1/owner" && kill -0 "$owner" 2>/dev/null || return
  ! mp_way_to "$mp_key" "$1" needs after >/dev/null
}

mp_wait_behind() {
  local shared past=status tries=0 label
  mp_is_in_way "$1" || return 0
  mp_find_shared "$1" || return 0
  : >"$mp_round/$mp_key/after.$1"
  while mp_is_in_way "$1"; do
    if ((++tries == 200)); then
      read -r _ label <"$mp_round/$1/owner"
      echo "make+: '$mp_label' waits for '$label', since both need '$mp_prefix$shared'." >&2
    fi
    sleep 0.05
  done
  rm -f "$mp_round/$mp_key/after.$1"
}

# The arguments are the call's command line. Only a Makefile that reports says when a recipe has begun.
mp_take_turn() {
  local key other place here leaf=''
  printf -v here '%q ' "$PWD" "${mp_makefiles[@]}"
  printf '%q ' "$@" >"$mp_round/$mp_key/words"
  [[ -n $mp_module || " $mp_leaves " != *" $mp_goal "* ]] || leaf=$mp_goal
  echo "$mp_key ${leaf:--} $here." >>"$mp_round/queue"
  while read -r key other place <&9 && [ "$key" != "$mp_key" ]; do
    [ "$other" != "$leaf" ] || continue
    [[ $place != "$here." || -s $mp_round/$key/status ]] || (mp_wait_behind "$key" 9<&-)
  done 9<"$mp_round/queue"
  return 0
}
