# shellcheck shell=bash disable=SC2154,SC2034
# usage: port-open([host:]port)
# means: the port accepts a connection within 3 seconds
# traits: noglob
# needs: patience
# A server for "localhost" may listen on either address, whatever /etc/hosts says.
mp_connect() {
  [ "$1" != localhost ] || set -- 127.0.0.1 "$2" ::1
  true <>"/dev/tcp/$1/$2" || { [ -n "$3" ] && true <>"/dev/tcp/$3/$2"; }
}

mp_test() {
  local host=localhost port=${1##*:}
  [[ $1 != *:* ]] || host=${1%:*}
  mp_within 3 mp_connect "${host//[][]/}" "$port" 2>/dev/null || mp_not "nothing accepts connections on $host:$port"
}
