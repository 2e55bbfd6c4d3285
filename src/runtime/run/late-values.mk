# A %VAR that would run a $(shell) stands as <+late:NAME>, until something reads the instance's arguments.
# Needs: nothing.
# Offers: *.args, *.vars, cannot-wait, put-off.

# A loop's variable is gone by then, and a bundled copy cannot know what its edits assign.
make+.cannot-wait(names) = $(value make+.edited)$(strip $(call make+.origin-in,@ $(names),automatic))

make+.put-off(instance) =
  $(set make+.$(instance).unfilled-args,$(make+.$(instance).args))
  $(set make+.$(instance).unfilled-vars,$(make+.$(instance).vars))
  $(eval make+.$(instance).args = $$(call make+.fill-late,$(instance),$$(make+.$(instance).unfilled-args),quoted))
  $(eval make+.$(instance).vars = $$(call make+.fill-late,$(instance),$$(make+.$(instance).unfilled-vars),))

make+.fill-late(instance, text, quoted) =
  $(if $(findstring <+late:,$(text)),
    $(foreach name,$(firstword $(foreach one,$(make+.late-variables),
      $(if $(findstring <+late:$(one)>,$(text)),$(one)))),
      $(if $(value make+.late-value.$(instance)-$(name)),,
        $(set make+.late-value.$(instance)-$(name),<+start>$(subst <+late:,<+ late:,$($(name)))))
      $(call make+.fill-late,$(instance),
        $(subst <+late:$(name)>,
          $(subst <+start>,,$(if $(quoted),
            $(call make+.escape,$(make+.late-value.$(instance)-$(name))),
            $(make+.late-value.$(instance)-$(name)))),
          $(text)),
        $(quoted))),
    $(text))
