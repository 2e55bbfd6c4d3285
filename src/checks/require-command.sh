# shellcheck shell=bash disable=SC2154,SC2034
# usage: require-command(cmd[,version...])
# means: stops unless the command is on PATH, in a version that fits
# traits: command quick
# needs: command
mp_test() {
  mp_command_fits "$@" || return
  # The tasks that it guards count the version.
  [[ -z $mp_found || $1 == *[[:space:]:]* ]] || mp_seen=:found=${1##*/}@$mp_found
}
