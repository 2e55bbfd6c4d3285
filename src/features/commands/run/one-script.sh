# shellcheck shell=bash disable=SC2154,SC2034
# Puts a script in the place of one line of its recipe, for line.sh.
# Reads: mp_script, and mp_words for it; mp_run, a folder for this recipe; mp_notes
#        mp_make, the make that the script starts, if it does
# Sets:  mp_command, and what line.sh needs to take it for the only line

# Make lends its jobserver only to a line that names $(MAKE).
mp_has_jobserver() {
  local pipe='--jobserver-(auth|fds)=-?([0-9]+),'
  [[ $1 == *"$mp_make"* ]] || return
  [[ ! $MAKEFLAGS =~ $pipe || -p /dev/fd/${BASH_REMATCH[2]} || ! -d /dev/fd ]]
}

mp_take_script() {
  local first=${mp_script%%$'\n'*} file=$PWD/$mp_run/${mp_target//[!A-Za-z0-9._-]/-}
  [ ! -e "$mp_run/started" ] || exit 0
  [ -z "$mp_make" ] || mp_has_jobserver "$1" || exit 0
  [[ $file != */started ]] || file+=.sh
  [ -z "$mp_notes" ] || rm -f "$mp_notes"/*.call
  (umask 077 && mkdir -p "$mp_run" && : >"$mp_run/started" && printf %s "$mp_script" >"$file") || exit
  mp_command=("$mp_bash" -euo pipefail)
  [[ $first != '#!'* ]] || read -r -a mp_command <<<"${first#??}"
  [[ ${mp_command[0]} != */env || ${mp_command[1]} != -S ]] || unset 'mp_command[1]'
  # An argument with no value keeps its place only for those after it.
  while [[ " ${mp_words[*]}" == *' <+none>' ]]; do
    unset "mp_words[${#mp_words[@]} - 1]"
  done
  mp_command+=("$file" "${mp_words[@]/#<+none>/}")
  # The text may hold an argument or a secret, so it goes when the line ends.
  mp_leftover=$file
  mp_steps='' mp_least=1 mp_lenient='' mp_echo='' mp_one_shell=yes
}
