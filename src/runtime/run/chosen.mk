# Turns an instance among prerequisites into the rules that it chose, or into one that stops make.
# Needs: instance.mk, check.mk, defer.mk, stand-ins.mk; the facts makeable and unsure, and the table hint.
# Offers: chosen, reached, occurrence-of, stop-at.

make+.occurrence-of(instance) = $(or $(value make+.$(instance).of),$(instance))

# The prerequisites of an instance's stand-in.
make+.reached(instance) =
  $(if $(call make+.expression-of,$(instance)),$(call make+.chosen,$(instance),later))

# The rules that an instance stands for. It runs once, however often make asks.
#   place  exact or later
make+.chosen(instance, place) =
  $(if $(value make+.$(instance).answer),,
    $(call make+.decide,$(instance),$(place),$(call make+.expression-of,$(instance))))
  $(if $(make+.$(instance).failure),
    $(call make+.stopper,$(call make+.occurrence-of,$(instance)),$(make+.$(instance).failure)),
    $(if $(and $(make+.oldest),$(filter later,$(place))),
      $(call make+.rules-for-oldest,$(instance)),
      $(make+.$(instance).rules)))

make+.decide(instance, place, expression) =
  $(set make+.$(instance).at,
    $(call make+.unpack,$(word 2,$(call make+.site,$(expression),$(firstword $(make+.$(instance).target))))))
  $(call make+.run,$(instance),$(place),$(expression))
  $(if $(findstring ',$(make+.$(instance).rules)),,
    $(call make+.admit,$(instance),$(place),$(make+.$(instance).rules)))

# Makes the chosen names known to make, and reports the first that nothing can make.
# With a variable of its own, a name is accepted by a pattern rule, and is not deleted as an intermediate.
make+.admit(instance, place, rules) =
  $(eval $$(subst :,\:,$$(rules)): .+known := yes)
  $(foreach rule,
    $(firstword $(foreach rule,$(if $(make+.unsure),,$(filter-out $(make+.makeable),$(rules))),
      $(if $(call make+.may-exist,$(rule)),,$(rule)))),
    $(call make+.report-absent,$(instance),$(place),$(rule)))

# Not empty if there is such a file, a source for a built-in rule, or a rule by another spelling.
make+.may-exist(name) =
  $(or
    $(realpath $(name)),
    $(wildcard $(name) $(basename $(name)).* $(name).*),
    $(filter $(make+.makeable),$(patsubst ./%,%,$(name))))

# An exact name may be asked for before an earlier recipe writes the file, so there the last word is make's.
make+.report-absent(instance, place, rule) =
  $(if $(filter later,$(place)),
    $(set make+.$(instance).failure,stop $(call make+.no-rule,$(instance),$(rule))),
    $(warning $(call make+.no-rule,$(instance),$(rule))))

make+.no-rule(instance, rule) =
  No rule to make '$(rule)'$(make+.comma) \
  which $${$(make+.$(call make+.expression-of,$(instance)).text)} chose for '$(make+.$(instance).target)'. \
  $(or $(value make+.hint.$(rule)),Add a rule for it)

# The rule that stops make at an occurrence's line, with a "stop" or "error" answer.
make+.stopper(occurrence, failure) =
  $(set make+.$(occurrence).stopped,$(failure))
  .+stop-$(occurrence)

# That rule's recipe.
make+.stop-at(occurrence) =
  $(call make+.stop,$(or
    $(value make+.$(occurrence).stopped),
    error $${$(make+.$(call make+.expression-of,$(occurrence)).text)} was skipped$(make+.comma) \
      as no goal seemed to need it. Name its target as a prerequisite or a goal))

# With -k, a failed recipe lets make go on with other targets, where $(error) would not.
make+.stop(failure) =
  $(if $(and $(call make+.answer-is,$(failure),stop),$(call make+.given,k),$(if $(call make+.given,i q),,yes)),
    $(warning $(call make+.rest,$(failure)))@exit 1,
    $(error $(call make+.rest,$(failure))))
