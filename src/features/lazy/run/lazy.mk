# lazy: a variable's text moves aside, and the variable asks for its value. The makes of one run share that.
# Needs: arguments/arguments.mk, calls/run.mk, check.mk, events.mk, start.mk, tasks/epoch.mk, tasks/recipes.mk,
#   tasks/shell-calls.mk, tasks/stamps.mk.
# Offers: make-lazy.

#embed value.sh

make+.lazy-names :=

# The line may stand above the variable's own, so all is looked at again after the reading.
make+.make-lazy(names) =
  $(set make+.lazy-names,$(sort $(make+.lazy-names) $(names)))
  $(call make+.put-aside,$(names))
  $(call make+.do-last,$$(call make+.put-aside,$(names)))

# A value from the command line or the environment stays as it is. So does one with no work left in it.
make+.put-aside(names) =
  $(strip $(foreach name,$(names),
    $(if $(and $(filter file override,$(firstword $(origin $(name)))),$(filter recursive,$(flavor $(name))),
      $(findstring $$,$(value $(name))),$(subst $(value make+.asks-for.$(name)),,$(value $(name)))),
      $(call make+.move-text,$(name),$(name).$(words $(value make+.lazy-texts))))))

# After a +=, the new text holds the question for the old one, so each has a name of its own.
make+.move-text(name, id) =
  $(eval make+.lazy-texts += x)
  $(set make+.lazy-text.$(id),)
  $(eval define make+.lazy-text.$(id) $(make+.newline)$(value $(name))$(make+.newline)endef)
  $(set make+.asks-for.$(name),$(call make+.question,$(name),$(id)))
  $(eval $(filter override,$(origin $(name))) $(name) = $(make+.asks-for.$(name)))

# Make 4.4 expands exported variables for each $(shell), and gives nothing for one that it is in the middle of.
# So this is written out for each variable, and keeps no value that may lack a part.
# A name after an "=" waits for a capture above it.
make+.question(name, id) =
  $$(if $$(value make+.lazy-known.$(id))$$(value make+.is-for-run)
    $$(filter =$(name) $$(value make+.lazy-reads.$(name)),$$(value make+.being-expanded)),,
    $$(if $$(if $$(value make+.reads-shell.$(name)),$$(call make+.is-not-for-shell,once),yes),
      $$(call make+.take-shared,$(name),$(id))
      $$(if $$(value make+.lazy-known.$(id)),,
        $$(eval make+.being-expanded += $(name))
        $$(foreach make+.is-unnoted,yes,$$(eval make+.lazy-known.$(id) := <+start>$$$$(make+.lazy-text.$(id))))
        $$(eval make+.being-expanded := $$(filter-out $(name),$$(make+.being-expanded)))
        $$(call make+.keep-shared,$(id))),
      $$(make+.lazy-text.$(id))))
  $$(subst <+start>,,$$(value make+.lazy-known.$(id)))

# Two makes have the same value only if the arguments and outside variables that its text leads to are the same.
make+.value-key(name, id) =
  $(call make+.source,value) \
  mp_run=$(call make+.quote,$(call make+.run-fact,1)); \
  mp_find_value $(call make+.quote,$(CURDIR) $(wordlist 4,9999,$(make+.run-facts)) $(value make+.lazy-text.$(id)) \
    $(foreach other,$(value make+.lazy-reads.$(name)),$(other)=$(value $(other))$(value make+.bounds.$(other))));

# In a make that only looks, a recipe's shell does nothing, so what that prints is no value to share.
make+.take-shared(name, id) =
  $(if $(if $(and $(make+.inspecting),$(value @)),,$(make+.shares-values)$(make+.is-called)),
    $(call make+.open-run,now)
    $(set make+.lazy-key.$(id),$(call make+.value-key,$(name),$(id)))
    $(set make+.lazy-known.$(id),$(call make+.decode,$(call make+.run-sh,$(make+.lazy-key.$(id)) mp_take_value))))

make+.keep-shared(id) =
  $(if $(value make+.lazy-key.$(id)),
    $(call make+.run-sh,$(make+.lazy-key.$(id)) mp_keep_value $(call make+.quote,$(make+.lazy-known.$(id)))))

# Only the first recipe to use it runs its $(shell), so each task counts the value.
make+.lazy-word(target) =
  $(foreach id,$(call make+.recipe-of,$(target)),
    $(call make+.hash-lazy,
      $(filter $(if $(value make+.edited),$(make+.edits-use),$(value make+.$(id).mentions)),$(make+.lazy-names))))

make+.hash-lazy(names) =
  $(if $(names),$(or $(call make+.too-early,now),
    lazy=$(call make+.hash-of,$(foreach name,$(names),$(name)=$(call make+.quote,$(call make+.value-of,$(name)))))))

$(if $(value make+.epoch),$(call make+.listen,manifest,make+.lazy-word))
