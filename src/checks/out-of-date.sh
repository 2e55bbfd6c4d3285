# shellcheck shell=bash disable=SC2154,SC2034
# usage: out-of-date(file...)
# means: the target is missing or older than one of the files, or one of them is missing
# traits: target quick
# Reads: mp_target
mp_test() {
  local file
  [ -e "$mp_target" ] || {
    mp_because "$mp_target is missing"
    return
  }
  for file; do
    [ -e "$file" ] || {
      mp_because "$file is missing"
      return
    }
    [[ ! $file -nt $mp_target ]] || {
      mp_because "$file is newer than $mp_target"
      return
    }
  done
  mp_not "$mp_target is up to date"
}
