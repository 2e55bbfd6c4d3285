# shellcheck shell=bash
# Finds the folder of a run, or makes one. Reads and sets no mp_ variable.

mp_print_packed() {
  local word
  for word; do
    word=${word//%/%25}
    printf '%s ' "${word// /%20}"
  done
}

# Make has no hook for its own end, so each run clears away those that have ended. Sets the caller's run.
mp_new_run() {
  local home old ended=()
  for home in "${XDG_CACHE_HOME:-$HOME/.cache}/makeplus/runs" "${TMPDIR:-/tmp}/makeplus-runs-$UID"; do
    run=$home/$HOSTNAME-$RANDOM$RANDOM-$PPID
    [[ $home == /* && ! -L $home ]] && mkdir -p "$run" 2>/dev/null && [ -O "$home" ] || continue
    for old in "$home/$HOSTNAME"-*; do
      kill -0 "${old##*-}" 2>/dev/null || ended+=("$old")
    done
    ((!${#ended[@]})) || rm -rf "${ended[@]}" 2>/dev/null
    return 0
  done
  return 1
}

# Adds each file that make's command line, on standard input, names with -f to the caller's files.
mp_read_makefiles() {
  local word is_file='' option='^(-[BbdeikLmnpqRrSstw]*f|--file=?|--makefile=?)(.*)$'
  while IFS= read -r -d '' word && [ "$word" != -- ]; do
    if [ -n "$is_file" ]; then
      files+=("$word") is_file=''
    elif [[ $word =~ $option ]]; then
      if [ -n "${BASH_REMATCH[2]}" ]; then files+=("${BASH_REMATCH[2]}"); else is_file=yes; fi
    fi
  done
}

# With no /proc, a name with spaces comes in pieces, and then $1 has to do.
mp_find_makefiles() {
  local word
  if [ -r "/proc/$PPID/cmdline" ]; then
    mp_read_makefiles <"/proc/$PPID/cmdline"
  else
    mp_read_makefiles < <(ps -ww -o args= -p "$PPID" | tr ' \n' '\0\0')
  fi
  for word in "${files[@]}"; do
    [ -f "$word" ] || files=("$1")
  done
}

# Prints what make+.open-run keeps. $1 and $2 are the caller's run and round, and $3 is the first makefile.
mp_open_run() {
  local run=$1 round=$2 files=()
  umask 077
  if [ -d "$run" ]; then round=${round:-$run/$PPID-$RANDOM}; else mp_new_run && round=$run || return; fi
  mp_find_makefiles "$3"
  mp_print_packed "$run" "$round" "$PPID-$RANDOM" "${files[@]}"
}
