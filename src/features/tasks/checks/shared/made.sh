# shellcheck shell=bash disable=SC2154,SC2034
# needs: files differences
# What outputs and optional-outputs share.
mp_measure() { mp_stamp_files "$mp_outputs_check" "$@"; }

mp_describe_stamp() {
  if [ "$mp_stamp" = missing ]; then
    mp_reason="${mp_missing:-an output} is missing"
  elif [ -n "$mp_why" ]; then
    mp_reason='the outputs have changed'
    mp_name_differences
  else
    mp_reason='the outputs are as they were left'
  fi
}
