# shellcheck shell=bash disable=SC2154
# Make's variables, for a check that names them.
# Reads: mp_values, a name and a value for each
# Sets:  mp_value

# Sets mp_value to the variable's value, as make sees it.
mp_lookup() {
  local index
  mp_value=''
  for ((index = 0; index < ${#mp_values[@]}; index += 2)); do
    [ "${mp_values[index]}" != "$1" ] || mp_value=${mp_values[index + 1]}
  done
}

# A reason never shows the value: it may be a secret.
mp_is_one_of() {
  local name=$1 allowed list
  shift
  printf -v list '%s, ' "$@"
  list=${list%, }
  mp_lookup "$name"
  [[ $mp_value == *[![:space:]]* ]] || mp_not "The variable '$name' is not set${list:+; it must be one of: $list}" ||
    return
  (($#)) || {
    mp_because "$name is set"
    return
  }
  for allowed; do
    [ "$mp_value" != "$allowed" ] || {
      mp_because "$name is one of: $list"
      return
    }
  done
  mp_not "The variable '$name' must be one of: $list"
}
