# shellcheck shell=bash disable=SC2154,SC2034
# usage: has-command(cmd[,version...])
# means: the command is on PATH, in a version that fits
# traits: quick
# needs: command
mp_test() { mp_command_fits "$@"; }
