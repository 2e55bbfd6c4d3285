# shellcheck shell=bash disable=SC2154
# Makes the state ready for work, and prints a token for this run of make.
# $1 is the text of line.sh, kept with no ending so that no search for *.sh finds it.
# $2 lists the plan's keys.
# Reads: mp_state, mp_records
mp_prepare() {
  local file=${mp_records%/*}/line written='' listing name gone=()
  [ -d "$mp_records" ] || mkdir -p "$mp_records" || return
  [ -w "$mp_records" ] || return
  [ -s "$mp_state/.gitignore" ] || echo '*' >"$mp_state/.gitignore" || return
  [ ! -d "$file" ] || rm -rf "$file"
  [ ! -f "$file" ] || IFS= read -r -d '' written <"$file"
  [ "$written" = "$1" ] || { printf %s "$1" >"$file.$$" && mv -f "$file.$$" "$file"; } || return
  for listing in "$mp_records"/files/*; do
    name=${listing##*/}
    [[ ! -e $listing || $2 == *"${name:0:10}"* ]] || gone+=("$listing")
  done
  for name in "${mp_records%/*}"/runs/*; do
    listing=${name##*/}
    [ ! -e "$name" ] || kill -0 "${listing%%-*}" 2>/dev/null || gone+=("$name")
  done
  ((!${#gone[@]})) || printf '%s\0' "${gone[@]}" | xargs -0 rm -rf
  echo "$PPID-$$.$RANDOM$RANDOM${EPOCHREALTIME//[!0-9]/}"
}
