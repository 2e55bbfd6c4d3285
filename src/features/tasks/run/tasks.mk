# Tasks: targets whose recipes are skipped while nothing that they depend on has changed. Also the +skip branch.
# Needs: arguments/arguments.mk, cache/cache.mk, cache/parts.mk, check.mk, chosen.mk, epoch.mk, instance.mk, loader.mk,
#   marks.mk, prerequisites.mk, recipes.mk, records.mk, remember.mk, stamps.mk, start.mk, task-words.mk,
#   watch-recipe.mk.
# Offers: *.seen, catch-up, is-phony, is-quiet, is-task-check, judge-task, look-again, may-skip.*, newer, owes-echo,
#   pending.*, reads-inputs, record-of.*, run-note, silenced.*, skipped.*, take-skip, task-checks, words-of.

#embed newer.sh

make+.is-phony(name) =
  $(findstring $(make+.space)$(call make+.pack,$(name)) , $(make+.phony) $(value make+.also-phony) )

make+.is-task-check(instance) =
  $(and $(value make+.$(instance).seen),$(call make+.has-trait,$(call make+.expression-of,$(instance)),task))

make+.task-checks(instances) =
  $(strip $(foreach instance,$(instances),$(if $(call make+.is-task-check,$(instance)),$(instance))))

# What the checks see, as a record has it.
make+.words-of(instances) =
  $(foreach instance,$(instances),
    $(make+.$(call make+.expression-of,$(instance)).key)=$(call make+.stamp-in,$(make+.$(instance).seen)))

make+.reads-inputs(instances) =
  $(strip $(foreach instance,$(instances),$(call make+.has-trait,$(call make+.expression-of,$(instance)),inputs)))

# Make echoes a line before the shell can refuse it, so a target that may be skipped is silent, and line.sh echoes for
# it.
# Naming a target would undo a .SILENT for all.
make+.silence(names) =
  $(strip $(foreach name,$(names),$(set make+.silenced.$(call make+.unpack,$(name)),yes)))
  $(if $(make+.silent)$(make+.inspecting)$(call make+.given,n q t s),,
    $(if $(value make+.hushed),,
      $(call make+.declare-for,.SILENT,$(foreach name,$(names),$(call make+.target,$(call make+.unpack,$(name))))))
    $(set make+.echoes,yes))

$(call make+.silence,$(strip
  $(filter $(make+.task-patterns),$(subst %2F,/,$(notdir $(wildcard $(make+.book)/tasks/*)))) \
  $(foreach name,$(make+.skippable),$(if $(findstring %,$(name)),$(filter $(name),$(value MAKECMDGOALS)),$(name)))))

make+.is-quiet() = $(make+.silent)$(call make+.given,s)

make+.owes-echo(target) =
  $(and
    $(value make+.echoes),
    $(value make+.silenced.$(target)),
    $(if $(call make+.is-quiet)$(filter $(make+.silent-targets),$(target))$(filter --trace,$(value MFLAGS)),,yes))

# Takes +skip out of an instance's rules. Either way, its recipe has to be watched.
make+.take-skip(instance, place, target) =
  $(if $(filter +skip,$(value make+.$(instance).rules)),
    $(set make+.$(instance).skips,yes)
    $(set make+.$(instance).rules,$(filter-out +skip,$(make+.$(instance).rules))))
  $(set make+.may-skip.$(target),yes)
  $(set make+.pending.$(target),$(filter-out $(instance),$(value make+.pending.$(target))) $(instance))
  $(if $(filter exact,$(place)),$(call make+.engage,$(instance),exact))

# Sets skipped.<target>, and what the job needs to know of a task.
make+.judge-task(target, instances) =
  $(if $(call make+.mark-of,service,$(target)),
    $(call make+.pass-on,$(target),$(call make+.task-checks,$(instances))),
    $(call make+.judge-work,$(target),$(instances)))

make+.judge-work(target, instances) =
  $(set make+.skipped.$(target),$(strip $(foreach instance,$(instances),$(value make+.$(instance).skips))))
  $(if $(make+.skipped.$(target)),
    $(call make+.say-skipped,$(target),$(firstword $(instances)),a check chose +skip,is skipped),
    $(if $(and $(value make+.may-skip.$(target)),$(if $(call make+.given,n q t),,yes)),
      $(call make+.note-run,$(call make+.run-note,$(target))))
    $(foreach first,$(firstword $(call make+.task-checks,$(instances))),
      $(call make+.review,$(target),$(call make+.task-checks,$(instances)),$(call make+.unit,$(first)))))

# A target with +skip has no record, but the tasks that need it must know whether it has run since they did.
make+.run-note(target) = $(make+.book)/targets/$(subst ../,%2E/,$(call make+.pack,$(target)))%s

make+.note-run(path) =
  $(if $(call make+.token,now),
    $(if
      $(call make+.sh,note=$(call make+.quote,
        $(path)); mkdir -p "$${note%/*}" && echo $(make+.own-token) >"$$note" && echo yes),,
      $(error The state in $(make+.state) cannot be written. Make that folder writable$(make+.comma) or run make \
        +forget)))

make+.review(target, checks, unit) =
  $(if $(and $(value make+.silenced.$(target)),$(call make+.is-unsettled)),$(call make+.catch-up,$(strip $^ $|)))
  $(foreach instance,$(checks),$(call make+.look-again,$(instance),$(call make+.expression-of,$(instance))))
  $(set make+.record-of.$(target),$(unit))
  $(call make+.sort-prerequisites,$(target))
  $(call make+.add-own-words,$(target),$(call make+.reads-inputs,$(checks)),$(call make+.recipe-of,$(target)))
  $(if $(value make+.is-caching),$(call make+.note-for-cache,$(target),$(call make+.words-of,$(checks))))
  $(call make+.act-on,$(target),$(checks),
    $(call make+.reason-to-run,$(target),$(checks),$(unit),$(call make+.read-record,$(unit))))

# With -j, a prerequisite may have been at work when the stamps were taken. One that is calm had ended by then.
make+.catch-up(names) =
  $(if $(strip $(foreach name,$(call make+.behind-stand-ins,$(names)),$(if $(value make+.calm.$(name)),,busy))),
    $(call make+.next-epoch,now)
    $(strip $(foreach name,$(filter-out +%,$(names)),$(set make+.calm.$(name),yes))))

# A prerequisite may have changed files since the check ran.
make+.look-again(instance, expression) =
  $(if $(filter files command,$(make+.$(expression).measure)),
    $(set make+.$(instance).seen,$(or $(call make+.measure,$(instance),$(expression)),unreadable@)))

# Why the recipe has to run, or nothing. For a file, that is make's to say.
make+.reason-to-run(target, checks, unit, record) =
  $(or
    $(if $(call make+.is-task,$(target),$(or $(call make+.kind-in,$(record)),-)),,
      $(if $(filter file,$(call make+.kind-in,$(record)))$(realpath $@),file)),
    $(if $(call make+.given,B),-B was given),
    $(call make+.doubt,$(unit),$(record)),
    $(if $(filter task,$(call make+.kind-in,$(record)))$(realpath $@),,$@ is missing),
    $(call make+.first-reason,$(foreach instance,$(checks),
      $(call make+.check-reason,$(instance),$(call make+.expression-of,$(instance)),$(record)))),
    $(foreach name,$(firstword $(make+.forced-by.$(target))),
      it needs '$(name)'$(make+.comma) which is not a file or a task),
    $(call make+.words-reason,$(target),$(make+.task-words.$(target)),$(record)),
    $(if $(make+.files-of.$(target)),
      $(call make+.newer,$(make+.book)/targets/$(subst ../,%2E/,$(unit))%r,$(make+.files-of.$(target)))),
    $(if $(value make+.silenced.$(target)),,it was not known to be a task))

make+.first-reason(packed) = $(call make+.unpack,$(firstword $(packed)))

make+.check-reason(instance, expression, record) =
  $(call make+.pack,
    $(if $(filter none@% unreadable@,$(make+.$(instance).seen)),
      $${$(make+.$(expression).text)} matches no file,
      $(if $(call make+.matches,$(expression),$(make+.$(instance).seen),$(record)),,
        $${$(make+.$(expression).text)} is true)))

make+.newer(record, files) =
  $(or
    $(call make+.sh,
      $(call make+.source,newer) \
      mp_newer $(call make+.quote,$(record)) $(call make+.quote,$(wordlist 1,500,$(files)))),
    $(if $(word 501,$(files)),$(call make+.newer,$(record),$(wordlist 501,99999999,$(files)))))

make+.act-on(target, checks, reason) =
  $(if $(reason),
    $(if $(subst file,,$(reason)),$(call make+.explain-task,$(target),$(firstword $(checks)),runs: $(reason)))
    $(if $(value make+.is-caching),$(call make+.try-cache,$(target),$(checks))),
    $(set make+.skipped.$(target),yes)
    $(set make+.calm.$(target),yes)
    $(call make+.say-skipped,$(target),$(firstword $(checks)),nothing has changed since it last succeeded,is up to date)
    $(if $(and $(value make+.is-caching),$(make+.is-explaining)),$(call make+.explain-key,$(target),$(checks))))

make+.say-skipped(target, instance, reason, state) =
  $(call make+.explain-task,$(target),$(instance),is skipped: $(reason))
  $(if $(call make+.is-quiet)$(call make+.given,q t)$(make+.is-explaining),,
    $(info make+: '$(target)' $(state)$(if $(call make+.given,n),; these lines would not run:,.)))

make+.explain-task(target, instance, text) =
  $(if $(make+.is-explaining),
    $(call make+.sh,printf '%s\n' \
      $(call make+.quote,$(call make+.place-of,$(instance),
        $(call make+.expression-of,$(instance))): $(target) $(text)) >&2))
