# shellcheck shell=bash disable=SC2034
# Deals with a command that is a pinned tool which has not been downloaded yet.
# Sets: mp_pinned, the tool's version if the command is its main one, or else "other"
mp_is_pending() {
  [[ $PATH == */shims/* && $(type -P -- "$1") == */1/shims/* ]] || return
  mp_pinned=$(MAKEPLUS_TOOL_ASK=pending "$1")
  [ -n "$mp_pinned" ]
}

# Installs it first, so that no notice mixes with what it prints.
mp_get_pending() { MAKEPLUS_TOOL_ASK=install "$1" ||
  mp_fail "The tool '$1' could not be installed" 'See the message above'; }
