# shellcheck shell=bash disable=SC2154,SC2034
# Names the files that have changed, when someone is asking why.
# Reads: mp_WHY, mp_listing, mp_before, mp_entries
# Sets:  mp_reason
mp_differences_awk='
#include features/tasks/listing/differences.awk
'

mp_name_differences() {
  local old stamp names
  [ -n "$mp_WHY" ] || return 0
  for old in "$mp_listing" "$mp_listing.before"; do
    [ -f "$old" ] || continue
    IFS=$'\t' read -r _ _ stamp _ <"$old"
    [ "$stamp" = "$mp_before" ] || continue
    names=$(printf '//\n%s\n' "${mp_entries-$(<"$mp_listing")}" | LC_ALL=C awk "$mp_differences_awk" "$old" - |
      LC_ALL=C sort | awk 'NR <= 5; END { if (NR > 5) print "and " NR - 5 " more" }')
    mp_reason=${names:-$mp_reason}
    return
  done
}
