# shellcheck shell=bash disable=SC2154,SC2016
# Lists what a plan depends on: where each expression stands, and which recipes near one can see names.
# An edit that adds nothing to the list needs no compiler.
mp_expression='[$][(][+][^)]*[)]|[$][{][+][^}]*[}]'
mp_sight='filter-out [+]%, *[$].|[$][({]?[?<|^]|[$][+]|[$][({][+][DF]?[)}:]'
mp_assignment='^[[:space:]]*((export|override|private|define)[[:space:]]+)*([^:=#[:space:]]*[^:=#+?![:space:]])[[:space:]]*([:+?!]*=|$)'

# Fills mp_kinds (recipe, line, or "=NAME" for a variable's text) and mp_texts.
mp_read_lines() {
  local line text='' define='' prefix=$'\t' kind
  while IFS= read -r line || [ -n "$line" ]; do
    text+=${line%$'\r'}
    [[ $text == *\\ ]] && text="${text%?} " && continue
    kind=line
    if [ -n "$define" ]; then
      kind="=$define" && [[ $text =~ ^\ *endef ]] && define=''
    elif [[ $text == "$prefix"* ]]; then
      kind=recipe
    else
      text=${text%%#*}
      [[ $text == *.RECIPEPREFIX*=*[!\ ]* ]] && prefix=${text##*=} && prefix=${prefix// /} && prefix=${prefix:0:1}
      if [[ $text =~ $mp_assignment && (-n ${BASH_REMATCH[4]} || ${BASH_REMATCH[1]} == define*) ]]; then
        kind="=${BASH_REMATCH[3]}"
        [[ ${BASH_REMATCH[1]} != define* ]] || define=${kind#=}
      fi
    fi
    [[ $text != *[![:space:]]* ]] || { mp_kinds+=("$kind") && mp_texts+=("$text"); }
    text=''
  done < <(for line; do [ ! -f "$line" ] || { cat -- "$line" && echo; }; done)
}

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

# Prints "$2 match" for each match of the pattern $1 in the text $3, with whether it is first, nested or order-only.
mp_matches() {
  local rest=$3 before='' found open close
  while [[ $rest =~ $1 ]]; do
    found=${BASH_REMATCH[0]} before+=${rest%%"$found"*} rest=${rest#*"$found"} open=${before//[!(]/} close=${before//[!)]/}
    [[ $2 == *: ]] && found+=" $((${#open} - ${#close}))${before//[!|]/}" && [[ $before != *[![:space:]]* ]] && echo "$2 $found first"
    [[ $found == ?[\(\{]+[\)\}:]* || $found == ?[\(\{]+[DF][\)\}:]* ]] && [[ $2 != sees* ]] || echo "$2 $found"
  done
}

mp_signature() {
  local LC_ALL=C index text head rest targets='' checked=' ' relevant word pass recipe
  mp_kinds=() mp_texts=()
  mp_read_lines "$@"
  mp_spread mp_expression
  mp_spread mp_sight
  for pass in expressions recipes; do
    for index in "${!mp_texts[@]}"; do
      text=${mp_texts[index]} recipe=''
      # The first colon outside an expression ends the targets.
      head=${text%%:*} rest=${text#*:}
      if [[ ${mp_kinds[index]} == recipe ]]; then
        recipe=$text
      elif [[ ${mp_kinds[index]} != line || $text != *:* || $head == *'$'[\(\{]+* || $text =~ ^\ *(else\ +)?ifn?eq ]]; then
        [[ $text =~ ^\ *(if|else|endif) ]] || targets=''
        [[ $pass == recipes ]] || mp_matches "$mp_expression" "${mp_kinds[index]}" "$text"
        [[ $pass == recipes && $text =~ $mp_expression ]] && [[ ${mp_kinds[index]} == line ]] && echo "${text//[[:space:]]/}"
      else
        read -r targets <<<"$head"
        [[ $rest != *\;* ]] || recipe=" ${rest#*;}" rest=${rest%%;*}
        relevant=''
        if [[ $rest =~ $mp_expression ]]; then
          relevant=all checked+="$targets "
          [[ $pass == recipes ]] || mp_matches "$mp_expression" "$targets:" "$rest"
          [[ $pass == recipes && -z $recipe && ${mp_kinds[index + 1]} != recipe ]] && echo "$targets has no recipe" && mp_open=1
        fi
        for word in $targets; do [[ $checked == *" $word "* || ($mp_open && $word$checked == *[\$%]*) ]] && relevant=${relevant:-others}; done
        [[ $relevant != others || $rest == *[![:space:]]* ]] || relevant=all
      fi
      [ -n "$recipe" ] || continue
      recipe=${recipe//\$\$/}
      if [[ $pass == expressions ]]; then
        mp_matches "$mp_expression" recipe "$recipe"
      elif [[ $relevant == all ]]; then
        mp_matches "$mp_sight" "sees $targets" "$recipe"
      elif [[ $relevant == others ]]; then mp_matches "$mp_sight" "sees $targets" "${recipe//\$</}"; fi
    done
  done
}
