# shellcheck shell=bash
# Spells an argument's words for each kind of place that a recipe may paste them in. Reads and sets no mp_ variable.

# Prints one word, with "=" between the fields.
mp_say() {
  local field word=''
  for field; do
    field=${field//%/%25} && field=${field// /%20} && field=${field//=/%3D} && field=${field//$'\t'/%09}
    word+="=${field//$'\n'/%0A}"
  done
  printf '%s ' "${word#=}"
}

# Sets the caller's forms for the words after $1. With $1 empty, or words that no shell would change, there is only one.
# Make ends a command at a newline, so a variable stands for that.
mp_spell() {
  local LC_ALL=C IFS=' ' wanted=$1 word text bare='' is_plain=yes quote="'\\''" newline="\${MAKEPLUS_NEWLINE}"
  local outside="'\"$newline\"'"
  shift
  shopt -u patsub_replacement 2>/dev/null
  text="$*" forms=("plain:$*")
  for word; do
    if [[ -z $word || $word == *[!A-Za-z0-9_./:,@%+=$'\x80'-$'\xff'-]* ]]; then
      word=\'${word//\'/$quote}\' is_plain=''
    fi
    word=${word//$'\n'/$outside}
    bare+=" $word"
  done
  [[ -n $wanted && -z $is_plain ]] || return 0
  forms+=("bare:${bare# }")
  word=${text//\'/$quote}
  forms+=("single:${word//$'\n'/$outside}")
  word=${text//\\/\\\\} && word=${word//\"/\\\"} && word=${word//\$/\\\$} && word=${word//\`/\\\`}
  forms+=("double:${word//$'\n'/$newline}")
  [[ $text == *[\'\"\$\`\\$'\n']* ]] || forms+=("quoted:$text" "shown:${bare# }")
  [[ $text == *[!A-Za-z0-9_./:,@%+=\ -]* ]] || forms+=("spaced:$text")
}
