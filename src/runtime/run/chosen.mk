# Turns an instance among prerequisites into the rules that it chose, or into one that stops make.
# Needs: check.mk, defer.mk, instance.mk, rule-lines.mk, stand-ins-3.81.mk, start.mk, waiting.mk.
# Offers: *.failure, chosen, chosen-for.*, decide-by-running, place-of, reached, stop-at.

# The prerequisites of an instance's stand-in.
make+.reached(instance) =
  $(if $(value make+.$(instance).unread),
    $(if $(value make+.$(instance).check),,$(eval $(value make+.$(instance).dormant))))
  $(if $(call make+.expression-of,$(instance)),$(call make+.chosen,$(instance),later))

# The rules that an instance stands for. It runs once, however often make asks.
#   place  exact or later
make+.chosen(instance, place) =
  $(if $(value make+.$(instance).answer),,
    $(call make+.decide,$(instance),$(place),$(call make+.expression-of,$(instance))))
  $(if $(and $(filter exact,$(place)),$(value make+.$(instance).rules),$(value make+.epoch)),
    $(set make+.chosen-for.$@,$(value make+.chosen-for.$@) $(make+.$(instance).rules)))
  $(if $(value make+.$(instance).failure),
    $(call make+.stopper,$(call make+.occurrence-of,$(instance)),$(make+.$(instance).failure)),
    $(if $(and $(value make+.$(instance).rules),$(make+.oldest),$(filter later,$(place))),
      $(call make+.rules-for-oldest,$(instance)),
      $(value make+.$(instance).rules)))

make+.decide(instance, place, expression) =
  $(if $(value make+.is-supervised),$(call make+.before-check,$(instance),$(expression)))
  $(if $(call make+.has-trait,$(expression),remembers),
    $(call make+.consult,$(instance),$(place),$(expression)),
    $(if $(and $(call make+.has-trait,$(expression),marks),$(call make+.is-word,$(make+.$(expression).check))),
      $(call make+.take-mark,$(instance),$(place),$(make+.$(expression).check)),
      $(call make+.decide-by-running,$(instance),$(place),$(expression))))
  $(if $(call make+.has-trait,$(expression),skips),
    $(call make+.take-skip,$(instance),$(place),$(make+.$(instance).target)))
  $(if $(value make+.$(instance).rules),
    $(if $(findstring ',$(make+.$(instance).rules)),,
      $(call make+.admit,$(instance),$(place),$(filter-out .WAIT,$(make+.$(instance).rules)))))

# An instance's file and line.
make+.place-of(instance, expression) =
  $(call make+.line-of,$(expression),$(firstword $(make+.$(instance).target)))

make+.decide-by-running(instance, place, expression) =
  $(foreach occurrence,$(value make+.$(instance).of),
    $(call make+.capture,$(instance),$(expression),
      $(call make+.args-of,$(instance)),
      $(call make+.fill,$(instance),$(make+.$(occurrence).then)),
      $(call make+.fill,$(instance),$(make+.$(occurrence).else)),
      $(call make+.vars-of,$(instance))))
  $(set make+.$(instance).at,$(call make+.place-of,$(instance),$(expression)))
  $(if $(and $(filter later,$(place)),$(call make+.has-trait,$(expression),waits),
    $(call make+.start-job,$(instance),$(expression))),,
    $(call make+.run,$(instance),$(place),$(expression)))

# Makes the chosen names known to make, and reports the first that nothing can make.
# With a variable of its own, a name is accepted by a pattern rule, and is not deleted as an intermediate.
make+.admit(instance, place, rules) =
  $(if $(and $(value MAKEPLUS_AUDIT),$(filter-out +% .+%,$(rules))),$(call make+.show-choice,$(instance),$(rules)))
  $(foreach target,$(if $(word 2,$(rules)),$(firstword $(filter $(make+.serial),$(make+.$(instance).target)))),
    $(call make+.refuse-if-parallel,$(call make+.expression-of,$(instance)),$(target),
      Have it choose one rule that needs the others$(make+.comma) and name that in .NOTPARALLEL too))
  $(eval $$(subst :,\:,$$(rules)): .+known := yes)
  $(foreach rule,
    $(firstword $(foreach rule,$(if $(make+.unsure),,$(filter-out $(make+.makeable),$(rules))),
      $(if $(call make+.may-exist,$(rule)),,$(rule)))),
    $(call make+.report-absent,$(instance),$(place),$(rule)))

# An audit reads the choice from its trace of this process.
make+.show-choice(instance, rules) =
  $(call make+.sh,exec env MAKEPLUS_AUDIT_CHOSE=$(call make+.quote,$(make+.$(instance).target) | $(rules)) true)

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
  $(if $(and $(value make+.$(occurrence).job),$(if $(value make+.$(occurrence).stopped),,yes)),
    $(call make+.waiting-recipe,$(occurrence)),
    $(call make+.stop,$(or
      $(value make+.$(occurrence).stopped),
      error $${$(make+.$(call make+.expression-of,$(occurrence)).text)} was skipped$(make+.comma) \
        as no goal seemed to need it. Name its target as a prerequisite or a goal)))

# With -k, a failed recipe lets make go on with other targets, where $(error) would not.
make+.stop(failure) =
  $(if $(and $(call make+.answer-is,$(failure),stop),$(call make+.given,k),$(if $(call make+.given,i q),,yes)),
    $(warning $(call make+.rest,$(failure)))@exit 1,
    $(error $(call make+.rest,$(failure))))
