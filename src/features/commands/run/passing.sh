# shellcheck shell=sh disable=SC2154,SC2034
# Starts make with a goal and its words, for the front door and for calls.
# Words for a goal that has args() travel in the environment, where make leaves them alone.
# Reads: mp_make; mp_is_answered, if the variables of asking.sh are set already
# Sets:  mp_goal; mp_lead, how many words there are up to it; mp_placed, if they say where the Makefile is
#include asking.sh

mp_find_goal() {
  mp_lead=0 mp_placed='' mp_wants='' mp_goal=''
  for mp_word; do
    mp_lead=$((mp_lead + 1))
    case $mp_wants:$mp_word in
      value:* | number:[0-9]*)
        mp_wants=''
        continue
        ;;
    esac
    mp_wants=''
    case $mp_word in
      -h | -v | --engine-options) return 1 ;;
      --directory | --file | --makefile) mp_wants=value mp_placed=yes ;;
      --directory=* | --file=* | --makefile=*) mp_placed=yes ;;
      --include-dir | --old-file | --new-file | --what-if | --assume-old | --assume-new | --eval) mp_wants=value ;;
      --jobs | --load-average | --max-load) mp_wants=number ;;
      --* | +why | +report | +watch | +audit) ;;
      -*)
        case ${mp_word#"${mp_word%%[CfIoWEjlO]*}"} in
          [Cf]) mp_wants=value mp_placed=yes ;;
          [Cf]*) mp_placed=yes ;;
          [IoWE]) mp_wants=value ;;
          [jl]) mp_wants=number ;;
        esac
        ;;
      *=*) ;;
      *)
        mp_goal=$mp_word
        return
        ;;
    esac
  done
  case " $* " in *' +why '* | *' +report '* | *' +watch '* | *' +audit '*) ;; *) return 1 ;; esac
}

# Make would take the letters of a program's option for its own, and succeed with no work done.
mp_refuse_clusters() {
  shift "$mp_lead"
  mp_wants=''
  for mp_word; do
    mp_letters=${mp_word%%[CfIoWEjlO]*}
    case $mp_wants:$mp_word in
      value:*) mp_wants='' ;;
      :--) return 0 ;;
      :--* | :-q) ;;
      :-*)
        case $mp_letters in *[hvtq]*) mp_refuse_cluster ;; esac
        case ${mp_word#"$mp_letters"} in [CfIoWE]) mp_wants=value ;; esac
        ;;
    esac
  done
}

mp_refuse_cluster() {
  mp_letters=${mp_letters#"${mp_letters%%[hvtq]*}"}
  printf '%s %s\n' "make+: '$mp_goal' takes no words, so make would read '$mp_word' as its own" \
    "-${mp_letters%"${mp_letters#?}"}, and do no work." >&2
  printf '%s %s\n' "To pass it on, give '$mp_goal' \${+args(REST...)}." \
    'If it is for make, write it before the goal.' >&2
  exit 2
}

# Make lends its jobserver only to some lines. A make that is told of it and cannot reach it would warn.
mp_drop_lost_jobserver() {
  mp_options=${MAKEFLAGS%% -- *} mp_kept=''
  mp_pipe=${mp_options##*--jobserver-}
  [ "$mp_pipe" != "$mp_options" ] || return 0
  mp_pipe=${mp_pipe#*=} && mp_pipe=${mp_pipe%% *}
  case $mp_pipe in fifo:*) return 0 ;; esac
  [ ! -p "/dev/fd/${mp_pipe%,*}" ] || [ ! -p "/dev/fd/${mp_pipe#*,}" ] || return 0
  for mp_word in $mp_options; do
    case $mp_word in
      --jobserver-* | -j | -j[0-9]*) ;;
      -[!IO-]*j) mp_kept="$mp_kept ${mp_word%j}" ;;
      *) mp_kept="$mp_kept $mp_word" ;;
    esac
  done
  MAKEFLAGS=${mp_kept# }${MAKEFLAGS#"$mp_options"}
  unset MFLAGS
}

# Whether --help is among the words, before any --.
mp_wants_help() {
  shift "$mp_lead"
  for mp_word; do
    case $mp_word in --) break ;; --help) return 0 ;; esac
  done
  return 1
}

mp_become_make() { exec "$mp_make" ${mp_quiet:+"$mp_quiet"} "$@"; }

# Becomes make. It returns only for a --graph, which is the engine's.
mp_start_make() {
  mp_before='' mp_count=0 mp_quiet=''
  unset MAKEPLUS_DOOR MAKEPLUS_WORDS
  set -f
  if [ "${MAKELEVEL:-0}" != 0 ]; then
    case " $* " in *' -w '* | *' --print-directory '*) ;; *) mp_quiet=--no-print-directory ;; esac
    [ -z "${MAKEFLAGS-}" ] || mp_drop_lost_jobserver
  fi
  [ $# != "$mp_lead" ] || mp_become_make "$@"

  while [ $((mp_count += 1)) -lt "$mp_lead" ]; do
    mp_before="$mp_before \"\${$mp_count}\""
  done
  mp_find_kind "$@"
  [ -z "$mp_files" ] || [ -n "${mp_is_answered-}" ] ||
    export MAKEPLUS_DOOR="level ${MAKELEVEL:-0} $mp_takers" MAKEPLUS_DOOR_NOTE="$mp_note"
  if [ -z "$mp_kind" ]; then
    for mp_word; do
      case $mp_word in --graph | --graph=*) return 0 ;; esac
    done
    mp_refuse_clusters "$@"
    mp_become_make "$@"
  elif [ "$mp_kind" = flags ] && mp_wants_help "$@"; then
    export MAKEPLUS_HELP="$mp_meant"
    mp_goal=+help
  else
    while [ $((mp_count += 1)) -le $# ]; do
      eval "export MAKEPLUS_WORD_$((mp_count - mp_lead))=\"\${$mp_count}\""
    done
    export MAKEPLUS_WORDS="${MAKELEVEL:-0} $(($# - mp_lead)) $mp_goal"
  fi
  eval "mp_become_make $mp_before \"\$mp_goal\""
}
