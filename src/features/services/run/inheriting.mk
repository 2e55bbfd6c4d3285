# What a make that builds rules in the place of this one has to inherit. joining.mk takes it up.
# Needs: joining.mk, tasks/prerequisites.mk.
# Offers: pass-values, top-goals.

make+.note-globals(now) =
  $(strip $(foreach name,$(make+.scoped-names),$(set make+.global.$(name),$(value $(name)))))
$(if $(make+.scoped-names),$(call make+.do-last,$$(call make+.note-globals,now)))

# Bash code that exports the variables which the current target has its own values of.
make+.pass-values(now) =
  $(call make+.export-values,$(foreach name,$(make+.scoped-names),
    $(if $(call make+.equal,<$(value $(name))>,<$(value make+.global.$(name))>),,$(name))))

make+.export-values(names) =
  export MAKEPLUS_INHERITS='$(strip $(names))' \
  $(foreach name,$(names),MAKEPLUS_VALUE_$(name)=$(call make+.quote,$($(name))));

# The goals that the user gave.
make+.top-goals() =
  $(or $(if $(make+.is-joined),$(value MAKEPLUS_TOP)),$(value MAKECMDGOALS),$(.DEFAULT_GOAL))

# The make that started this one may have done some of its tasks.
make+.shares-tasks := $(if $(make+.is-joined),above)
