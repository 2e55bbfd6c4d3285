# shellcheck shell=bash disable=SC2034
# Runs a command and waits for it, and passes on the TERM that make sends to this process alone.
# Sets: mp_status; mp_signal, if this process got one, and has to end by it

# Before 4.4, Bash has a command in the background ignore Ctrl-C.
mp_run_child() {
  local child again=yes
  mp_signal=''
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 404)); then
    ("$@")
    mp_status=$?
    return
  fi
  trap 'mp_signal=TERM again=yes; kill -TERM $child 2>/dev/null' TERM
  trap 'mp_signal=INT again=yes' INT
  (
    trap - INT QUIT
    "$@"
  ) <&0 &
  child=$!
  while [ -n "$again" ]; do
    again=''
    wait $child 2>/dev/null
    mp_status=$?
  done
  trap - TERM INT
}
