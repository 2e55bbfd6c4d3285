# shellcheck shell=bash disable=SC2154,SC2034
# usage: args(NAME...)
# means: sets the variables from the words after the goal; a last NAME... takes the rest, and a --flag its own
# traits: command target scoped quick takes yields noglob
# needs: variables settings
# runtime/run/arguments.mk has set them by now. This demands them of a target that is no goal, and exports defaults.
# Sets: mp_answer

# A flag's default is one value.
mp_split() {
  local word
  [[ $1 != -* || ${1%%[[:space:]]*} != *=* ]] || set -- "${1%%=*}="
  for word in $1; do
    mp_args+=("$word")
  done
}

mp_may_be_empty() {
  local entry pattern
  for entry in $mp_optional; do
    pattern=${entry#"$1="}
    [[ $entry != "$1" && $entry != "$1=$mp_target" ]] || return 0
    [[ $entry != "$1="*%* || $mp_target != "${pattern%%\%*}"*"${pattern#*%}" ]] || return 0
  done
  return 1
}

mp_test() {
  local LC_ALL=C name names=() usage="Usage: make $mp_target" seen=' ' missing='' count=0
  if ! mp_has command; then
    mp_misused 'Arguments cannot be true or false' 'Write it with no ?, | or leading !'
    return
  fi
  # Flags are run/flags.mk's.
  for name; do
    [[ $name == -* ]] || names+=("$name")
  done
  set -- "${names[@]}"
  for name; do
    ((++count < $#)) || name=${name%...}
    if [[ ! $name =~ ^[A-Za-z_][A-Za-z0-9_]*$ || $seen == *" $name "* ]]; then
      mp_misused "Wrong argument '$name'" 'Name each variable once, and write ... only after the last'
      return
    fi
    seen+="$name "
  done
  for name; do
    mp_lookup "${name%...}"
    mp_add_setting "${name%...}" "${mp_value//%/%25}"
    if [[ $name == *... || $mp_value == *[![:space:]]* ]] || mp_may_be_empty "$name"; then
      usage+=" [$name]"
    else
      usage+=" $name" missing=${missing:-$name}
    fi
  done
  mp_answer=variables
  [ -n "$missing" ] || return 0
  mp_payload=''
  mp_not "'$mp_target' needs $missing. $usage"
}
