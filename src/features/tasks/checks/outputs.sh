# shellcheck shell=bash disable=SC2154,SC2034
# usage: outputs(path...)
# means: the files are missing, or are not as the target's last success left them
# traits: target remembers noglob outputs
# measure: files
# needs: memory files differences
mp_measure() { mp_stamp_files outputs "$@"; }

mp_compare() {
  if [ "$mp_stamp" = missing ]; then
    mp_reason="${mp_missing:-an output} is missing"
  elif [ "$mp_stamp" != "$mp_before" ]; then
    mp_reason='the outputs have changed'
    mp_name_differences
  else
    mp_reason='the outputs are as they were left'
  fi
}
