# shellcheck shell=bash disable=SC2154,SC2034
# usage: require-command(cmd[,version...])
# means: stops unless the command is on PATH, in a version that fits
# traits: command quick
# needs: command
mp_test() { mp_command_fits "$@"; }
