# MakePlus completion for make, in Bash.
# shellcheck shell=bash
# Projects without MakePlus, and options, go to whatever completed make before.

# bash-completion loads only the first file for a command, and this may be it.
_makeplus_find_other() {
  local folder IFS=:
  _makeplus_other=$(complete -p make 2>/dev/null | sed -n 's/.* -F \([^ ]*\) .*/\1/p')
  [[ -z $_makeplus_other ]] && declare -F _init_completion >/dev/null || return 0
  for folder in ${XDG_DATA_DIRS:-/usr/local/share:/usr/share} /opt/homebrew/share; do
    folder=$folder/bash-completion/completions
    [[ -r $folder/make ]] && ! grep -q 'MakePlus completion' "$folder/make" || continue
    unset IFS
    # shellcheck source=/dev/null
    . "$folder/make"
    _makeplus_other=$(complete -p make 2>/dev/null | sed -n 's/.* -F \([^ ]*\) .*/\1/p')
    return
  done
}

# Bash has cut the words at = and :, so they are read from the line.
_makeplus_complete() {
  local line=${COMP_LINE-} words offers offer typed head width=0
  line=${line:0:${COMP_POINT:-${#line}}}
  # A wrapper for an alias may set only the words.
  line=${line:-${COMP_WORDS[*]:0:COMP_CWORD+1}}
  # shellcheck disable=SC2162 # a backslash keeps a space in its word
  read -a words <<<"$line"
  [[ $line != *[!\\][[:space:]] ]] || words+=('')
  typed=${words[${#words[@]} - 1]}
  if ! offers=$(make+ --complete="line ${words[0]}" -- "$line" 2>/dev/null); then
    if [ -n "$_makeplus_other" ]; then "$_makeplus_other" "$@"; else compopt -o default 2>/dev/null; fi
    return
  fi
  COMPREPLY=()
  if [ -z "$offers" ]; then
    compopt -o default 2>/dev/null
    return 0
  fi
  head=${typed%"${typed##*[=:]}"}
  [[ $COMP_WORDBREAKS == *"${head: -1}"* ]] || head=''
  while IFS=$'\t' read -r offer _; do
    ((${#offer} <= width)) || width=${#offer}
  done <<<"$offers"
  while IFS=$'\t' read -r offer line; do
    offer=${offer#"$head"}
    # Descriptions are only for a list: anywhere else Bash would insert them.
    if [[ $offers == *$'\n'* && -n $line && ${COMP_TYPE-} =~ ^(33|63|64)$ ]]; then
      printf -v offer '%-*s  %s' "$width" "$offer" "$line"
    else
      [[ $offer != *[!A-Za-z0-9_./+=:@%,-]* ]] || printf -v offer %q "$offer"
    fi
    COMPREPLY+=("$offer")
  done <<<"$offers"
  [[ ${COMPREPLY[*]} != *[=/] ]] || compopt -o nospace 2>/dev/null
  return 0
}

if [[ $(complete -p make 2>/dev/null) != *_makeplus_complete* ]]; then
  _makeplus_find_other
  complete -F _makeplus_complete make gmake make+
fi
