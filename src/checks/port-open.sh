# shellcheck shell=bash disable=SC2154,SC2034
# usage: port-open([host:]port)
# means: the port accepts a connection within 3 seconds
# traits: noglob
# needs: patience
mp_connect() { : <>"/dev/tcp/$1/$2"; }

mp_test() {
  local host=localhost port=${1##*:}
  [[ $1 != *:* ]] || host=${1%:*}
  mp_within 3 mp_connect "${host//[][]/}" "$port" 2>/dev/null || mp_not "nothing accepts connections on $host:$port"
}
