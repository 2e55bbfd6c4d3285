# wait-for: hands it the check to repeat, and under -j has it wait in a job of its own.
# Needs: check.mk, inline.mk, instance.mk.
# Offers: *.answer, *.job, *.waits-in, awaited-settings, hold-back, start-job, waiting-recipe, waits-of.*.

make+.awaited-settings(instance, expression) =
  mp_awaited_name=$(call make+.quote,$(value make+.$(expression).awaits)) \
  mp_awaited=$(call make+.quote,
    $(call make+.stand-for,$(instance),$(patsubst !%,%,$(value make+.$(expression).awaits))))

# While make waits for a check it starts nothing, not even the next line of the recipe that is waited for.
# So a wait that only stops or goes on becomes the recipe of its occurrence's ".+stop" rule. Not empty if it did.
make+.start-job(instance, expression) =
  $(and
    $(call make+.is-parallel),
    $(if $(call make+.given,n q t i)$(value make+.$(instance).then)$(call make+.is-replaced,wait-for),,yes),
    $(call make+.has-trait,$(expression),must),
    $(foreach occurrence,$(call make+.occurrence-of,$(instance)),
      $(if $(value make+.$(occurrence).job),,
        $(set make+.$(occurrence).job,$(call make+.command,$(instance),later,$(expression),wait-for,))
        $(set make+.$(instance).waits-in,.+stop-$(occurrence))
        $(set make+.$(instance).answer,rules)
        $(set make+.waits-of.$(expression),$(value make+.waits-of.$(expression)) .+stop-$(occurrence))
        $(eval .+stop-$(occurrence): override SHELL := $(make+.bash))
        $(eval .+stop-$(occurrence): override .SHELLFLAGS := -c)
        yes)))

make+.waiting-recipe(occurrence) =
  @answer=$$(eval $(call make+.quote,$(make+.$(occurrence).job))); \
  [[ $$answer == rules* ]] || { echo "$${answer$(make+.hash)* }." >&2; exit 1; }

# A gate is expanded only as make comes to it. It then needs the jobs that the expression has started, if any.
make+.hold-back(expression, names) =
  $(set make+.held,$(foreach name,$(names),
    $(make+.newline)$(call make+.target,$(name)): | .+gate-$(expression).$(subst /,+,$(subst :,+,$(name)))))
  $(if $(call make+.given,n q t),,$(call make+.declare,make+.held))

.SECONDEXPANSION:
.+gate-%: $$(value make+.waits-of.$$(firstword $$(subst ., ,$$*))) ;
