# shellcheck shell=bash disable=SC2154,SC2034
# needs: patience
# Asks for a page, and follows no redirect.
# Reads: mp_patience, the seconds that are left of a wait
# Sets:  mp_code, its status; mp_location, where it redirects to

# Plain HTTP needs no tool.
mp_status_by_bash() {
  local rest=${1#*://} authority host port=80 code
  authority=${rest%%[/?]*} rest=${rest:${#authority}} host=$authority
  [[ $authority != *:*[0-9] ]] || host=${authority%:*} port=${authority##*:}
  exec 15<>"/dev/tcp/${host//[][]/}/$port" || return
  printf 'GET /%s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n' "${rest#/}" "$authority" >&15
  read -r _ code _ <&15 && echo "${code%$'\r'}"
}

# With $2, any certificate will do for a server on this machine. False, with the reason, if nothing answers.
mp_request() {
  local said is_refused='' is_lax='' is_local='' seconds=$((${mp_patience:-0} > 5 ? mp_patience : 5)) host=${1#*://}
  local loopback='^((.*[.])?localhost[.]?|127[.][0-9.]+|0[.]0[.]0[.]0|[[]::1?[]])(:[0-9]*)?$'
  host=${host%%[/?#]*}
  shopt -s nocasematch
  if [[ ${host##*@} =~ $loopback ]]; then
    unset http_proxy https_proxy all_proxy HTTP_PROXY HTTPS_PROXY ALL_PROXY
    is_local=yes is_lax=$2
  fi
  # The user's settings for either tool could follow redirects, or name a proxy.
  export WGETRC=/dev/null
  if hash curl 2>/dev/null; then
    said=$(curl -q -gs ${is_lax:+-k} -o /dev/null -w '%{http_code} %{redirect_url}' --max-time "$seconds" -- "$1")
    case $? in 51 | 60) is_refused=yes ;; esac
  elif [[ $1 == http://* && $1 != *@* ]]; then
    said=$(mp_within "$seconds" mp_status_by_bash "$1" 2>/dev/null)
  elif hash wget 2>/dev/null; then
    said=$(mp_within "$seconds" wget -S ${is_lax:+--no-check-certificate} -O /dev/null -- "$1" 2>&1)
    [[ $said != *certificate* ]] || is_refused=yes
    said=$(sed -n 's|^ *HTTP/[0-9.]* \([0-9]*\).*|\1|p' <<<"$said" | head -n 1)
  else mp_fail 'There is no curl or wget on PATH' 'Install one'; fi
  read -r mp_code mp_location <<<"$said"
  mp_reason="$1 answers $mp_code"
  [[ $mp_code != [1-9]* ]] || return 0
  [ -n "$is_refused" ] || mp_not "$1 does not answer" || return
  mp_not "the certificate of $1 is refused; name its issuer's file in CURL_CA_BUNDLE${is_local:+, or use http-up}"
}
