# shellcheck shell=bash disable=SC2154
# Lists files one to a line. A newline in a name travels as \001.
mp_to_lines() { tr '\n\000' '\001\n'; }
mp_from_lines() { tr '\001\n' '\n\000'; }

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

# shellcheck disable=SC2016 # the inner shell expands it
mp_walk() {
  sed 's|^[^/]|./&|' | mp_from_lines |
    xargs -0 "$BASH" -c '(($#)) && find -L "$@" \( -name .git -o -path "$0" -o -path "*/.makeplus" \) -prune -o -type f -print0' "./$mp_state" 2>/dev/null |
    mp_to_lines | sed 's|^\(\./\)*||'
}

# The files at or under the paths after $1, less what git ignores; but all of them if git ignores $1 itself, which was asked for.
mp_list() {
  local base=$1
  shift
  (($#)) || return 0
  [ "$base" = . ] || git check-ignore -q -- "$base" 2>/dev/null
  if { [[ $? == 1 ]] || [ "$base" = . ]; } && [ ! -L "$base" ] && mp_git_lists "$base"; then
    printf '%s\0' "$@" | xargs -0 git --literal-pathspecs ls-files -z --cached --others --exclude-standard -- | mp_to_lines
    ((PIPESTATUS[1] == 0)) || printf '%s\0' "$@" | mp_to_lines
  else
    printf '%s\0' "$@" | mp_to_lines
  fi | mp_walk
}

# A project may itself lie in a folder that an outer repository ignores.
mp_git_lists() {
  local prefix
  prefix=$(git rev-parse --show-prefix 2>/dev/null) || return
  [[ $1 != . || -z $prefix ]] || ! git check-ignore -q -- "$PWD"
}

mp_files_of() {
  local base=${1%%[*?[]*} IFS=''
  if [ -d "$1" ]; then mp_list "$1" "$1"
  elif [[ -e $1 || $base == "$1" ]]; then [ ! -f "$1" ] || printf '%s\0' "$1" | mp_to_lines
  else
    if [[ $base == */* ]]; then base=${base%/*}; else base=.; fi
    if [[ $1 == *'**'* ]]; then
      mp_glob_regex "$1"
      mp_list "${base:-/}" "${base:-/}" | grep -aE "^$mp_regex"
    else
      shopt -s nullglob
      # shellcheck disable=SC2086 # a glob
      mp_list "${base:-/}" $1
    fi
  fi
}
