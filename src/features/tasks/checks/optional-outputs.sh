# shellcheck shell=bash disable=SC2034
# usage: optional-outputs(path...)
# means: the files, which the work may or may not write, are not as the target's last success left them
# traits: target remembers noglob outputs
# measure: files
# needs: memory made
mp_outputs_check=optional-outputs
