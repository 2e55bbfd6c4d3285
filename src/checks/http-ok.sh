# shellcheck shell=bash disable=SC2154,SC2034
# usage: http-ok(url)
# means: the address answers with a 2xx status within 5 seconds
# traits: noglob
# needs: patience

# Plain HTTP needs no tool.
mp_status_by_bash() {
  local rest=${1#*://} authority host port=80 code
  authority=${rest%%[/?]*} rest=${rest:${#authority}} host=$authority
  [[ $authority != *:*[0-9] ]] || host=${authority%:*} port=${authority##*:}
  exec 15<>"/dev/tcp/${host//[][]/}/$port" || return
  printf 'GET /%s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n\r\n' "${rest#/}" "$authority" >&15
  read -r _ code _ <&15 && echo "${code%$'\r'}"
}

mp_test() {
  local code host=${1#*://} loopback='^((.*[.])?localhost[.]?|127[.][0-9.]+|0[.]0[.]0[.]0|[[]::1?[]])(:[0-9]*)?$'
  host=${host%%[/?#]*}
  shopt -s nocasematch
  [[ ! ${host##*@} =~ $loopback ]] || unset http_proxy https_proxy all_proxy HTTP_PROXY HTTPS_PROXY ALL_PROXY
  # The user's settings for either tool could follow redirects, or name a proxy.
  export WGETRC=/dev/null
  if hash curl 2>/dev/null; then
    code=$(curl -q -gs -o /dev/null -w '%{http_code}' --max-time 5 -- "$1")
  elif [[ $1 == http://* && $1 != *@* ]]; then
    code=$(mp_within 5 mp_status_by_bash "$1" 2>/dev/null)
  elif hash wget 2>/dev/null; then
    code=$(mp_within 5 wget -S -O /dev/null -- "$1" 2>&1 | sed -n 's|^ *HTTP/[0-9.]* \([0-9]*\).*|\1|p' | head -n 1)
  else mp_fail 'There is no curl or wget on PATH' 'Install one'; fi
  [[ $code == [1-9]* ]] || mp_not "$1 does not answer" || return
  mp_reason="$1 answers $code"
  [[ $code == 2?? ]]
}
