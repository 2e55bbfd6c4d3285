# What the compiler knows of a target's recipe: a stamp of it, and its lines, both without running any of it.
# Needs: arguments/arguments.mk, check.mk, stamps.mk, start.mk.
# Offers: if-set, is-risky, recipe-of, recipe-stamp, steps.

# A variable from the command line may run something when it is expanded.
make+.is-risky :=
  $(strip $(foreach function,shell eval info warning error file,
    $(findstring $(make+.open)$(function) ,$(make+.overrides))$(findstring {$(function) ,$(make+.overrides))))

make+.recipe-of(target) =
  $(or
    $(value make+.recipe-id.$(target)),
    $(firstword $(foreach pattern,$(make+.recipe-patterns),
      $(if $(filter $(pattern),$(target) $(notdir $(target))),$(make+.recipe-id.$(pattern))))),
    none)

# A variable that is not set takes no process, and is the same as an empty one.
make+.if-set(name, value) = $(if $(value),$(call make+.value-stamp,$(name),$(value)))

make+.recipe-stamp(target) =
  $(foreach id,$(call make+.recipe-of,$(target)),
    $(if $(value make+.edited),
      +recipe:$(make+.edits-sum)$(make+.comma)
      $(call make+.if-set,variables,$(foreach name,$(make+.edits-use),$(value $(name)))),
      +recipe:$(value make+.$(id).digest)$(make+.comma)
      $(foreach name,$(value make+.$(id).reads),
        $(call make+.if-set,$(name),
          $(if $(make+.is-risky),$(value $(name)),$(call make+.value-of,$(name)))$(value make+.bounds.$(name))))
      $(foreach name,$(value make+.$(id).mentions),$(call make+.if-set,$(name),$(value $(name))))
      $(if $(value make+.$(id).masked),$(if $(make+.is-risky),,$(make+.$(id).masked)))
      $(if $(make+.is-risky),
        $(call make+.if-set,arguments,$(make+.overrides)),
        $(if $(value make+.$(id).computes),$(call make+.if-set,functions,$(make+.$(id).computes))))))

# For steps.sh, in the recipe's own context.
make+.steps(id) =
  $(if $(value make+.edited),
    $(subst <+maybe>,$(make+.newline)<+maybe>,
      $(call make+.sh,grep -aF -e $(call make+.quote,<+for $@>) -e '<+for any>' $(call make+.quote,
        $(make+.notes)/steps) | cut -f 2-)),
    $(if $(make+.is-risky),,$(if $(value make+.$(id).steps),$(make+.$(id).steps))))
