# shellcheck shell=bash
# Finds out what MAKEFILE_LIST would have said, when the command line has replaced it. Reads and sets no mp_ variable.

# Prints the path of a loader of the build $1. Make still has its own open.
mp_find_loader() {
  local path
  {
    for path in /proc/"$PPID"/fd/*; do
      readlink "$path"
    done
    printf '%s\n' "$PWD"/.makeplus/cache/*/makeplus.mk "$PWD"/.makeplus/cache/*/*/makeplus.mk
    make+ | sed 's/\\ / /g'
  } 2>/dev/null | while IFS= read -r path; do
    [[ $path == *.mk ]] && grep -qs "build := $1" "$path" && echo "$path" && break
  done
}

# Prints the files that make was given with -f.
mp_list_makefiles() {
  local word is_file='' option='^(-[BbdeikLmnpqRrSstw]*f|--file=?|--makefile=?)(.*)$'
  { tr '\0' '\n' <"/proc/$PPID/cmdline" || ps -ww -o args= -p "$PPID" | tr ' ' '\n'; } 2>/dev/null |
    while IFS= read -r word; do
      if [ -n "$is_file" ]; then
        echo "${word#./}"
        is_file=''
      elif [[ $word =~ $option ]]; then
        echo "${BASH_REMATCH[2]#./}"
        [ -n "${BASH_REMATCH[2]}" ] || is_file=yes
      fi
    done
}
