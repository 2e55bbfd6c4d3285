# shellcheck shell=sh disable=SC2086
# The start of line.sh. Bash would take longer than a small compile, so sh runs the one line of a plain object, and
# keeps its record.
# Anything unusual goes on to Bash, with the same arguments: Bash's path, the shell, -c and the line.
# Reads: MAKEPLUS_BRIEF, which is the record's path, the target, make's token and the record's words

# True if the line is a program on PATH with plain words, which needs no shell.
mp_is_plain() {
  case $1 in
    *[!A-Za-z0-9_./+,:@%=\ -]* | echo\ * | printf\ * | test\ * | kill\ * | time\ * | pwd* | cd\ * | \
      command\ *) return 1 ;;
  esac
  [ -z "${BASH_ENV-}" ] || return
  mp_folders=${PATH-}:
  while [ -n "$mp_folders" ]; do
    mp_program=${mp_folders%%:*}/${1%% *}
    [ ! -f "$mp_program" ] || [ ! -x "$mp_program" ] || return 0
    mp_folders=${mp_folders#*:}
  done
  return 1
}

mp_briefly() {
  mp_bash=$1 mp_line=$4 mp_was=''
  set -f -- $MAKEPLUS_BRIEF
  mp_record=$1 mp_target=$2 mp_token=$3
  shift 3
  [ "${mp_token%%-*}" = "$PPID" ] && [ -d "${mp_record%/*}" ] && [ ! -d "$mp_record" ] || return 0
  [ ! -f "$mp_record" ] || read -r mp_was <"$mp_record"
  case $mp_was in '' | "2 done $mp_target file "*) ;; *) return 0 ;; esac
  mp_job=$MAKEPLUS_JOB mp_open="2 open $mp_target file $mp_token 0 alone end"
  unset MAKEPLUS_JOB MAKEPLUS_BRIEF
  printf '%s\n' "$mp_open" >"$mp_record" || exit
  trap 'trap - TERM; kill -TERM $$' TERM
  if mp_is_plain "$mp_line"; then $mp_line; else "$mp_bash" -c "$mp_line"; fi || exit
  mp_was=''
  [ ! -f "$mp_record" ] || read -r mp_was <"$mp_record"
  if [ "$mp_was" != "$mp_open" ] || [ ! -f "$mp_target" ] || ! kill -0 $PPID 2>/dev/null; then
    MAKEPLUS_JOB=$mp_job exec "$mp_bash" "$0" "$mp_bash" true
  fi
  printf '%s\n' "2 done $mp_target file $mp_token 1 alone $* end" >"$mp_record"
  exit
}

if [ -n "${MAKEPLUS_BRIEF-}" ]; then
  [ -z "${MAKEPLUS_JOB-}" ] || mp_briefly "$@"
  set +f
  unset MAKEPLUS_BRIEF
fi
