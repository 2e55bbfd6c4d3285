# Make has no hook after a recipe, so the lines of a watched target go through line.sh, with a job in MAKEPLUS_JOB.
# For a first line, make expands SHELL, then IFS, and then the environment. So:
#   begin       at SHELL, starts no process. It tries for the verdict, and a recipe that is skipped goes to "true"
#   take-verdict at the environment, takes the verdict; or at IFS, if it is known or make will run nothing
#   hand-over   at the environment, gives line.sh its job
# Needs: check.mk, closing.mk, defer.mk, echo.mk, epoch.mk, events.mk, instance.mk, loader.mk, marks.mk, only-env.mk,
#   recipes.mk, records.mk, shell-calls.mk, shell.mk, shortcuts.mk, start.mk, verdict.mk.
# Offers: add-pending, before-line, early.*, engage, job-flags, job-shell, may-judge-early, pasting, pending.*,
#   runs-jobs, subject, way.*.

make+.runs-jobs := yes
make+.begun :=
make+.job :=

# An instance waits for its target's recipe.
#   place  "later" in its stand-in, "exact" in the target's second expansion, or "recipe"
make+.add-pending(instance, place) =
  $(set make+.pending.$(make+.$(instance).target),
    $(filter-out $(instance),$(value make+.pending.$(make+.$(instance).target))) $(instance))
  $(if $(filter exact,$(place)),$(call make+.engage,$(instance),exact))

# Once make may be about to run the recipe of an instance's target.
make+.engage(instance, place) =
  $(if $(value make+.pending.$(value make+.$(instance).target)),
    $(call make+.watch,$(instance),$(make+.$(instance).target))
    $(if $(and $(filter exact,$(place)),$(if $(make+.lazy),,yes)),$(set make+.early.$(make+.$(instance).target),yes)))

make+.watch(instance, target) =
  $(foreach make+.busy,yes,$(call make+.hook-shell,$(target)))
  $(if $(value GPATH),$(set make+.watched,$(value make+.watched) $(target)))
  $(if $(call make+.is-trusted)$(call make+.is-plain-dry-run,$(target)),,$(call make+.need-line-script,now))
  $(call make+.open-notes,$(instance),$(target),$(call make+.recipe-of,$(target)))

# The target whose recipe this is. With GPATH, make has put a folder before its name.
make+.subject() =
  $(or
    $(if $(value GPATH),$(firstword $(foreach name,$(value make+.watched),$(if $(filter %/$(name),$@),$(name))))),
    $(call make+.current))

# How the current recipe runs: "skipped", "watched", or as make would.
make+.way(target) =
  $(if $(make+.busy)$(call make+.equal,$(target),$(make+.begun)),,
    $(if $(call make+.tell,due,$(target)),)
    $(if $(and $(value make+.pending.$(target)),$(if $(call make+.equal,$(target),$(make+.begun)),,yes)),
      $(call make+.begin,$(target),$(call make+.recipe-of,$(target)))))
  $(value make+.way.$(target))

make+.begin(target, id) =
  $(set make+.begun,$(target))
  $(set make+.is-judged,
    $(and $(call make+.may-judge-early,$(target),$(id)),$(call make+.skips-early,$(target),$(make+.pending.$(target)))))
  $(set make+.way.$(target),$(if $(make+.is-judged),skipped,$(if $(call make+.is-plain-dry-run,$(target)),,watched)))
  $(if $(and $(make+.is-judged),$(call make+.is-trusted)),,
    $(eval $$(call make+.target,$$(call make+.current)): export MAKEPLUS_JOB = $$(call make+.hand-over,$$(value @))))

# With "true" for its shell, a recipe could not be expanded if it calls one, nor could the target's other recipes run.
# After a task that did not rest, the next is not likely to either.
make+.last-verdict := skip
make+.may-judge-early(target, id) =
  $(and
    $(filter skip,$(make+.last-verdict)),
    $(value make+.$(id).inert),
    $(value make+.silenced.$(target)),
    $(if $(make+.no-shortcuts)$(make+.is-vague)$(make+.expands-twice)$(make+.is-risky)
      $(filter $(make+.double-colon),$(target)),,yes))

# A dry run leaves no state behind where there was none. No task can rest there either.
make+.is-plain-dry-run(target) =
  $(and
    $(call make+.given,n q t),
    $(or
      $(make+.is-guessing),
      $(if $(value make+.marks.$(target))$(value make+.may-skip.$(target))$(realpath $(make+.state)/2/line),,yes)))

make+.job-shell(now) =
  $(if $(filter skipped,$(if $(make+.is-guessing),skipped) $(call make+.way,$(call make+.subject))),
    true,
    $(call make+.shell-for,$(call make+.recipe-shell,now),$(value make+.way.$(call make+.subject))))

# Not empty if the shell can start the script. The flags then carry it, as .ONESHELL takes SHELL for one word.
make+.can-start(shell) = $(if $(make+.oldest)$(word 2,$(shell)),,$(filter sh bash dash zsh ksh ash,$(notdir $(shell))))

# Any other shell gives way to env, not to Bash: for a Bourne shell, .ONESHELL would strip the lines' indentation.
make+.shell-for(shell, way) =
  $(if $(and $(way),$(if $(call make+.can-start,$(shell)),,yes)),
    $(if $(make+.oldest),$(make+.bash) $(call make+.line-script,now) $(shell),/usr/bin/env),
    $(shell))

make+.line-script(now) =
  $(call make+.spell,$(make+.state))/2/line $(make+.bash)$(call make+.notes-option,$(call make+.subject))

make+.job-flags(now) = $(call make+.flags-for,$(call make+.way,$(call make+.subject)).)

make+.flags-for(way) =
  $(if $(filter watched.,$(way)),
    $(call make+.as-flags,$(call make+.recipe-shell,now),
      $(call make+.line-script,now) $(call make+.recipe-shell,now) $(call make+.user-flags,now)),
    $(if $(filter skipped.,$(way)),-c,$(call make+.user-flags,now)))

ifeq ($(filter 3.82%,$(MAKE_VERSION)),)
  make+.as-flags(shell, command) = $(if $(call make+.can-start,$(shell)),,$(make+.bash) )$(command)
  make+.write-flags(now) =
else
  # Here .ONESHELL takes the flags for one word too, so they go into a script, which is written before the line starts.
  make+.as-flags(shell, command) =
    $(set make+.flags-command,$(command))
    $(set make+.flags-script,$(make+.state)/2/line-$(subst /,+,$(subst $(make+.space),+,$(call make+.subject))))
    $(make+.flags-script)

  make+.write-flags(now) =
    $(call make+.sh,
      printf '%s\n' '$(make+.hash)!/bin/sh' $(call make+.quote,exec $(make+.bash) $(make+.flags-command) "$$@") \
        >$(make+.flags-script) && chmod +x $(make+.flags-script))
endif

# An earlier line may have cleaned the state away, and the script with it.
make+.before-line(target) =
  $(if $(filter watched,$(value make+.way.$(target))),
    $(call make+.need-line-script,now)
    $(call make+.write-flags,now))
  $(if $(call make+.equal,$(target),$(make+.begun)),
    $(if $(make+.is-judged)$(call make+.given,n q t),
      $(call make+.take-verdict,$(target),$(call make+.recipe-of,$(target))),
      $(if $(value make+.$(call make+.recipe-of,$(target)).inert),,$(if $(call make+.tell,calling,$(target)),))),
    $(call make+.notice,$(target)))

make+.take-verdict(target, id) =
  $(set make+.begun,)
  $(set make+.instances,$(make+.pending.$(target)))
  $(set make+.pending.$(target),)
  $(if $(make+.is-judged),,
    $(call make+.take-notes,$(target),$(id))
    $(call make+.judge-recipe,$(target),$(make+.instances)))
  $(call make+.announce,$(target),$(make+.instances))
  $(call make+.notice,$(target))
  $(if $(make+.is-judged),,
    $(set make+.last-verdict,$(if $(make+.checks),$(make+.verdict.$(target)),$(make+.last-verdict)))
    $(set make+.job,$(call make+.write-job,$(target),$(make+.verdict.$(target)),$(id)))
    $(set make+.job-is-for,$(target))
    $(if $(filter run,$(make+.verdict.$(target)))$(filter $(make+.double-colon),$(target)),,
      $(set make+.way.$(target),skipped))
    $(if $(call make+.is-file),$(call make+.forget,$(target),$(make+.instances))))

make+.write-job(target, verdict, id) =
  $(if $(filter skip,$(verdict)),
    exit 0;,
    mp_token=$(call make+.token-for-job,$(target)); \
    $(if $(call make+.given,n q t)$(value make+.never-rests.$(target)),,
      $(call make+.record-job,$(target),$(call make+.waiting,$(target),$(make+.instances)))) \
    $(if $(filter restore,$(verdict)),
      mp_is_restored=yes;,
      $(call make+.line-settings,$(target),$(id)); $(call make+.marks-job,$(target))))

make+.token-for-job(target) = $(if $(value make+.way.$(target)),$(call make+.token,now))

# The job is given once, so another double-colon recipe of the target gets only its echo.
make+.hand-over(name) =
  $(if $(call make+.is-not-for-shell,once),$(call make+.take-job,$(call make+.subject)))

make+.take-job(target) =
  $(if $(call make+.equal,$(target),$(make+.begun)),
    $(call make+.take-verdict,$(target),$(call make+.recipe-of,$(target))))
  $(if $(filter watched,$(value make+.way.$(target)))$(call make+.equal,$(target),$(value make+.job-is-for)),
    $(if $(call make+.equal,$(target),$(value make+.job-is-for)),
      $(make+.job),
      mp_token=$(call make+.token,now); $(call make+.line-settings,$(target),$(call make+.recipe-of,$(target)));))
  $(set make+.job-is-for,)

make+.line-settings(target, id) =
  $(set make+.lines,$(foreach make+.busy,yes,$(foreach make+.pasting,yes,$(call make+.steps,$(id)))))
  mp_steps=$(call make+.quote,$(if $(word 3000,$(make+.lines)),,$(make+.lines))) \
  mp_least=$(or $(if $(value make+.edited),,$(value make+.$(id).least)),1) \
  mp_lenient=$(if $(value make+.edited),,$(value make+.$(id).lenient)) \
  mp_one_shell=$(if $(make+.oldest),,$(make+.one-shell)) \
  mp_echo=$(call make+.owes-echo,$(target))

# Make looks at every variable for each command that it starts. So those of a file go, once its job is written.
make+.forget(target, instances) =
  $(if $(and $(filter undefine,$(.FEATURES)),$(if $(word 2,$(target))$(value make+.marks.$(target)),,yes)),
    $(eval $(foreach name,
      $(addsuffix .$(target),$(addprefix make+.,pending early implied \
        $(foreach instance,$(filter u%,$(instances)),$(make+.$(instance).of).for))) \
      $(foreach instance,$(filter u%,$(instances)),
        $(addprefix make+.$(instance),.expression .target .stem .seen .rules .of .answer)),
      $(make+.newline)undefine $(subst $$,$$$$,$(name)))))
