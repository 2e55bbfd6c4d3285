# Checks that remember. Each compares its stamp with the one in a record, which is written once the work has succeeded.
# Needs: cache/cache.mk, cache/parts.mk, check.mk, chosen-work.mk, chosen.mk, defer.mk, file-stamps.mk, inline.mk,
#   instance.mk, loader.mk, records.mk, stamps.mk, task-words.mk, tools/pins.mk, watch-recipe.mk.
# Offers: *.nth, *.seen, closing, consult, enlist, group, matches, memory-settings, outputs-of.*, pending.*, stamp-in,
#   unit, was-moved, weigh.
#
# An instance also has: seen, its "stamp@touched"; unit and nth, if it does not simply share its target's record.

#include epoch.mk
#include records.mk
#include recipes.mk
#include stamps.mk
#include command-stamps.mk
#include file-stamps.mk
#include chosen-work.mk
#include watch-recipe.mk
#include tasks.mk
#include prerequisites.mk
#include task-words.mk
#include marks.mk
#include shell-calls.mk
#include eager.mk
#include brief.mk
#embed finish.sh

# The targets that one run of the recipe makes along with the current one. The first owns their records.
make+.group(expression) =
  $(foreach group,$(if $(word 2,$@),,$(value make+.$(expression).groups)),
    $(foreach member,$(subst :, ,$(group)),
      $(if $(filter $(member),$@),
        $(foreach other,$(subst :, ,$(group)),$(patsubst $(member),$(other),$@)))))

# Sets up a new instance, in its target's second expansion. The same expression may stand there more than once.
make+.enlist(instance, expression, target) =
  $(eval make+.$(expression).nth.$$(target) += x)
  $(set make+.$(instance).nth,$(words $(make+.$(expression).nth.$(target))))
  $(set make+.$(instance).unit,
    $(call make+.pack,$(or $(firstword $(call make+.group,$(expression))),$(target)))
    $(if $(filter $(make+.double-colon),$(target))$(if $(call make+.has-trait,$(expression),task),,apart),
      %$(make+.$(expression).key)-$(make+.$(instance).nth)))
  $(if $(call make+.has-trait,$(expression),outputs),
    $(set make+.outputs-of.$(target),$(value make+.outputs-of.$(target))$(call make+.args-of,$(instance))))
  $(if $(make+.private),$(call make+.note-private,$(instance),$(expression)))

# Names the instance's record.
make+.unit(instance) = $(or $(value make+.$(instance).unit),$(call make+.pack,$(make+.$(instance).target)))

make+.stamp-in(seen) = $(firstword $(subst @, ,$(seen)))

# Not empty if the record has the stamp.
make+.matches(expression, seen, record) =
  $(and $(seen),$(findstring $(make+.space)$(make+.$(expression).key)=$(call make+.stamp-in,$(seen)) ,$(record)))

# Answers for an instance. Make does that by itself, unless there is something to explain or to report.
make+.consult(instance, place, expression) =
  $(if $(call make+.is-replaced,$(make+.$(expression).check)),
    $(call make+.decide-by-running,$(instance),$(place),$(expression)),
    $(set make+.$(instance).seen,$(call make+.measure,$(instance),$(expression)))
    $(if $(call make+.is-idle,$(instance),$(expression),$(call make+.done-record,$(call make+.unit,$(instance)))),
      $(set make+.$(instance).answer,idle)
      $(if $(call make+.has-trait,$(expression),task),,
        $(set make+.$(instance).rules,$(call make+.fill,$(instance),$(make+.$(make+.$(instance).of).else)))),
      $(call make+.weigh,$(instance),$(place),$(expression)))
    $(if $(value make+.is-caching),$(call make+.note-consulted,$(instance),$(expression)))
    $(if $(value make+.$(instance).follows),,
      $(eval make+.pending.$$(make+.$(instance).target) += $(instance))
      $(if $(filter exact,$(place)),$(call make+.engage,$(instance),exact))))

# The usual case: a check that is false, with nothing to say about it.
make+.is-idle(instance, expression, record) =
  $(and
    $(if $(make+.is-explaining),,yes),
    $(call make+.matches,$(expression),$(make+.$(instance).seen),$(record)),
    $(if $(call make+.tools-doubt,$(expression),$(record)),,yes),
    $(if $(call make+.has-trait,$(expression),task),
      $(filter-out folder,$(call make+.kind-in,$(record))),
      $(if $(call make+.has-trait,$(expression),not must)$(call make+.undone,$(instance),$(expression),$(record)),,
        yes)))

# Make decides whether a file is remade, so for one a check has to speak of the tools.
make+.tools-doubt(expression, record) =
  $(and
    $(value make+.has-tools)$(value MAKEPLUS_PINS)$(findstring $(make+.space)tools=,$(record)),
    $(filter file,$(call make+.kind-in,$(record))),
    $(call make+.has-trait,$(expression),task),
    $(call make+.has-trait,$(expression),inputs),
    $(call make+.has-other-tools,$(record)),
    its tools changed)

# Once a full run has found no fault in its arguments, a bare check that is true needs none either.
make+.weigh(instance, place, expression) =
  $(if
    $(and
      $(call make+.has-trait,$(expression),task),
      $(value make+.$(expression).proven),
      $(make+.$(instance).seen),
      $(if $(make+.is-explaining)$(call make+.given,i),,yes),
      $(if $(call make+.matches,$(expression),$(make+.$(instance).seen),
        $(call make+.done-record,$(call make+.unit,$(instance)))),,yes)),
    $(set make+.$(instance).rules,$(make+.$(make+.$(instance).of).then))
    $(set make+.$(instance).answer,work),
    $(call make+.decide-by-running,$(instance),$(place),$(expression))
    $(call make+.take-verdict,$(instance),$(place),$(expression),$(make+.$(instance).answer)))

# A folder that only has the task's name must not keep make from the recipe, where the task is judged.
make+.take-verdict(instance, place, expression, answer) =
  $(if $(call make+.answer-is,$(answer),rules work),
    $(set make+.$(expression).proven,yes)
    $(set make+.$(instance).seen,$(patsubst $(firstword $(subst :, ,$(answer))):%,%,$(firstword $(answer)))))
  $(if $(call make+.has-trait,$(expression),task),
    $(if
      $(and
        $(call make+.has-trait,$(expression),inputs),
        $(filter folder,$(call make+.kind-in,$(call make+.done-record,$(call make+.unit,$(instance))))),
        $(if $(call make+.given,n q t)$(value make+.$(instance).failure),,yes)),
      $(set make+.$(instance).rules,$(make+.$(instance).then))),
    $(if $(call make+.answer-is,$(answer),work),$(call make+.begin-work,$(instance),$(place),$(expression))))

# Bash settings for memory.sh. -i records nothing, so an included makefile would be remade without end.
make+.memory-settings(instance, expression) =
  $(if $(filter files,$(make+.$(expression).measure)),$(call make+.file-settings,$(instance),$(expression))) \
  $(if $(and $(make+.is-explaining),$(filter files,$(make+.$(expression).measure))),,
    mp_stamp=$(call make+.quote,$(call make+.stamp-in,$(value make+.$(instance).seen))) \
    mp_touched=$(call make+.quote,$(word 2,$(subst @, ,$(value make+.$(instance).seen))))) \
  mp_before=$(call make+.quote,$(call make+.before-like,$(instance),$(expression))) \
  mp_doubt=$(call make+.quote,
    $(or
      $(call make+.doubt,$(call make+.unit,$(instance)),$(call make+.read-record,$(call make+.unit,$(instance)))),
      $(call make+.tools-doubt,$(expression),$(call make+.done-record,$(call make+.unit,$(instance)))),
      $(call make+.undone,$(instance),$(expression),$(call make+.done-record,$(call make+.unit,$(instance)))))) \
  mp_remade=$(and
    $(call make+.given,i),
    $(filter-out 1,$(value MAKE_RESTARTS)),
    $(filter $(make+.$(instance).target),$(MAKEFILE_LIST)),
    yes);

# A record has a key twice if its expression stands on the target twice.
make+.before-like(instance, expression) =
  $(if $(call make+.matches,$(expression),$(value make+.$(instance).seen),
    $(call make+.done-record,$(call make+.unit,$(instance)))),
    $(call make+.stamp-in,$(make+.$(instance).seen)),
    $(call make+.before,$(instance),$(expression)))

# Calls of finish.sh that give a record what the instance saw.
make+.closing(instance, expression) =
  $(if $(call make+.has-trait,$(expression),inputs outputs),
    $(make+.arguments) $(call make+.source,shared/hash shared/walk shared/files) \
    $(call make+.file-settings,$(instance),$(expression)) \
    set -f; $(call make+.args-of,$(instance)) \
    $(if $(call make+.has-trait,$(expression),outputs),
      mp_keep_outputs $(make+.$(expression).key) $(call make+.quote,$(call make+.place-of,$(instance),$(expression))),
      mp_keep_inputs $(make+.$(expression).key) $(call make+.quote,$(make+.$(instance).seen)) \
        '$(or $(value make+.$(instance).again),$(call make+.was-moved,$(instance)))'),
    $(if $(call make+.has-trait,$(expression),timed),
      mp_keep_time $(make+.$(expression).key),
      mp_keep $(call make+.quote,$(make+.$(expression).key)=$(call make+.stamp-in,$(make+.$(instance).seen)))));

make+.was-moved(instance) =
  $(filter moved,$(call make+.status-in,$(call make+.read-record,$(call make+.unit,$(instance)))))
