# The short way for many phony tasks. Make runs their recipes whatever a check gives, so those need no stand-ins:
# as its recipe starts, a task's record is compared with the stamps, and only one that differs gets instances.
# Needs: cache/cache.mk, cache/parts.mk, check.mk, chosen.mk, defer.mk, epoch.mk, file-stamps.mk, instance.mk,
#   prerequisites.mk, records.mk, remember.mk, stamps.mk, start.mk, task-words.mk, tasks.mk, watch-recipe.mk.
# Offers: *.seen, is-direct, pending.*, record-of.*, shell.*, skipped.*.

make+.is-direct :=
  $(and
    $(make+.reads-files),
    $(if $(strip $(make+.unsure)$(make+.inspecting)$(make+.is-explaining)$(make+.seen-anywhere)$(value MAKEPLUS_PATH)
      $(call make+.given,n q t i B e)$(call make+.origin-in,changed outputs,command)),,yes))

ifneq ($(make+.is-direct),)
  $(call make+.do-last,make+.plain-shell := $$(SHELL))
  $(call make+.do-last,$$(make+.direct-targets): override SHELL = $$(call make+.direct-shell,$$(value @)))
endif

# What a task needs inherits this, and runs plainly.
make+.direct-shell(target) =
  $(if $(value make+.direct.$(target)),
    $(if $(make+.busy),,$(call make+.judge-directly,$(target),$(make+.direct.$(target)))))
  $(if $(value make+.rests.$(target)),
    true,
    $(if $(value make+.shell.$(target)),$(call make+.wrapped-shell,$(target)),$(make+.plain-shell)))

make+.judge-directly(target, expressions) =
  $(set make+.direct.$(target),)
  $(if $(call make+.is-unsettled),$(call make+.catch-up,$(strip $^ $|)))
  $(if $(findstring =$(make+.file-epoch)/,$(make+.sees.$(target))),,
    $(if $(value make+.is-caching),$(call make+.foresee-restore,$(target)))
    $(call make+.expect-misses,now))
  $(call make+.judge-record,$(target),$(expressions),$(call make+.read-record,$(target)))

make+.judge-record(target, expressions, record) =
  $(if $(call make+.rests,$(target),$(record),$(make+.recipe-id.$(target))),
    $(call make+.let-rest,$(target),$(call make+.token-in,$(record)))
    $(if $(call make+.is-quiet),,$(info make+: '$(target)' is up to date.)),
    $(if $(and $(value make+.is-caching),$(call make+.restore-directly,$(target),$(call make+.words-seen,$(target)))),
      $(call make+.let-rest,$(target),$(make+.own-token)),
      $(call make+.wake-directly,$(target),
        $(foreach expression,$(expressions),
          $(make+.$(expression).asleep)$(call make+.instance,$(expression),$(expression),unlisted)))))

#   token  that of the run which did its work
make+.let-rest(target, token) =
  $(set make+.passed-on.$(target),word:needs:$(target)=$(token))
  $(set make+.rests.$(target),yes)
  $(set make+.skipped.$(target),yes)
  $(set make+.calm.$(target),yes)
  $(set make+.record-of.$(target),$(target))

# The words that the stamps of this epoch would give the record. One that is not known gives a word that none has.
make+.words-seen(target) =
  $(filter-out @%,$(subst @, @,$(subst =$(make+.file-epoch)/,=,$(make+.sees.$(target)))))

make+.rests(target, record, id) =
  $(and
    $(findstring 2 done $(target) task ,$(record)),
    $(value make+.silenced.$(target)),
    $(call make+.needs-no-shell,$(target),$(id)),
    $(call make+.has-words,$(target),$(record),$(call make+.words-seen,$(target)),$(id)))

make+.has-words(target, record, seen, id) =
  $(if $(filter-out $(record),$(seen) end)$(filter %=none,$(seen)),,
    $(call make+.sort-prerequisites,$(target))
    $(call make+.add-own-words,$(target),$(findstring .changed,$(value make+.sees.$(target))),$(id))
    $(if $(value make+.is-caching),$(call make+.note-for-cache,$(target),$(seen)))
    $(if
      $(strip $(make+.forced-by.$(target))
        $(call make+.words-reason,$(target),$(make+.task-words.$(target)),$(record))
        $(if $(make+.files-of.$(target)),
          $(call make+.newer,$(make+.book)/targets/$(target)%r,$(make+.files-of.$(target))))),,
      yes))

make+.wake-directly(target, instances) =
  $(strip $(foreach instance,$(instances),
    $(set make+.$(instance).seen,$(call make+.measure,$(instance),$(call make+.expression-of,$(instance))))
    $(if $(make+.$(instance).seen),,$(call make+.report-fault,$(instance)))))
  $(set make+.pending.$(target),$(instances))
  $(set make+.shell.$(target),$(make+.plain-shell))
  $(call make+.watch-flags,$(lastword $(instances)),$(target))

make+.report-fault(instance) =
  $(call make+.weigh,$(instance),woken,$(call make+.expression-of,$(instance)))
  $(if $(value make+.$(instance).failure),
    $(error $(make+.$(instance).at): $(call make+.rest,$(make+.$(instance).failure))))
