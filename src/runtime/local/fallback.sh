# shellcheck shell=bash disable=SC2154
# Finds a make+ for what a bundled copy cannot do alone.
mp_make_cache() { mkdir -p "$1" && { [ -s "$mp_home/cache/.gitignore" ] || echo '*' >"$mp_home/cache/.gitignore"; }; }

mp_bundled() {
  local name
  case $(uname -m) in x86_64 | amd64) name=x64 ;; aarch64 | arm64) name=arm64 ;; esac
  name=makeplus-$(uname -s | tr LD ld)-$name mp_launcher=$mp_notes/bin/make+
  [ -f "$mp_home/$name.gz" ] || return
  [[ -f $mp_notes/makeplus.mk && -x $mp_notes/$name ]] && return
  mp_make_cache "$mp_notes" && gzip -dc <"$mp_home/$name.gz" >"$mp_notes/$$" && chmod +x "$mp_notes/$$" &&
    mv -f "$mp_notes/$$" "$mp_notes/$name" && "$mp_notes/$name" --unpack="$mp_notes" && return
  rm -f "$mp_notes/$$"
  return 1
}

mp_installed() { mp_launcher=$(type -P make+); }

mp_compiler() {
  mp_bundled || mp_installed || return
  [ ! -t 2 ] || echo "make+: the Makefile has outgrown $mp_home. Run 'make +local' before you commit." >&2
  "$mp_launcher"
}

mp_engine() {
  if [[ $1 == --update || $1 == --local ]]; then mp_installed || mp_bundled; else mp_bundled || mp_installed; fi && exec "$mp_launcher" "$@"
  echo "make+: this target needs make+ on PATH, or a copy bundled with 'make+ --local --binary'." >&2
  exit 1
}
