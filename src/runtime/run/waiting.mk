# wait-for: hands it the check to repeat, and under -j has it wait in a job of its own.
# Needs: check.mk, inline.mk, instance.mk.
# Offers: *.answer, *.job, *.waits-in, awaited-settings, start-job, waiting-recipe.

make+.awaited-settings(instance, expression) =
  mp_awaited_name=$(call make+.quote,$(value make+.$(expression).awaits)) \
  mp_awaited=$(call make+.quote,
    $(call make+.stand-for,$(instance),$(patsubst !%,%,$(value make+.$(expression).awaits))))

# Bash code after which check.sh runs another check. One that the library has gets its scripts.
make+.stand-for(instance, check) =
  mp_check=$(call make+.quote,$(check)) mp_traits='' mp_hint=$(call make+.quote,$(value make+.if-unknown.$(check))); \
  $(foreach name,$(call make+.body-variable,$(check)),
    mp_body=$(call make+.quote,$(value $(name))); \
    $(call make+.body-values,$(instance),$(check),$(value $(name)))) \
  $(call make+.source,$(value make+.needs.$(check)))

# While make waits for a check it starts nothing, not even the next line of the recipe that is waited for.
# So a wait that only stops or goes on becomes the recipe of its occurrence's ".+stop" rule. Not empty if it did.
make+.start-job(instance, expression) =
  $(and
    $(filter-out -j1,$(filter -j% --jobserver%,$(value MFLAGS))),
    $(if $(call make+.given,n q t i)$(value make+.$(instance).then)$(call make+.is-replaced,wait-for),,yes),
    $(call make+.has-trait,$(expression),must),
    $(foreach occurrence,$(call make+.occurrence-of,$(instance)),
      $(if $(value make+.$(occurrence).job),,
        $(set make+.$(occurrence).job,$(call make+.command,$(instance),later,$(expression),wait-for,))
        $(set make+.$(instance).waits-in,.+stop-$(occurrence))
        $(set make+.$(instance).answer,rules)
        $(eval .+stop-$(occurrence): override SHELL := $(make+.bash))
        $(eval .+stop-$(occurrence): override .SHELLFLAGS := -c)
        yes)))

make+.waiting-recipe(occurrence) =
  @answer=$$(eval $(call make+.quote,$(make+.$(occurrence).job))); \
  [[ $$answer == rules* ]] || { echo "$${answer$(make+.hash)* }." >&2; exit 1; }
