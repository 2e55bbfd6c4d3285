# shellcheck shell=bash disable=SC2154,SC2034
# Gathers what a record is to say once the work has succeeded. Make strings these calls together for each unit.
# Reads: mp_target; mp_sure, if no more of the work can follow; mp_stamp_files from files.sh, where files are stamped
# Sets:  mp_words, mp_outcome
mp_start_record() { mp_words=() mp_outcome='done'; }
mp_keep() { mp_words+=("$@"); }
mp_keep_time() { mp_keep "$1=${EPOCHSECONDS:-$(date +%s)}"; }

# Losing one of these is then a change.
mp_keep_files() {
  local name
  for name; do
    [ -e "$name" ] || continue
    name=${name//%/%25}
    mp_keep "has:${name// /%20}"
  done
}

# Sets now to "stamp@touched" for the check $1 and the paths in mp_args; to nothing if that fails.
mp_stamp_again() {
  now=$(
    # shellcheck disable=SC2317 # the check calls it
    mp_fail() { exit; }
    mp_stamp_files "$1" "${mp_args[@]}" 2>/dev/null
    echo "$mp_stamp@${mp_missing:-$mp_touched}"
  )
}

# The key $1 had "stamp@touched" $2 before the work.
# Files that were only written again, as some formatters do every time,
# cost one more run: $3 says that this was it. A formatter that names them as its outputs is spared that.
mp_keep_inputs() {
  local now again=$3 path mp_spec
  mp_stamp_again changed
  mp_specify changed "${mp_args[@]}"
  for path in "${mp_args[@]}"; do
    [[ $mp_spec$'\002' != *$'\003'"$path"$'\002'* ]] || again=yes
  done
  [[ $now == "$2" || (-n $again && ${now%@*} == "${2%@*}") ]] || mp_outcome=moved
  mp_keep "$1=${2%@*}"
}

# $1 is the key, $2 the check and $3 its place.
mp_keep_outputs() {
  local now mp_claim=yes mp_began=''
  [[ ! -e $mp_listing.began || -z $mp_units ]] || mp_began=$mp_listing.began
  mp_stamp_again "$2"
  [ -z "$mp_began" ] || touch -c "$mp_listing"
  [[ -n $now && $now != missing@* ]] || mp_outcome=failed
  [[ $now != missing@* || -z $mp_sure ]] ||
    echo "$3: warning: the work for '$mp_target' did not make its output ${now#*@}, so it does not count as done." >&2
  mp_keep "$1=${now%%@*}"
}

mp_end_record() { mp_close "$1" "$mp_outcome" "$mp_kind" "${mp_words[@]}"; }
