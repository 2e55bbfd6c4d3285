# shellcheck shell=bash disable=SC2154,SC2034
# Has a call's make report on its goal, and words that for the caller's tasks. called.mk describes the report.
# Reads: mp_result; mp_called, the goal there; mp_name, the call as its caller spells it; mp_folder, for a module
# Sets:  mp_is_asking

# Whether the Makefile can report. One that includes nothing is not even asked.
mp_can_report() {
  local file mp_placed='' mp_before=''
  [ -z "$mp_is_answered" ] || return 0
  mp_find_makefile
  [[ $(<"$file") == *include* ]] || return
  [ -z "${mp_makefiles[1]}" ] || { printf -v mp_before '%q ' "${mp_makefiles[@]}" && mp_placed=yes; }
  mp_get_answer
  [ -n "$mp_reports" ]
}

# In the place of the front door's. A word after the goal that may be another goal leaves the call with no report.
mp_become_make() {
  local word
  for word in "${@:mp_lead+1}"; do
    [[ $word == *=* ]] || mp_is_asking=''
  done
  if [[ -n $mp_is_asking && $mp_goal == [!+]* ]]; then
    export MAKEPLUS_CALL_GOAL=${mp_goal#./}
    set -- "${@:1:mp_lead-1}" .+call "${@:mp_lead+1}"
  fi
  exec "$mp_make" ${mp_quiet:+"$mp_quiet"} "$@"
}

# Writes sorted words, as tasks/run/prerequisites.mk has them; and key:SUM:KEY, if the cache has a key for all.
mp_write_result() {
  local word report runs='' keys='' words='' name=${mp_name// /+} sum
  [[ $name != *[!A-Za-z0-9_./:+-]* ]] || name=${name//[!A-Za-z0-9_.\/:+-]/_}-${mp_key%%-*}
  read -r report 2>/dev/null <"$mp_round/$mp_key/report" || report=unknown
  [[ $report != unknown || ! -f $mp_called || $mp_called != *[./]* ]] || report=file:$mp_called
  for word in $report; do
    case $word in
      needs:* | service:*) runs+=" $word" ;;
      key:*) keys+=+${word#key:} ;;
      file:/*) words+=" $word" ;;
      file:*)
        word=file:$mp_folder${word#file:}
        [[ $word != *\ * ]] || word=phony:$name
        words+=" $word"
        ;;
      *) words+=" phony:$name" ;;
    esac
  done
  if [ -n "$runs" ]; then
    sum=$(cksum <<<"$runs")
    sum=call-${sum// /-}
    words+=" word:needs:$name=$sum"
    [[ -z $keys || $keys == *+-* ]] || words+=" key:$sum:$keys"
  fi
  echo "$words" >"$mp_result"
}
