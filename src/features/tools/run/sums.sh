# shellcheck shell=bash disable=SC2154
# Compares a first download with its publisher's list of checksums.
# Reads: the tool from describe.sh; mp_work; mp_sum

# Prints the download's checksum of the kind that has $1 digits.
mp_digest_of_length() {
  local bits=$(($1 * 4)) name sum
  case $bits in
    256) echo "$mp_sum" && return ;;
    128) name=md5 ;;
    160) name=sha1 bits=1 ;;
    *) name=sha$bits ;;
  esac
  if hash "${name}sum" 2>/dev/null; then
    sum=$("${name}sum" <"$mp_work/download")
  elif hash openssl 2>/dev/null; then
    sum=$(openssl dgst "-$name" -r <"$mp_work/download")
  elif [ $name = md5 ]; then
    sum=$(md5 -q <"$mp_work/download")
  else
    sum=$(shasum -a $bits <"$mp_work/download")
  fi 2>/dev/null && echo "${sum:0:$1}"
}

# Prints the checksums that the list has for the file $1; "absent" if it lists only others; or nothing if it cannot be
# read. They are on a line that names the file, on the line after one in JSON, or alone in the list.
# With $2 set, the list is about this file whatever name it gives.
mp_listed_sums() {
  LC_ALL=C tr -d '\r\000' <"$mp_work/sums" | LC_ALL=C awk -F '[][ \t*/()=":,\\\\]+' -v file="$1" -v is_own="$2" '
    function is_sum(word) { return word !~ /[^0-9A-Fa-f]/ && length(word) ~ /^(32|40|56|64|96|128)$/ }
    {
      sub(/^(\357\273\277|\377\376)/, "")
      text = text $0
      is_here = words = 0
      for (i = 1; i <= NF; i++) if ($i == file) is_here = is_named = 1
      for (i = 1; i <= NF; i++) {
        if (!is_sum($i)) { words += $i !~ /^(-|(SHA|sha)-?[0-9]+|MD5|md5)?$/; continue }
        any = tolower($i); count++
        if (is_here || (follows && /"shasum"/)) found = found " " any
      }
      if (count && !lines++) is_alone = !words
      follows = is_here
    }
    END {
      # The form of "gpg --print-md": the name, a colon, and groups of digits over several lines.
      gsub(/[ \t]/, "", text)
      if (index(text, file ":") == 1 && is_sum(grouped = substr(text, length(file) + 2))) found = tolower(grouped)
      if (found == "" && count == 1 && (is_alone || is_own)) found = any
      if (tolower(text) ~ /<html/) exit
      if (found != "") print found
      else if (count && !is_named && !is_alone && !is_own) print "absent"
    }'
}

# A list may have several of one length, such as SHA-256 and SHA3-256. A short kind counts only if it has no long one.
mp_match_listed() {
  local sum ours='' least=32
  [[ ! $1 =~ [0-9a-f]{64} ]] || least=64
  for sum in $1; do
    ((${#sum} >= least)) || continue
    [ ${#ours} = ${#sum} ] || ours=$(mp_digest_of_length ${#sum}) ||
      mp_give_up "There is no program here for the kind of checksum in $(mp_shown "$mp_sums_url"). Install openssl"
    [ "$sum" != "$ours" ] || return 0
  done
  return 1
}

mp_compare_with_publisher() {
  local address=${mp_url%%\?*} file is_own='' listed=absent
  [ -n "$mp_sums_url" ] || return 0
  file=${address##*/}
  [[ ${mp_sums_url%%\?*} != "$address".* ]] || is_own=yes
  printf -v file %b "${file//\%/\\x}"
  if mp_get "$mp_sums_url" "$mp_work/sums" 2>/dev/null; then
    listed=$(mp_listed_sums "$file" "$is_own")
  elif ! mp_is_unpublished; then
    mp_give_up "Could not download the checksums of $mp_name $mp_version from $(mp_shown "$mp_sums_url"). Try again"
  fi
  if [ "$listed" = absent ]; then
    mp_say "$(mp_shown "$mp_sums_url") has no checksum for $mp_name $mp_version on $mp_platform to compare with."
  elif [ -z "$listed" ]; then
    mp_give_up \
      "$(mp_shown "$mp_sums_url") cannot be read as a list of checksums," \
      "so $mp_name $mp_version was not unpacked or locked." \
      "Check that address, or set $mp_name.sums = none to trust the download"
  elif ! mp_match_listed "$listed"; then
    mp_give_up \
      "$mp_name $mp_version from $(mp_shown "$mp_url") differs from its publisher's checksum," \
      "so it was not unpacked or locked"
  fi
}
