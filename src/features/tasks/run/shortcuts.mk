# Shortcuts: a check that make has no need to ask on its way gets no stand-in, and no instance unless the recipe is due.
# They decide only when to ask. MAKEPLUS_SHORTCUTS=off turns them all off, and "on" also surveys files at once.
# Needs: check.mk, checks.mk, command-stamps.mk, defer.mk, echo.mk, epoch.mk, events.mk, file-stamps.mk, instance.mk,
#   job.mk, late-values.mk, loader.mk, marks.mk, now.mk, prerequisites.mk, recipes.mk, records.mk, shell.mk, stamps.mk,
#   start.mk, tools/pins.mk, verdict.mk.
# Offers: *.seen, is-early, may-put-off, no-shortcuts, outputs-of.*, pending.*, take-shortcut, way.*.

make+.no-shortcuts := $(filter off,$(value MAKEPLUS_SHORTCUTS))

make+.may-put-off :=
  $(and
    $(call make+.is-trusted),
    $(if $(strip $(make+.no-shortcuts)$(make+.unsure)$(make+.inspecting)$(make+.seen-anywhere)$(value MAKEPLUS_PATH)
      $(call make+.origin-in,$(make+.put-off-checks),command)),,yes))

# Make comes to the recipe of a phony task whatever its checks give. The table "put-off" has those.
$(if $(make+.may-put-off),$(call make+.hook-shells,$(make+.put-off-targets)))

# The same goes for a known task in a pattern rule, while there is no such file. Not empty if the check was put off.
make+.wait-for-recipe(occurrence) =
  $(if $(and $(value make+.known-task.$(value @)),$(if $(realpath $@),,yes)),
    $(set make+.put-off.$@,$(filter-out $(occurrence),$(value make+.put-off.$@)) $(occurrence))
    yes)

make+.take-put-off(target) =
  $(if $(and $(make+.may-put-off),$(value make+.put-off.$(target))),
    $(if $(call make+.rests-at-once,$(target),$(make+.put-off.$(target)),$(call make+.recipe-of,$(target))),,
      $(call make+.take-up,$(make+.put-off.$(target))))
    $(set make+.put-off.$(target),))
  $(if $(and $(make+.passed-over),$(if $(value make+.way.$(target))$(call make+.is-phony,$(target)),,yes)),
    $(call make+.take-up,$(strip $(foreach occurrence,$(make+.passed-over),
      $(if $(value make+.$(occurrence).for.$(target)),,
        $(if $(call make+.was-passed-over,$(target),$(call make+.expression-of,$(occurrence))),$(occurrence)))))))

$(call make+.listen,due,make+.take-put-off)

# A verdict is over before the next begins. So for one that is tried early, each occurrence can stand in for the
# target's instance. Not empty if that was to skip; +why needs instances to speak of.
make+.rests-at-once(target, occurrences, id) =
  $(if $(value make+.pending.$(target))$(value MAKEPLUS_WHY)$(value MAKEPLUS_DEBUG)$(value make+.listeners.handed),,
    $(if $(call make+.may-judge-early,$(target),$(id)),
      $(strip $(foreach occurrence,$(occurrences),
        $(call make+.lend,$(occurrence),$(make+.$(occurrence).expression),$(target))))
      $(if $(call make+.skips-early,$(target),$(occurrences)),
        $(set make+.pending.$(target),$(occurrences))
        $(set make+.begun,$(target))
        $(set make+.is-judged,yes)
        $(set make+.way.$(target),skipped)
        yes,
        $(set make+.outputs-of.$(target),))))

make+.lend(occurrence, expression, target) =
  $(set make+.$(occurrence).target,$(target))
  $(set make+.$(occurrence).stem,$*)
  $(set make+.$(occurrence).seen,?)
  $(if $(call make+.has-trait,$(expression),marks outputs),
    $(if $(call make+.has-trait,$(expression),marks),
      $(set make+.marked.$(make+.$(expression).check)-$(target),$(occurrence)),
      $(call make+.note-outputs,$(occurrence),$(target))))

# Their stamps are taken with the verdict.
make+.take-up(occurrences) =
  $(strip $(foreach instance,
    $(foreach occurrence,$(occurrences),
      $(call make+.instance,$(occurrence),$(call make+.expression-of,$(occurrence)),unlisted)),
    $(if $(call make+.has-trait,$(call make+.expression-of,$(instance)),marks),
      $(call make+.take-mark,$(instance),recipe,$(make+.$(call make+.expression-of,$(instance)).check)),
      $(set make+.$(instance).seen,?)
      $(call make+.add-pending,$(instance),recipe))))

# As make reads an occurrence in a pattern rule.
make+.take-shortcut(occurrence, expression) =
  $(if $(call make+.may-pass-over,$(expression)),
    $(call make+.skip-stand-in,$(occurrence),$(expression)),$(set make+.leader,))
  $(if $(and $(make+.may-put-off),$(value make+.$(expression).put-off)),
    $(call make+.hook-shells,$(make+.$(expression).put-off))
    $(eval make+.$(occurrence).word = $$(if $$(call make+.wait-for-recipe,$(occurrence)),,
      $(value make+.$(occurrence).word))))

# An object with nothing to do: where no recipe can come between, its checks are asked as make tries the rule.
# Neighbours in a rule line read the record once. The first has "group", which lists them, and "wants.<epoch>", their
# words if those are the same for every target.
make+.passed-over :=
make+.leader :=

make+.may-pass-over(expression) =
  $(and
    $(value make+.$(expression).eager),
    $(filter undefined,$(origin $(make+.$(expression).check))),
    $(if $(and $(call make+.has-trait,$(expression),inputs),
      $(value make+.has-tools)$(value MAKEPLUS_PINS)$(value make+.listeners.counts-recipe)),,yes),
    $(if $(make+.no-shortcuts)$(make+.unsure)$(value MAKEPLUS_PATH),,$(call make+.is-trusted)))

# The recipe may yet run for another reason, and has to be watched then.
make+.skip-stand-in(occurrence, expression) =
  $(set make+.passed-over,$(make+.passed-over) $(occurrence))
  $(call make+.hook-shells,$(make+.$(expression).eager))
  $(if $(and $(make+.leader),$(call make+.has-trait,$(expression),joins)),
    $(set make+.$(occurrence).word,),
    $(set make+.leader,$(occurrence))
    $(eval make+.$(occurrence).word = $$(call make+.ask-at-once,$(occurrence))))
  $(eval make+.$(make+.leader).group += $(occurrence))

make+.ask-at-once(leader) =
  $(if $(call make+.in-target),
    $(if
      $(call make+.unproven,$(or $(value make+.$(leader).wants.$(make+.epoch)),$(call make+.wanted-words,$(leader))),
        $@,$(call make+.read-record,$@)),
      $(foreach occurrence,$(make+.$(leader).group),
        $(call make+.place,$(occurrence),$(call make+.expression-of,$(occurrence)))),
      $(if $(make+.reads-files),,$(set make+.passed-with.$@, $(call make+.wanted-words,$(leader))))
      $(if $(value MAKEPLUS_WHY)$(value MAKEPLUS_DEBUG),$(call make+.explain-passed,$(leader)))),
    $$(make+.$(leader).word))

make+.explain-passed(leader) =
  $(strip $(foreach occurrence,$(if $(make+.is-explaining),$(make+.$(leader).group)),
    $(foreach instance,$(call make+.instance,$(occurrence),$(call make+.expression-of,$(occurrence)),unlisted),
      $(set make+.$(occurrence).for.$@,)
      $(call make+.take-stamp,$(instance),exact,$(call make+.expression-of,$(occurrence)))
      $(call make+.word-check,$(instance),exact,$(call make+.expression-of,$(occurrence)),))))

# A stamp that is not at hand gives a word that no record has.
make+.wanted-words(leader) =
  $(call make+.share-words,$(leader),file $(foreach occurrence,$(make+.$(leader).group),
    $(foreach expression,$(call make+.expression-of,$(occurrence)),
      $(make+.$(expression).key)=$(call make+.at-hand.$(make+.$(expression).measure),$(occurrence)))))

make+.share-words(leader, words) =
  $(words)
  $(if $(filter %=,$(words))$(findstring ?,$(words)),,
    $(if $(and $(call make+.is-uniform,$(leader)),$(call make+.may-share)),
      $(set make+.$(leader).wants.$(make+.epoch),$(words))))

make+.is-uniform(leader) =
  $(if $(strip $(foreach occurrence,$(make+.$(leader).group),
    $(if $(call make+.has-trait,$(call make+.expression-of,$(occurrence)),uniform),,varies))),,yes)

make+.may-share() =
  $(and $(call make+.may-reuse),$(if $(strip $(make+.scoped-exports) $(findstring $$,$(make+.overrides))),,yes))

make+.at-hand.variables(occurrence) =
  $(subst $(make+.space),,$(foreach make+.is-early,yes,$(foreach make+.busy,yes,
    $(call make+.variable-stamps,$(make+.$(occurrence).vars)))))

make+.at-hand.command(occurrence) =
  $(call make+.stamp-in,$(call make+.known,$(make+.$(occurrence).args)$(call make+.surroundings)))

make+.at-hand.files(occurrence) =
  $(call make+.stamp-in,$(call make+.known-or-confirmed,
    $(call make+.pack,changed$(subst <+stem>,$*,$(subst <+target>,$@,$(make+.$(occurrence).args))))))

# The first of many such questions has all the listings confirmed.
make+.known-or-confirmed(question) =
  $(or
    $(call make+.known-files,$(question)),
    $(if $(make+.any-started)$(value make+.confirmed.$(make+.file-epoch)),,
      $(call make+.confirm-listings,now)$(call make+.known-files,$(question))))

make+.was-passed-over(target, expression) =
  $(and
    $(filter $(make+.$(expression).eager),$(target)),
    $(findstring $(make+.space)$(make+.$(expression).key)=,$(call make+.passed-record,$(target))))

# An old make needs a process to read a record, so it has kept the words.
make+.passed-record(target) =
  $(if $(make+.reads-files),
    $(call make+.if-done,$(target) file,$(call make+.record,$(target))),
    $(value make+.passed-with.$(target)))
