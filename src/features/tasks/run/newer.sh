# shellcheck shell=bash
# Names the first of the files in the list $2 that is not older than the file $1. Reads and sets no mp_ variable.
# Bash 3.2 sees whole seconds, so find has the last word.
mp_newer() {
  local file
  set -f
  for file in $2; do
    [[ ! $1 -nt $file ]] || continue
    [[ $file == /* ]] || file=./$file
    [ -z "$(find -L "$1" -newer "$file")" ] || continue
    echo "${file#./} is newer"
    return
  done
}
