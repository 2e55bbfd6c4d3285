# shellcheck shell=bash
# Limits the time that a command takes. Reads and sets no mp_ variable.

# Runs a command for at most $1 seconds. macOS has no "timeout".
# The pipe closes when the command ends, so nothing sleeps on.
mp_within() {
  local seconds=$1
  shift
  {
    {
      "$@" >&17 2>&16 &
      echo $!
      wait $!
      echo $?
    } 2>/dev/null | {
      read -r pid
      read -r -t "$seconds" status || {
        kill -9 "$pid" 2>/dev/null
        status=124
      }
      exit "$status"
    }
  } 17>&1 16>&2 </dev/null
}
