# Notices recipes, which may change any answer. Make expands IFS for each line that it starts, so that is the signal.
# Needs: check.mk, events.mk, job.mk, prerequisites.mk, stand-ins.mk, start.mk, verdict.mk.
# Offers: any-started, catch-up, epoch, file-epoch, has-started, is-ours, is-trusted, may-reuse, next-epoch, notice,
#   started.*.

# Answers are kept with the epoch that they were given in.
# Those about files have their own, which outlasts a change whose extent is known.
make+.epoch := 0
make+.file-epoch := 0
make+.any-started :=

make+.next-epoch(now) = $(set make+.epoch,$(call make+.take,unlisted))$(set make+.file-epoch,$(make+.epoch))

make+.has-started(target) = $(value make+.started.$(target))

make+.is-ours(target) = $(filter +check-% .+% $(make+.hooked),$(target))

# A line of the current recipe is about to start, or a $(shell) in it.
make+.notice-line(now) =
  $(if $(make+.busy),,
    $(if $(call make+.is-ours,$(value @)),
      $(if $(filter-out $(make+.idle-rules),$(value @)),$(call make+.expect-changes,now)),
      $(call make+.before-line,$(call make+.subject))))

# These rules of ours run nothing. Any other may do the user's work, as a call does.
make+.idle-rules = +check-% .+after-% .+then-% .+else-% .+lost-% .+gate-% .+verdict-% $(make+.hooked)

make+.expect-changes(now) = $(if $(make+.is-guessing),,$(set make+.any-started,yes)$(call make+.next-epoch,now))

# A task that is skipped counts as done, but has changed nothing.
make+.notice(target) =
  $(if $(filter skip restore,$(value make+.verdict.$(target))),
    $(set make+.started.$(target),yes),
    $(if $(call make+.has-started,$(target)),,
      $(set make+.started.$(target),yes)
      $(if $(call make+.tell,started,$(target)),))
    $(call make+.expect-changes,now))

# A listener may start a process, and so have make meet IFS again. Only a call of the variable allows that.
# From the environment it has to reach recipes as it was.
ifneq ($(filter environment,$(origin IFS)),)
  make+.given-ifs := $(value IFS)
  override IFS =
    $(if $(filter +signal,$(value 1)),$(call make+.notice-line,$(value @)),$(call IFS,+signal)$(make+.given-ifs))
else ifeq ($(origin IFS),undefined)
  IFS = $(if $(filter +signal,$(value 1)),$(call make+.notice-line,$(value @)),$(call IFS,+signal))
  unexport IFS
endif

make+.is-trusted() = $(if $(make+.sets-ifs),,$(findstring +signal,$(value IFS)))

# Not empty if a recipe may be running, or may have ended unseen.
make+.is-unsettled() = $(and $(make+.any-started),$(call make+.is-parallel))

# With -j, a check is not ordered after a running recipe, unless the Makefile has a way to wait for one.
make+.may-reuse() =
  $(and $(call make+.is-trusted),$(if $(and $(make+.ordered),$(call make+.is-unsettled)),,yes))

# With -j, a prerequisite may have been at work when the stamps were taken. One that is settled had ended by then.
make+.catch-up(now) =
  $(if $(call make+.is-unsettled),$(call make+.catch-up-with,$(strip $(call make+.behind-stand-ins,$^ $|))))

make+.catch-up-with(names) =
  $(if $(strip $(foreach name,$(names),$(if $(value make+.settled.$(name)),,busy))),
    $(call make+.next-epoch,now)
    $(strip $(foreach name,$(filter-out +%,$(names)),$(set make+.settled.$(name),yes))))
