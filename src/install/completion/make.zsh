#compdef make gmake make+
# MakePlus completion for make, in zsh.
# Projects without MakePlus, and options, go to zsh's own.

_makeplus_complete() {
  local printed offer
  local -a targets settings
  printed=$(make+ --complete="$words[1]" -- "${(@Q)words[2,CURRENT-1]}" "${(Q)PREFIX}" 2>/dev/null) || {
    _make "$@"
    return
  }
  for offer in ${(f)printed}; do
    offer="${${offer%%$'\t'*}//:/\\:}:${offer#*$'\t'}"
    if [[ $offer == [^:]#[=/]:* ]]; then settings+=("${offer%:}"); else targets+=("${offer%:}"); fi
  done
  if ((${#targets} + ${#settings} == 0)); then
    _files
    return
  fi
  _describe -t targets target targets
  _describe -t variables variable settings -S ''
  return 0
}

# From fpath, this file is the body of a function that zsh has just called.
if [[ $funcstack[1] == _make+ ]]; then
  _makeplus_complete "$@"
elif (($+functions[compdef])); then
  compdef _makeplus_complete make gmake make+
else
  print -u2 'make+: run "autoload -U compinit; compinit" before loading the completion.'
fi
