# shellcheck shell=bash
# What a case's script may call once it has said: . "$HELPERS"

# soon TEST: waits up to twenty seconds for a shell test.
soon() {
  for _ in $(seq 400); do
    eval "$1" && return
    sleep .05
  done
  echo "never: $1"
}

# running FILE...: prints those of the processes listed there that have not ended.
running() {
  local pid
  # shellcheck disable=SC2013 # words, not lines
  for pid in $(cat "$@" 2>/dev/null); do
    ! ps -o stat= -p "$pid" | grep -qv Z || echo "$pid"
  done
}

gone() { [ -z "$(running "$@")" ]; }

# job COMMAND...: starts it as a terminal would, in a process group of its own whose id is $job.
job() {
  set -m
  "$@" &
  # shellcheck disable=SC2034 # for the caller
  job=$!
  set +m
}

listening() { (: <>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

# Below the range from which the system takes ports for connections.
free_port() {
  local port
  while port=$((10000 + $(od -An -N2 -tu2 /dev/urandom) % 20000)) && listening "$port"; do :; done
  echo "$port"
}

# audited WORD...: prints the kind, target, path and other target of each finding of an audit.
audited() {
  make+ --audit --json "$@" | awk -F '"' '
    $2 ~ /^(kind|target|path|by)$/ && $4 != "" { line = line (line == "" ? "" : " ") $4 }
    $2 == "mend" { print line; line = "" }'
}
