# shellcheck shell=bash disable=SC2034
# Puts a question to an engine that is already running. process/channel.ts is the other end.
# Sets: mp_reply

# $1 is its folder, and the rest are key=value. False if it is gone, or goes before it has answered.
# A pipe that is opened both ways never blocks in the opening. A read that times out may have taken the line
# already, so the pipe's new name counts too.
mp_ask() {
  local folder=$1 file=$1/$$.$RANDOM$RANDOM pid
  shift
  mp_reply=''
  [ -p "$folder/requests" ] && printf '%s\0' "$@" >"$file" && mkfifo "$file.done" || return
  {
    echo "${file##*/}" 1<>"$folder/requests"
    until read -r -t 1 _ <&17 || [ -e "$file.told" ]; do
      [ -p "$folder/requests" ] && read -r pid <"$folder/pid" && kill -0 "$pid" 2>/dev/null || return
    done
  } 17<>"$file.done"
  IFS= read -r -d '' mp_reply <"$file"
  return 0
}

# A Bash that was built without completion, as Nix's is for scripts, has no compgen.
mp_exported_names() {
  compgen -e 2>/dev/null || awk 'BEGIN { for (name in ENVIRON) if (name ~ /^[A-Za-z_][A-Za-z0-9_]*$/) print name }'
}

# Adds the environment to the caller's fields.
mp_add_environment() {
  local name IFS=$'\n'
  for name in $(mp_exported_names); do [ -z "${!name+set}" ] || fields+=("env=$name=${!name}"); done
}
