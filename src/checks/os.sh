# shellcheck shell=bash disable=SC2154,SC2034
# usage: os(name...)
# means: the operating system is one of these
mp_os_name() {
  case $1 in
    macos | mac | osx | macosx | darwin) mp_name=darwin ;;
    win | windows | win32 | mingw* | msys* | cygwin*) mp_name=windows ;;
    *) mp_name=$1 ;;
  esac
}

mp_test() {
  local host name
  host=$(uname -s)
  mp_reason="the system is $host"
  shopt -s nocasematch
  mp_os_name "$host" && host=$mp_name
  for name; do mp_os_name "$name" && [[ $mp_name == "$host" ]] && return; done
  return 1
}
