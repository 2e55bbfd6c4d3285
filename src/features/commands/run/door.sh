# shellcheck shell=sh
# The front door, a part of the launcher: "make+ GOAL word..." runs make on the nearest Makefile upwards.
# Words for a goal that has args() travel in the environment, where make leaves them alone.
# Sets: mp_goal; mp_lead, how many words there are up to it; mp_placed, if they say where the Makefile is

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
      --* | +why | +watch) ;;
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
  case " $* " in *' +why '* | *' +watch '*) ;; *) return 1 ;; esac
}

mp_go_to_makefile() {
  mp_folder=$PWD
  until [ -f "$mp_folder/Makefile" ] || [ -f "$mp_folder/makefile" ] || [ -f "$mp_folder/GNUmakefile" ]; do
    if [ -z "$mp_folder" ]; then
      echo "make+: there is no Makefile in $PWD, or in a folder above it." >&2
      exit 2
    fi
    mp_folder=${mp_folder%/*}
  done
  cd "$mp_folder/" || exit 2
}

# Sets mp_takers, mp_others and mp_files from the answer on standard input.
mp_read_answer() {
  mp_takers='' mp_others='' mp_files=''
  while read -r mp_label mp_list; do
    case $mp_label in
      '<+takers>') mp_takers=$mp_list ;;
      '<+others>') mp_others=$mp_list ;;
      '<+files>') mp_files=$mp_list ;;
    esac
  done
  [ -n "$mp_files" ]
}

mp_recall_answer() {
  [ -f "$mp_note" ] && mp_read_answer <"$mp_note" || return
  for mp_file in $mp_files; do
    # shellcheck disable=SC3013 # dash, BusyBox and Bash all have -nt
    [ -f "$mp_file" ] && [ "$mp_note" -nt "$mp_file" ] || return
  done
}

# Asks the plan which goals take arguments. mp_before is code for the words before the goal.
mp_ask() {
  mp_answer=$(eval "MAKEPLUS_ASKING=1 \"\$mp_make\" -q $mp_before +makeplus" 2>/dev/null </dev/null)
  mp_read_answer <<END || return 0
$mp_answer
END
  [ -z "$mp_note" ] || { mkdir -p "${mp_note%/*}" && printf '%s\n' "$mp_answer" >"$mp_note"; } 2>/dev/null
}

mp_takes_words() {
  for mp_taker in $mp_takers; do
    case $mp_taker in
      "$mp_goal") return ;;
      %) case " $mp_others " in *" $mp_goal "*) ;; *) return 0 ;; esac ;;
      *%*) case $mp_goal in "${mp_taker%%\%*}"*"${mp_taker#*%}") return ;; esac ;;
    esac
  done
  return 1
}

mp_open_door() {
  mp_make=make mp_before='' mp_note='' mp_count=0
  ! command -v "${MAKE:-make}" >/dev/null || mp_make=${MAKE:-make}
  command -v make+ >/dev/null || case $0 in /*) PATH=$PATH:${0%/*} ;; */*) PATH=$PATH:$PWD/${0%/*} ;; esac
  export MAKEPLUS_CWD="$PWD"
  unset MAKEPLUS_DOOR MAKEPLUS_WORDS
  [ -n "$mp_placed" ] || mp_go_to_makefile
  [ $# != "$mp_lead" ] || exec "$mp_make" "$@"

  while [ $((mp_count += 1)) -lt "$mp_lead" ]; do
    mp_before="$mp_before \"\${$mp_count}\""
  done
  case ${XDG_CACHE_HOME-} in
    /*) mp_cache=$XDG_CACHE_HOME/makeplus ;;
    *) mp_cache=${HOME-}/.cache/makeplus ;;
  esac
  # shellcheck disable=SC3067 # dash, BusyBox and Bash all have -O
  [ -n "$mp_placed" ] || [ ! -O "$mp_cache" ] || mp_note=$mp_cache/doors$PWD/answer
  set -f
  mp_recall_answer || mp_ask "$@"
  [ -z "$mp_files" ] || export MAKEPLUS_DOOR="level ${MAKELEVEL:-0} $mp_takers" MAKEPLUS_DOOR_NOTE="$mp_note"
  if ! mp_takes_words; then
    for mp_word; do
      case $mp_word in --graph | --graph=*) cd "$MAKEPLUS_CWD" && return ;; esac
    done
    exec "$mp_make" "$@"
  fi
  while [ $((mp_count += 1)) -le $# ]; do
    eval "export MAKEPLUS_WORD_$((mp_count - mp_lead))=\"\${$mp_count}\""
  done
  export MAKEPLUS_WORDS="${MAKELEVEL:-0} $(($# - mp_lead)) $mp_goal"
  eval "exec \"\$mp_make\" $mp_before \"\$mp_goal\""
}

! mp_find_goal "$@" || mp_open_door "$@"
