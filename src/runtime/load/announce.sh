# shellcheck shell=sh
# Prints the loader's path $1 as "include" needs it, after $2.
# One more "/." tells the loader whether the cache is the user's own.
# Sets: mp_cache, mp_path
mp_announce() {
  case ${XDG_CACHE_HOME-} in
    /*) mp_cache=$XDG_CACHE_HOME/makeplus ;;
    *) mp_cache=${HOME-}/.cache/makeplus ;;
  esac
  mp_path=$2
  # shellcheck disable=SC3067 # dash, BusyBox and Bash all have -O
  [ -O "$mp_cache" ] && mp_path=$mp_path/.
  while [ "${1#* }" != "$1" ]; do
    mp_path="$mp_path${1%% *}\\ "
    set -- "${1#* }"
  done
  printf '%s\n' "$mp_path$1"
}
