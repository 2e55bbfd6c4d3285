#!/bin/sh
# Installs MakePlus under $DESTDIR$PREFIX (default /usr/local); with --uninstall, removes it.
# In a release it downloads the engine, and checks it against the sums below. In a checkout it takes the one in dist/.
# Sets: mp_version, mp_url, mp_sums, mp_root, mp_lib, mp_man, mp_work, mp_engine
# shellcheck disable=SC2034,SC2154
mp_version='@VERSION@'
mp_url='@URL@'
mp_sums='
@SUMS@'

#include install/download.sh

mp_stop() {
  echo "install.sh: $*" >&2
  exit 1
}

mp_take_built_engine() {
  for mp_built in "$(dirname "$0")"/dist/makeplus-* "$(dirname "$0")/dist/makeplus.cjs" ''; do
    [ -f "$mp_built" ] && break
  done
  [ -n "$mp_built" ] || mp_stop 'nothing is built. Run make install.'
  mp_engine=${mp_built##*/}
  cp "$mp_built" "$mp_work/" || mp_stop "cannot write to $mp_lib."
}

mp_remove_engines() {
  for mp_old in "$mp_lib"/makeplus-linux-* "$mp_lib"/makeplus-darwin-* "$mp_lib/makeplus.cjs"; do
    [ "$mp_old" = "$mp_lib/$mp_engine" ] || rm -f "$mp_old"
  done
}

# Runs the command $1 with each shell's name and the place for its completion, unless another package's is there.
mp_each_completion() {
  for mp_place in bash:bash-completion/completions/make zsh:zsh/site-functions/_make+ fish:fish/vendor_completions.d/make.fish; do
    mp_file=$mp_root/share/${mp_place#*:}
    if { [ -e "$mp_file" ] || [ -h "$mp_file" ]; } && ! grep -qs 'MakePlus completion' "$mp_file"; then
      [ "$1" != mp_put_completion ] || echo "Left $mp_file alone. For completion, load: make+ --completion ${mp_place%%:*}"
    else
      "$1" "${mp_place%%:*}" "$mp_file"
    fi
  done
}

mp_put_completion() { mkdir -p "${2%/*}" && mv -f "$mp_work/completion/make.$1" "$2"; }

mp_remove_completion() { rm -f "$2"; }

mp_uninstall() {
  mp_engine=''
  mp_each_completion mp_remove_completion
  mp_remove_engines
  rm -f "$mp_root/bin/make+" "$mp_root/bin/makeplus" "$mp_lib/makeplus.mk" "$mp_man/make+.1" "$mp_man/makeplus.1" || exit
  rmdir "$mp_lib" 2>/dev/null
  echo "Removed MakePlus from $mp_root."
}

# Everything is made ready in a folder beside its place, so a failure leaves an older installation working.
mp_install() {
  umask 022
  mp_work=$mp_lib/part.$$
  trap 'rm -rf "$mp_work"; rmdir "$mp_lib" 2>/dev/null || :' 0
  trap 'exit 1' HUP INT TERM
  mkdir -p "$mp_work" "$mp_root/bin" "$mp_man" || mp_stop "cannot write to $mp_root. Use sudo, or set PREFIX=~/.local."
  case $mp_version in
    @*) mp_take_built_engine ;;
    *) mp_get_engine ;;
  esac
  chmod 755 "$mp_work/$mp_engine"
  NODE_OPTIONS='' "$mp_work/$mp_engine" --unpack="$mp_work" &&
    mv -f "$mp_work/$mp_engine" "$mp_work/makeplus.mk" "$mp_lib/" &&
    mv -f "$mp_work/bin/make+" "$mp_work/bin/makeplus" "$mp_root/bin/" &&
    mv -f "$mp_work/make+.1" "$mp_man/" && ln -sf make+.1 "$mp_man/makeplus.1" || mp_stop "could not install into $mp_root."
  mp_remove_engines
  mp_each_completion mp_put_completion
  echo "Installed $("$mp_root/bin/make+" --version) in $mp_root."
  case ${DESTDIR:+:$mp_root/bin:}:$PATH: in
    *":$mp_root/bin:"*) ;;
    *) echo "Add $mp_root/bin to your PATH." ;;
  esac
}

# Nothing runs until this last line has arrived.
mp_main() {
  mp_root=${PREFIX:-/usr/local}
  case $mp_root in \~ | \~/*) mp_root=$HOME${mp_root#?} ;; esac
  mp_root=${DESTDIR-}${mp_root%/} mp_lib=$mp_root/lib/makeplus mp_man=$mp_root/share/man/man1
  case $* in
    '') mp_install ;;
    --uninstall) mp_uninstall ;;
    *) mp_stop 'usage: [PREFIX=dir] [DESTDIR=dir] install.sh [--uninstall]' ;;
  esac
}
mp_main "$@"
