# shellcheck shell=sh disable=SC2154,SC2034
# Asks a Makefile's plan what a goal takes, and keeps the answer until a makefile changes. goals.mk answers.
# Reads: mp_make, mp_goal, mp_placed; mp_before, code for the words before the goal; mp_is_answered
# Sets:  mp_kind, which is "words", "flags" or empty; mp_note, where the answer is kept; and from the answer:
#        mp_takers, mp_helped, mp_others; mp_lends, if there are modules; mp_aliases, for their goals;
#        mp_reports, if it knows the goal .+call, which older versions do not; mp_files, the makefiles

mp_read_answer() {
  mp_takers='' mp_helped='' mp_others='' mp_lends='' mp_aliases='' mp_reports='' mp_files=''
  while read -r mp_label mp_list; do
    case $mp_label in
      '<+takers>') mp_takers=$mp_list ;;
      '<+helped>') mp_helped=$mp_list ;;
      '<+others>') mp_others=$mp_list ;;
      '<+modules>') mp_lends=$mp_list ;;
      '<+aliases>') mp_aliases=$mp_list ;;
      '<+reports>') mp_reports=$mp_list ;;
      '<+files>') mp_files=$mp_list ;;
    esac
  done
  [ -n "$mp_files" ]
}

mp_recall_answer() {
  [ -f "$mp_note" ] && mp_read_answer <"$mp_note" && [ -n "$mp_reports" ] || return
  for mp_file in $mp_files; do
    # shellcheck disable=SC3013 # dash, BusyBox and Bash all have -nt
    [ -f "$mp_file" ] && [ "$mp_note" -nt "$mp_file" ] || return
  done
}

# Sets mp_answer, for the question in mp_question.
mp_put_question() {
  mp_answer="MAKEPLUS_ASKING=\$mp_question \"\$mp_make\" -q $mp_before --no-print-directory +makeplus"
  mp_answer=$(eval "$mp_answer" 2>/dev/null </dev/null)
}

mp_ask() {
  mp_question=1
  mp_put_question "$@"
  mp_read_answer <<END || return 0
$mp_answer
END
  [ -z "$mp_note" ] || { mkdir -p "${mp_note%/*}" && printf '%s\n' "$mp_answer" >"$mp_note"; } 2>/dev/null
}

# Whether the goal fits one of the names and patterns in $1.
mp_fits() {
  for mp_taker in $1; do
    case $mp_taker in
      "$mp_goal") return 0 ;;
      %) case " $mp_others " in *" $mp_goal "*) ;; *) return 0 ;; esac ;;
      *%*) case $mp_goal in "${mp_taker%%\%*}"*"${mp_taker#*%}") return 0 ;; esac ;;
    esac
  done
  return 1
}

# Sets mp_meant to the goal, or to the module's goal that it is an alias of.
mp_follow_alias() {
  mp_meant=$mp_goal
  for mp_taker in $mp_aliases; do
    [ "${mp_taker%%=*}" != "$mp_goal" ] || mp_meant=${mp_taker#*=}
  done
}

# Prints the kind of a module's goal. Only make knows where a module is, once it has read that line.
mp_ask_module() {
  mp_question=$mp_meant
  mp_put_question "$@"
  case $mp_answer in *'<+module> '*) ;; *) return 0 ;; esac
  mp_answer=${mp_answer##*'<+module> '}
  mp_goal=${mp_meant#*:} mp_placed='' mp_before='' mp_is_answered=''
  if [ -f "$mp_answer" ]; then
    set -- -f "${mp_answer##*/}"
    # shellcheck disable=SC2016 # code
    mp_answer=${mp_answer%/*} mp_placed=yes mp_before='"$1" "$2"'
  fi
  cd "$mp_answer" 2>/dev/null || return
  mp_find_kind "$@"
  echo "$mp_kind"
}

mp_get_answer() {
  mp_note=''
  case ${XDG_CACHE_HOME-} in
    /*) mp_cache=$XDG_CACHE_HOME/makeplus ;;
    *) mp_cache=${HOME-}/.cache/makeplus ;;
  esac
  # shellcheck disable=SC3067 # dash, BusyBox and Bash all have -O
  [ -n "$mp_placed" ] || [ ! -O "$mp_cache" ] || mp_note=$mp_cache/doors$PWD/answer
  [ -n "${mp_is_answered-}" ] || mp_recall_answer || mp_ask "$@"
}

mp_find_kind() {
  mp_kind=''
  mp_get_answer "$@"
  mp_follow_alias
  if mp_fits "$mp_helped"; then
    mp_kind=flags
  elif mp_fits "$mp_takers"; then
    mp_kind=words
  elif [ -n "$mp_lends" ] && [ "${mp_meant#?*:}" != "$mp_meant" ] && ! mp_fits "$mp_others"; then
    mp_kind=$(mp_ask_module "$@")
  fi
}
