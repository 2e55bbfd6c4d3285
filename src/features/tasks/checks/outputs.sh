# shellcheck shell=bash disable=SC2154,SC2034
# usage: outputs(path...)
# means: the files are missing, or are not as the target's last success left them
# traits: target remembers noglob outputs
# measure: files
# needs: memory made
mp_outputs_check=outputs
