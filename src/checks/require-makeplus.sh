# shellcheck shell=bash disable=SC2154,SC2034
# usage: require-makeplus(version)
# means: stops unless MakePlus is that version or later
# traits: command quick
# needs: compare
# Reads: mp_version
mp_test() {
  local wanted=$1
  [[ $wanted != [0-9v]* ]] || wanted=${wanted%+}+
  mp_meets "$mp_version" "$wanted" ||
    mp_not "MakePlus $wanted is required, but this is $mp_version. Install a newer one, or run make +makeplus-update"
}
