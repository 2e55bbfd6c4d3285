# shellcheck shell=bash disable=SC2154,SC2034
# usage: os(name...)
# means: the operating system is one of these
# traits: quick
# needs: host
# Sets: mp_name
mp_os_name() {
  case $1 in
    macos | mac | osx | macosx | darwin) mp_name=darwin ;;
    win | windows | win32 | mingw* | msys* | cygwin*) mp_name=windows ;;
    *) mp_name=$1 ;;
  esac
}

mp_test() { mp_host_is system "$(uname -s)" mp_os_name "$@"; }
