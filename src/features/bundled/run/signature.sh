# shellcheck shell=bash disable=SC2154,SC2016
# Lists what a plan depends on: where each expression stands, and which recipes near one can see names.
# An edit that adds nothing to the list needs no compiler.
# Reads: mp_kinds, mp_texts
# Sets:  mp_expression and mp_sight, patterns for an expression and for a sight of names
mp_expression='[$][(][+][^)]*[)]|[$][{][+][^}]*[}]'
mp_sight='filter-out [+]%, *[$].|[$][({]?[?<|^]|[$][+]|[$][({][+][DF]?[)}:]'

# Widens the pattern in the variable $1 to the variables whose text it matches, again and again.
mp_spread() {
  local index name grown=1 known=' '
  while ((grown--)); do
    for index in "${!mp_texts[@]}"; do
      name=${mp_kinds[index]#=}
      [[ ${mp_kinds[index]} == =* && $known != *" $name "* && ${mp_texts[index]} =~ ${!1} ]] || continue
      known+="$name " grown=1
      printf -v "$1" %s "${!1}|[\$][({](call +)?${name//[!A-Za-z0-9_-]/.}[)}:,]"
    done
  done
}

# Prints "$2 match" for each match of the pattern $1 in the text $3.
# In a rule, adds if it is first, nested or order-only.
mp_matches() {
  local rest=$3 before='' found open close
  while [[ $rest =~ $1 ]]; do
    found=${BASH_REMATCH[0]}
    before+=${rest%%"$found"*} rest=${rest#*"$found"}
    # Make's own $(+), $(+D) and $(+F) are no expressions.
    [[ $2 == sees* || ! $found =~ ^..[+][DF]?[\)\}:] ]] || continue
    if [[ $2 == *: ]]; then
      open=${before//[!(]/} close=${before//[!)]/}
      found+=" $((${#open} - ${#close}))${before//[!|]/}"
      [[ $before == *[![:space:]]* ]] || echo "$2 $found first"
    fi
    echo "$2 $found"
  done
}

# If line $1 is a rule, sets the caller's targets, prerequisites and recipe.
# The first colon outside an expression ends the targets.
mp_split_rule() {
  local text=${mp_texts[$1]}
  [[ ${mp_kinds[$1]} == line && $text == *:* && ${text%%:*} != *'$'[\(\{]+* ]] || return
  [[ ! $text =~ ^\ *(else\ +)?ifn?eq ]] || return
  read -r targets <<<"${text%%:*}"
  prerequisites=${text#*:} recipe=''
  [[ $prerequisites != *\;* ]] || recipe=" ${prerequisites#*;}" prerequisites=${prerequisites%%;*}
}

# Prints each expression with its place.
# Sets the caller's checked to the targets that have one, and open if any lacks a recipe.
mp_list_expressions() {
  local index text targets prerequisites recipe
  for index in "${!mp_texts[@]}"; do
    text=${mp_texts[index]}
    [[ $text =~ $mp_expression ]] || continue
    if mp_split_rule "$index"; then
      mp_matches "$mp_expression" "$targets:" "$prerequisites"
      mp_matches "$mp_expression" recipe "${recipe//\$\$/}"
      [[ $prerequisites =~ $mp_expression ]] || continue
      checked+="$targets "
      [[ -z $recipe && ${mp_kinds[index + 1]} != recipe ]] || continue
      echo "$targets has no recipe"
      open=1
    else
      [ "${mp_kinds[index]}" != recipe ] || text=${text//\$\$/}
      mp_matches "$mp_expression" "${mp_kinds[index]}" "$text"
      [ "${mp_kinds[index]}" != line ] || echo "${text//[[:space:]]/}"
    fi
  done
}

# Sets the caller's near: "all" if the rule's recipe may see a check anywhere, and "others" if not as the first name.
mp_nearness() {
  local word
  near=''
  for word in $targets; do
    [[ $checked != *" $word "* && ! ($open && $word$checked == *[\$%]*) ]] || near=others
  done
  [[ ! $prerequisites =~ $mp_expression && ! ($near && $prerequisites != *[![:space:]]*) ]] || near=all
}

# Prints each sight of names in a recipe that is near an expression.
mp_list_sights() {
  local index targets prerequisites recipe near
  for index in "${!mp_texts[@]}"; do
    if [ "${mp_kinds[index]}" = recipe ]; then
      recipe=${mp_texts[index]}
    elif mp_split_rule "$index"; then
      mp_nearness
    else
      continue
    fi
    recipe=${recipe//\$\$/}
    [ "$near" != others ] || recipe=${recipe//\$</}
    [ -z "$near" ] || mp_matches "$mp_sight" "sees $targets" "$recipe"
  done
}

mp_signature() {
  local checked=' ' open=''
  mp_spread mp_expression
  mp_spread mp_sight
  mp_list_expressions
  mp_list_sights
}
