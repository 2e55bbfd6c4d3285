# shellcheck shell=bash disable=SC2154,SC2034
# usage: arch(name...)
# means: the processor is one of these
# traits: quick
# needs: host
# Sets: mp_name
mp_arch_name() {
  case $1 in
    x64 | amd64 | x86_64 | x86-64) mp_name=x64 ;;
    arm64 | aarch64) mp_name=arm64 ;;
    x86 | ia32 | 386 | i[3-6]86) mp_name=x86 ;;
    arm | armhf | armv[5-7]*) mp_name=arm ;;
    *) mp_name=$1 ;;
  esac
}

mp_test() { mp_host_is processor "$(uname -m)" mp_arch_name "$@"; }
