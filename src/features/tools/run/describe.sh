# shellcheck shell=bash disable=SC2154,SC2034
# Looks a pin up, and reports failures.
# Reads: mp_settings, six words for each tool and platform; mp_forms; mp_mirror
# Sets:  mp_name, mp_version, mp_platform, mp_url, mp_bin, mp_sums_url, mp_env, mp_mend

mp_say() { printf 'make+: %s\n' "$*" >&2; }

# Ends the process. Make words its own errors, so it gets them on descriptor 3.
mp_give_up() {
  if [ -n "$mp_replying" ]; then
    printf %s "$*" >&3
  else
    mp_say "$*."
  fi
  exit 1
}

# Runs a function for make, which takes anything but "ok" and its output for an error.
mp_reply() {
  local mp_replying=yes
  exec 3>&1
  "$@"
}

mp_expand_address() {
  mp_address=${1//\{version\}/$mp_version}
  mp_address=${mp_address//\{os\}/${mp_platform%-*}}
  mp_address=${mp_address//\{arch\}/${mp_platform#*-}}
}

mp_mirrored() {
  [[ -z $mp_mirror || $mp_address != https://* ]] || mp_address=${mp_mirror%/}/${mp_address#https://}
}

# Takes the pin $1 on the platform $2. Fails if it has no address there.
mp_describe_tool() {
  local LC_ALL=C index
  mp_name=${1%%@*} mp_version=${1#*@} mp_platform=$2
  [[ $mp_name =~ ${mp_forms[0]} ]] || mp_give_up "'$mp_name' is not the name of a tool. Usage: tool(name,version)"
  for ((index = 0; index < ${#mp_settings[@]}; index += 6)); do
    [ "${mp_settings[index]}" != "$mp_name $mp_platform" ] || break
  done
  mp_env=${mp_settings[index + 4]} mp_mend=${mp_settings[index + 5]}
  # Only a known tool has no mend. Its versions all have a dot, and its address adds any v.
  [[ $mp_version =~ ${mp_forms[1]} && (-n $mp_mend || $mp_version == [0-9]*.*) ]] ||
    mp_give_up "'$mp_version' is not an exact version of $mp_name. Write all of it, as in 1.2.3"
  mp_expand_address "${mp_settings[index + 2]}" && mp_bin=$mp_address
  mp_expand_address "${mp_settings[index + 1]}" && mp_mirrored && mp_url=$mp_address
  mp_expand_address "${mp_settings[index + 3]}" && mp_mirrored
  mp_sums_url=$mp_address
  [[ $mp_address != '{dir}'* ]] || mp_sums_url=${mp_url%/*}${mp_address#'{dir}'}
  [[ $mp_address != '{url}'* ]] || mp_sums_url=$mp_url${mp_address#'{url}'}
  [[ /${mp_bin// //}/ != */../* && " $mp_bin" != *' /'* ]] ||
    mp_give_up "$mp_name.bin has to name paths inside the archive"
  [ -n "$mp_url" ]
}

# The same for this machine, where it must have one.
mp_describe_here() {
  mp_describe_tool "$1" "$mp_host" && return
  mp_give_up \
    "There is no address for the tool '$mp_name' on $mp_host. ${mp_mend:-Set $mp_name.url to one, and $mp_name.bin to its path in the archive}"
}
