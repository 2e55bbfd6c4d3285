# shellcheck shell=bash disable=SC2154,SC2034
# usage: http-ok(url)
# means: the address answers with a 2xx status within 5 seconds
# traits: noglob
# needs: http
mp_test() {
  mp_request "$1" || return
  [[ $mp_code != 30[12378] ]] ||
    mp_reason+=", a redirect${mp_location:+ to ${mp_location%%\?*}}; name that address, or use http-up for any answer"
  [[ $mp_code == 2?? ]]
}
