# shellcheck shell=bash
# Compares versions. Reads and sets no mp_ variable.

# Whether version $1 meets $2. Only as many numbers count as $2 has, so 2.5.9 is "2.5", and is not ">2.5".
mp_meets() {
  local IFS=. have want operator=${2%%[0-9v]*} number=${2//[!0-9.]/} order=0 index
  read -r -a have <<<"$1"
  read -r -a want <<<"$number"
  for ((index = 0; index < ${#want[@]} && order == 0; index++)); do
    order=$((10#${have[index]:-0} - 10#${want[index]}))
  done
  [[ $2 != *+ ]] || operator='>='
  case $operator in '' | =) operator='==' ;; esac
  eval "((order $operator 0))"
}
