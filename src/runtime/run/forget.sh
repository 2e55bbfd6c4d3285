# shellcheck shell=bash
# Clears the state in the folder $1. Reads and sets no mp_ variable.
mp_forget() {
  if [ -d "$1" ]; then
    rm -rf "$1" && echo "Forgot what the checks remembered in $1."
    [[ $1 != .makeplus/state ]] || rmdir .makeplus 2>/dev/null
  else
    echo 'There is nothing to forget.'
  fi
  [ ! -d "$1" ]
}
