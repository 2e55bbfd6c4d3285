# shellcheck shell=bash disable=SC2034
# Finds a tool for SHA-256.
# Sets: mp_sha, the command
if hash sha256sum 2>/dev/null; then
  mp_sha=(sha256sum)
elif hash openssl 2>/dev/null; then
  mp_sha=(openssl dgst -sha256 -r)
elif hash shasum 2>/dev/null; then
  mp_sha=(shasum -a 256)
else mp_sha=(mp_no_sha); fi

mp_no_sha() { echo 'make+: there is no sha256sum, openssl or shasum on PATH' >&2 && return 1; }
