# shellcheck shell=bash disable=SC2154,SC2034
# Looks a pin up, and reports failures.
# Reads: mp_settings, seven words for each tool and platform; mp_forms; mp_mirror
# Sets:  mp_name, mp_version, mp_platform, mp_url, mp_bin, mp_sums_url, mp_env;
#        mp_own, if the address is the Makefile's; mp_address_note, that address; mp_names_first, see mp_link_all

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

# Takes the pin $1 on the platform $2, as the Makefile, the lockfile or this release describes it.
# Fails if it has no address there.
mp_describe_tool() {
  local LC_ALL=C index url bin sums own_bin
  mp_name=${1%%@*} mp_version=${1#*@} mp_platform=$2
  [[ $mp_name =~ ${mp_forms[0]} ]] || mp_give_up "'$mp_name' is not the name of a tool. Usage: tool(name,version)"
  for ((index = 0; index < ${#mp_settings[@]}; index += 7)); do
    [ "${mp_settings[index]}" != "$mp_name ${mp_platform%-musl}" ] || break
  done
  url=${mp_settings[index + 1]} bin=${mp_settings[index + 2]} sums=${mp_settings[index + 3]}
  mp_env=${mp_settings[index + 4]} mp_own=${mp_settings[index + 5]} own_bin=${mp_settings[index + 6]}
  mp_find_locked
  if [[ -z $mp_own && -n ${mp_resolved[0]} ]]; then
    # With no address beside it, a list of checksums is the Makefile's.
    [[ -z $url && -n $sums ]] || sums=${mp_resolved[3]#-}
    url=${mp_resolved[0]} bin=${own_bin:-${mp_resolved[2]//,/ }} mp_env=${mp_resolved[4]#-}
  elif [[ $mp_platform == *-musl ]] || { [ -z "$mp_own" ] && mp_is_resolved; }; then
    url=''
  fi
  [ "${mp_settings[index + 3]}" != none ] || sums=''
  mp_names_first=''
  own_bin=${own_bin%% *} && own_bin=${own_bin##*/}
  [[ $own_bin != *[\{*]* || $own_bin == \* || $own_bin == *=* ]] || mp_names_first=yes
  mp_expand_address "${bin:-${mp_name##*/}}" && mp_bin=$mp_address mp_has_bin=$bin
  mp_expand_address "$url" && mp_address_note=${mp_own:+$mp_address} && mp_mirrored && mp_url=$mp_address
  mp_expand_address "$sums" && mp_mirrored
  mp_sums_url=$mp_address
  [[ $mp_address != '{dir}'* ]] || mp_sums_url=${mp_url%/*}${mp_address#'{dir}'}
  [[ $mp_address != '{url}'* ]] || mp_sums_url=$mp_url${mp_address#'{url}'}
  [[ /${mp_bin//[ =]//}/ != */../* && " ${mp_bin//=/ }" != *' /'* ]] ||
    mp_give_up "$mp_name.bin has to name paths inside the archive"
  [ -n "$mp_url" ]
}

# The same for this machine, where it must have one. Sets mp_pin to the pin with its exact version.
mp_describe_here() {
  mp_resolve "$1"
  [ -n "$mp_musl" ] && mp_describe_tool "$mp_pin" "$mp_host-musl" && return
  mp_describe_tool "$mp_pin" "$mp_host" && return
  mp_find_obstacle "$mp_host"
  mp_give_up \
    "There is no address for the tool '$mp_name' on $mp_host${mp_obstacle:+: $mp_obstacle}." \
    "Set $mp_name.url.$mp_host to one, and $mp_name.bin to its path in the archive"
}
