# cache: when a task has to run, asks the helper, an engine that lasts as long as this make, to restore it instead.
# Needs: bundled/head.mk, check.mk, chosen.mk, helper.mk, instance.mk, parts.mk, services/parallel.mk, stand-ins.mk,
#   tasks/epoch.mk, tasks/file-stamps.mk, tasks/prerequisites.mk, tasks/records.mk, tasks/remember.mk,
#   tasks/task-words.mk, tasks/tasks.mk, tasks/watch-recipe.mk.
# Offers: epoch, explain-key, foresee-restore, is-caching, restore-directly, sequel-of.*, skipped.*, try-cache.

#include parts.mk
#include helper.mk

# The recipes that an edited bundled copy runs are not those that it has hashes of.
make+.is-caching := $(if $(value make+.edited)$(call make+.given,n q t),,yes)
$(call make+.do-last,$$(eval $$(value make+.find-cached)))

make+.checks-have(instances, traits) =
  $(strip $(foreach instance,$(instances),
    $(if $(call make+.has-trait,$(call make+.expression-of,$(instance)),$(traits)),$(instance))))

make+.is-cached(target, checks) =
  $(and
    $(call make+.checks-have,$(checks),inputs),
    $(or
      $(filter $(make+.cached),$(target) $(notdir $(target))),
      $(and
        $(make+.caches-all),
        $(call make+.checks-have,$(checks),outputs),
        $(if $(call make+.checks-have,$(checks),timed)$(filter $(make+.double-colon),$(target)),,yes))))

# A task that is not cached has its key kept, if a task in another make of this run may need that.
make+.try-cache(target, checks) =
  $(foreach name,$(firstword $(filter $(value make+.sure-needs.$(target)),$(make+.forced-by.$(target)))),
    $(error '$(target)' cannot be cached: it needs '$(name)'$(make+.comma) and so always runs. \
      Give '$(name)' a changed too$(make+.comma) or put it after a |))
  $(call make+.consult-cache,$(target),$(checks),
    $(if $(call make+.is-cached,$(target),$(checks)),
      $(if $(call make+.given,B),renew,restore),
      $(if $(value make+.shares-work),note)))

make+.explain-key(target, checks) =
  $(if $(call make+.is-cached,$(target),$(checks)),$(call make+.consult-cache,$(target),$(checks),explain))

# A task whose output is gone is sure to run. The helper can then start while make looks at the inputs.
make+.foresee-restore(target) =
  $(if $(make+.helper)$(if $(make+.caches-all)$(filter $(make+.cached),$(target)),,no),,
    $(foreach path,$(firstword $(patsubst $(target)=%,%,$(filter $(target)=%,$(make+.all-outputs)))),
      $(if $(realpath $(path))$(strip $(foreach sign,* ? [ { % ~,$(findstring $(sign),$(path)))),,
        $(if $(call make+.has-helper,now),))))

# For a task that has no instances, and whose stamps are all known. Not empty if it has been restored.
# Its listings tell the helper what its outputs are.
make+.restore-directly(target, seen) =
  $(and
    $(if $(filter %=,$(seen))$(findstring /,$(seen)),,$(findstring .changed,$(value make+.sees.$(target)))),
    $(or $(and $(make+.caches-all),$(findstring .outputs,$(value make+.sees.$(target)))),
      $(filter $(target),$(make+.cached))),
    $(value make+.silenced.$(target)),
    $(call make+.needs-no-shell,$(target),$(make+.recipe-id.$(target))),
    $(call make+.has-helper,now),
    $(call make+.sort-prerequisites,$(target))
    $(call make+.add-own-words,$(target),yes,$(make+.recipe-id.$(target)))
    $(call make+.note-for-cache,$(target),$(seen))
    $(call make+.gather-parts,$(target))
    $(call make+.take-answer,$(target),$(call make+.ask-helper,
      %00do=restore%00listed=yes$(call make+.job-parts,$(target),$(seen))))
    $(value make+.skipped.$(target)))

make+.consult-cache(target, checks, wish) =
  $(if $(and $(wish),$(if $(value make+.sequel-of.$(target)),,$(call make+.has-helper,now))),
    $(call make+.gather-parts,$(target))
    $(call make+.take-answer,$(target),$(call make+.ask-helper,
      $(call make+.part-of,do,$(wish))
      $(foreach instance,$(call make+.checks-have,$(checks),outputs),
        $(call make+.outputs-parts,$(instance),$(call make+.expression-of,$(instance))))
      $(if $(make+.is-explaining),
        $(call make+.part-of,at,
          $(call make+.place-of,$(firstword $(checks)),$(call make+.expression-of,$(firstword $(checks))))))
      $(call make+.job-parts,$(target),$(call make+.words-of,$(checks))))))

make+.outputs-parts(instance, expression) =
  $(call make+.part-of,key,$(make+.$(expression).key))
  $(call make+.part-of,listing,$(call make+.listing-of,$(instance),$(expression)))
  $(call make+.part-of,question,$(call make+.file-question,$(instance),$(expression)))
  $(call make+.part-of,paths,$(call make+.args-of,$(instance)))

# "measured" differs once make has asked a new question about files.
make+.job-parts(target, seen) =
  $(call make+.part-of,target,$(target))
  %00token=$(call make+.token,now)
  %00measured=$(make+.file-epoch)/$(words $(make+.misses))
  %00shares=$(value make+.shares-work)
  $(call make+.part-of,record,$(seen) $(call make+.words-to-keep,$(target)))
  $(if $(call make+.is-phony,$(target)),,
    $(call make+.part-of,file,$@)
    $(foreach name,$(call make+.group,caching),$(call make+.part-of,file,$(name))))

# "restored" comes with the questions about files whose answers may have changed. All others stand.
make+.take-answer(target, answer) =
  $(if $(filter restored,$(firstword $(answer))),
    $(set make+.skipped.$(target),yes)
    $(set make+.calm.$(target),yes)
    $(set make+.epoch,$(call make+.take,unlisted))
    $(strip $(foreach question,$(call make+.rest,$(answer)),$(set make+.stamp.$(question).,)))
    $(if $(call make+.is-quiet),,$(info make+: '$(target)' is restored from the cache.)),
    $(if $(filter missed,$(answer)),$(set make+.sequel-of.$(target),$(call make+.store-command,$(target)))))
