# shellcheck shell=bash
# For a make of the same run. Reads and sets no mp_ variable.

# Names the variables among the arguments that still have the values of the caller's .env files.
mp_list_yields() {
  local word name
  export MAKEPLUS_CALL_YIELDS=''
  for word; do
    name=${word%%=*}
    [[ $name == *[!A-Za-z0-9_]* || ${!name} != "${word#*=}" ]] || MAKEPLUS_CALL_YIELDS+=" $name"
  done
}
