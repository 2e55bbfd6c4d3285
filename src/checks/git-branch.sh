# shellcheck shell=bash disable=SC2154,SC2034
# usage: git-branch(pattern...)
# means: the current branch matches one of the patterns
# traits: noglob quick
# needs: git
mp_test() {
  local branch pattern
  mp_in_repository || return
  branch=$(git symbolic-ref -q HEAD)
  (($? < 2)) || mp_fail 'git cannot tell the branch' 'See the message above'
  [ -n "$branch" ] || mp_not 'HEAD is on no branch' || return
  branch=${branch#refs/heads/}
  mp_reason="the branch is $branch"
  # shellcheck disable=SC2053 # a pattern
  for pattern; do
    [[ $branch == $pattern ]] && return
  done
  return 1
}
