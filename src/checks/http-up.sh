# shellcheck shell=bash disable=SC2154,SC2034
# usage: http-up(url)
# means: the address gives any status below 500 within 5 seconds, with any certificate on this machine
# traits: noglob yields
# needs: http
mp_test() { mp_request "$1" lax && ((mp_code < 500)); }
