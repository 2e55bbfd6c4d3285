# finally: a target and all that make builds for it inherit "within". So a recipe or a check that runs there arms the
# cleanup, and one that runs elsewhere shows that the target has ended.
# Needs: check.mk, inheriting.mk, instance.mk, joining.mk, start.mk, supervised.mk, tasks/epoch.mk.
# Offers: arm-all, arm-goal, enclose, run-cleanups.

make+.mark.finally(instance, target) =
  $(call make+.need-supervisor,$(instance),finally)
  $(if $(make+.supervisor),
    $(call make+.add-cleanup,$(call make+.expression-of,$(instance))/$(call make+.pack,$(target)),$(target),
      $(call make+.vars-of,$(instance)))
    $(if $(make+.is-supervised),
      $(call make+.arm-all,$(make+.within) $(call make+.expression-of,$(instance))/$(call make+.pack,$(target)))))

make+.enclose(expression, pattern, targets, rules) =
  $(strip $(foreach name,$(if $(call make+.is-word,finally),$(targets)),
    $(call make+.add-cleanup,$(expression)/$(name),$(name),
      $(subst <+target>,$(name),$(subst <+stem>,$(patsubst $(pattern),%,$(name)),$(rules))))))

make+.add-cleanup(key, target, rules) =
  $(if $(value make+.cleanup-for.$(key)),,
    $(set make+.cleanup-for.$(key),$(target))
    $(eval make+.cleanups-of.$$(target) += $(subst $$,$$$$,$(key)))
    $(eval $$(call make+.target,$$(target)): make+.within += $(subst $$,$$$$,$(key))))
  $(set make+.cleanup.$(key),$(subst \:,:,$(rules)))

make+.run-cleanups(target) =
  $(call make+.end-all,$(strip $(foreach key,$(filter-out $(make+.within),$(make+.armed)),
    $(if $(call make+.has-ended,$(make+.cleanup-for.$(key)),$(target)),$(key)))))
  $(call make+.arm-all,$(make+.within))

# With -j, only a recipe that needs the target shows that. The cleanup of a service waits until that is stopped.
make+.has-ended(target, current) =
  $(if $(filter $(make+.holders),$(target)),,
    $(if $(call make+.is-parallel),$(filter $(target),$^ $|),yes))

make+.arm-all(keys) =
  $(strip $(foreach key,$(keys),
    $(if $(value make+.was-armed.$(key)),,
      $(set make+.was-armed.$(key),yes)
      $(set make+.armed,$(make+.armed) $(key))
      $(call make+.arm,$(key),$(make+.cleanup-for.$(key))))))

# Make is sure to come to its first goal, which may fail before anything has run.
make+.arm-goal(goal) = $(strip $(foreach key,$(value make+.cleanups-of.$(goal)),$(call make+.arm,$(key),$(goal))))

make+.arm(key, target) =
  $(call make+.tell-supervisor,
    $(call make+.exports) $(call make+.pass-values,now) \
    export MAKEPLUS_GIVEN=$(call make+.quote,$(value MAKEPLUS_GIVEN)) MAKELEVEL=$(MAKELEVEL); \
    fields=(do=arm $(call make+.quote,key=$(key)) $(call make+.quote,target=$(target)) \
      $(call make+.quote,home=$(CURDIR)) late=$(if $(filter $(make+.holders),$(target)),yes) \
      $(foreach rule,$(make+.cleanup.$(key)),$(call make+.quote,rule=$(rule)))); \
    mp_add_environment;)

make+.end-all(keys) =
  $(set make+.armed,$(filter-out $(keys),$(make+.armed)))
  $(call make+.next-epoch,now)
  $(call make+.tell-supervisor,fields=(do=end $(foreach key,$(keys),$(call make+.quote,key=$(key))));)
