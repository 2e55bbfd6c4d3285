# shellcheck shell=sh disable=SC2154,SC2034
# make+ --report: starts make as the front door does, and also where the words name no goal.
#include features/commands/run/door.sh

if [ -z "$mp_goal" ]; then
  mp_lead=$#
  mp_open_door "$@"
fi
echo 'make+: --report and --graph cannot be used together.' >&2
exit 2
