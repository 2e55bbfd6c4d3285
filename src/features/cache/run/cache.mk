# cache: when a task has to run, asks the helper, an engine that lasts as long as this make, to restore it instead.
# Needs: check.mk, events.mk, helper.mk, parts.mk, services/service.mk, shell.mk, stand-ins.mk, start.mk,
#   tasks/checks.mk, tasks/echo.mk, tasks/epoch.mk, tasks/file-stamps.mk, tasks/manifest.mk, tasks/prerequisites.mk,
#   tasks/records.mk, tasks/shortcuts.mk, tasks/stamps.mk, tasks/verdict.mk.
# Offers: cleans.

#include parts.mk
#include helper.mk

$(call make+.do-last,$$(eval $$(value make+.find-cached)))

# The recipes that an edited bundled copy runs are not those that it has hashes of.
$(call make+.listen,counts-recipe,make+.is-cached-file)
ifeq ($(value make+.edited),)
  ifneq ($(make+.is-guessing),)
    $(call make+.do-last,$$(call make+.hook-all-shells,now))
    $(call make+.listen,judged,make+.tell-guess)
  else ifeq ($(call make+.given,n q t),)
    $(call make+.listen,wanted,make+.try-cache)
    $(call make+.listen,keyed,make+.key-for-word)
    $(call make+.listen,judged,make+.note-resting)
    $(call make+.listen,started,make+.note-started)
    $(call make+.listen,finished,make+.store-command)
  endif
endif

make+.has-word(patterns, target) = $(filter $(patterns),$(target) $(notdir $(target)))

make+.is-cached-file(target) =
  $(or $(call make+.has-word,$(make+.cached),$(target)),$(and $(make+.caches-all),$(value make+.outputs-of.$(target))))

make+.is-cached(target) =
  $(and
    $(call make+.with-trait,$(make+.checks),inputs),
    $(or
      $(call make+.has-word,$(make+.cached),$(target)),
      $(and
        $(call make+.is-cached-file,$(target)),
        $(if $(call make+.with-trait,$(make+.checks),timed)$(filter $(make+.double-colon),$(target)),,yes))))

make+.cleans(target) = $(make+.cleans-all)$(call make+.has-word,$(make+.cleaned),$(target))

# A task that is not cached has its key kept, if a task in another make of this run may need that.
make+.try-cache(target) =
  $(foreach name,
    $(firstword $(filter $(value make+.sure-needs.$(target)),$(call make+.of-sort,phony,$(make+.sorted-names)))),
    $(error '$(target)' cannot be cached: it needs '$(name)'$(make+.comma) and so always runs. \
      Give '$(name)' a changed too$(make+.comma) or put it after a |))
  $(call make+.ask-cache,$(target),
    $(if $(call make+.is-cached,$(target)),
      $(if $(call make+.given,B),renew,restore),
      $(if $(filter others,$(make+.shares-tasks)),note,
        $(if $(call make+.is-file),,$(call make+.note-manifest,$(target))))))

make+.note-resting(target) =
  $(if $(and $(make+.manifest),$(filter skip,$(make+.verdict.$(target))))$(value make+.never-rests.$(target)),
    $(call make+.note-manifest,$(target))
    $(if $(and $(make+.is-explaining),$(call make+.is-cached,$(target)),
      $(if $(value make+.never-rests.$(target)),,yes)),
      $(call make+.ask-cache,$(target),explain)))

make+.ask-cache(target, wish) =
  $(if $(wish),
    $(call make+.note-manifest,$(target))
    $(if $(call make+.has-helper,$(target)),
      $(call make+.gather-parts,$(target))
      $(call make+.take-answer,$(target),$(call make+.ask-helper,$(call make+.job-parts,$(target),$(wish))))))

# "restored" comes with words for the record, and with the questions about files whose answers may have changed.
make+.take-answer(target, answer) =
  $(if $(filter restored,$(firstword $(answer))),
    $(set make+.epoch,$(call make+.take,unlisted))
    $(strip $(foreach question,$(call make+.of-sort,again,$(answer)),$(set make+.stamp.$(question).,)))
    $(if $(call make+.is-quiet),,$(info make+: '$(target)' is restored from the cache.))
    $(call make+.of-sort,word,$(answer)),
    $(set make+.missed,$(if $(filter missed,$(answer)),$(target))))

# For line.sh. The helper has packed the outputs by the time it answers.
make+.missed :=
make+.store-command(target) =
  $(if $(call make+.equal,$(target),$(make+.missed)),
    $(set make+.missed,)
    $(call make+.source,channel) \
    mp_ask $(call make+.quote,$(make+.helper)) $(call make+.quote,target=$(target)) "sure=$$mp_sure"; \
    printf %s "$$mp_reply" >&2;)

# Under -j, a file target may write into a task's outputs while that works.
make+.note-started(target) =
  $(if $(and $(call make+.is-parallel),$(findstring /,$(target))$(findstring .,$(target))),
    $(call make+.tell-started,$(call make+.pack,$(target))))

# What the real run will ask, as far as a dry one can tell.
make+.tell-guess(target) =
  $(if $(and $(filter run,$(make+.verdict.$(target))),$(call make+.is-cached,$(target))),
    $(call make+.note-manifest,$(target))
    $(info <+guess>$(call make+.task-parts,$(target))$(call make+.job-parts,$(target),restore)))

# For a task in another make that needs this one. The helper keeps the key, so a task that rests takes no engine.
make+.key-for-word(word) =
  $(call make+.key-of-run,$(patsubst service:%,%,$(patsubst needs:%,%,$(firstword $(subst =, ,$(word))))),
    $(if $(filter needs:%,$(word)),$(lastword $(subst =, ,$(word)))))

make+.key-of-run(target, token) =
  $(or
    $(call make+.if-kept,$(token),$(call make+.read,$(make+.records)/targets/$(call make+.pack,$(target))%k)),
    $(if $(call make+.has-helper,$(target)),
      $(call make+.gather-parts,$(target))
      $(call make+.ask-helper,%00do=key$(call make+.part-of,target,$(target))%00token=$(token))))

make+.if-kept(token, note) = $(if $(filter $(token),$(firstword $(note))),$(word 2,$(note)))
