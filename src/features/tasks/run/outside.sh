# shellcheck shell=bash
# Tells what this make was started with, and what of that the makes above it have set. Reads and sets no mp_ variable.
# Prints "has:NAME", "above:NAME" and "path:<the top make's PATH>".

# Sets the caller's settings to the environment that the process $1 began with. With no /proc, ps joins it by spaces.
mp_read_start() {
  local setting
  settings=()
  if [ -r "/proc/$1/environ" ]; then
    while IFS= read -r -d '' setting; do settings+=("$setting"); done <"/proc/$1/environ"
    return
  fi
  while IFS= read -r setting; do
    settings+=("$setting")
  done < <(ps eww -o command= -p "$1" | awk '{ gsub(/ [A-Za-z_][A-Za-z0-9_]*=/, "\n&"); gsub(/\n /, "\n"); print }')
}

mp_parent_of() {
  local facts
  if read -r facts 2>/dev/null <"/proc/$1/stat"; then
    facts=${facts##*) ? }
    parent=${facts%% *}
  else
    parent=$(($(ps -o ppid= -p "$1") + 0))
  fi
}

# $1 is this make's level. Where the top make cannot be read, all that this one has may be from a make above.
# Bash 3.2 joins an array by IFS only inside quotes.
mp_look_outside() {
  local IFS=$'\002' settings own top setting parent=$PPID
  mp_read_start "$PPID"
  own=("${settings[@]}")
  while [[ $'\002'"${settings[*]}" == *$'\002MAKELEVEL='[1-9]* ]] && mp_parent_of "$parent" && ((parent > 1)); do
    mp_read_start "$parent"
  done
  top=$'\002'"${settings[*]}"$'\002'
  if (($1)) && [[ $'\002'"${own[*]}" != *$'\002PATH='* ]]; then
    top=''
    while IFS= read -r setting; do own+=("$setting"); done < <(env)
  fi
  for setting in "${own[@]}"; do
    [[ $setting =~ ^[A-Za-z_][A-Za-z0-9_]*= ]] || continue
    echo "has:${setting%%=*}"
    [[ $top == *$'\002'"$setting"$'\002'* ]] || echo "above:${setting%%=*}"
  done
  [[ $top == *$'\002PATH='* ]] || return 0
  top=${top#*$'\002PATH='}
  top=${top%%$'\002'*}
  top=${top//%/%25}
  echo "path:${top// /%20}"
}
