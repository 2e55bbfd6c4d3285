#!/bin/sh
# The make+ command. With no arguments it prints the loader's path, and starts no other process.
# With any, it goes on to what features add, and then to the engine.
# Sets: mp_self, mp_lib
#include engine.sh

mp_self=$0
while [ -h "$mp_self" ]; do
  mp_link=$(readlink "$mp_self")
  case $mp_link in
    /*) mp_self=$mp_link ;;
    *) case $mp_self in */*) mp_self=${mp_self%/*}/$mp_link ;; *) mp_self=$mp_link ;; esac ;;
  esac
done
case $mp_self in
  /*) ;;
  *) mp_self=$PWD/$mp_self ;;
esac
for mp_lib in "${mp_self%/*}/../lib/makeplus" "${mp_self%/*}/.." ''; do
  [ -r "$mp_lib/makeplus.mk" ] && break
done

if [ -z "$mp_lib" ]; then
  echo "make+: there is no makeplus.mk near $mp_self." \
    "Install MakePlus again, or link to the launcher instead of copying it." >&2
  # Make cannot include a folder, so it stops. An empty answer would let it go on without its checks.
  [ $# = 0 ] && echo /
  exit 1
fi

#include announce.sh
if [ $# = 0 ]; then
  mp_announce "$mp_lib/makeplus.mk" /.
  exit
fi
