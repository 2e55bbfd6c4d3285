# shellcheck shell=bash
# Reads makefiles into logical lines, and tells recipes, variables and other lines apart.
# Sets: mp_texts; mp_kinds, each "recipe", "line", or "=NAME" for a variable's text
mp_assignment='^[[:space:]]*((export|override|private|define)[[:space:]]+)*([^:=#[:space:]]*[^:=#+?![:space:]])[[:space:]]*([:+?!]*=|$)'

# Sets the caller's kind for its text, and follows its define and prefix.
mp_classify() {
  kind=line
  if [ -n "$define" ]; then
    kind="=$define"
    [[ ! $text =~ ^\ *endef ]] || define=''
  elif [[ $text == "$prefix"* ]]; then
    kind=recipe
  else
    text=${text%%#*}
    [[ ! $text =~ [.]RECIPEPREFIX.*=\ *([^\ ]) ]] || prefix=${BASH_REMATCH[1]}
    [[ $text =~ $mp_assignment ]] || return
    [[ ${BASH_REMATCH[1]} != define* ]] || define=${BASH_REMATCH[3]}
    [ -z "$define${BASH_REMATCH[4]}" ] || kind="=${BASH_REMATCH[3]}"
  fi
}

mp_read_lines() {
  local file line text='' define='' prefix=$'\t' kind
  mp_kinds=() mp_texts=()
  for file; do
    [ -f "$file" ] || continue
    while IFS= read -r line || [ -n "$line" ]; do
      text+=${line%$'\r'}
      if [[ $text == *\\ ]]; then
        text="${text%?} "
        continue
      fi
      mp_classify
      [[ $text != *[![:space:]]* ]] || mp_kinds+=("$kind") mp_texts+=("$text")
      text=''
    done <"$file"
  done
}
