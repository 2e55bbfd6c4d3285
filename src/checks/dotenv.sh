# shellcheck shell=bash disable=SC2154,SC2034
# usage: dotenv[(file...)]
# means: loads .env, or the files, into variables that are exported to recipes and checks
# traits: command scoped loads quick
# Sets: mp_answer, mp_payload

# A message never shows the line: it may hold a secret.
mp_bad_line() { mp_fail "$file:$first: $1" "$2"; }

# Takes a quoted value from $rest, reading more lines until the quote closes. Only double quotes have escapes.
mp_quoted_value() {
  local quote=${rest:0:1} piece
  rest=${rest:1} value=''
  while :; do
    if [ "$quote" = '"' ]; then
      piece=${rest%%[\"\\]*}
    else
      piece=${rest%%"$quote"*}
    fi
    value+=$piece rest=${rest:${#piece}}
    case $rest in
      "$quote"*) break ;;
      \\n*) value+=$'\n' rest=${rest:2} ;;
      \\t*) value+=$'\t' rest=${rest:2} ;;
      \\[\"\\\$]*) value+=${rest:1:1} rest=${rest:2} ;;
      \\*) value+=\\ rest=${rest:1} ;;
      *)
        IFS= read -r rest || [ -n "$rest" ] || mp_bad_line "the quote $quote is not closed" "Add the closing $quote"
        value+=$'\n' rest=${rest%$'\r'} number=$((number + 1))
        ;;
    esac
  done
  [[ ${rest:1} =~ ^[[:space:]]*(#.*)?$ ]] || mp_bad_line 'text follows the closing quote' 'Put the whole value in quotes'
}

mp_read_dotenv() {
  local file=$1 number=0 first line name rest value setting='^[[:space:]]*(export[[:space:]]+)?([A-Za-z_][A-Za-z0-9_]*)[[:space:]]*=(.*)$'
  if IFS= read -r -d '' line <"$file" || [[ $line == $'\xff\xfe'* || $line == $'\xfe\xff'* ]]; then
    mp_fail "$file is UTF-16, or not text" 'Save it as UTF-8'
  fi
  [[ $line == *$'\n'* || $line != *$'\r'?* ]] ||
    mp_fail "$file ends its lines with CR alone" 'Save it with LF or CRLF'
  while IFS= read -r line || [ -n "$line" ]; do
    number=$((number + 1)) first=$number line=${line%$'\r'} line=${line#$'\xef\xbb\xbf'}
    [[ $line =~ ^[[:space:]]*(#.*)?$ ]] && continue
    [[ $line =~ $setting ]] || mp_bad_line 'this line is not NAME=value' 'Mend it, or start it with #'
    name=${BASH_REMATCH[2]} value=${BASH_REMATCH[3]}
    rest=${value#"${value%%[![:space:]]*}"}
    if [[ $rest == [\'\"]* ]]; then mp_quoted_value; else
      value=${value%%[[:space:]]#*}
      value=${value#"${value%%[![:space:]]*}"}
      value=${value%"${value##*[![:space:]]}"}
    fi
    # Make would run these, or take options from them.
    case $name in SHELL | MAKE | MAKEFLAGS | GNUMAKEFLAGS | MFLAGS | MAKEFILES | MAKEFILE_LIST | MAKELEVEL | MAKEOVERRIDES | MAKECMDGOALS) continue ;; esac
    value=${value//%/%25}
    value=${value// /%20} && value=${value//=/%3D} && value=${value//$'\t'/%09}
    mp_payload+=" $name=${value//$'\n'/%0A}"
  done <"$file"
}

mp_test() {
  local LC_ALL=C file
  mp_answer=variables
  (($#)) || [ -f .env ] || {
    mp_because 'there is no .env'
    return
  }
  (($#)) || set -- .env
  for file; do
    [[ -f $file && -r $file ]] || mp_fail "The file '$file' is missing, or cannot be read" "Create it, or use \${+dotenv}, which may do without .env"
    mp_read_dotenv "$file"
  done
  mp_because "read $*"
}
