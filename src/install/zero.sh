# shellcheck shell=sh disable=SC2034,SC2154
printf /
trap 'rm -f .make+;echo ".make+ was cut off; run make again">&2;exit 1' 0
# MakePlus, with nothing installed. A Makefile sources this file:
#   include $(shell test -f .make+ || wget -q URL/.make+;. ./.make+)
# Commit it to pin the version. The two lines above make sure that make stops if anything below fails or is missing.
# Sets: mp_version, mp_id, mp_url, mp_sums, mp_lib, mp_work
mp_version='@VERSION@'
mp_id='@ID@'
mp_url='@URL@'
mp_sums='
@SUMS@'

#include install/download.sh

# Each first run works in a folder of its own, and the last file to be put in place is the one that marks success.
mp_install() (
  mp_work=.makeplus/cache/part.$$
  trap 'rm -rf "$mp_work"' 0
  trap 'mp_fail "interrupted. Run make again."' HUP INT TERM
  for mp_old in .makeplus/cache/part.*; do
    kill -0 "${mp_old##*.}" 2>/dev/null || rm -rf "$mp_old"
  done
  mkdir -p "$mp_work" && echo '*' >.makeplus/cache/.gitignore ||
    mp_fail "cannot write to $PWD/.makeplus."
  mp_get_engine
  mkdir -p "$mp_lib" && mv -f "$mp_work/$mp_engine" "$mp_lib/" &&
    NODE_OPTIONS='' "$mp_lib/$mp_engine" --unpack="$mp_lib" ||
    mp_fail "could not install into $mp_lib. Is the disk full?"
)

#include runtime/load/announce.sh

mp_start() {
  trap - 0
  mp_lib=$PWD/.makeplus/cache/$mp_id
  set -- "$mp_lib"/makeplus-* "$mp_lib/makeplus.cjs"
  [ -s "$mp_lib/makeplus.mk" ] && { [ -x "$1" ] || [ -s "$2" ]; } || mp_install >&2 || return
  mp_announce "$mp_lib/makeplus.mk" .
}
mp_start
