# shellcheck shell=sh disable=SC2154,SC2034
# The front door, a part of the launcher: "make+ GOAL word..." runs make on the nearest Makefile upwards.
#include passing.sh

mp_go_to_makefile() {
  mp_folder=$PWD
  until [ -f "$mp_folder/Makefile" ] || [ -f "$mp_folder/makefile" ] || [ -f "$mp_folder/GNUmakefile" ]; do
    if [ -z "$mp_folder" ]; then
      echo "make+: there is no Makefile in $PWD, or in a folder above it." >&2
      exit 2
    fi
    mp_folder=${mp_folder%/*}
  done
  cd "$mp_folder/" || exit 2
}

mp_open_door() {
  mp_make='make'
  ! command -v "${MAKE:-make}" >/dev/null || mp_make=${MAKE:-make}
  command -v make+ >/dev/null || case $0 in /*) PATH=$PATH:${0%/*} ;; */*) PATH=$PATH:$PWD/${0%/*} ;; esac
  export MAKEPLUS_CWD="$PWD"
  [ -n "$mp_placed" ] || mp_go_to_makefile
  mp_start_make "$@"
  cd "$MAKEPLUS_CWD" || exit 2
}

! mp_find_goal "$@" || mp_open_door "$@"
