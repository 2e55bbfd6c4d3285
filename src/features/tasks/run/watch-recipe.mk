# Make has no hook after a recipe, so the lines of a target that remembers, or may be skipped, go through line.sh.
# Needs: brief.mk, bundled/head.mk, cache/cache.mk, check.mk, chosen-work.mk, direct.mk, eager.mk, epoch.mk,
#   file-stamps.mk, instance.mk, marks.mk, prerequisites.mk, recipes.mk, records.mk, remember.mk, shell-calls.mk,
#   stamps.mk, start.mk, task-words.mk, tasks.mk.
# Offers: engage, needs-no-shell, pasting, pending.*, real-flags, real-shell, shell.*, undecided.*, watch-flags, way.*,
#   wrapped-shell.

# Takes over the SHELL and .SHELLFLAGS of an instance's target, once make may be about to run its recipe.
#   place  "later" in its stand-in, or "exact" in the target's second expansion
make+.engage(instance, place) =
  $(if $(value make+.pending.$(value make+.$(instance).target)),
    $(if $(value make+.shell.$(make+.$(instance).target)),,
      $(call make+.watch-recipe,$(instance),$(make+.$(instance).target)))
    $(if $(and $(filter exact,$(place)),$(if $(make+.lazy),,yes)),$(set make+.early.$(make+.$(instance).target),yes)))

make+.watch-recipe(instance, target) =
  $(set make+.shell.$(target),$(SHELL))
  $(eval $$(call make+.target,$$(target)): override SHELL = $$(call make+.wrapped-shell,$$(make+.$(instance).target)))
  $(call make+.watch-flags,$(instance),$(target))

make+.watch-flags(instance, target) =
  $(set make+.flags.$(target),$(call make+.setting,.SHELLFLAGS))
  $(if $(make+.oldest),,
    $(eval $$(call make+.target,$$(target)): override .SHELLFLAGS = \
      $$(call make+.wrapped-flags,$$(make+.$(instance).target))))

# Where a target's SHELL was taken, a private or an inherited one may have been out of sight.
# The fact "shells" repeats those.
make+.real-shell(target) = $(or $(call make+.setting,make+.repeated.SHELL),$(value make+.shell.$(target)))
make+.real-flags(target) = $(or $(call make+.setting,make+.repeated..SHELLFLAGS),$(value make+.flags.$(target)))

# How the current recipe runs: "plain", "skipped" or "watched". Prerequisites inherit the variables, and run plainly.
make+.way(target) =
  $(if $(or $(call make+.equal,$(target),$(call make+.current)),$(and $(value GPATH),$(filter %/$(target),$@))),
    $(call make+.wake,$(target))
    $(if $(make+.busy),,$(if $(value make+.pending.$(target)),
      $(call make+.begin-recipe,$(target),$(make+.pending.$(target)))))
    $(or $(value make+.way.$(target)),plain),
    plain)

# An earlier line may have cleaned the state away, and the script with it.
make+.line-script(target) =
  $(if $(and $(filter watched,$(call make+.way,$(target))),$(realpath $(make+.state)/2/line.sh)),
    $(call make+.spell,$(make+.state))/2/line.sh $(make+.bash)$(call make+.notes-option,$(target)))

# Not empty if the shell can start the script. The flags then carry it, as .ONESHELL takes SHELL for one word.
make+.can-start(shell) = $(if $(make+.oldest)$(word 2,$(shell)),,$(filter sh bash dash zsh ksh ash,$(notdir $(shell))))

# Any other shell gives way to env, not to Bash: for a Bourne shell, .ONESHELL would strip the lines' indentation.
make+.wrapped-shell(target) =
  $(if $(filter skipped,$(call make+.way,$(target))),
    true,
    $(if $(and $(call make+.line-script,$(target)),
      $(if $(call make+.can-start,$(call make+.real-shell,$(target))),,yes)),
      $(if $(make+.oldest),
        $(make+.bash) $(call make+.line-script,$(target)) $(call make+.real-shell,$(target)),
        /usr/bin/env),
      $(if $(and $(value make+.brief-job.$(target)),$(call make+.line-script,$(target))),/bin/sh,
        $(call make+.real-shell,$(target)))))

make+.wrapped-flags(target) =
  $(if $(call make+.line-script,$(target)),
    $(call make+.as-flags,$(target),
      $(call make+.line-script,$(target)) $(call make+.real-shell,$(target)) $(call make+.real-flags,$(target))),
    $(call make+.real-flags,$(target)))

ifeq ($(filter 3.82%,$(MAKE_VERSION)),)
  make+.as-flags(target, command) =
    $(if $(call make+.can-start,$(call make+.real-shell,$(target))),,$(make+.bash) )$(command)
else
  # Here .ONESHELL takes the flags for one word too, so they go into a script.
  make+.as-flags(target, command) =
    $(foreach path,$(make+.state)/2/line-$(call make+.hash-of,$(command)),
      $(call make+.sh,
        [ -x $(path) ] || { \
        printf '%s\n' '$(make+.hash)!/bin/sh' $(call make+.quote,exec $(make+.bash) $(command) "$$@") >$(path) && \
        chmod +x $(path); })
      $(path))
endif

# As the recipe starts, with all its prerequisites done.
# Make is in the middle of expanding SHELL, so that gets a stand-in value.
make+.begin-recipe(target, instances) =
  $(set make+.pending.$(target),)
  $(strip $(foreach SHELL,$(make+.bash),$(foreach .SHELLFLAGS,-c,
    $(call make+.plan-recipe,$(target),$(instances),$(call make+.recipe-of,$(target))))))

make+.plan-recipe(target, instances, id) =
  $(if $(call make+.is-judged-late,$(target),$(instances),$(id)),
    $(call make+.open-notes,$(target),$(instances),$(id))
    $(set make+.undecided.$(target),$(instances))
    $(set make+.way.$(target),watched)
    $(call make+.offer-job,$(firstword $(instances))),
    $(call make+.judge-task,$(target),$(instances))
    $(call make+.plan-lines,$(target),$(instances),$(id)))

make+.judge-late(target, instances, id) =
  $(call make+.take-notes,$(target),$(id))
  $(call make+.judge-task,$(target),$(instances))
  $(set make+.undecided.$(target),)
  $(call make+.notice,$(target))
  $(call make+.set-job,$(target),$(instances),$(id))

# A skipped recipe goes to "true", unless make needs the real shell to expand it, or for the target's other recipes.
make+.needs-no-shell(target, id) =
  $(if $(value make+.edited)$(make+.is-risky)$(filter $(make+.double-colon),$(target)),,$(value make+.$(id).inert))

make+.plan-lines(target, instances, id) =
  $(set make+.way.$(target),
    $(if $(call make+.given,n q t),
      $(if $(make+.skipped.$(target)),skipped,$(if $(value make+.marks.$(target)),watched,plain)),
      $(if $(and $(make+.skipped.$(target)),$(call make+.needs-no-shell,$(target),$(id))),skipped,watched)))
  $(if $(filter watched,$(make+.way.$(target))),
    $(call make+.set-job,$(target),$(instances),$(id))
    $(call make+.offer-job,$(firstword $(instances)))
    $(if $(value make+.marks.$(target))$(value make+.sequel-of.$(target)),,
      $(call make+.plan-briefly,$(target),$(instances),$(id))))

make+.set-job(target, instances, id) =
  $(set make+.job.$(target),
    $(if $(make+.skipped.$(target)),
      mp_skip=yes;,
      $(if $(call make+.given,n q t)$(call make+.mark-of,service,$(target)),,
        $(call make+.work-job,$(target),$(instances),$(id)))))

make+.offer-job(instance) =
  $(if $(call make+.token,now),)
  $(eval $$(call make+.target,$$(call make+.current)): export MAKEPLUS_JOB = \
    $$(call make+.hand-over,$$(make+.$(instance).target)))

# The job for line.sh. It is given once, so another double-colon recipe of the target gets only its echo.
make+.hand-over(target) =
  $(if $(call make+.is-not-for-shell,once),
    $(if $(value make+.undecided.$(target)),
      $(call make+.judge-late,$(target),$(make+.undecided.$(target)),$(call make+.recipe-of,$(target))))
    mp_token=$(make+.own-token); $(make+.job.$(target)) \
    $(call make+.line-settings,$(target),$(call make+.recipe-of,$(target))); \
    $(if $(make+.skipped.$(target)),,$(call make+.marks-job,$(target)))
    $(set make+.job.$(target),))

make+.line-settings(target, id) =
  $(if $(findstring mp_skip=,$(firstword $(make+.job.$(target)))),:,
    $(set make+.busy,yes)
    $(set make+.lines,$(foreach make+.pasting,yes,$(call make+.steps,$(id))))
    $(set make+.busy,)
    mp_steps=$(call make+.quote,$(if $(word 3000,$(make+.lines)),,$(make+.lines))) \
    mp_least=$(or $(if $(value make+.edited),,$(value make+.$(id).least)),1) \
    mp_lenient=$(if $(value make+.edited),,$(value make+.$(id).lenient)) \
    mp_one_shell=$(if $(make+.oldest),,$(make+.one-shell)) \
    mp_echo=$(call make+.owes-echo,$(target)))

# The instances whose records wait for this recipe.
# Before 4.4, an exact one cannot tell which double-colon recipe is its own.
make+.waiting(target, instances) =
  $(if $(and $(value make+.early.$(target)),$(value make+.$(call make+.recipe-of,$(target)).several)),,
    $(foreach instance,$(instances),
      $(if $(value make+.$(instance).open)$(call make+.is-task-check,$(instance)),$(instance))))

make+.units-of(instances) = $(sort $(foreach instance,$(instances),$(call make+.unit,$(instance))))

make+.work-job(target, instances, id) =
  $(call make+.in-book) \
  mp_target=$(call make+.quote,$@) \
  mp_phony=$(if $(call make+.is-phony,$(target)),yes) \
  mp_may_be_task=$(if $(call make+.task-checks,$(instances)),yes) \
  mp_was=$(call make+.quote,$(call make+.kind-in,
    $(call make+.read-record,$(call make+.unit,$(firstword $(call make+.task-checks,$(instances)) $(instances)))))) \
  mp_searched=($(foreach folder,$(subst :, ,$(call make+.setting,VPATH) $(make+.searched)),
    $(call make+.quote,$(folder)))) \
  mp_files=($(foreach file,$(wordlist 1,1000,$(value make+.files-of.$(target))),$(call make+.quote,$(file)))) \
  mp_units=($(foreach unit,$(call make+.units-of,$(call make+.waiting,$(target),$(instances))),
    $(call make+.quote,$(unit)))) \
  mp_opening=$(call make+.quote,$(call make+.opening,$(target),$(call make+.waiting,$(target),$(instances)))) \
  mp_sequel=$(call make+.quote,$(value make+.sequel-of.$(target))) \
  mp_closing=$(call make+.quote,
    $(if $(call make+.given,i),,
      $(call make+.source,finish) $(call make+.closings,$(target),$(call make+.waiting,$(target),$(instances)))));

# Marks the start of the work, for its outputs. A make that sees whole seconds has to see a makefile change.
make+.opening(target, instances) =
  $(foreach instance,$(instances),
    $(if $(call make+.has-trait,$(call make+.expression-of,$(instance)),outputs),
      $(make+.arguments) $(call make+.file-settings,$(instance),$(call make+.expression-of,$(instance))) \
      set -f; $(call make+.args-of,$(instance)) mp_mark_start;)) \
  $(if $(and $(make+.oldest),$(filter $(target),$(MAKEFILE_LIST))),mp_outwait_second;)

make+.closings(target, instances) =
  $(foreach unit,$(call make+.units-of,$(instances)),
    mp_start_record; \
    $(foreach instance,$(instances),
      $(if $(call make+.equal,$(unit),$(call make+.unit,$(instance))),
        $(call make+.closing,$(instance),$(call make+.expression-of,$(instance))) \
        $(call make+.chosen-closing,$(instance),$(call make+.expression-of,$(instance))))) \
    mp_keep $(foreach word,$(call make+.words-to-keep,$(target)),$(call make+.quote,$(word))); \
    mp_end_record $(call make+.quote,$(unit));)

$(if $(value make+.shells),$(call make+.do-last,$$(eval $$(value make+.shells))))
