# shellcheck shell=bash disable=SC2154
# Unpacks a download, and lets nothing out of its folder.
# Reads: mp_kind, mp_work, mp_name, mp_version
mp_bad_archive() { mp_give_up "The archive of $mp_name $mp_version $1"; }

# Writes the names of the entries, and for a tar file their details.
mp_list_archive() {
  unset TAR_OPTIONS UNZIP UNZIPOPT ZIPINFO
  : >"$mp_work/details"
  if [[ $mp_kind == zip ]] && hash unzip 2>/dev/null; then
    unzip -Z1 "$mp_work/download" >"$mp_work/names" 2>/dev/null && return
    unzip -l "$mp_work/download" >"$mp_work/listing" &&
      sed -En 's/^ *[0-9]+ +[0-9-]+ +[0-9:]+ +//p' "$mp_work/listing" >"$mp_work/names"
  else
    tar -tf "$mp_work/download" >"$mp_work/names" && LC_ALL=C tar -tvf "$mp_work/download" >"$mp_work/details"
  fi
}

# An entry below a link would be written wherever that leads.
mp_check_archive() {
  local escape
  [ "$mp_kind" != plain ] || return 0
  mp_list_archive ||
    mp_bad_archive 'cannot be read. It is damaged, or needs tar, gzip, xz, bzip2, zstd or unzip, which may be missing'
  escape=$(LC_ALL=C awk -v details="$mp_work/details" '
    function plain(path) {
      path = "/" path "/"
      while (sub(/\/\.?\//, "/", path)) {}
      return path
    }
    function leaves(path, parts, count, above, i) {
      if (path ~ /^\// || plain(path) ~ /\/\.\.\//) return 1
      count = split(plain(path), parts, "/")
      for (i = 2; i < count; i++) if (((above = above "/" parts[i]) "/") in links) return 1
    }
    {
      if ((getline detail <details) <= 0) detail = "-"
      target = detail
      if (leaves($0) || detail !~ /^[-dlh]/ || (detail !~ /^l/ && sub(/.* (link to|->) /, "", target) &&
        leaves(target))) {
        print
        exit
      }
      if (detail ~ /^l/) links[plain($0)]
    }' "$mp_work/names") || mp_bad_archive 'cannot be checked without awk'
  [ -z "$escape" ] || mp_bad_archive "has an entry that could land outside its folder: $escape"
}

# Whether the link $2 leads to somewhere in the folder $1.
mp_stays_inside() {
  local target place
  target=$(readlink "$2")
  [[ $target != /* ]] || return
  if place=$(cd -P "${2%/*}" && { cd -P -- "./$target" || cd -P -- "$(dirname "./$target")"; } 2>/dev/null &&
    pwd -P); then
    [[ $place/ == "$1"/* ]]
  else
    [[ /$target/ != */../* ]]
  fi
}

# Fills $mp_work/tool/files.
mp_unpack_tool() {
  local files=$mp_work/tool/files link
  mkdir -p "$files" && files=$(cd -P "$files" && pwd -P) || mp_store_failed
  mp_check_archive
  if [ "$mp_kind" = plain ]; then
    mv "$mp_work/download" "$files/program" && : >"$mp_work/tool/plain"
  elif [[ $mp_kind == zip ]] && hash unzip 2>/dev/null; then
    unzip -qo "$mp_work/download" -d "$files" >&2 </dev/null
  else
    tar -xof "$mp_work/download" -C "$files"
  fi || mp_bad_archive 'cannot be unpacked. It is damaged, or the disk is full'
  chmod -R u+rwX,go-w,ug-s "$files"
  while IFS= read -r -d '' link; do
    mp_stays_inside "$files" "$link" || mp_bad_archive "has a link that leads outside its folder: ${link#"$files"/}"
  done < <(find "$files" -type l -print0)
}
