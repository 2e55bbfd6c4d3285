# Sets the variables that a check has loaded.
# Needs: instance.mk, start.mk.
# Offers: inherited.*, loaded-names, own-exports, set-variables.

# Sets and exports each NAME=value word: for the instance's target if it has one, and else for all.
make+.set-variables(instance, settings) =
  $(strip $(foreach setting,$(settings),
    $(call make+.set-variable,
      $(word 1,$(subst =, ,$(setting))),
      $(word 2,$(subst =, ,$(setting))),
      $(value make+.$(instance).target))))
  $(if $(and $(settings),$(call make+.has-trait,$(call make+.expression-of,$(instance)),loads)),
    $(call make+.note-loaded,$(foreach setting,$(settings),$(firstword $(subst =, ,$(setting)))),
      $(value make+.$(instance).target)))

# Tasks count these, also in a sub-make, whether or not a recipe names them.
make+.note-loaded(names, target) =
  $(eval $(if $(target),$$(call make+.target,$$(target)): )export MAKEPLUS_LOADED += $(names))

# The exported variables that a file's own value would replace.
make+.own-exports() =
  $(foreach name,$(call make+.origin-in,$(make+.exported) $(make+.loaded-names),file),
    $(if $(value make+.inherited.$(name)),,$(name))) \
  $(make+.yielding)

# The command line, arguments and the environment win. A target's "?=" has make 3.81 forget an argument's origin.
# A value from the environment is set again, so that it stays text in a sub-make.
make+.set-variable(name, value, target) =
  $(if $(filter-out undefined default file environment,$(origin $(name)))
    $(filter $(name),$(value make+.given-names)),,
    $(if $(filter environment,$(origin $(name))),
      $(if $(filter $(name),$(make+.yielding)),,$(set make+.inherited.$(name),yes)))
    $(set make+.loaded-value,
      $(if $(value make+.inherited.$(name)),$(value $(name)),$(call make+.decode,$(value))))
    $(eval make+.loaded-names += $(name))
    $(eval $(if $(target),$$(call make+.target,$$(target)): )export $(name) := $$(make+.loaded-value)))
