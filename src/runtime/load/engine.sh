# shellcheck shell=sh disable=SC2154
# Becomes the engine: the native binary in $mp_lib if there is one, or else the bundle under Node.
# Reads: mp_lib; mp_own_engine, if the engine has no launcher
mp_engine() {
  for mp_binary in "${mp_own_engine-}" "${MAKEPLUS_ENGINE-}" "$mp_lib"/makeplus-linux-* "$mp_lib"/makeplus-darwin-*; do
    case $mp_binary in
      *.cjs) mp_bundle "$mp_binary" "$@" ;;
      *) [ -f "$mp_binary" ] && [ -x "$mp_binary" ] && exec "$mp_binary" "$@" ;;
    esac
  done
  mp_bundle "$mp_lib/makeplus.cjs" "$@"
}

mp_bundle() {
  unset NODE_OPTIONS
  [ -f "$1" ] && command -v node >/dev/null && exec node "$@"
  echo "make+: there is no native binary in $mp_lib, and no makeplus.cjs with a Node to run it." \
    "Install MakePlus again." >&2
  exit 1
}
