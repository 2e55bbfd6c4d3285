# The short way for an object with nothing to do. Where no recipe can come between, a bare check in a pattern rule
# is compared with its record as make tries the rule. It then needs no stand-in, and no instance unless the recipe runs.
# Needs: cache/cache.mk, check.mk, chosen.mk, command-stamps.mk, defer.mk, direct.mk, epoch.mk, file-stamps.mk,
#   instance.mk, loader.mk, marks.mk, records.mk, remember.mk, services/parallel.mk, stamps.mk, start.mk, tasks.mk,
#   tools/pins.mk, watch-recipe.mk.
# Offers: hurry, shell.*, wake.
#
# Neighbours in a rule line read the record once. The first has group, which lists them, and wants.<epoch>:
# the words that every target's record should have.

make+.hurried :=
make+.leader :=

# Gives an occurrence the short way, if it can have it.
# A recipe may yet run for another reason, and has to be watched then.
make+.hurry(occurrence, expression) =
  $(if
    $(and
      $(value make+.$(expression).eager),
      $(filter undefined,$(origin $(make+.$(expression).check))),
      $(if $(and $(value make+.has-tools)$(value MAKEPLUS_PINS),$(call make+.has-trait,$(expression),inputs)),,yes),
      $(if $(make+.unsure)$(make+.is-explaining)$(value MAKEPLUS_PATH),,yes)),
    $(set make+.hurried,$(make+.hurried) $(occurrence))
    $(set make+.plain-shell,$(SHELL))
    $(eval $$(make+.$(expression).eager): override SHELL = $$(call make+.waking-shell,$$(value @)))
    $(if $(and $(make+.leader),$(call make+.has-trait,$(expression),joins)),
      $(set make+.$(occurrence).word,),
      $(set make+.leader,$(occurrence))
      $(eval make+.$(occurrence).word = \
        $$(if $$(call make+.is-recorded,$$(value make+.$(occurrence).wants.$$(make+.epoch))),,
          $$(call make+.place-group,$(occurrence)))))
    $(eval make+.$(make+.leader).group += $(occurrence)),
    $(set make+.leader,))

# Not empty if a record is of a file whose work is done, and has the words.
# They are sorted, with "done" and "file" among them.
make+.holds(words, record) = $(findstring <$(words)>,<$(sort $(filter open failed moved $(words),$(record)))>)

# The same for the current target. This runs for each, so it is kept to a few functions.
make+.is-recorded(words) =
  $(and $(words),$(findstring <$(words)>,
    <$(sort $(filter open failed moved $(words),$(file <$(make+.book)/targets/$(subst ../,%2E/,$(value @))%r)))>))

make+.place-group(leader) =
  $(if $(call make+.in-target),
    $(if
      $(call make+.is-at-rest,$(leader),$(sort done file $(foreach occurrence,$(make+.$(leader).group),
        $(call make+.wanted-word,$(occurrence),$(call make+.expression-of,$(occurrence)))))),,
      $(foreach occurrence,$(make+.$(leader).group),
        $(call make+.place,$(occurrence),$(call make+.expression-of,$(occurrence))))),
    $$(make+.$(leader).word))

make+.wanted-word(occurrence, expression) =
  $(make+.$(expression).key)=$(call make+.glance.$(make+.$(expression).measure),$(occurrence))

make+.is-at-rest(leader, words) =
  $(if $(call make+.holds,$(words),$(call make+.read-record,$@)),
    yes
    $(if $(and $(call make+.is-uniform,$(leader)),$(call make+.may-share)),
      $(set make+.$(leader).wants.$(make+.epoch),$(words))))

make+.is-uniform(leader) =
  $(if $(strip $(foreach occurrence,$(make+.$(leader).group),
    $(if $(call make+.has-trait,$(call make+.expression-of,$(occurrence)),uniform),,varies))),,yes)

make+.may-share() =
  $(and
    $(make+.reads-files),
    $(call make+.may-reuse),
    $(if $(strip $(make+.scoped-exports) $(findstring $$,$(make+.overrides))),,yes))

# The stamp for the current target, if that is known with no process of its own.
make+.glance.variables(occurrence) =
  $(subst $(make+.space),,$(foreach make+.busy,yes,$(foreach name,$(make+.$(occurrence).vars),
    $(name):$(value make+.hash-of.$(name)=$(call make+.value-of,$(name)).)$(make+.comma))))

make+.glance.command(occurrence) =
  $(call make+.stamp-in,$(call make+.known,$(make+.$(occurrence).args)$(call make+.surroundings)))

make+.glance.files(occurrence) =
  $(call make+.stamp-in,$(call make+.known-or-confirmed,
    $(call make+.pack,changed$(subst <+stem>,$*,$(subst <+target>,$@,$(make+.$(occurrence).args))))))

# The first of many such questions has all the listings confirmed.
make+.known-or-confirmed(question) =
  $(or
    $(call make+.known-files,$(question)),
    $(if $(make+.any-started)$(value make+.confirmed.$(make+.file-epoch)),,
      $(call make+.confirm-listings,now)$(call make+.known-files,$(question))))

make+.waking-shell(target) =
  $(call make+.wake,$(target))
  $(if $(value make+.shell.$(target)),$(call make+.wrapped-shell,$(target)),$(make+.plain-shell))

# As a recipe starts, the checks that its record knows, and that took the short way, get their instances.
make+.wake(target) =
  $(if $(and $(make+.hurried),$(if $(make+.busy)$(value make+.woken.$(target))$(call make+.is-phony,$(target)),,yes)),
    $(set make+.woken.$(target),yes)
    $(call make+.rouse,$(target),$(strip $(foreach occurrence,$(make+.hurried),
      $(if $(value make+.$(occurrence).for.$(target)),,
        $(if $(call make+.rested,$(target),$(call make+.expression-of,$(occurrence))),$(occurrence)))))))

make+.rested(target, expression) =
  $(and
    $(filter $(make+.$(expression).eager),$(target)),
    $(findstring $(make+.space)$(make+.$(expression).key)=,
      $(call make+.if-done,$(target) file,$(call make+.done-record,$(target)))))

make+.rouse(target, occurrences) =
  $(if $(occurrences),
    $(if
      $(foreach SHELL,$(make+.bash),$(foreach occurrence,$(occurrences),
        $(call make+.chosen,$(call make+.instance,$(occurrence),$(call make+.expression-of,$(occurrence)),unlisted),
          woken))),)
    $(if $(value make+.shell.$(target)),,
      $(set make+.shell.$(target),$(make+.plain-shell))
      $(call make+.watch-flags,$(lastword $(value make+.pending.$(target))),$(target))))
