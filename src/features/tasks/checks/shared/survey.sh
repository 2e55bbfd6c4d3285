# shellcheck shell=bash disable=SC2154,SC2034
# needs: files
# Confirms all the listings with one walk. The answers are kept with that walk, and stand while their files' lines do.
# Reads: mp_records, mp_options
mp_unmoved_awk='
#include features/tasks/listing/unmoved.awk
'

# Prints an outline of all that the last answers depend on, in the least time: with no awk, and git beside find.
# It needs GNU's find.
# shellcheck disable=SC2046 # a word on each line
mp_outline() {
  local prunes=()
  exec 6< <(
    mp_ask_git '' $(<"$kept/folders")
    echo '// outputs'
    mp_outline_of outputs -o -false
  )
  mp_outline_of roots $(<"$kept/skips")
  cat <&6
}

# shellcheck disable=SC2046 # the globs are meant
mp_outline_of() {
  local list=$kept/$1
  shift
  set +f
  find -L $(<"$list") \( -name .makeplus -o -path ./.git -o -path "./$mp_state" "$@" \) -prune -o \
    -name .git -prune -printf 'repository\n' -o -printf '%i %C@\n' 2>&1
}

# Writes the words for the next outline. Where git has to be asked in several places, there is none.
mp_plan_outline() {
  local line folders=() places=(./.makeplus) made=("./$mp_records/files") skips=(-o -false)
  for line in "${mp_written_roots[@]}"; do
    case $line in
      ^/* | ^../*) return 1 ;;
      ^*) [ ! -L "${line:1}" ] && places+=("./${line:1}/.git") || return 1 ;;
      =*) line=./${line:1} && folders+=("${line%/}") ;;
      +=*) ;;
      +*) made+=("${line:1}") ;;
      *) places+=("$line") ;;
    esac
  done
  # shellcheck disable=SC2013 # IFS is a newline
  for line in $(awk '/^\/\/ / { isPruned = $2 == "pruned"; next } isPruned' "$kept/last"); do
    skips+=(-o -path "./${line%/}")
  done
  printf '%s\n' "${folders[@]}" >"$kept/folders"
  printf '%s\n' "${skips[@]}" >"$kept/skips"
  printf '%s\n' "${made[@]}" >"$kept/outputs"
  printf '%s\n' "${places[@]}" >"$kept/roots"
}

# Sets the caller's answers, from a walk of all that the listings name.
mp_survey() {
  local roots outputs listings said walk=$kept/$$
  listings=("$mp_records"/files/*.list)
  [ -f "${listings[0]}" ] && mp_find_roots "${listings[@]}" || return
  [ -d "$kept" ] || mkdir "$kept"
  # Inputs and outputs are walked side by side.
  said=$(
    exec 6< <(printf '%s\n' "$(mp_walk pruned "${outputs[@]}" "+./$mp_records/files")")
    {
      printf '%s\n' '// names' "${listings[@]}" '// walk'
      mp_walk pruned "${roots[@]}"
      cat <&6
    } | mp_walked=$walk mp_kept=$kept/last awk "$mp_unmoved_awk$mp_patterns_awk"
  ) || return
  [[ $said == //* ]] || answers=${said%%$'\n//'*}
  [ -e "$walk" ] || return 0
  # shellcheck disable=SC2206 # a name on each line
  listings=(${said:${#answers}})
  unset 'listings[0]'
  ((!${#listings[@]})) || answers+=$'\n'$(mp_judge_files pruned "${listings[@]}")
  [[ $mp_options != *[nqt]* ]] && printf '// answers\n%s\n// whole\n' "$answers" >>"$walk" &&
    mv -f "$walk" "$kept/last" && return
  rm -f "$walk"
}

# Whether the caller's outline is as the one before, up to the outputs.
mp_has_same_inputs() {
  local inputs=${outline%$'\n// outputs\n'*}
  [[ ${before:0:${#inputs}+12} == "$inputs"$'\n// outputs\n' && ${before: -2} == // ]]
}

# After a clean: keeps the answers about inputs, and spares their second walk. False unless an output is missing.
mp_judge_outputs() {
  local listing spec listings=()
  for listing in "$mp_records"/files/*.list; do
    IFS=$'\t' read -r _ _ _ _ spec <"$listing"
    [[ ${spec#optional-} != outputs* ]] || listings+=("$listing")
  done
  exec 6< <(sed -n 's|^//||; /^[^ |]*@[^ |]*|changed/p' "$kept/outline")
  ((!${#listings[@]})) || answers=$(mp_judge_files pruned "${listings[@]}")
  [[ $answers == *missing@* ]] || return
  answers+=$'\n'$(cat <&6)
}

# Prints "stamp@touched|question" for each listing that still holds. $1 names the goals, which will want this again.
mp_confirm_listings() {
  local IFS=$'\n' LC_ALL=C mp_spec='' mp_listing='' kept=$mp_records/survey answers='' outline='' before
  mp_settle_down || return 0
  set +f
  if [ -f "$kept/roots" ]; then
    outline=$(set -f && mp_outline)
    [ ! -f "$kept/outline" ] || before=$(<"$kept/outline")
  fi
  if [[ -n $outline && ${before:0:${#outline}+3} == "$outline"$'\n//' && ${before: -2} == // ]]; then
    answers=${before:${#outline}+3:${#before}-${#outline}-5}
  elif [[ $outline == *$'\n// outputs\n'*'No such file'* ]] && mp_has_same_inputs && mp_judge_outputs; then
    :
  elif answers='' && mp_survey && [[ $mp_options != *[nqt]* ]]; then
    before=$(cat "$kept"/{folders,skips,outputs,roots})
    rm -f "$kept/outline" "$kept/roots"
    [[ $outline != *-printf* && $outline != *repository* ]] && mp_plan_outline &&
      [ "$before" = "$(cat "$kept"/{folders,skips,outputs,roots})" ] &&
      printf '%s\n//%s\n//' "$outline" "$answers" >"$kept/$$" && mv -f "$kept/$$" "$kept/outline"
  fi
  [[ $mp_options == *[nqt]* || -e $kept/for-$1 ]] || : >"$kept/for-$1"
  printf '%s\n' "$answers"
}
