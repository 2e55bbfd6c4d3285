# with: sets the environment of one recipe.
# Needs: arguments/arguments.mk, check.mk, events.mk, instance.mk, tasks/recipes.mk, tasks/stamps.mk, variables.mk.
# Offers: before-with.*.

# The command line wins, and so do arguments. Over a NAME?=value, the environment does too.
make+.mark.with(instance, target) =
  $(strip $(foreach word,$(subst %27,,$(call make+.words-in,$(instance))),
    $(foreach name,$(firstword $(subst =, ,$(word))),
      $(if $(call make+.beats-with,$(name:?=),$(filter %?,$(name))),,
        $(set make+.with.$(target),$(value make+.with.$(target)) $(patsubst $(name)=%,$(name:?=)=%,$(word)))
        $(set make+.before-with.$(target),$(call make+.as-inherited,$(name:?=)) $(value make+.before-with.$(target)))
        $(if $(filter $(name:?=),$(make+.pasted-with)),
          $(call make+.paste-with,$(instance),$(name:?=),$(call make+.decode,$(patsubst $(name)=%,%,$(word)))))))))

# For a call that is to stay apart from it.
make+.as-inherited(name) =
  $(call make+.quote,$(name)
    $(if $(filter environment,$(origin $(name)))$(value make+.inherited.$(name)),=$(value $(name))))

# Where a recipe writes $(NAME), that is the same. Make 3.81 has no private variables, so prerequisites get a copy.
make+.paste-with(instance, name, text) =
  $(set make+.with-value.$(instance)-$(name),$(text))
  $(if $(filter environment,$(origin $(name)))$(filter simple,$(flavor $(name)))
    $(filter $(name),$(make+.appended-with)),
    $(set make+.without.$(instance)-$(name),$(call make+.value-of,$(name))),
    $(eval define make+.without.$(instance)-$(name) $(make+.newline)$(value $(name))$(make+.newline)endef))
  $(eval $$(call make+.target,$$(make+.$(instance).target)): override $(name) = \
    $$(if $$(call make+.equal,$$(value @),$$(make+.$(instance).target)),
      $$(make+.with-value.$(instance)-$(name)),
      $$(make+.without.$(instance)-$(name))))

make+.beats-with(name, is-default) =
  $(or
    $(filter command,$(origin $(name))),
    $(filter $(name),$(value make+.given-names)),
    $(and $(is-default),$(filter environment,$(origin $(name)))$(value make+.inherited.$(name))))

make+.mark-job.with(instance, target) =
  mp_launch=$(call make+.quote,$(foreach word,$(value make+.with.$(target)),
    export $(call make+.quote,$(call make+.decode,$(word)));))"$$mp_launch";

make+.with-word(target) =
  $(addprefix with=,$(call make+.hash-of,$(strip
    $(filter-out $(addsuffix =%,$(value make+.$(call make+.recipe-of,$(target)).ignored)),
      $(value make+.with.$(target))))))
$(call make+.listen,manifest,make+.with-word)
