# shellcheck shell=bash
mp_same() {
  local LC_ALL=C one='' other=''
  [ ! -f "$1" ] || IFS= read -r -d '' one <"$1"
  [ ! -f "$2" ] || IFS= read -r -d '' other <"$2"
  [ "$one" = "$other" ]
}

# As make+.unchanged, for a make that cannot read files: a folder, then "copy:file" words.
mp_unchanged() {
  local pair name
  for pair in "${@:2}"; do
    name=${pair#*:} && name=${name//%20/ }
    mp_same "$1/${pair%%:*}" "${name//%25/%}" || return
  done
}
