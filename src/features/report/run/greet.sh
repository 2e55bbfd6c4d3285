# shellcheck shell=sh
# Tells the reporter of a make that has read its makefiles, and tells that make how they use SHELL.

# Prints make's process id, and the targets that have a shell of their own, as they are written. Then:
#   <runs    if $(SHELL) stands as a command, or may
#   <pastes  if its value is used in another way
#   <one     for .ONESHELL
# The arguments are the file of notes, make's version, why it is idle if it is, its folder, and its makefiles.
mp_greet() {
  # shellcheck disable=SC2086 # a list of names
  mp_facts=$({ grep -hs SHELL /dev/null $5 || [ $? = 1 ] || echo ' $''(SHELL) may'; } | LC_ALL=C awk '
    /^[ \t]*#/ { next }
    /^\.ONESHELL/ { print "<one" }
    /^[^\t=:][^=:]*:[ \t]*((override|export)[ \t]+)*\.?SHELL(FLAGS)?[ \t]*[:+?]*=/ {
      names = substr($0, 1, index($0, ":") - 1)
      if (gsub(/[({]/, "&", names) == gsub(/[)}]/, "&", names)) print names
    }
    gsub(/(^|[-+@;&|(` \t])[$][({]SHELL[)}][ \t]+[^ \t>|]/, "") { print "<runs" }
    /[$][({]SHELL[)}]/ || /(^|[ \t:])export[ \t]+([^=]*[ \t])?SHELL([ \t:=]|$)/ { print "<pastes" }')
  mp_idles=$3
  case $2:$mp_idles:$mp_facts in 3.81*::*'<pastes'*) mp_idles=pastes ;; esac
  printf '%s\n' "make $PPID ${MAKEPLUS_REPORT_LINE:--} ${mp_idles:--} $4 ${5%% *}" >>"$1"
  printf '%s\n' "$PPID $mp_facts"
}
