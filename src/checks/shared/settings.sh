# shellcheck shell=bash disable=SC2034
# Builds the answer that sets variables.
# Sets: mp_payload

# $2 is the value, with %25 for each %.
mp_add_setting() {
  local value=${2// /%20}
  value=${value//=/%3D} && value=${value//$'\t'/%09}
  mp_payload+=" $1=${value//$'\n'/%0A}"
}
