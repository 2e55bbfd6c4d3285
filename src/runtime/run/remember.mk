# Checks that remember. Each notes what it saw as a "run", which counts only once its work has succeeded.
# Needs: instance.mk, watch-recipe.mk; the fields key and groups.
# Offers: prepare-work, memory-settings, begin-work, finish-work.

#include run/watch-recipe.mk

# Bash settings for memory.sh. -i records nothing, so an included makefile would be remade without end.
make+.memory-settings(instance) =
  mp_key=$(call make+.quote,$(make+.$(instance).state-key)) \
  mp_recorder=$(call make+.quote,$(value make+.script.record)) \
  mp_remade=$(and
    $(call make+.given,i),
    $(filter-out 1,$(value MAKE_RESTARTS)),
    $(filter $(value make+.$(instance).target),$(MAKEFILE_LIST)),
    yes)

# The targets that one run of the recipe makes along with the current one. The first owns their state.
make+.group(expression) =
  $(foreach group,$(if $(word 2,$@),,$(value make+.$(expression).groups)),
    $(foreach member,$(subst :, ,$(group)),
      $(if $(filter $(member),$@),
        $(foreach other,$(subst :, ,$(group)),$(patsubst $(member),$(other),$@)))))

# Names an instance's state. The same expression may stand on one target more than once, with other arguments.
make+.prepare-work(instance, expression) =
  $(eval make+.$(expression).nth.$$@ += x)
  $(set make+.$(instance).group,$(call make+.group,$(expression)))
  $(set make+.$(instance).state-key,
    $(make+.$(expression).key)-$(words $(make+.$(expression).nth.$@)) \
    $(notdir $(firstword $(make+.roots)))/$(or $(firstword $(make+.$(instance).group)),$@))
  $(if $(value make+.shell.$@),,$(call make+.watch-recipe,$(instance)))

# Waits for the work: "recipe:<run>" if that is the target's recipe, and "rules:<run>" if it is the chosen rules.
make+.begin-work(instance, work) =
  $(if $(filter recipe:%,$(work)),
    $(call make+.await-recipe,$(make+.$(instance).target),$(work:recipe:%=%))
    $(strip $(foreach member,$(filter-out $(make+.$(instance).target),$(make+.$(instance).group)),
      $(call make+.await-recipe,$(member),$(work:recipe:%=%)))),
    $(set make+.$(instance).run,$(work:rules:%=%)))

make+.await-recipe(target, run) = $(set make+.awaited.$(target),$(value make+.awaited.$(target)) $(run))

# Marks the chosen rules as done. Outputs that exist now are listed, so that losing one counts as a change.
make+.finish-work(instance) =
  $(call make+.sh,
    { echo done; \
      for f in $(foreach name,$(make+.$(instance).target) $(make+.$(instance).rules),$(call make+.quote,$(name))); \
      do [ ! -e "$$f" ] || printf '%s\n' "$$f"; done; \
    } 2>/dev/null >$(call make+.quote,$(make+.state)/$(make+.$(instance).run).status))
