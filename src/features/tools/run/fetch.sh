# shellcheck shell=bash disable=SC2154,SC2034
# Downloads a tool, and verifies it.
# Reads: the tool from describe.sh; mp_locked; mp_work, a folder of this process's own; mp_sha
# Sets:  mp_sum; mp_kind, which is tar, zip or plain

mp_download_failed() {
  local mend="Check the network and the free disk space${mp_code:+ ($mp_code)}"
  ! mp_is_unpublished || mend="It answers $mp_code: check the version and the address"
  [ "$mp_code" != 401 ] || mend='It answers 401: put a login and a password for that host in ~/.netrc'
  mp_give_up "Could not download $mp_name $mp_version from $(mp_shown "$mp_url"). $mend"
}

mp_first_bytes() { od -An -tx1 -j "$1" -N "$2" "$mp_work/download" 2>/dev/null | tr -d ' \n'; }

# Leaves what was compressed in the download's place. Without the program $1, tar may still know the way.
mp_decompress() {
  mp_kind=tar
  hash "$1" 2>/dev/null || return 0
  "$1" -dc <"$mp_work/download" >"$mp_work/inside" && mv -f "$mp_work/inside" "$mp_work/download" ||
    mp_bad_archive 'cannot be read. It is damaged, or the disk is full'
  mp_kind=''
}

# Goes by the content, so that an error page is never taken for a program.
mp_find_kind() {
  local file=${mp_url%%\?*}
  mp_kind=''
  case $(mp_first_bytes 0 4) in
    1f8b*) mp_decompress gzip ;;
    fd377a58) mp_decompress xz ;;
    425a68*) mp_decompress bzip2 ;;
    28b52ffd) mp_decompress zstd ;;
  esac
  [ -z "$mp_kind" ] || return 0
  case $(mp_first_bytes 257 5):$(mp_first_bytes 0 4) in
    7573746172:*) mp_kind=tar ;;
    *:504b0304) mp_kind=zip ;;
    *:7f454c46 | *:c[ef]faedfe | *:cafebabe | *:2321*) mp_kind=plain ;;
    *) ! tar -tf "$mp_work/download" 2>/dev/null | grep -q . || mp_kind=tar ;;
  esac
  [[ $mp_kind == plain && $file =~ [.](tar([.][a-z0-9]+)?|t[gx]z|zip)$ ]] && mp_kind=''
  [ -n "$mp_kind" ] ||
    mp_give_up "$(mp_shown "$mp_url") is not an archive or a program. It may be an error page: check the address"
}

# Leaves a file that can be trusted in $mp_work/download. Fails only if the host gives none.
mp_fetch_tool() {
  mp_say "downloading $mp_name $mp_version from $(mp_shown "$mp_url")"
  mp_get "$mp_url" "$mp_work/download" progress || return
  mp_sum=$("${mp_sha[@]}" <"$mp_work/download") || mp_give_up "$mp_name cannot be verified"
  mp_sum=${mp_sum:0:64}
  [[ $mp_locked == "$mp_sum" ]] || ! mp_has_moved ||
    mp_give_up \
      "The address of $mp_name $mp_version has changed, and gives another file than makeplus.lock has." \
      "If you mean that, run make +lock"
  [[ -z $mp_locked || $mp_locked == "$mp_sum" ]] ||
    mp_give_up \
      "The download of $mp_name $mp_version for $mp_platform has the SHA-256 $mp_sum," \
      "but makeplus.lock has $mp_locked, so it was not unpacked." \
      "If you trust the new file, delete that line and run make +lock"
  mp_find_kind
  [ -n "$mp_locked" ] || mp_compare_with_publisher
}
