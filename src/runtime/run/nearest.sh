# shellcheck shell=bash
# Finds the word that was probably meant. Reads and sets no mp_ variable.

# Prints $1, and each word that lacks one of its letters.
mp_shortenings() {
  local index
  echo "$1"
  for ((index = 1; index < ${#1}; index++)); do
    echo "${1:0:index}${1:index+1}"
  done
}

# Prints the first of the words after $1 that starts with it, or is equal to it but for a letter on either side.
mp_nearest() {
  local typed candidate
  typed=$(tr '[:upper:]' '[:lower:]' <<<"$1")
  for candidate in "${@:2}"; do
    if [[ $candidate == "$typed"* && $typed == +??* ]] ||
      mp_shortenings "$candidate" | grep -qxF -e "$(mp_shortenings "$typed")"; then
      echo "$candidate"
      return
    fi
  done
}
