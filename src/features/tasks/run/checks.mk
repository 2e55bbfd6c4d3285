# Answers for a check that remembers, as make comes to it. A bare one then waits for its target's verdict.
# Needs: check.mk, chosen-work.mk, chosen.mk, defer.mk, file-stamps.mk, inline.mk, instance.mk, job.mk, reasons.mk,
#   records.mk, stamps.mk, verdict.mk, waiting.mk.
# Offers: *.nth, *.seen, beside.*, consult, enlist, group, memory-settings, note-outputs, outputs-of.*, take-stamp,
#   task-checks, unit, with-trait, word-check.
#
# An instance also has: seen, its "stamp@touched"; unit and nth, if it does not simply share its target's record.

# The targets that one run of the recipe makes along with the current one. The first owns their records.
make+.group(expression) =
  $(foreach group,$(if $(word 2,$@),,$(value make+.$(expression).groups)),
    $(foreach member,$(subst :, ,$(group)),
      $(if $(filter $(member),$@),
        $(foreach other,$(subst :, ,$(group)),$(patsubst $(member),$(other),$@)))))

# Sets up a new instance, in its target's context. The same expression may stand there more than once.
make+.enlist(instance, expression, target) =
  $(eval make+.$(expression).nth.$$(target) += x)
  $(set make+.$(instance).nth,$(words $(make+.$(expression).nth.$(target))))
  $(set make+.$(instance).unit,
    $(call make+.pack,$(or $(firstword $(call make+.group,$(expression))),$(target)))
    $(if $(filter $(make+.double-colon),$(target))$(if $(call make+.has-trait,$(expression),task),,apart),
      %$(make+.$(expression).key)-$(make+.$(instance).nth)))
  $(if $(call make+.has-trait,$(expression),outputs),$(call make+.note-outputs,$(instance),$(target)))
  $(if $(make+.private),$(call make+.note-private,$(instance),$(expression)))

# Before 4.4 this comes for every goal, so it must not work out a %VAR.
make+.note-outputs(instance, target) = $(set make+.outputs-of.$(target),$(value make+.outputs-of.$(target)) $(instance))

# Names the instance's record.
make+.unit(instance) = $(or $(value make+.$(instance).unit),$(call make+.pack,$(make+.$(instance).target)))

# Those of the instances whose expressions have one of the traits.
make+.with-trait(instances, traits) =
  $(strip $(foreach instance,$(instances),
    $(if $(call make+.has-trait,$(call make+.expression-of,$(instance)),$(traits)),$(instance))))

# The checks that make a target a task. One of the user's own that has such a name has seen nothing.
make+.task-checks(instances) =
  $(strip $(foreach instance,$(instances),
    $(if $(value make+.$(instance).seen),$(call make+.with-trait,$(instance),task))))

make+.consult(instance, place, expression) =
  $(if $(call make+.is-replaced,$(make+.$(expression).check)),
    $(call make+.decide-by-running,$(instance),$(place),$(expression)),
    $(call make+.take-stamp,$(instance),$(place),$(expression))
    $(if $(value make+.$(instance).failure),,
      $(call make+.answer-check,$(instance),$(place),$(expression),
        $(call make+.check-reason,$(instance),$(expression),$(call make+.unit,$(instance)))))
    $(if $(call make+.has-trait,$(expression),task),,
      $(eval make+.beside.$$(make+.$(instance).target) += $(instance)))
    $(if $(value make+.$(instance).follows),,$(call make+.add-pending,$(instance),$(place))))

make+.take-stamp(instance, place, expression) =
  $(set make+.$(instance).seen,$(call make+.measure,$(instance),$(expression)))
  $(if $(make+.$(instance).seen),,$(call make+.probe,$(instance),$(place),$(expression)))

# Runs the check in full, for its stamp or its fault.
make+.probe(instance, place, expression) =
  $(foreach make+.saying,probe,$(call make+.decide-by-running,$(instance),$(place),$(expression)))
  $(if $(make+.$(instance).failure),,
    $(set make+.$(expression).proven,yes)
    $(set make+.$(instance).seen,$(patsubst rules:%,%,$(firstword $(make+.$(instance).answer)))))

# Bash runs again only to word something: a fault in the arguments, a stop, or a line for +why.
#   reason  why the check is true, if it is
make+.answer-check(instance, place, expression, reason) =
  $(if $(and $(reason),$(if $(value make+.$(expression).proven),,yes)),
    $(call make+.probe,$(instance),$(place),$(expression)))
  $(if $(and $(if $(value make+.$(instance).failure),,yes),
    $(make+.is-explaining)$(call make+.has-trait,$(expression),must)),
    $(call make+.word-check,$(instance),$(place),$(expression),$(reason)))
  $(if $(value make+.$(instance).failure),,
    $(set make+.$(instance).answer,rules)
    $(set make+.$(instance).rules,
      $(call make+.fill,$(instance),$(call make+.branch-of,$(make+.$(instance).of),$(expression),$(reason))))
    $(if $(call make+.has-trait,$(expression),task),
      $(call make+.pass-folder,$(instance),$(expression)),
      $(if $(reason),$(call make+.begin-work,$(instance),$(place),$(expression)))))

make+.branch-of(occurrence, expression, reason) =
  $(if $(if $(call make+.has-trait,$(expression),not),$(if $(reason),,yes),$(reason)),
    $(make+.$(occurrence).then),
    $(make+.$(occurrence).else))

# A folder that only has the task's name must not keep make from the recipe, where the task is judged.
make+.pass-folder(instance, expression) =
  $(if
    $(and
      $(filter folder,$(call make+.kind-in,$(call make+.done-record,$(call make+.unit,$(instance))))),
      $(call make+.has-trait,$(expression),inputs),
      $(if $(call make+.given,n q t),,yes)),
    $(set make+.$(instance).rules,$(make+.$(make+.$(instance).of).then)))

make+.word-check(instance, place, expression, reason) =
  $(set make+.said-reason,$(reason))
  $(call make+.decide-by-running,$(instance),$(place),$(expression))

# Bash settings for memory.sh. Only the files' names are left for it to find.
make+.memory-settings(instance, expression) =
  $(if $(filter files,$(make+.$(expression).measure)),$(call make+.file-settings,$(instance),$(expression))) \
  $(if $(and $(make+.is-explaining),$(filter files,$(make+.$(expression).measure))),,
    mp_stamp=$(call make+.quote,$(call make+.stamp-in,$(value make+.$(instance).seen))) \
    mp_touched=$(call make+.quote,$(word 2,$(subst @, ,$(value make+.$(instance).seen))))) \
  mp_before=$(call make+.quote,$(call make+.before,$(instance),$(expression))) \
  $(if $(value make+.saying),
    mp_is_probe=yes mp_traits='' mp_WHY='' mp_DEBUG='',
    mp_why=$(call make+.quote,$(call make+.check-wording,$(instance),$(expression),$(make+.said-reason))));
