# shellcheck shell=bash
# A lock between processes: a link that names its holder. Reads and sets no mp_ variable.

# Waits for the lock $1, and takes it. Fails if it cannot be written.
mp_lock() {
  local holder failures=0
  until ln -s $$ "$1" 2>/dev/null; do
    if ! holder=$(readlink "$1"); then
      ((failures++ < 20)) || return 1
    elif ! mp_is_alive "$holder"; then
      mp_break_lock "$1" "$holder"
    else
      failures=0
      sleep 0.1
    fi
  done
}

mp_is_alive() { kill -0 "$1" 2>/dev/null || [ -d "/proc/$1" ]; }

# Only one of those who found the holder dead may remove its lock, or a new holder's could go too.
mp_break_lock() {
  mp_lock "$1.break" || return
  [ "$(readlink "$1")" != "$2" ] || rm -f "$1"
  rm -f "$1.break"
}

mp_unlock() { [ "$(readlink "$1")" != $$ ] || rm -f "$1"; }
