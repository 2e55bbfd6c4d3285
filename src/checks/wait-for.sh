# shellcheck shell=bash disable=SC2154,SC2034
# usage: wait-for(age,check[,arg...])
# means: the check comes true within that time
# traits: waits guards yields noglob
# needs: time
# Reads: mp_awaited, code that puts the other check in this one's place; mp_awaited_name; mp_options

# Runs the other check once. Prints what it wrote to stderr, then "<+status>N reason" or "<+error>message".
# shellcheck disable=SC2317 # check.sh calls the functions
mp_try() {
  local negated=$1
  unset -f mp_library
  unset mp_body
  mp_fail() {
    printf '<+error>%s\t%s' "$@"
    exit
  }
  eval "mp_all_arguments() $(declare -f mp_arguments | sed 1d)"
  mp_arguments() {
    mp_args=()
    mp_all_arguments
    mp_args=("${mp_args[@]:2}")
  }
  eval "$mp_awaited"
  mp_judge
  [ -z "$negated" ] || mp_status=$((!mp_status))
  printf '<+status>%s %s' "$mp_status" "${mp_reason:-$mp_printed}"
}

mp_kill_tree() {
  local child children
  children=$(ps -A -o pid= -o ppid= | awk -v parent="$1" '$2 == parent { print $1 }')
  kill -9 "$1"
  for child in $children; do
    mp_kill_tree "$child"
  done
}

# The same, for at most $1 seconds; then it prints nothing.
# The NUL ends the answer, though a server may keep the pipe open.
mp_try_within() {
  local mp_patience=$1
  [[ $mp_options != *[nqt]* ]] || mp_patience=''
  {
    sh -c 'echo $PPID'
    (mp_try "$2") 2>&1
    printf '\0'
  } | {
    read -r pid
    if IFS= read -r -d '' -t "$1" said; then printf %s "$said"; else mp_kill_tree "$pid"; fi
  }
} 2>/dev/null

# Takes in what a try printed. Sets the caller's last, the reason.
mp_came_true() {
  local verdict=${1##*<+status>} errors=${1%<+*}
  if [[ $1 == *'<+error>'* ]]; then
    printf %s "$errors" >&2
    verdict=${1##*<+error>}
    mp_fail "${verdict%%$'\t'*}" "${verdict#*$'\t'}"
  fi
  [ -n "$1" ] || return
  errors=${errors%$'\n'} last=${verdict#* }
  last=${last:-${errors##*$'\n'}}
  last=${last:-$call is false}
  [[ $verdict == '0 '* ]]
}

mp_test() {
  local IFS=, call last='' negated='' tries=0 left
  [ "$2" = "$mp_awaited_name" ] ||
    mp_fail "wait-for cannot repeat '$2'" \
      'Name the check plainly, and not one that remembers, waits, or sets variables or tools'
  [[ $2 != !* ]] || negated=yes
  call="${*:3}" call=$2${call:+($call)}
  unset IFS
  mp_seconds_in "$1"
  SECONDS=0
  # A try may take a little longer than is left: a first one has to be able to answer.
  until left=$((mp_seconds - SECONDS)) && mp_came_true "$(mp_try_within $((left < 3 ? 3 : left)) "$negated")"; do
    last=${last:-$call gave no answer}
    [[ $mp_options != *[nqt]* ]] || mp_not "${last%.}, and a dry run does not wait" || return
    ((mp_seconds && SECONDS <= mp_seconds)) || mp_not "${last%.}, after $1" || return
    ((++tries < 20)) && sleep 0.1 || sleep 0.5
  done
  mp_because "$call is true, after $((tries + 1)) tries"
  ((tries)) || mp_because "$call is true"
}
