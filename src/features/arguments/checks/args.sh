# shellcheck shell=bash disable=SC2154,SC2034
# usage: args(NAME...)
# means: sets the variables from the words after the goal; a last NAME... takes the rest
# traits: command target scoped quick takes yields noglob
# needs: variables settings
# runtime/run/arguments.mk has set them by now. This demands them of a target that is no goal, and exports defaults.
# Sets: mp_answer

mp_test() {
  local LC_ALL=C name usage="Usage: make $mp_target" seen=' ' missing='' count=0
  if ! mp_has command; then
    mp_misused 'Arguments cannot be true or false' 'Write it with no ?, | or leading !'
    return
  fi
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
    if [[ $name == *... || " $mp_optional " == *" $name "* || $mp_value == *[![:space:]]* ]]; then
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
