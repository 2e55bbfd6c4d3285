# shellcheck shell=bash disable=SC2034
# usage: recipe-changed
# means: the recipe's text, or a variable that it uses, has changed since the target last succeeded
# traits: target remembers
# measure: recipe
# needs: memory
# Make works out the stamp.
mp_describe_stamp() { mp_reason='the recipe and its variables are the same'; }
