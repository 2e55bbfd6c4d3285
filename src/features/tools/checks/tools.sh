# shellcheck shell=bash disable=SC2154,SC2034
# usage: tools
# means: pins every tool that mise.toml or .tool-versions names
# traits: command scoped pins yields whole
# The work is in ../run. Only a form that cannot pin comes here.
mp_test() { mp_misused 'This pins tools for the whole Makefile' 'Write it on a line of its own, with no ?, | or !'; }
