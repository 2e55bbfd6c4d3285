# shellcheck shell=bash disable=SC2154,SC2034
# usage: says(text)
# means: the service has printed that text
# traits: whole yields
# Reads: mp_listens, which the supervisor sets. It has the service's output, so it only needs the text.
mp_test() {
  [ -n "${mp_listens-}" ] ||
    mp_fail 'says is only for a service' "Write service(says,'$1') on the target that prints it"
  printf '<+says>%s<+end>' "$1"
  exit
}
