# only-env: a recipe inherits only the variables that are named, which then count, and those that any program needs.
# Needs: environment.mk, epoch.mk, events.mk, instance.mk, job.mk, prerequisites.mk, recipes.mk, shell.mk, shortcuts.mk,
#   start.mk.
# Offers: keep-only, mark-job.only-env, mark.only-env, marks.*, pending.*.

make+.only-for-all :=

# On a line of its own, every recipe has to be watched. An instance with no expression stands for that.
make+.keep-only(names) =
  $(if $(make+.only-for-all)$(make+.inspecting),,$(call make+.do-last,$$(call make+.hook-all-shells,now)))
  $(set make+.only-for-all,$(make+.only-for-all) $(names))
  yes

make+.mark-all(target) =
  $(if $(and $(make+.only-for-all),$(if $(call make+.is-ours,$(target))$(value make+.way.$(target)),,yes)),
    $(set make+.marks.$(target),$(sort $(value make+.marks.$(target)) only-env))
    $(set make+.pending.$(target),$(value make+.pending.$(target)) all))

make+.mark.only-env(instance, target) =
  $(set make+.only-for.$(target),$(value make+.only-for.$(target)) $(call make+.vars-of,$(instance)))

make+.named-only(target) = $(call make+.names-for,$(make+.only-for-all) $(value make+.only-for.$(target)))

make+.names-for(words) =
  $(foreach word,$(words),$(if $(findstring *,$(word)),$(call make+.names-like,$(word)),$(word)))

# A file's checks may be asked before make has come to the word.
make+.written-only(target) = $(value make+.$(call make+.recipe-of,$(target)).only)
make+.has-only(target) = $(make+.only-for-all)$(call make+.written-only,$(target))
make+.counted-only(target) =
  $(call make+.named-only,$(target)) $(call make+.names-for,$(call make+.written-only,$(target)))

# What the makefiles export arrives too, whoever gave it its value.
make+.hidden-names(target) =
  $(if $(strip $(make+.only-for-all) $(value make+.only-for.$(target))),
    $(call make+.origin-in,
      $(filter-out
        $(make+.always-inherited) $(call make+.named-only,$(target)) $(make+.exported) \
          $(call make+.setting,MAKEPLUS_LOADED) $(call make+.of-sort,above,$(make+.outside)),
        $(make+.inherited-names)),
      environment))

make+.mark-job.only-env(instance, target) = $(call make+.hide-names,$(target))

make+.hide-names(target) =
  $(if $(call make+.look-outside,now),)
  mp_launch="unset -v $(strip $(call make+.readable,$(call make+.hidden-names,$(target)))) 2>/dev/null; $$mp_launch";

$(call make+.listen,due,make+.mark-all)
$(call make+.listen,counts-recipe,make+.has-only)
$(call make+.listen,handed,make+.counted-only)
$(call make+.listen,hidden,make+.hidden-names)
