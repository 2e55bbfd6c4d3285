# shellcheck shell=bash disable=SC2154,SC2034
# usage: changed(path...)
# means: the content or the set of the files has changed since the target last succeeded
# traits: target remembers noglob inputs
# measure: files
# needs: memory files differences
mp_measure() { mp_stamp_files changed "$@"; }

mp_describe_stamp() {
  if [ -n "$mp_why" ]; then
    mp_reason='files have changed'
    mp_name_differences
  elif [ "$mp_stamp" = none ]; then
    mp_reason='no file matches, as before'
  else
    mp_reason='no file has changed'
  fi
}
