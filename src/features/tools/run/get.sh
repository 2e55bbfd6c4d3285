# shellcheck shell=bash disable=SC2154
# Fetches one address. Both programs read ~/.netrc, and give a password only to its own host.
# Reads: mp_work, a folder of this process's own
# Sets:  mp_code, the HTTP status, or what else went wrong; mp_is_broken, if a connection broke

# An address may hold a password.
mp_shown() { sed -E 's|//[^/]*@|//|; s|[?].*||' <<<"$1"; }

# Curl's status for a 404 differs by system, so the host's own comes first.
mp_get_by_curl() {
  local options=(-s) status
  [[ $3 != progress || ! -t 2 ]] || options=(-#)
  [ "$3" != head ] || options+=(-I)
  [[ $1 != https://* ]] || options+=(--proto-redir '=https')
  mp_code=$(curl -gfL --netrc-optional "${options[@]}" --connect-timeout 30 -y 60 -w '%{http_code}' -o "$2" -- "$1")
  status=$?
  [[ $status != 0 && $mp_code != [45]?? ]] || return $status
  mp_code="curl's error $status"
  case $status in 16 | 18 | 35 | 52 | 55 | 56 | 92) mp_is_broken=yes ;; esac
  return $status
}

mp_get_by_wget() {
  local options=() status
  [ "$3" != head ] || options=(--spider)
  # BusyBox's wget has none of these, and crashes on a time limit.
  if wget --help 2>&1 | grep -q show-progress; then
    options+=(-T 60 -t 1 -o "$mp_work/log")
    [[ $3 != progress || ! -t 2 ]] || options+=(--show-progress --progress=bar:force)
    wget "${options[@]}" -S -O "$2" -- "$1"
  else
    wget "${options[@]}" -S -O "$2" -- "$1" 2>"$mp_work/log"
  fi
  status=$?
  : >>"$2"
  mp_code=$(sed -n 's|^ *HTTP/[0-9.]* \([0-9]*\).*|\1|p' "$mp_work/log" | tail -n 1)
  [[ $mp_code != 2?? ]] && ! grep -q 'No data\|reset by peer' "$mp_work/log" || mp_is_broken=yes
  return $status
}

# Fetches $1 into the file $2. $3 may be "progress", or "head" for no more than the status. A busy host is tried again.
mp_get() {
  local program=curl pause
  hash curl 2>/dev/null || program=wget
  hash $program 2>/dev/null || mp_give_up "There is neither curl nor wget to download $mp_name with. Install one"
  for pause in 0.5 1 2 ''; do
    mp_is_broken=''
    "mp_get_by_$program" "$@" && return
    [[ -n $pause && (-n $mp_is_broken || $mp_code == 429 || $mp_code == 50[0234]) ]] || return
    sleep "$pause"
  done
}

# Some hosts answer 403 for a file that they do not have. For a file:// address, curl gives 37.
mp_is_unpublished() { [[ $mp_code == 40[34] || $mp_code == 410 || $mp_code == *'error 37' ]]; }
