# Notices recipes, which may change any answer. Make expands IFS for each line that it starts, so that is the signal.
# Needs: cache/cache.mk, check.mk, chosen-work.mk, direct.mk, prerequisites.mk, services/tending.mk, stand-ins.mk,
#   tasks.mk, watch-recipe.mk.
# Offers: any-started, epoch, file-epoch, has-started, is-trusted, is-unsettled, may-reuse, next-epoch, notice,
#   started.*.

# Answers are kept with the epoch that they were given in.
# Those about files have their own, which outlasts a change whose extent is known.
make+.epoch := 0
make+.file-epoch := 0
make+.any-started :=

make+.next-epoch(now) = $(set make+.epoch,$(call make+.take,unlisted))$(set make+.file-epoch,$(make+.epoch))

make+.has-started(target) = $(value make+.started.$(target))

# A skipped task counts as done, but has changed nothing.
make+.notice(target) =
  $(if $(make+.busy)$(filter +check-% .+% $(make+.hooked),$(target)),,
    $(if $(call make+.has-started,$(target)),,
      $(set make+.started.$(target),yes)
      $(if $(value make+.choosers.$(target)),$(call make+.note-start,$(target))))
    $(if $(value make+.is-tending),$(if $(value make+.skipped.$(target)),,$(call make+.before-recipe,$(target))))
    $(if $(value make+.skipped.$(target))$(value make+.undecided.$(target)),,
      $(set make+.any-started,yes)
      $(call make+.next-epoch,now)))

# From the environment it has to reach recipes as it was.
ifneq ($(filter environment,$(origin IFS)),)
  make+.given-ifs := $(value IFS)
  override IFS = $(call make+.notice,$(value @))$(make+.given-ifs)
else ifeq ($(origin IFS),undefined)
  IFS = $(call make+.notice,$(value @))
  unexport IFS
endif

make+.is-trusted() = $(if $(make+.sets-ifs),,$(findstring (value @),$(value IFS)))

# Not empty if a recipe may be running, or may have ended unseen.
make+.is-unsettled() = $(and $(make+.any-started),$(call make+.is-parallel))

# With -j, a check is not ordered after a running recipe, unless the Makefile has a way to wait for one.
make+.may-reuse() =
  $(and $(call make+.is-trusted),$(if $(and $(make+.ordered),$(call make+.is-unsettled)),,yes))
