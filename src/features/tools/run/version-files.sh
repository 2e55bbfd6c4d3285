# shellcheck shell=bash
# Finds a tool's version in the files that other version managers read. Reads and sets no mp_ variable.

# Prints the version of the tool $1 in the file $2. $3 is another name for it.
mp_version_in() {
  [ -f "$2" ] || return 0
  LC_ALL=C awk -v name="$1" -v other="$3" -v file="${2##*/}" '
    { sub(/^\357\273\277/, ""); sub(/#.*/, ""); gsub(/\r/, "") }
    file ~ /toml$/ && /^[ \t]*\[/ { gsub(/[][ \t"]/, ""); section = $0; next }
    file ~ /toml$/ {
      gsub(/[][{}",=\047]/, " ")
      sub(/^[ \t]*(aqua|core|ubi|github):/, "")
      if (section == "tools." name && $1 == "version") $1 = name
      else if (section != "tools") next
      for (at = 2; at < NF; at++) if ($at == "version") $2 = $(at + 1)
    }
    file !~ /toml$|^[.]tool-versions$/ && NF { $0 = name " " $1 }
    ($1 == name || $1 == other) && NF > 1 { print $2; exit }' "$2"
}

# The nearest folder that has one wins, up to the top of the repository.
mp_find_version() {
  local folder=$PWD file files=(.tool-versions mise.toml .mise.toml) other=${1##*/} version
  case $1 in
    node) other=nodejs files+=(.nvmrc .node-version) ;;
    go) other=golang ;;
    python) files+=(.python-version) ;;
  esac
  while :; do
    for file in "${files[@]}"; do
      version=$(mp_version_in "$1" "$folder/$file" "$other")
      [ -z "$version" ] || break 2
    done
    [[ -n $folder && ! -e $folder/.git ]] || return 0
    folder=${folder%/*}
  done
  case $version in
    'lts/*') version=lts ;;
    lts/*) version=lts-${version#*/} ;;
    node | stable) version=latest ;;
    v[0-9]* | prefix:*) version=${version#v} && version=${version#prefix:} ;;
  esac
  echo "$version"
}
