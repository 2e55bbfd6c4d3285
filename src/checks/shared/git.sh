# shellcheck shell=bash
# What the git checks share. Reads and sets no mp_ variable.

# Outside a repository a git check is false. Any other refusal must not pass for "clean".
mp_in_repository() {
  local said
  hash git 2>/dev/null || mp_fail 'There is no git on PATH' 'Install it'
  said=$(LC_ALL=C git rev-parse --git-dir 2>&1) && return
  [[ $said == *'not a git repository'* ]] || mp_fail "git says: $said" 'Mend that first'
  mp_not 'this is not a git repository'
}
