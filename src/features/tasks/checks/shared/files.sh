# shellcheck shell=bash disable=SC2154,SC2034
# needs: hash walk
# Stamps a set of files, and reads only those that its last listing does not vouch for.
# A listing is a line "files, question, stamp, count, spec", then "path, sum, inode and times" for each file, all with
# tabs.
# A spec is the check's name and its paths, joined by \002; \003 marks an output.
# In names, \001 is a newline and \004 a tab.
# Reads: mp_listing, its path; mp_question; mp_before; mp_outputs, a function that adds the target's outputs to mp_args
#        mp_claim, not empty if the work has just ended; mp_began, a file as old as its start
# Sets:  mp_stamp; mp_touched, the last change to any of the files; mp_entries, if they differ from the listing;
#        mp_missing
mp_patterns_awk='
#include features/tasks/listing/patterns.awk
'
mp_roots_awk='
#include features/tasks/listing/roots.awk
'
mp_judge_awk='
#include features/tasks/listing/judge.awk
'
mp_sums_awk='
#include features/tasks/listing/sums.awk
'

# In a subshell: gets ready to list files.
mp_settle_down() {
  unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE GIT_COMMON_DIR GIT_PREFIX
  unset "${!GIT_LITERAL@}" "${!GIT_GLOB@}" "${!GIT_ICASE@}" "${!GIT_NOGLOB@}" 2>/dev/null
  [ -n "$mp_is_ready" ] || cd -P . || return
  export LC_ALL=C PWD OLDPWD mp_spec mp_listing mp_claim mp_began mp_question=${mp_question//$'\t'/ }
  export mp_now=${EPOCHREALTIME:-$(date +%s)}
  mp_now=${mp_now/,/.} mp_is_ready=yes
  shopt -s nullglob dotglob
}

# In a subshell: sets the caller's roots and outputs for mp_spec, or else for the
# listings.
mp_find_roots() {
  local lines line path
  mp_settle_down || return
  set -f
  # shellcheck disable=SC2207 # a name on each line
  lines=($(printf '%s\n' '// listings' "$@" | awk "$mp_patterns_awk$mp_roots_awk")) || return
  # Without a space in IFS, Bash 3.2 joins the words of a slice.
  IFS=' '
  roots=("${lines[@]:2:lines[0]}") outputs=("${lines[@]:2+lines[0]}")
  IFS=$'\n'
  mp_written_roots=("${roots[@]}" "${outputs[@]}")
  [ "${lines[1]}" = globs ] || return 0
  set +f
  # shellcheck disable=SC2206 # the globs are meant
  roots=(${roots[@]}) lines=("${outputs[@]}") outputs=()
  for line in "${lines[@]}"; do
    for path in ${line#+}; do outputs+=("+$path"); done
  done
  set -f
}

# In a subshell: prints what judge.awk says of mp_spec, or else of the listings after $1, which is for mp_walk.
mp_judge_files() {
  local IFS=$'\n' how=$1 roots outputs others=()
  shift
  set +f
  [[ -z $mp_claim || -f $mp_listing ]] || others=("${mp_listing%/*}"/*.list)
  mp_find_roots "$@" || return
  {
    printf '%s\n' '// listings' "$@" '// others' "${others[@]}"
    mp_walk "$how" "${roots[@]}" "${outputs[@]}"
  } | awk "$mp_patterns_awk$mp_judge_awk"
}

# Passes on judge.awk's verdict, and after "differs" completes the listing that follows.
mp_complete() {
  local name LC_ALL=C
  read -r name || return
  printf '%s\n' "$name"
  [[ $name == differs* ]] || return 0
  [[ $name != 'differs +'* ]] || sleep 0.012
  set -o pipefail
  {
    while IFS= read -r name && [ "$name" != // ]; do
      name=${name//$'\001'/$'\n'}
      [[ $name != -* ]] || name=./$name
      printf '%s\0' "${name//$'\004'/$'\t'}"
    done | xargs -0 "${mp_sha[@]}" /dev/null || exit
    echo //
    cat
  } | LC_ALL=C awk "$mp_sums_awk" | LC_ALL=C sort
}

# The last listing is kept while a target's record still has its stamp, so that +why can name the files.
mp_keep_listing() {
  local old=''
  [[ -n $mp_listing && $mp_options != *[nqt]* ]] || return 0
  [ -d "${mp_listing%/*}" ] || mkdir -p "${mp_listing%/*}"
  [ -s "$mp_state/.gitignore" ] || echo '*' >"$mp_state/.gitignore"
  [ ! -f "$mp_listing" ] || IFS=$'\t' read -r _ _ old _ <"$mp_listing"
  [[ -z $old || $old != "$mp_before" || $old == "$mp_stamp" ]] || mv -f "$mp_listing" "$mp_listing.before"
  printf 'files\t%s\t%s\t%s\t%s\n%s\n' "${mp_question//$'\t'/ }" "$mp_stamp" "$1" "$mp_spec" \
    "$mp_entries" >"$mp_listing.$$" &&
    mv -f "$mp_listing.$$" "$mp_listing"
}

# Sets mp_spec for the check $1 and its paths.
mp_specify() {
  # Without a space in IFS, Bash 3.2 joins the words of "${@:2}".
  local IFS=$'\002 ' mp_args=() path
  for path in "${@:2}" ''; do
    [[ $path == '!'* ]] || break
  done
  [ -n "$path" ] || mp_fail 'There are only exclusions' "Usage: $1(path...)"
  set -f
  IFS=$' \t\n'
  [[ $1 == *outputs ]] || mp_outputs
  IFS=$'\002 '
  set -- "$@" "${mp_args[@]/#/$'\003'}"
  mp_spec="$*"
  mp_spec=${mp_spec//$'\n'/$'\001'}
  mp_spec=${mp_spec//$'\t'/$'\004'}
}

# Stamps the files of the check $1, with its paths.
# With no file the stamp is "none", and with an output missing "missing".
mp_stamp_files() {
  mp_specify "$@"
  mp_stamp_spec "$1"
}

mp_stamp_spec() {
  local said verdict count
  [ ! -d "$mp_listing" ] || rm -rf "$mp_listing"
  said=$(mp_judge_files pruned | mp_complete) &&
    { [ "$said" != unpruned ] || said=$(mp_judge_files whole | mp_complete); } ||
    mp_fail 'A file could not be read' 'See the message above'
  read -r verdict mp_stamp mp_touched count <<<"${said:0:1000}"
  case $verdict in
    error) mp_fail "The files could not be listed: ${said#* }" 'Mend that, or leave the folder out with !' ;;
    missing) mp_stamp=missing mp_missing=${said#* } ;;
    differs)
      mp_entries=${said:$((${#mp_touched} + ${#count} + 12))}
      mp_stamp=$(printf '%s\n' "$mp_entries" | LC_ALL=C cut -f 1,2 | "${mp_sha[@]}") ||
        mp_fail 'The files could not be hashed' 'See the message above'
      mp_stamp=${mp_stamp:0:24}
      [ -z "$mp_claim" ] || count=$(LC_ALL=C grep -ac . <<<"$mp_entries")
      # A listing of outputs says which files are the work's, so only the work may change that.
      [[ $1 == *outputs && -z $mp_claim && $mp_stamp != "$mp_before" ]] || mp_keep_listing "$count" 2>/dev/null
      ;;
  esac
  [[ $count != 0 || $1 == *outputs ]] || mp_stamp=none
}
