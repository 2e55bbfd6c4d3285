# shellcheck shell=bash disable=SC2154,SC2034
# Tells which line of its recipe a command is, since make has taken the @ and - away.
# Reads: mp_steps, the recipe as make would expand it.
#        Each step starts with <+sure> or <+maybe>, and <+any> is unknown text
#        mp_one_shell
# Sets:  mp_least, which it first reads; mp_is_whole, if that is all the lines;
#        mp_signs, the prefix of the command's line

# Sets bare to the text $1, without what make or a backslash may change in it.
mp_bare() { bare=${1//[[:space:]\\]/}; }

# Sets the caller's texts and signs, for each line. A line that starts with unknown text may be quiet.
mp_read_steps() {
  local line held='' own shared='' certainty='' count=0 bare
  mp_is_whole=${mp_steps:+yes}
  while IFS= read -r line; do
    line=$held$line held=''
    if [[ $line =~ (^|[^\\])(\\\\)*\\$ ]]; then
      held=$line
      continue
    fi
    mp_bare "$line"
    [[ $bare != '<+sure>'* && $bare != '<+maybe>'* ]] || certainty=${bare%%>*} shared=${bare#*>} bare=${bare#*>}
    shared=${shared%%[!@+-]*} own=${bare%%[!@+-]*}
    bare=${bare#"$own"}
    [ -n "$bare" ] || continue
    [[ $bare != '<+any>'* ]] || own+=@
    texts+=("$bare") signs+=("$shared$own")
    if [[ $certainty == '<+sure' && -n ${bare//'<+any>'/} ]]; then
      count=$((count + 1))
    else
      mp_is_whole=''
    fi
  done <<<"$mp_steps"
  [[ $count -le $mp_least || -n $mp_one_shell ]] || mp_least=$count
}

mp_fits() {
  local rest=$1 text=$2 piece
  [[ $text == *'<+any>'* ]] || {
    [ "$rest" = "$text" ]
    return
  }
  [[ $rest == "${text%%'<+any>'*}"* && $rest == *"${text##*'<+any>'}" ]] || return
  while [[ $text == *'<+any>'* ]]; do
    piece=${text%%'<+any>'*} text=${text#*'<+any>'}
    [[ $rest == *"$piece"* ]] || return
    rest=${rest#*"$piece"}
  done
}

# For the command $1, which is line number $2. In doubt, the line is quiet and must succeed.
mp_identify() {
  local LC_ALL=C texts=() signs=() at bare found=''
  mp_read_steps
  mp_bare "$1"
  mp_signs=''
  for at in "${!texts[@]}"; do
    if [ -n "$mp_one_shell" ]; then
      [[ $at == 0 || -z $mp_is_whole ]] || continue
    elif ! mp_fits "$bare" "${texts[at]}"; then
      continue
    elif [[ -n $mp_is_whole && $((at + 1)) == "$2" && $mp_steps != *'<+any>'* ]]; then
      mp_signs=${signs[at]}
      return
    fi
    # A line that is written out says more than one that might be anything.
    if [[ -z $mp_one_shell && ${texts[at]} != *'<+any>'* ]]; then
      [ "$found" = exactly ] || mp_signs=''
      found=exactly
    elif [ "$found" = exactly ]; then
      continue
    fi
    found=${found:-yes}
    mp_signs+=${signs[at]//[!@]/}
    [[ ${signs[at]} == *-* ]] || mp_signs+='!'
  done
  [ -n "$found" ] || mp_signs='@!'
  [[ $mp_signs == *'!'* ]] || mp_signs+=-
}
