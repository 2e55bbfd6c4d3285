# A call among prerequisites stands for one rule, whose recipe makes the call.
# Needs: arguments/arguments.mk, calls.mk, check.mk, chosen.mk, events.mk, inline.mk, instance.mk, start.mk,
#   tasks/epoch.mk, tasks/marks.mk.
# Offers: offer-call, own-goals.

# The rule is defined while the user's line is read, so make's message for a failure carries that line's place.
make+.offer-call(expression) =
  $(if $(call make+.in-target)$(make+.inspecting)$(value make+.has-call-rule.$(expression)),,
    $(set make+.has-call-rule.$(expression),yes)
    $(eval .+run-%.$(expression): .+always $$$$(value make+.before-call.$$$$@) ; \
      +$$(call make+.start-call,$$@)))

# Make's signal for a recipe passes over rules of ours.
make+.start-call(rule) =
  $(if $(call make+.tell,calling,$(make+.caller-of.$(rule))),)
  $(set make+.any-started,yes)
  $(call make+.next-epoch,now)
  $(call make+.call-recipe,$(make+.words-of-call.$(rule)))

make+.own-goals = $(or $(value MAKECMDGOALS),$(.DEFAULT_GOAL))

# The words become part of a variable's name, in which a ":" and a later "=" would be a substitution.
make+.mark.run(instance, target) =
  $(call make+.place-call,$(instance),$(subst =,<+equals>,$(subst <+tab>,$(make+.tab),$(call make+.unpack,
    $(strip $(foreach word,$(call make+.words-in,$(instance)),
      $(call make+.pack,$(subst $(make+.tab),<+tab>,$(call make+.call-words,$(word))))))))))

# An argument as Bash words. A bare one splits, unless it is an argument of this make, whose words stay as they were.
make+.call-words(word) =
  $(if $(findstring %27,$(word)),
    $(call make+.quote,$(call make+.decode,$(subst %27,,$(word)))),
    $(or
      $(call make+.unpack,$(firstword $(foreach name,$(value make+.given-names) $(value make+.clashes),
        $(call make+.pack,$(call make+.typed-words,$(name),$(call make+.decode,$(word))))))),
      $(foreach piece,$(call make+.decode,$(word)),$(call make+.quote,$(piece)))))

# Equal calls get the same rule. Those of other makes are call.sh's to tell.
make+.place-call(instance, words) =
  $(if $(words),
    $(if $(value make+.rule-of-call.$(words)),,
      $(set make+.rule-of-call.$(words),
        .+run-$(call make+.rule-word,$(firstword $(words))).$(instance).$(call make+.expression-of,$(instance)))
      $(set make+.words-of-call.$(make+.rule-of-call.$(words)),$(subst <+equals>,=,$(words)))
      $(set make+.caller-of.$(make+.rule-of-call.$(words)),$(make+.$(instance).target))
      $(if $(call make+.is-parallel),
        $(set make+.before-call.$(make+.rule-of-call.$(words)),
          $(call make+.setting,make+.shared-with.$(subst ',,$(subst $$',,$(firstword $(words))))))))
    $(call make+.stand-for-rule,$(instance),$(make+.rule-of-call.$(words))),
    $(set make+.$(instance).failure,
      error $${$(make+.$(call make+.expression-of,$(instance)).text)} has no goal. Give its variable a value))

make+.rule-word(quoted) =
  $(firstword $(call make+.blank-out,$(subst :,+,$(quoted)),$$ $(filter-out - + .,$(make+.punctuation))))
