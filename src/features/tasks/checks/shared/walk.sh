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

# Asks git in the folder $1 about the paths after it, and adds to the caller's prunes. If git fails, nothing is ignored.
mp_ask_git() {
  local git=(git -C "${1:-.}" -c core.quotePath=false -c core.fsmonitor=) named='' path paths=() anchor=$1
  shift
  mp_may_be_in_git "$anchor" || return 0
  for path; do
    [[ $path == . && -e $anchor.git ]] || paths+=("$path")
  done
  ((!${#paths[@]})) || named=$("${git[@]}" check-ignore --no-index -- "${paths[@]}" 2>/dev/null)
  [ -z "$named" ] || printf '// named %s\n%s\n' "$anchor" "$named"
  paths=()
  for path; do
    [[ $'\n'$named$'\n' == *$'\n'"$path"$'\n'* ]] || paths+=("$path")
  done
  ((${#paths[@]})) || return 0
  named=$("${git[@]}" --literal-pathspecs ls-files -oi --exclude-standard --directory -- "${paths[@]}" 2>/dev/null) || return 0
  [ -z "$named" ] || printf '// ignored %s\n%s\n' "$anchor" "$named"
  for path in $named; do
    [[ $path != */ || $anchor$path == *[*?[\\]* || ${#prunes[@]} -gt 200 ]] || prunes+=("$anchor$path")
  done
}

# The same for folders, each with its final slash.
mp_ask_git_about() {
  local folder anchor here=()
  for folder; do
    mp_find_anchor "$folder"
    folder=./${folder#"$anchor"}
    if [ -n "$anchor" ]; then
      mp_ask_git "$anchor" "${folder%/}"
    else
      here+=("${folder%/}")
    fi
  done
  ((!${#here[@]})) || mp_ask_git '' "${here[@]}"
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

# $1 is "pruned" to stay out of what git ignores, "whole" to go there too, or "ignorant" not to ask git.
# Then come the lines of roots.awk.
mp_walk() {
  local how=$1 path roots=() folders=() prunes=() skips=() said='' errors=''
  shift
  for path; do
    if [[ $path == =* ]]; then
      [ -d "${path:1}." ] || continue
      folders+=("${path:1}")
      [[ -r ${path:1}. ]] || roots+=("./${path:1}")
    elif [[ ! -L $path || -e $path ]]; then
      # Apple's find lists nothing if one root is a loop of links.
      roots+=("$path")
    fi
  done
  printf '// folders\n'
  ((!${#folders[@]})) || printf '=%s\n' "${folders[@]}"
  [ "$how" = ignorant ] || mp_ask_git_about "${folders[@]}"
  [ "$how" = pruned ] || prunes=()
  printf '// pruned\n'
  for path in "${prunes[@]}"; do
    printf '%s\n' "$path"
    skips+=(-o -path "./${path%/}" -o -path "${path%/}")
  done
  printf '// files\n'
  mp_find_files
  for path in $said; do
    if [[ $path == :*.git ]]; then
      path=${path:1}
      path=${path#./}
      [ "$how" = ignorant ] || mp_ask_git "${path%.git}" .
    elif [[ $path != failed || -z $errors ]]; then
      errors+=${path/#failed/find failed}$'\n'
    fi
  done
  printf '// errors\n%s// end\n' "$errors"
}
