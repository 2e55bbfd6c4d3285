# shellcheck shell=bash disable=SC2154
# Brings one makefile's state from format 1, where <key>-<nth>-<name>/<pid>.seen holds what a check saw, and .status
# "done".
# Reads: mp_state, mp_records, mp_sha; mp_root, the makefile's name there;
#        mp_shared, the keys that share their target's record
#        mp_apart, the targets where none does; mp_inputs, the keys of "changed"
mp_token=0-format1

# Sets the caller's seen, name and outputs from the folder $1. Fails if it belongs to another makefile.
mp_read_old_runs() {
  local run text status
  seen='' name='' outputs=()
  for run in "$1"/*.seen; do
    [ -f "$run" ] || continue
    text=$(<"$run") status=''
    [[ $text == $'makeplus state 1\n'"$mp_root"/*$'\n'* ]] || continue
    text=${text#*/}
    [ ! -f "${run%seen}status" ] || {
      read -r status _
      while IFS= read -r run; do
        run=${run//%/%25}
        outputs+=("has:${run// /%20}")
      done
    } <"${run%seen}status"
    [[ $status == 'done' && ${text: -4} == $'\nend' && (-z $name || $seen == "$text") ]] || status=''
    seen=${status:+$text}
    IFS= read -r name <<<"$text"
  done
  [ -n "$name" ] || return
  [ -z "$seen" ] || seen=${seen:${#name}+1:${#seen}-${#name}-5}
}

# Format 1 did not know the executable bit, so it is taken as it is now.
mp_old_listing() {
  local sum path
  while read -r sum path; do
    path=${path#\*}
    [[ ! -x $path ]] || sum+=x
    [ "$path" = /dev/null ] || printf '%s\t%s\n' "${path#./}" "$sum"
  done <<<"$seen" | sort
}

# Sets the caller's stamp from what the check with the key $1 saw.
mp_convert() {
  local sum variable
  stamp=''
  if [[ $mp_inputs == *"$1"* ]]; then
    stamp=$(mp_old_listing | "${mp_sha[@]}")
    stamp=${stamp:0:24}
    [[ $seen == *$'\n'* || $seen != */dev/null ]] || stamp=none
  elif [[ $seen == *' '* ]]; then
    while read -r sum variable; do
      stamp+=${variable:+$variable:${sum:0:24},}
    done <<<"$seen"
  else
    stamp=${seen:0:24}
  fi
}

mp_import() {
  local key=${1##*/} nth unit=${name//%/%25} stamp word words=()
  nth=${key#*-} key=${key%%-*} unit=${unit// /%20}
  if [[ $mp_shared != *"$key"* || " $mp_apart " == *" $name "* ]]; then
    unit+=%$key-${nth%%-*}
  fi
  mp_read_record "$unit"
  if [ "${mp_fields[4]}" = "$mp_token" ]; then
    for word in "${mp_fields[@]:7}"; do
      [ "$word" = end ] || words+=("$word")
    done
  fi
  mp_convert "$key"
  [ -z "$seen" ] || words+=("$key=$stamp" "${outputs[@]}")
  mp_write_record 'done' "$unit" file "$mp_token" 0 alone "${words[@]}"
}

# An older copy that runs here later must not trust what it once saw, so that goes. But it must not run a "once" again.
mp_migrate() {
  local folder seen name outputs
  export LC_ALL=C
  mp_token+=.$$
  for folder in "$mp_state"/*-*-*; do
    [ ! -e "$folder/imported" ] && mp_read_old_runs "$folder" && mp_import "$folder" || continue
    if [ "$seen" = once ]; then
      : >"$folder/imported"
    else
      rm -rf "$folder"
    fi
  done
}
