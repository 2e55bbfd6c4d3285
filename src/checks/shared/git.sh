# shellcheck shell=bash
# What the git checks share. Reads and sets no mp_ variable.

mp_is_under_git() {
  local folder=$PWD
  while [[ ! -e $folder/.git && ! -L $folder/.git ]]; do
    [ -n "$folder" ] || return
    folder=${folder%/*}
  done
}

# Outside a repository a git check is false. Any other refusal must not pass for "clean".
mp_in_repository() {
  local said
  hash git 2>/dev/null || mp_fail 'There is no git on PATH' 'Install it'
  # A hook's variables are about the commit or the push at hand, which may be in another repository.
  unset GIT_INDEX_FILE GIT_PREFIX
  ! mp_is_under_git || unset GIT_DIR GIT_WORK_TREE GIT_COMMON_DIR GIT_OBJECT_DIRECTORY GIT_QUARANTINE_PATH
  said=$(LC_ALL=C git rev-parse --git-dir 2>&1) && return
  if [[ $said != *'not a git repository (or any'* ]] || { [ -z "$GIT_CEILING_DIRECTORIES" ] && mp_is_under_git; }; then
    mp_fail "git says: $said" 'Mend that first'
  fi
  mp_not 'this is not a git repository'
}
