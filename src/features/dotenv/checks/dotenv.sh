# shellcheck shell=bash disable=SC2154,SC2034
# usage: dotenv[(file...)]
# means: loads .env, or the files, into variables that are exported to recipes and checks
# traits: command scoped loads quick
# needs: settings env-references
# Reads: mp_awaited, files that a rule is about to make
# Sets: mp_answer, mp_source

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
    value+=${piece//%/%25} rest=${rest:${#piece}}
    case $rest in
      "$quote"*) break ;;
      \\n*) value+=$'\n' rest=${rest:2} ;;
      \\t*) value+=$'\t' rest=${rest:2} ;;
      \\\$*) value+=%24 rest=${rest:2} ;;
      \\\\*) value+=%5C rest=${rest:2} ;;
      \\\"*) value+=\" rest=${rest:2} ;;
      \\*) value+=\\ rest=${rest:1} ;;
      *)
        IFS= read -r rest || [ -n "$rest" ] || mp_bad_line "the quote $quote is not closed" "Add the closing $quote"
        value+=$'\n' rest=${rest%$'\r'} number=$((number + 1))
        ;;
    esac
  done
  [[ ${rest:1} =~ ^[[:space:]]*(#.*)?$ ]] ||
    mp_bad_line 'text follows the closing quote' 'Put the whole value in quotes'
}

# Sets mp_source to the text on standard input. A pipe can be read only once.
mp_read_source() {
  local mark=''
  IFS= read -r -n 2 -d '' mark
  case $mark in
    $'\xff\xfe') mark=UTF-16LE ;;
    $'\xfe\xff') mark=UTF-16BE ;;
  esac
  if [[ $mark == UTF* ]]; then
    mp_source=$(iconv -f "$mark" -t UTF-8 2>/dev/null) ||
      mp_fail "$file is UTF-16, and iconv is missing or cannot read it" 'Save it as UTF-8'
  elif IFS= read -r -d '' mp_source || [[ ${#mark} -lt 2 && -n $mp_source ]]; then
    mp_fail "$file is not text, or is UTF-16 with no byte-order mark" 'Save it as UTF-8'
  else
    mp_source=$mark$mp_source
  fi
  [[ $mp_source == *$'\n'* || $mp_source != *$'\r'?* ]] ||
    mp_fail "$file ends its lines with CR alone" 'Save it with LF or CRLF'
}

mp_read_dotenv() {
  local file=$1 number=0 first line name rest value
  local setting='^[[:space:]]*(export[[:space:]]+)?([A-Za-z_][A-Za-z0-9_.-]*)[[:space:]]*=(.*)$'
  mp_read_source <"$file"
  while IFS= read -r line || [ -n "$line" ]; do
    number=$((number + 1)) first=$number line=${line%$'\r'} line=${line#$'\xef\xbb\xbf'}
    [[ $line =~ ^[[:space:]]*(#.*)?$ ]] && continue
    [[ $line =~ $setting ]] || mp_bad_line 'this line is not NAME=value' 'Mend it, or start it with #'
    name=${BASH_REMATCH[2]} value=${BASH_REMATCH[3]}
    rest=${value#"${value%%[![:space:]]*}"}
    line=$rest
    if [[ $rest == [\'\"]* ]]; then mp_quoted_value; else
      value=${value%%[[:space:]]#*}
      value=${value#"${value%%[![:space:]]*}"}
      value=${value%"${value##*[![:space:]]}"}
      value=${value//%/%25}
    fi
    [[ $line == \'* || $value != *\$* ]] || mp_fill_in "$file:$first"
    value=${value//%24/\$} && value=${value//%5C/\\}
    # Make would run these, or take options from them.
    case $name in SHELL | MAKE | MAKEFLAGS | GNUMAKEFLAGS | MFLAGS | MAKEFILES | MAKEFILE_LIST | MAKELEVEL | \
      MAKEOVERRIDES | MAKECMDGOALS) continue ;; esac
    mp_add_setting "$name" "$value"
  done < <(printf %s "$mp_source")
}

mp_test() {
  local LC_ALL=C file found=''
  mp_answer=variables
  (($#)) || [[ -f .env || -p .env ]] || {
    mp_because 'there is no .env'
    return
  }
  (($#)) || set -- .env
  for file; do
    if [[ $file == *\? && ! -e $file ]]; then
      file=${file%?}
      [[ -f $file || -p $file ]] || continue
    fi
    [[ -e $file || " $mp_awaited " != *" $file "* ]] || continue
    [[ -r $file && ! -d $file ]] ||
      mp_fail "The file '$file' is missing, or cannot be read" "Create it, or write '$file?' if it is optional"
    mp_read_dotenv "$file"
    found+=" $file"
  done
  mp_because "read${found:- no file}"
}
