# shellcheck shell=bash disable=SC2154
# needs: compare patience pending
# Finds a command, and asks for its version.
# Sets: mp_found, the version

# Only a tool known to want something else is given anything but --version: a guess such as "rm version" could act.
mp_ask_version() {
  case ${1##*/} in
    go | zig | hugo | openssl | helm | terraform | tofu | packer | vault) set -- "$1" version ;;
    kubectl) set -- "$1" version --client ;;
    java | javac | kotlin | kotlinc | scala | scalac | ant | ffmpeg | ffprobe) set -- "$1" -version ;;
    ssh | tmux | dot) set -- "$1" -V ;;
    lua | lua[0-9]* | luac | luajit | nginx | unzip) set -- "$1" -v ;;
    *) set -- "$1" --version ;;
  esac
  "$@" 2>&1
}

# A line that names the tool or says "version" is trusted over a banner, and a dotted number over a plain one.
mp_find_version() {
  local LC_ALL=C name=${1##*/} line pass
  local labelled='[Vv]ersion:? "?v?([0-9]+([.][0-9]+)*)' plain='^[^0-9 ]+ v?([0-9]+)( |$)|^v?([0-9]+)$'
  local dotted='(^|[^0-9.])([0-9]+([.][0-9]+)+)' aside='^(.*)[(][^()]*[)](.*[0-9][.][0-9].*)$'
  local noise='^(picked up|warning|note|notice|deprecat|copyright|usage|error)'
  shopt -s nocasematch
  for pass in named any plain; do
    while IFS= read -r line; do
      line=${line%$'\r'}
      [[ $line =~ $noise ]] && continue
      [[ $pass != named || $line == *"$name"* || $line == *version* || $line =~ ^v?[0-9.]+$ ]] || continue
      if [ $pass = plain ]; then
        [[ $line =~ $plain ]] && mp_found=${BASH_REMATCH[1]}${BASH_REMATCH[3]}
      else
        [[ $line =~ $aside ]] && [[ ${BASH_REMATCH[1]} != *[0-9].[0-9]* && $line != *'(v'[0-9]* ]] &&
          line=${BASH_REMATCH[1]}${BASH_REMATCH[2]}
        if [[ $line =~ $dotted ]]; then
          mp_found=${BASH_REMATCH[2]}
        fi
        if [[ $line =~ $labelled && (-z $mp_found || $line == *'version "'*) ]]; then
          mp_found=${BASH_REMATCH[1]}
        fi
      fi
      [ -z "$mp_found" ] || break 2
    done <<<"$2"
  done
  shopt -u nocasematch
}

# Some tools fail even as they tell their version. Any other words may be an error that names one.
mp_is_only_version() {
  local first=${2%%$'\n'*} form='^,? ([Vv]ersion:? )?v?[0-9][^ ]*( [(].*[)])?$'
  [[ $first == "${1##*/}"* && ${first#"${1##*/}"} =~ $form ]]
}

# $2 is the version that is required.
mp_read_version() {
  local said status
  said=$(mp_within 20 mp_ask_version "$1")
  status=$?
  ((status < 124)) || return 0
  ((status == 0)) || mp_is_only_version "$1" "$said" ||
    mp_not "The command '$1' is required in version $2, but fails when asked: ${said%%$'\n'*}" || return
  mp_find_version "$1" "$said"
}

mp_command_fits() {
  local command=$1 wanted
  shift
  type -P -- "$command" >/dev/null || [ "$(type -t -- "$command")" = builtin ] ||
    mp_not "The command '$command' is required but not available" || return
  (($#)) || {
    mp_because "$command is available"
    return
  }
  mp_found=''
  if ! mp_is_pending "$command"; then
    mp_read_version "$command" "$*" || return
  elif [ "$mp_pinned" != other ]; then
    mp_find_version "$command" "${mp_pinned#v}"
  elif [[ $mp_options == *[nq]* ]]; then
    mp_because "$command is pinned, and a dry run does not download it"
    return
  else
    mp_get_pending "$command"
    mp_read_version "$command" "$*" || return
  fi
  [ -n "$mp_found" ] || mp_not "The command '$command' is required in version $*, but does not tell its version" ||
    return
  for wanted; do
    mp_meets "$mp_found" "$wanted" || mp_not "The command '$command' is version $mp_found, but $* is required" || return
  done
  mp_because "$command is version $mp_found"
}
