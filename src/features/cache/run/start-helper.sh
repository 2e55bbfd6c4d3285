# shellcheck shell=bash disable=SC2154
# Starts the helper in the background, and prints its folder. Make writes to the pipe "asks", and reads "answers".
# Reads: mp_run_helper, a function that becomes the engine for a folder

# An older make hands on its jobserver's pipe, and does not end while another process has that open.
mp_close_inherited() {
  local fd
  for fd in /dev/fd/* 3 4 5 6 7 8 9; do
    case ${fd##*/} in [012] | 18 | *[!0-9]*) ;; *) eval "exec ${fd##*/}>&-" ;; esac
  done
}

# Make cannot give up on a pipe. So if the engine ends first, each question gets an empty answer.
mp_keep_helper() {
  trap '' INT TERM HUP QUIT
  mp_close_inherited
  (mp_run_helper "$1" 18>&-)
  rm -f "$1/requests"
  if kill -0 "$PPID" && [ -d "$1" ]; then
    cat <&18 &
    while kill -0 "$PPID" && : <>"$1/answers"; do sleep 0.02; done
    kill -9 $!
  fi
  rm -rf "$1"
}

mp_start_helper() {
  local folder
  folder=$(mktemp -d "${TMPDIR:-/tmp}/makeplus-XXXXXX") && mkfifo "$folder"/{requests,asks,answers} || return
  exec 18<>"$folder/asks"
  mp_keep_helper "$folder" </dev/null &>/dev/null &
  printf %s "$folder"
}
