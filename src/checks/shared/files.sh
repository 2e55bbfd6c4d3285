# shellcheck shell=bash disable=SC2154
# Lists files one to a line. A newline in a name travels as \001.
mp_to_lines() { tr '\n\000' '\001\n'; }
mp_from_lines() { tr '\001\n' '\n\000'; }

# Adds $1 to mp_globs, once for each choice in its {a,b}.
mp_expand_braces() {
  local braces='^(.*)[{]([^{}]*,[^{}]*)[}](.*)$' start choices end
  if [[ -e $1 || ! $1 =~ $braces ]]; then
    mp_globs+=("$1") && return
  fi
  start=${BASH_REMATCH[1]} choices=${BASH_REMATCH[2]}, end=${BASH_REMATCH[3]}
  while [ -n "$choices" ]; do
    mp_expand_braces "$start${choices%%,*}$end"
    choices=${choices#*,}
  done
}

# Sets mp_regex to match the paths that glob $1 matches, and everything under them.
mp_glob_regex() {
  local rest=$1
  mp_regex=''
  while [ -n "$rest" ]; do
    case $rest in
      '**/'*) mp_regex+='(.*/)?' rest=${rest:2} ;;
      '**'*) mp_regex+='.*' rest=${rest:1} ;;
      '*'*) mp_regex+='[^/]*' ;;
      '?'*) mp_regex+='[^/]' ;;
      '[!'*']'*) rest=${rest:2} && mp_regex+="[^${rest%%]*}]" rest="]${rest#*]}" ;;
      '['*']'*) mp_regex+="${rest%%]*}]" rest="]${rest#*]}" ;;
      [.+\(\)\{\|\$[]*) mp_regex+="[${rest:0:1}]" ;;
      [\\^]*) mp_regex+="\\${rest:0:1}" ;;
      *) mp_regex+=${rest:0:1} ;;
    esac
    rest=${rest:1}
  done
  mp_regex+='(/.*)?$'
}

# Every file at or under the paths on its input, through links. Paths that are gone, and loops of links, add nothing.
mp_walk_input() {
  sed 's|^[^/]|./&|' | mp_from_lines | xargs -0 "$BASH" -c "$(declare -f mp_walk); mp_state=\$0 mp_walk \"\$@\"" "$mp_state" | mp_to_lines
}

mp_walk() { (($#)) && find -L "$@" \( -name .git -o -name .makeplus -o -path "./$mp_state" \) -prune -o -type f -print0 2>/dev/null; }

# Whether git decides what is under $1. Not if git ignores $1 itself, which was asked for, or the whole project.
mp_git_decides() {
  local folder=$PWD
  while [[ -n $folder && ! -e $folder/.git ]]; do
    folder=${folder%/*}
  done
  [[ (-e $folder/.git || -n $GIT_DIR) && ! -L $1 ]] || return
  [[ $1 == . && $folder == "$PWD" ]] && return
  git check-ignore -q --no-index -- "$1" 2>/dev/null
  (($? == 1))
}

# The files at or under the paths after $1, which is their common folder.
mp_list() {
  local base=$1
  shift
  (($#)) || return 0
  if mp_git_decides "$base"; then
    { printf '%s\0' "$@" | xargs -0 git --literal-pathspecs ls-files -z --cached --others --exclude-standard -- 2>/dev/null || printf '%s\0' "$@"; } |
      mp_to_lines | mp_walk_input
  elif [[ $# == 1 && $1 != /* ]]; then
    mp_walk "./$1" | mp_to_lines
  else
    printf '%s\0' "$@" | mp_to_lines | mp_walk_input
  fi
}

mp_files_of() {
  local base=${1%%[*?[]*} IFS=''
  if [ -d "$1" ]; then
    mp_list "$1" "$1"
  elif [[ -e $1 || $base == "$1" ]]; then
    [ ! -f "$1" ] || printf '%s\0' "$1" | mp_to_lines
  else
    if [[ $base == */* ]]; then
      base=${base%/*}
    else
      base=.
    fi
    if [[ $1 == *'**'* ]]; then
      mp_glob_regex "$1"
      mp_list "${base:-/}" "${base:-/}" | grep -aE "^([.]/)*$mp_regex"
    else
      shopt -s nullglob
      # shellcheck disable=SC2086 # a glob
      mp_list "${base:-/}" $1
    fi
  fi
}
