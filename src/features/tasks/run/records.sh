# shellcheck shell=bash disable=SC2154,SC2034
# Writes records: "2 <status> <unit> <kind> <token> <word>... end". docs/stored-files.md describes them.
# Reads: mp_records, the makefile's folder in the state; mp_token, which tells this run of make from any other
# Sets:  mp_record, its path; mp_fields, what it holds; mp_count, the recipe lines that have started; mp_rival
mp_read_record() {
  mp_record=$mp_records/targets/${1//..\//%2E/}%r mp_fields=()
  [ ! -f "$mp_record" ] || IFS=' ' read -r -a mp_fields <"$mp_record"
}

# After mp_read_record. A write that is cut short has no "end", and so counts for nothing.
mp_write_record() {
  [ ! -d "$mp_record" ] || rm -rf "$mp_record"
  [ -d "${mp_record%/*}" ] || mkdir -p "${mp_record%/*}"
  printf '%s\n' "2 $* end" >"$mp_record"
}

# Marks the unit $1 as at work, and adds $2 to its lines. Work that overlaps that of another make cannot count.
mp_open() {
  local pid
  mp_read_record "$1"
  pid=${mp_fields[4]%%-*} mp_count=$2 mp_rival=alone
  if [[ ${mp_fields[4]} == "$mp_token" && ${mp_fields[5]:-x} != *[!0-9]* ]]; then
    mp_count=$((mp_fields[5] + $2)) mp_rival=${mp_fields[6]}
  elif [[ ${mp_fields[1]} == open && $pid == [1-9]* && $pid != "${mp_token%%-*}" ]] && kill -0 "$pid" 2>/dev/null; then
    mp_rival=rival
  fi
  mp_write_record open "$1" "${mp_fields[3]:--}" "$mp_token" "$mp_count" "$mp_rival"
}

# Ends the work on the unit $1 with the status $2, the kind $3 and the words after it.
mp_close() {
  local status=$2
  mp_read_record "$1"
  [[ ${mp_fields[4]} == "$mp_token" && ${mp_fields[6]} == alone ]] || status=failed mp_fields[6]=rival
  mp_write_record "$status" "$1" "${3:-${mp_fields[3]:--}}" "$mp_token" "${mp_fields[5]:-0}" "${mp_fields[6]}" "${@:4}"
}
