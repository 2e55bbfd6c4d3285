# shellcheck shell=bash
# Compares makefiles with copies of them, for a make that cannot read files.
# Reads and sets no mp_ variable.
mp_same() {
  local LC_ALL=C one='' other=''
  [ ! -f "$1" ] || IFS= read -r -d '' one <"$1"
  [ ! -f "$2" ] || IFS= read -r -d '' other <"$2"
  [ "$one" = "$other" ]
}

# As make+.unchanged: a folder, then "copy:file" words.
mp_unchanged() {
  local pair name
  for pair in "${@:2}"; do
    name=${pair#*:}
    name=${name//%20/ }
    mp_same "$1/${pair%%:*}" "${name//%25/%}" || return
  done
}

# Gives an included file another time, so that make starts over.
# "Now" may be no other to a make that sees whole seconds.
mp_retime() { touch -t "200$((RANDOM % 10))01$((10 + RANDOM % 18))$((10 + RANDOM % 14))$((10 + RANDOM % 50))" "$1"; }
