# shellcheck shell=bash disable=SC2154
# Prints the files under some roots, and what git ignores there, as sections for judge.awk.
# Each starts with "// <name>".
# Reads: mp_state

# Sets the caller's anchor to the folder from which git can speak of the folder $1: a repository, a link, or this one.
mp_find_anchor() {
  anchor=$1
  [[ $1 != /* && $1 != ../* ]] || return 0
  while [[ -n $anchor && ! -e $anchor.git && ! -L ${anchor%/} ]]; do
    anchor=/${anchor%/}
    anchor=${anchor%/*}/
    anchor=${anchor#/}
  done
}

mp_may_be_in_git() {
  local folder=$PWD
  while [[ -n $folder && ! -e $folder/.git ]]; do
    folder=${folder%/*}
  done
  [[ -n $1 || -e $folder/.git ]]
}

# Sets the caller's named to the names that git prints. It quotes an odd one, unless it ends each with a NUL.
mp_git_names() {
  named=$("${git[@]}" "$@" -- "${paths[@]}" 2>/dev/null)
  (($? < 2)) || mp_heed_git
  [[ $named == *\"* ]] || return 0
  if [ "$1" = check-ignore ]; then
    named=$(printf '%s\0' "${paths[@]}" | "${git[@]}" "$@" -z --stdin | tr '\n\t\0' '\001\004\n')
  else
    named=$("${git[@]}" "$@" -z -- "${paths[@]}" | tr '\n\t\0' '\001\004\n')
  fi
}

# Where git sees no repository, nothing is ignored. One that it refuses would silently change which files count.
mp_heed_git() {
  local said
  said=$("${git[@]}" rev-parse --git-dir 2>&1)
  [[ $said != *safe.directory* ]] || printf '// errors\ngit says: %s\n' "${said//$'\n'/ }"
}

# Asks git in the folder $1 about the paths after it, and adds to the caller's prunes.
mp_ask_git() {
  local git=(git -C "${1:-.}" -c core.quotePath=false -c core.fsmonitor=) named='' path paths=() anchor=$1
  shift
  mp_may_be_in_git "$anchor" && hash git 2>/dev/null || return 0
  paths=("$@")
  if [[ -e $anchor.git && $'\n'$*$'\n' == *$'\n.\n'* ]]; then
    paths=()
    for path; do
      [ "$path" = . ] || paths+=("$path")
    done
  fi
  ((!${#paths[@]})) || mp_git_names check-ignore --no-index
  paths=("$@")
  if [ -n "$named" ]; then
    printf '// named %s\n%s\n' "$anchor" "$named"
    paths=()
    for path; do
      [[ $'\n'$named$'\n' == *$'\n'"$path"$'\n'* ]] || paths+=("$path")
    done
  fi
  ((${#paths[@]})) || return 0
  mp_git_names --literal-pathspecs ls-files -oi --exclude-standard --directory
  [ -z "$named" ] || printf '// ignored %s\n%s\n' "$anchor" "$named"
  for path in $named; do
    [[ $path != */ || $anchor$path == *[*?[\\$'\001\004']* || ${#prunes[@]} -gt 200 ]] || prunes+=("$anchor$path")
  done
}

# The same for folders, each with its final slash.
mp_ask_git_about() {
  local folder anchor here=()
  if ((!${#anchors[@]})); then
    here=("${@/#/./}")
    set --
  fi
  for folder; do
    mp_find_anchor "$folder"
    folder=./${folder#"$anchor"}
    if [ -n "$anchor" ]; then
      mp_ask_git "$anchor" "${folder%/}"
    else
      here+=("${folder%/}")
    fi
  done
  ((!${#here[@]})) || mp_ask_git '' "${here[@]%/}"
}

# Runs find on the caller's roots, with the action "$@". Repositories that it meets go to stderr, after a colon.
mp_find() {
  # Without a space in IFS, Bash 3.2 joins the words of a slice.
  local IFS=' ' at
  for ((at = 0; at < ${#roots[@]}; at += 1000)); do
    # shellcheck disable=SC2016 # for sh
    find -L "${roots[@]:at:1000}" \( -name .makeplus -o -path ./.git -o -path "./$mp_state" "${skips[@]}" \) -prune -o \
      -name .git -prune -exec sh -c 'printf ":%s\n" "$@" >&2' sh {} + -o -type f "$@" || echo failed >&2
  done
}

# Sets the caller's said to find's stderr. GNU's find, then BSD's stat, then BusyBox's.
mp_find_files() {
  { said=$(mp_find -printf '%i %C@ %T@ %s %m %p//\n' 2>&1 >&3); } 3>&1
  [[ $said == *-printf* ]] || return 0
  set -- -f '%i %Fc %Fm %z %Lp %N//'
  ! stat -c %i . >/dev/null 2>&1 || set -- -c '%i %Z %Y %s %a %n//'
  { said=$(mp_find -exec stat -L "$@" {} + 2>&1 >&3); } 3>&1
}

# $1 is "pruned" to stay out of what git ignores, or "whole" to go there too. Then come the lines of roots.awk.
mp_walk() {
  local how=$1 path roots=() outputs=() folders=() anchors=() prunes=() skips=() said='' errors=''
  shift
  printf '// folders\n'
  for path; do
    case $path in
      ^*) [[ $path != ^/* && $path != ^../* && ! -e ${path:1}/.git && ! -L ${path:1} ]] || anchors+=("$path") ;;
      =*)
        [ ! -d "${path:1}." ] || folders+=("${path:1}")
        [[ -r ${path:1}. || ! -d ${path:1}. ]] || roots+=("./${path:1}")
        ;;
      +=*) [ ! -d "${path:2}." ] || printf '%s\n' "${path:1}" ;;
      # Apple's find lists nothing if one root is a loop of links.
      +*) [ ! -e "${path:1}" ] || outputs+=("${path:1}") ;;
      *) [[ -L $path && ! -e $path ]] || roots+=("$path") ;;
    esac
  done
  ((!${#folders[@]})) || printf '=%s\n' "${folders[@]}"
  mp_ask_git_about "${folders[@]}"
  [ "$how" = pruned ] || prunes=()
  printf '// pruned\n'
  for path in "${prunes[@]}"; do
    printf '%s\n' "$path"
    skips+=(-o -path "./${path%/}" -o -path "${path%/}")
  done
  printf '// files\n'
  ((!${#roots[@]})) || mp_find_files
  for path in $said; do
    if [[ $path == :*.git ]]; then
      path=${path:1}
      path=${path#./}
      mp_ask_git "${path%.git}" .
    else
      mp_add_error
    fi
  done
  printf '// files\n'
  roots=("${outputs[@]}") skips=() said=''
  ((!${#roots[@]})) || mp_find_files
  for path in $said; do
    [[ $path == :*.git ]] || mp_add_error
  done
  printf '// errors\n%s// end\n' "$errors"
}

mp_add_error() { [[ $path == failed && -n $errors ]] || errors+=${path/#failed/find failed}$'\n'; }
