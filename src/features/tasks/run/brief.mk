# Decides which recipes brief.sh can watch: the one plain line of an object, whose checks stamp no files.
# Needs: bundled/head.mk, cache/cache.mk, defer.mk, direct.mk, instance.mk, loader.mk, prerequisites.mk, recipes.mk,
#   records.mk, remember.mk, tasks.mk, watch-recipe.mk.
# Offers: brief-job.*, plan-briefly.

# Some shells drop a variable from the environment if its name is odd.
make+.odd-names :=
make+.has-odd-names(now) =
  $(if $(make+.odd-names),,
    $(set make+.odd-names,none $(call make+.origin-in,
      $(foreach name,$(filter-out make+.% .% +%,$(.VARIABLES)),
        $(if $(findstring -,$(name))$(findstring .,$(name))$(findstring %,$(name)),$(name))),
      environment command)))
  $(word 2,$(make+.odd-names))

make+.may-be-brief(target, instances, id) =
  $(and
    $(value make+.$(id).inert),
    $(suffix $(target)),
    $(call make+.equal,$(call make+.pack,$(subst ../,,$(target))),$@),
    $(call make+.equal,$(call make+.real-shell,$(target)) $(call make+.real-flags,$(target)),$(make+.bash) -c),
    $(if
      $(strip
        $(word 2,$(make+.book))$(value make+.silenced.$(target))$(make+.skipped.$(target))$(value make+.edited)
        $(call make+.is-phony,$(target))$(call make+.given,
          i)$(make+.one-shell)$(make+.is-risky)$(call make+.has-odd-names,now)
        $(foreach instance,$(instances),
          $(if $(call make+.brief-word,$(instance),$(call make+.expression-of,$(instance))),,unfit))),,
      $(foreach make+.busy,yes,$(call make+.is-one-line,$(subst $(make+.space),,$(call make+.steps,$(id)))))))

# Not empty if the steps are one known line, which must succeed.
make+.is-one-line(steps) =
  $(and
    $(findstring <+start><+sure>,<+start>$(steps)),
    $(if $(findstring <+,$(subst <+start><+sure>,,<+start>$(steps)))$(findstring $(make+.newline),$(steps)),,yes),
    $(if $(findstring sure>-,$(subst @,,$(subst +,,$(steps)))),,yes))

make+.brief-word(instance, expression) =
  $(and
    $(value make+.$(expression).eager),
    $(filter variables command,$(make+.$(expression).measure)),
    $(value make+.$(instance).seen),
    $(make+.$(expression).key)=$(call make+.stamp-in,$(make+.$(instance).seen)))

make+.plan-briefly(target, instances, id) =
  $(if $(call make+.may-be-brief,$(target),$(instances),$(id)),
    $(call make+.forget-last,$(value make+.last-brief))
    $(set make+.last-brief,$(target) $(instances))
    $(set make+.brief-job.$(target),
      $(make+.book)/targets/$(target)%r $(target) $(make+.own-token) \
      $(foreach instance,$(instances),$(call make+.brief-word,$(instance),$(call make+.expression-of,$(instance)))))
    $(eval $$(call make+.target,$$(target)): export MAKEPLUS_BRIEF = $$(value make+.brief-job.$$@)))

# Make looks at every variable for each command that it starts. So those of an object go, once its one line has started.
#   words  the target and its instances
make+.forget-last(words) =
  $(if $(filter undefine,$(.FEATURES)),
    $(eval $(foreach name,
      $(addsuffix .$(firstword $(words)),
        $(addprefix make+.,woken way task-words sorted-for skipped shell record-of pending job forced-by flags \
          files-of \
          brief-job early $(foreach instance,$(call make+.rest,$(words)),$(make+.$(instance).of).for))) \
      $(foreach instance,$(filter u%,$(call make+.rest,$(words))),
        $(addprefix make+.$(instance),.expression .target .stem .seen .rules .of .answer)),
      $(make+.newline)undefine $(subst $$,$$$$,$(name)))))
