# shellcheck shell=bash disable=SC2154,SC2034
# usage: tool(name[,version])
# means: puts that version of the tool first on PATH, and downloads it when it is first used
# traits: command scoped pins yields whole
# The work is in ../run. Only a form that cannot pin comes here.
mp_test() { mp_misused 'A tool cannot be true or false' 'Write it with no ?, | or leading !'; }
