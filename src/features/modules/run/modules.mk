# Modules: each name:goal is a rule whose recipe calls that goal. Nothing here reads a module.
# Needs: arguments/arguments.mk, calls/calls.mk.
# Offers: add-module.

# A pattern rule would do for most, but not for a name that is phony or has a slash.
make+.module-goals := $(sort $(filter-out $(make+.other-goals),$(make+.module-needs) $(make+.passers)))

make+.add-module(name, path) =
  $(set make+.module-places,$(make+.module-places) $(name)=$(call make+.pack,$(or $(path),$(name))))
  $(eval $(call make+.module-patterns-for,$(name)))
  $(if $(filter $(name):%,$(make+.module-goals) $(value MAKEPLUS_ASKING)),$(call make+.open-module,$(name)))

make+.module-patterns-for(names) =
  $(foreach name,$(names),
    $(name)\:%$(make+.module-rule)$(make+.newline)
    $(if $(make+.oldest),$(name)\\\:%$(make+.module-rule)$(make+.newline)))

make+.path-of-module(name) =
  $(call make+.unpack,$(lastword $(patsubst $(name)=%,%,$(filter $(name)=%,$(make+.module-places)))))

make+.module-rule = : .+always ; +$$(call make+.call-module,$$@)

make+.open-module(name) =
  $(if $(value MAKEPLUS_ASKING),
    $(if $(filter $(name):%,$(MAKEPLUS_ASKING)),$(call make+.answer-module,$(call make+.path-of-module,$(name)))))
  $(if $(value make+.has-module-rules.$(name)),,
    $(set make+.has-module-rules.$(name),yes)
    $(set make+.module-rules,$(call make+.rules-for-goals,$(filter $(name):%,$(make+.module-goals))))
    $(call make+.declare,make+.module-rules))

# Among prerequisites, make 3.81 keeps the backslash of "\:".
make+.rules-for-goals(goals) =
  $(foreach goal,$(goals),
    $(subst $$,$$$$,$(call make+.target,$(goal)) $(if $(make+.oldest),$(subst :,\\\:,$(goal))))
    $(make+.module-rule)$(make+.newline))

make+.answer-module(path) =
  $(info <+module> $(if $(filter /%,$(firstword $(path))),,./)$(path)
    $(if $(realpath $(path))$(word 2,$(path)),,.mk))
  $(error This was only a question)

# On make 3.81, a command of this Makefile's own comes here too, by its name with the backslash.
make+.call-module(goal) =
  $(if $(filter $(make+.other-goals),$(filter $(subst \:,:,$(goal)),$(value make+.colon-names))),,
    $(call make+.call-recipe,$(call make+.quote,$(subst \:,:,$(goal)))$(value make+.words-for.$(subst \:,:,$(goal)))))

# The line of a fixed module does something only if a goal is its own. The rules are defined there, for make's messages.
make+.module-places := $(make+.fixed-modules)
make+.wake-module(name) =
  $(strip $(foreach text,$(patsubst $(name):%,%,$(filter $(name):%,$(make+.fixed-lines))),
    $(eval $$(text) = $$(call make+.open-module,$(name)))))

ifneq ($(make+.warns-undefined)$(findstring --warn,$(value MAKEFLAGS)),)
  $(strip $(foreach line,$(make+.fixed-lines),$(foreach text,$(lastword $(subst :, ,$(line))),$(eval $$(text) :=))))
endif
$(strip $(foreach name,
  $(sort $(foreach goal,$(make+.module-goals) $(value MAKEPLUS_ASKING),$(firstword $(subst :, ,$(goal))))),
  $(call make+.wake-module,$(name))))
ifneq ($(make+.may-name-more)$(value make+.edited),)
  $(eval $(call make+.module-patterns-for,$(foreach entry,$(make+.fixed-modules),$(firstword $(subst =, ,$(entry))))))
endif
