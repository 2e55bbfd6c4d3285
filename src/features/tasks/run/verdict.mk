# The one rule: work stands if a whole record of its success has every word. The verdict is run, skip or restore.
# Needs: check.mk, checks.mk, chosen-work.mk, chosen.mk, echo.mk, epoch.mk, events.mk, instance.mk, job.mk, loader.mk,
#   manifest.mk, prerequisites.mk, reasons.mk, records.mk, shell-calls.mk, shortcuts.mk, stamps.mk, tools/pins.mk.
# Offers: announce, check-reason, checks, gave-up, implied.*, is-early, is-file, judge-recipe, lacking, manifest,
#   may-skip.*, passed-on.*, reason, record-of.*, restored, skips-early, take-skip, unproven, verdict-in, verdict.*.

#embed newer.sh

# Why the record does not vouch for the words, if it does not: a doubt of it, or the first word that it lacks.
make+.unproven(words, unit, record) =
  $(if $(call make+.if-done,$(unit),$(record)),
    $(addprefix differs:,$(firstword $(call make+.lacking,$(words),$(record)))),
    $(call make+.doubt,$(record)))

# To make, a % would match anything.
make+.lacking(words, others) = $(filter-out $(subst %,^,$(others)),$(subst %,^,$(words)))

make+.doubt(record) =
  $(or
    $(if $(record),,it has not succeeded before),
    $(if $(filter open failed,$(call make+.status-in,$(record))),the last attempt did not finish),
    $(if $(filter moved,$(call make+.status-in,$(record))),its inputs changed during the last attempt),
    the saved state is damaged)

# Why one check is true, if it is. With -i nothing is recorded, so an included makefile would be remade without end.
make+.check-reason(instance, expression, unit) =
  $(if $(and $(call make+.given,i),$(filter-out 1,$(value MAKE_RESTARTS)),
    $(filter $(make+.$(instance).target),$(MAKEFILE_LIST))),,
    $(if $(and $(call make+.has-trait,$(expression),task),$(call make+.has-trait,$(expression),inputs)),
      $(call make+.take-implied,$(instance),$(make+.$(instance).target)))
    $(or
      $(if $(and $(value MAKEPLUS_AUDIT),$(if $(value MAKE_RESTARTS),$(if $(filter $(make+.$(instance).target),
        $(MAKEFILE_LIST)),,yes),yes)),an audit does all work anew),
      $(call make+.unproven,$(call make+.words-of,$(instance)),$(unit),$(call make+.record,$(unit))),
      $(if $(call make+.has-trait,$(expression),task),
        $(call make+.file-reason,$(instance),$(expression),$(call make+.record,$(unit))),
        $(call make+.undone,$(instance),$(expression),$(call make+.record,$(unit))))))

# Make decides whether a file is remade, so its "changed" also speaks for its tools, and for its recipe if that counts.
make+.file-reason(instance, expression, record) =
  $(if $(and $(call make+.has-trait,$(expression),inputs),$(filter file,$(call make+.kind-in,$(record)))),
    $(or
      $(if $(and $(value make+.has-tools)$(value MAKEPLUS_PINS)$(findstring $(make+.space)tools=,$(record)),
        $(call make+.has-other-tools,$(record))),
        its tools changed),
      $(foreach stamp,$(value make+.implied.$(make+.$(instance).target)),
        $(if $(word 2,$(call make+.lacking,implied=$(stamp) recipe=$(stamp),$(record))),
          $(call make+.differing,
            -$(or $(call make+.value-in,$(record),implied),$(call make+.value-in,$(record),recipe)),
              $(stamp)) changed))))

make+.take-implied(instance, target) =
  $(if $(and $(value make+.listeners.counts-recipe),$(strip $(call make+.tell,counts-recipe,$(target)))),
    $(if $(call make+.is-phony,$(target))$(value make+.known-task.$(target)),,
      $(set make+.implied.$(target),$(call make+.stamp-in,
        $(call make+.with-private,$(instance),$(call make+.in-context,$(instance),make+.stamps.implied))))))

# Make may not have come to all of the target's own pins yet.
make+.has-other-tools(record) =
  $(call make+.tools-differ,$(call make+.tools-here,now),$(subst /, ,$(call make+.value-in,$(record),tools)))

make+.tools-differ(now, before) =
  $(strip $(filter-out $(before),$(subst /, ,$(now))) \
    $(filter-out $(subst /, ,$(now) $(if $(value make+.has-tools),$(call make+.all-pinned))),$(before)))

# As a recipe is about to start, with all its prerequisites done. Sets "checks", "manifest" and "reason".
make+.judge-recipe(target, instances) =
  $(set make+.checks,$(call make+.task-checks,$(instances)))
  $(set make+.manifest,)
  $(set make+.reason,
    $(if $(value make+.never-rests.$(target)),
      $(call make+.look-again,$(target))it is never skipped,
      $(if $(strip $(foreach instance,$(instances),$(value make+.$(instance).skips))),
        skip: a check chose +skip,
        $(if $(make+.checks),
          $(call make+.look-again,$(target))
          $(call make+.task-reason,$(target),$(call make+.unit,$(firstword $(make+.checks)))),
          it has no check that remembers))))

make+.is-file() = $(filter file,$(make+.reason)$(word 2,$(make+.reason)))

make+.verdict-in(reason) = $(if $(filter skip:,$(firstword $(reason))),skip,run)

# A prerequisite may have changed files since a check was asked, and one that took a shortcut has not been asked yet.
make+.look-again(target) =
  $(call make+.catch-up,now)
  $(strip $(foreach instance,$(make+.checks),
    $(if $(filter files command,$(make+.$(call make+.expression-of,$(instance)).measure))
      $(findstring ?,$(make+.$(instance).seen)),
      $(call make+.take-stamp,$(instance),recipe,$(call make+.expression-of,$(instance)))
      $(call make+.stop-if-faulty,$(instance)))))
  $(call make+.list-manifest,$(target),$(make+.checks))

make+.stop-if-faulty(instance) =
  $(if $(value make+.$(instance).failure),
    $(error $(make+.$(instance).at): $(call make+.rest,$(make+.$(instance).failure))))

make+.task-reason(target, unit) =
  $(set make+.last-read,)
  $(call make+.reason-to-run,$(target),$(unit),$(call make+.record,$(unit)))

# For a file, make has decided already.
make+.reason-to-run(target, unit, record) =
  $(or
    $(if $(call make+.is-task,$(target),$(or $(call make+.kind-in,$(record)),-)),,
      $(if $(filter file,$(call make+.kind-in,$(record)))$(realpath $@),file)),
    $(if $(call make+.given,B),-B was given),
    $(if $(call make+.if-done,$(unit),$(record)),
      $(if $(filter task,$(call make+.kind-in,$(record)))$(realpath $@),,$@ is missing)),
    $(call make+.unproven,$(make+.manifest),$(unit),$(record)),
    $(addprefix differs:,$(firstword $(call make+.lacking,$(call make+.counted,$(target),$(record)),$(make+.manifest)) \
      $(filter %=none always=%,$(make+.manifest)))),
    $(call make+.newer,$(call make+.record-path,$(unit)),$(call make+.of-sort,file,$(make+.sorted-names))),
    $(if $(value make+.silenced.$(target)),,it was not known to be a task),
    skip: nothing has changed since it last succeeded)

# A record's words, less its own notes. A dry run cannot know what a $(shell) will print.
make+.counted(target, record) =
  $(filter-out end names=% implied=% has:% after:% choices=% chosen:% \
    $(patsubst chosen:%,%,$(filter chosen:%,$(record))) \
    $(if $(value make+.notes-of.$(target)),,shells=%),
    $(wordlist 8,99999999,$(record)))

make+.newer(record, files) =
  $(if $(files),$(or
    $(call make+.too-early,now),
    $(call make+.sh,
      $(call make+.source,newer) \
      mp_newer $(call make+.quote,$(record)) $(call make+.quote,$(wordlist 1,500,$(files)))),
    $(call make+.newer,$(record),$(wordlist 501,99999999,$(files)))))

# The same rule, asked sooner and with no process. Not empty if that was enough to skip the recipe.
make+.skips-early(target, instances) =
  $(set make+.gave-up,)
  $(foreach make+.is-early,yes,$(call make+.judge-recipe,$(target),$(instances)))
  $(if $(make+.gave-up),$(set make+.last-read,)$(set make+.gave-up,),$(filter skip:,$(firstword $(make+.reason))))

# Makes the verdict known. Work that has to run is first offered to whoever can restore it.
make+.announce(target, instances) =
  $(if $(make+.checks),$(set make+.record-of.$(target),$(call make+.unit,$(firstword $(make+.checks)))))
  $(call make+.explain-verdict,$(target),$(instances))
  $(set make+.restored,
    $(and $(make+.checks),$(filter run,$(call make+.verdict-in,$(make+.reason))),
      $(if $(value make+.never-rests.$(target)),,$(strip $(call make+.tell,wanted,$(target))))))
  $(set make+.verdict.$(target),$(if $(make+.restored),restore,$(call make+.verdict-in,$(make+.reason))))
  $(if $(filter run,$(make+.verdict.$(target))),
    $(if $(and $(value make+.may-skip.$(target)),$(if $(call make+.given,n q t),,yes)),
      $(call make+.note-run,$(target))),
    $(call make+.rest-now,$(target)))
  $(if $(call make+.tell,judged,$(target)),)

# What needs the target has then no need to read its record, nor to look at files again.
make+.rest-now(target) =
  $(set make+.settled.$(target),yes)
  $(if $(make+.restored),
    $(set make+.any-written,yes)
    $(if $(filter task,$(make+.restored)),
      $(set make+.passed-on.$(target),word:needs:$(target)=$(call make+.token,now))),
    $(if $(make+.manifest),
      $(set make+.passed-on.$(target),word:needs:$(target)=$(call make+.token-in,$(make+.last-record)))))
  $(call make+.say-resting,$(target))

# Takes +skip out of an instance's rules. Either way, its recipe has to be watched.
make+.take-skip(instance, place, target) =
  $(if $(filter +skip,$(value make+.$(instance).rules)),
    $(set make+.$(instance).skips,yes)
    $(set make+.$(instance).rules,$(filter-out +skip,$(make+.$(instance).rules))))
  $(set make+.may-skip.$(target),yes)
  $(call make+.add-pending,$(instance),$(place))
