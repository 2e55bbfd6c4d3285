# shellcheck shell=bash disable=SC2154,SC2034
# Downloads a tool, and verifies it.
# Reads: the tool from describe.sh; mp_locked; mp_work, a folder of this process's own; mp_sha
# Sets:  mp_code, the HTTP status; mp_sum; mp_kind, which is tar, zip or plain

# An address may hold a password.
mp_shown() { sed -E 's|//[^/]*@|//|; s|[?].*||' <<<"$1"; }

# Fetches $1 into the file $2, with a progress bar if $3 is set.
mp_get() {
  local options=() status
  if hash curl 2>/dev/null; then
    options=(-s)
    [[ -z $3 || ! -t 2 ]] || options=(-#)
    [[ $1 != https://* ]] || options+=(--proto-redir '=https')
    mp_code=$(curl -gfL "${options[@]}" --connect-timeout 30 -y 60 -w '%{http_code}' -o "$2" -- "$1")
    status=$?
    [[ $status == 0 || $status == 22 ]] || mp_code="curl's error $status"
  elif hash wget 2>/dev/null; then
    # BusyBox's wget has none of these, and crashes on a time limit.
    if wget --help 2>&1 | grep -q show-progress; then
      options=(-T 60 -t 1 -o "$mp_work/log")
      [[ -z $3 || ! -t 2 ]] || options+=(--show-progress --progress=bar:force)
      wget "${options[@]}" -S -O "$2" -- "$1"
    else
      wget -S -O "$2" -- "$1" 2>"$mp_work/log"
    fi
    status=$?
    mp_code=$(sed -n 's|^ *HTTP/[0-9.]* \([0-9]*\).*|\1|p' "$mp_work/log" | tail -n 1)
  else
    mp_give_up "There is neither curl nor wget to download $mp_name with. Install one"
  fi
  return $status
}

# Some hosts answer 403 for a file that they do not have. For a file:// address, curl gives 37.
mp_is_unpublished() { [[ $mp_code == 40[34] || $mp_code == 410 || $mp_code == *'error 37' ]]; }

mp_download_failed() {
  local mend="Check the network and the free disk space${mp_code:+ ($mp_code)}"
  ! mp_is_unpublished || mend="It answers $mp_code: check the version and the address"
  mp_give_up "Could not download $mp_name $mp_version from $(mp_shown "$mp_url"). $mend"
}

# Goes by the content, so that an error page is never taken for a program.
mp_find_kind() {
  local file=${mp_url%%\?*}
  case $(od -An -tx1 -N4 "$mp_work/download" | tr -d ' \n') in
    1f8b* | fd377a58 | 425a68*) mp_kind=tar ;;
    504b0304) mp_kind=zip ;;
    7f454c46 | c[ef]faedfe | cafebabe | 2321*) mp_kind=plain ;;
    *) mp_kind='' ;;
  esac
  [[ $mp_kind == plain && $file =~ [.](tar[.][a-z0-9]+|t[gx]z|zip)$ ]] && mp_kind=''
  [ -n "$mp_kind" ] ||
    mp_give_up "$(mp_shown "$mp_url") is not an archive or a program. It may be an error page: check the address"
}

# The sum has to be on a line that names the file, on the line after one in JSON, or alone in its file.
mp_compare_with_publisher() {
  local file=${mp_url%%\?*} published=''
  [ -n "$mp_sums_url" ] || return 0
  if mp_get "$mp_sums_url" "$mp_work/sums" 2>/dev/null; then
    published=$(LC_ALL=C tr -d '\r' <"$mp_work/sums" | LC_ALL=C awk -F '[][ \t*/()=":,]+' -v file="${file##*/}" '
      {
        named = follows && /"shasum"/
        follows = 0
        for (i = 1; i <= NF; i++) if ($i == file) named = follows = 1
        for (i = 1; i <= NF; i++) if (length($i) == 64 && $i !~ /[^0-9A-Fa-f]/ && (named || NF == 1)) print tolower($i)
      }')
  elif ! mp_is_unpublished; then
    mp_give_up "Could not download the checksums of $mp_name $mp_version from $(mp_shown "$mp_sums_url"). Try again"
  fi
  if [ -z "$published" ]; then
    mp_say "$(mp_shown "$mp_sums_url") has no checksum for $mp_name $mp_version on $mp_platform to compare with."
  elif [[ $published != *"$mp_sum"* ]]; then
    mp_give_up \
      "$mp_name $mp_version from $(mp_shown "$mp_url") differs from its publisher's checksum, so it was not unpacked or locked"
  fi
}

# Leaves a file that can be trusted in $mp_work/download. Fails only if the host gives none.
mp_fetch_tool() {
  mp_say "downloading $mp_name $mp_version from $(mp_shown "$mp_url")"
  mp_get "$mp_url" "$mp_work/download" progress || return
  mp_sum=$("${mp_sha[@]}" <"$mp_work/download") || mp_give_up "$mp_name cannot be verified"
  mp_sum=${mp_sum:0:64}
  [[ -z $mp_locked || $mp_locked == "$mp_sum" ]] ||
    mp_give_up \
      "The download of $mp_name $mp_version for $mp_platform has the SHA-256 $mp_sum, but makeplus.lock has $mp_locked, so it was not unpacked. If you trust the new file, delete that line and run make +lock"
  mp_find_kind
  [ -n "$mp_locked" ] || mp_compare_with_publisher
}
