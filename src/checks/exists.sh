# shellcheck shell=bash disable=SC2154,SC2034
# usage: exists(path...)
# means: all the paths exist
# traits: quick
mp_test() {
  local path
  for path; do
    [ -e "$path" ] || mp_not "$path does not exist" || return
  done
  [[ $mp_traits != *not* ]] || mp_because "$* exists"
}
