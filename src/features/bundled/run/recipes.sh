# shellcheck shell=bash disable=SC2154,SC2016,SC2034
# After an edit, the plan's account of the recipes no longer holds. This gives a rougher one, for tasks.
# Reads: mp_kinds, mp_texts, mp_notes

# Writes each recipe line for steps.sh, after the targets that it is for. All that make would expand is unknown text.
mp_write_steps() {
  local index targets prerequisites recipe owners='' word inner='[$]([(][^()]*[)]|[{][^{}]*[}]|[^({])'
  for index in "${!mp_texts[@]}"; do
    if [ "${mp_kinds[index]}" = recipe ]; then
      recipe=${mp_texts[index]:1}
    elif mp_split_rule "$index"; then
      owners=''
      for word in $targets; do
        [[ $word != *[\$%]* ]] || word=any
        owners+="<+for $word>"
      done
    else
      continue
    fi
    recipe=${recipe//\$\$/$'\001'}
    while [[ $recipe =~ $inner ]]; do
      recipe=${recipe%%"${BASH_REMATCH[0]}"*}'<+any>'${recipe#*"${BASH_REMATCH[0]}"}
    done
    [ -z "$recipe" ] || printf '%s\t<+maybe>%s\n' "$owners" "${recipe//$'\001'/\$}"
  done >"$mp_notes/steps"
}

# Prints words for the verdict on the roots $1 and the files after it:
# their checksum, every variable that they use, and any .SILENT.
mp_describe_recipes() {
  local LC_ALL=C sum
  mp_read_lines "${@:2}"
  mp_make_cache 2>/dev/null && mp_write_steps
  sum=$(mp_checksum "$@")
  printf ' sum=%s' "${sum// /-}"
  printf '%s\n' "${mp_texts[@]}" | grep -aoE '([$][({$]+(call +)?|ifn?def +)[A-Za-z_][A-Za-z0-9_.-]*' |
    sed 's/.*[({$ ]/ use=/' |
    grep -avE '=(MAKE.*|MFLAGS|SHELL|PATH|(OLD)?PWD)$' | sort -u | tr -d '\n'
  ! printf '%s\n' "${mp_texts[@]}" | grep -aq '[.]SILENT *: *$' || printf ' silent=yes'
}
