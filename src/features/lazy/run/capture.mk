# capture: a lazy variable whose command is run as a recipe's line would be, and whose output stays as it was printed.
# Needs: check.mk, lazy.mk, start.mk, variables.mk.
# Offers: make-captured.

make+.make-captured(names) =
  $(strip $(foreach name,$(names),
    $(if $(and $(filter file override,$(firstword $(origin $(name)))),
      $(findstring <+start>$$$(make+.open)shell,<+start>$(value $(name)))),
      $(call make+.reroute,$(name)))))
  $(call make+.make-lazy,$(names))

# The last argument of $(if) takes any commas, as that of $(shell) does.
make+.reroute(name) =
  $(set make+.capture-text.$(name),)
  $(eval define make+.capture-text.$(name) $(make+.newline)
    $(subst <+start>$$$(make+.open)shell,$$$(make+.open)if $(make+.comma)$(make+.comma),<+start>$(value $(name)))
    $(make+.newline)endef)
  $(eval $(filter override,$(origin $(name))) $(name) = \
    $$(call make+.run-captured,$(name),$$(value make+.being-expanded)))

make+.plain-quote(text) = '$(subst ','\'',$(text))'

# Before 4.4, make gives $(shell) nothing of what it exports. Bash lets nobody set its UID.
make+.capture-exports(withheld) =
  $(foreach name,
    $(call make+.origin-in,
      $(filter-out $(patsubst =%,%,$(withheld)),
        $(if $(make+.lazy),,PATH $(make+.exported) $(make+.command-line) $(make+.loaded-names))),
      file override command),
    $(if $(findstring .,$(name))$(findstring -,$(name))$(filter UID EUID PPID,$(name)),,
      export $(call make+.plain-quote,$(name)=$($(name)));))

# The code of a $(+run) is in a variable, which is there once the command has been expanded.
make+.with-calls(command) =
  $(if $(findstring MAKEPLUS_CALL?,$(command)),
    export $(call make+.plain-quote,MAKEPLUS_CALL=$(MAKEPLUS_CALL));)$(command)

# Make would turn the newlines into spaces, and before 4.2 it tells no status.
make+.run-captured(name, before) =
  $(set make+.being-expanded,$(before) $(addprefix =,$(name) $(make+.capture-followers.$(name))))
  $(call make+.take-output,$(name),$(shell \
    { (eval "$$(printf %b $(call make+.plain-quote,$(subst $(make+.newline),\n,$(subst \,\\,
      $(call make+.capture-exports,$(make+.being-expanded))
      $(call make+.with-calls,$(make+.capture-text.$(name)))))))"); \
    printf '\n%s\n' "<+status>$$?"; } | \
    while IFS= read -r line; do printf '%s<+line>' "$$line"; done))
  $(set make+.being-expanded,$(before))

make+.take-output(name, output) =
  $(if $(or $(findstring <+status>0<+line>,$(output)),$(make+.inspecting)),,
    $(error The command that gives $(name) has failed))
  $(subst <+line>,$(make+.newline),
    $(subst <+line><+status>0<+line>,,$(subst <+line><+line><+status>0<+line>,,$(output))))
