# shellcheck shell=bash disable=SC2154
# Keeps a lazy variable's value for the other makes of a run. The first to ask works it out, and the others wait.
# Reads: mp_run, the run's folder
# Sets:  mp_path

mp_find_value() {
  mp_path=$(cksum <<<"$1")
  mp_path=$mp_run/value-${mp_path// /-}
}

# Prints the value as one word, or nothing if this make has to work it out.
mp_take_value() {
  local owner
  until [ -f "$mp_path" ]; do
    ! ln -s $PPID "$mp_path.owner" 2>/dev/null || return 0
    owner=$(readlink "$mp_path.owner")
    [[ $owner != "$PPID" ]] && kill -0 "$owner" 2>/dev/null || [ -f "$mp_path" ] || return 0
    sleep 0.02
  done
  cat "$mp_path"
}

# A value may be a secret, so it goes when the run ends.
mp_clear_after_run() {
  local tries=0 pause=0.05
  while kill -0 "${mp_run##*-}"; do
    ((tries++ < 100)) || pause=1
    sleep $pause
  done
  rm -rf "$mp_run"
}

mp_keep_value() {
  local word=${1//%/%25}
  word=${word// /%20} && word=${word//$'\t'/%09}
  umask 077
  printf %s "${word//$'\n'/%0A}" >"$mp_path.$$" && mv -f "$mp_path.$$" "$mp_path"
  ! mkdir "$mp_run/cleared" 2>/dev/null || {
    trap '' HUP TERM
    (cd / && mp_clear_after_run) </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- &
  }
}
