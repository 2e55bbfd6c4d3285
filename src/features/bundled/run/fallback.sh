# shellcheck shell=bash disable=SC2154
# Finds a make+ for what a bundled copy cannot do alone.
# Reads: mp_home, the copy's folder; mp_notes, its folder in the cache there
# Sets:  mp_launcher
mp_make_cache() {
  mkdir -p "$mp_notes" || return
  [ -s "$mp_home/cache/.gitignore" ] || echo '*' >"$mp_home/cache/.gitignore"
}

mp_unpack() {
  mp_make_cache &&
    gzip -dc <"$mp_home/$1.gz" >"$mp_notes/$$" &&
    chmod +x "$mp_notes/$$" &&
    mv -f "$mp_notes/$$" "$mp_notes/$1" &&
    "$mp_notes/$1" --unpack="$mp_notes" &&
    return
  rm -f "$mp_notes/$$"
  return 1
}

mp_bundled() {
  local name
  case $(uname -m) in
    x86_64 | amd64) name=x64 ;;
    aarch64 | arm64) name=arm64 ;;
  esac
  name=makeplus-$(uname -s | tr LD ld)-$name
  mp_launcher=$mp_notes/bin/make+
  [ -f "$mp_home/$name.gz" ] || return
  [[ -f $mp_notes/makeplus.mk && -x $mp_notes/$name ]] || mp_unpack "$name"
}

mp_installed() { mp_launcher=$(type -P make+); }

# Prints the path of a loader.
mp_compiler() {
  mp_bundled || mp_installed || return
  [ ! -t 2 ] || echo "make+: the Makefile has outgrown $mp_home. Run 'make +local' before you commit." >&2
  "$mp_launcher"
}

# Becomes an engine. To renew the copy, the installed one comes first.
mp_engine() {
  case $1 in
    --update | --local) mp_installed || mp_bundled ;;
    *) mp_bundled || mp_installed ;;
  esac && exec "$mp_launcher" "$@"
  echo "make+: this target needs make+ on PATH, or a copy bundled with 'make+ --local --binary'." >&2
  exit 1
}
