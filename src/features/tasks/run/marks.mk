# Words that change how a target's recipe runs. A feature defines, for its word:
#   mark.<word>(instance, target)      called when make comes to the word
#   mark-job.<word>(instance, target)  Bash code for line.sh, as the recipe starts
# Needs: check.mk, chosen.mk, instance.mk, job.mk, only-env.mk, waiting.mk.
# Offers: mark-of, marked-rules, marks-job, marks.*, stand-for-rule, take-mark.

make+.take-mark(instance, place, word) =
  $(set make+.$(instance).answer,rules)
  $(set make+.$(instance).at,$(call make+.place-of,$(instance),$(call make+.expression-of,$(instance))))
  $(call make+.add-mark,$(instance),$(word),$(make+.$(instance).target))
  $(if $(value make+.mark-job.$(word)),$(call make+.add-pending,$(instance),$(place)))

make+.add-mark(instance, word, target) =
  $(if $(value make+.mark.$(word)),$(call make+.mark.$(word),$(instance),$(target)))
  $(if $(value make+.mark-job.$(word)),
    $(set make+.marked.$(word)-$(target),$(instance))
    $(set make+.marks.$(target),$(sort $(value make+.marks.$(target)) $(word))))

# The instance of a word on a target, if it has one.
make+.mark-of(word, target) = $(value make+.marked.$(word)-$(target))

make+.marks-job(target) =
  $(foreach word,$(value make+.marks.$(target)),
    $(call make+.mark-job.$(word),$(or $(call make+.mark-of,$(word),$(target)),all),$(target)))

# Has a word stand for a rule. A target with no recipe then groups that too.
make+.stand-for-rule(instance, rule) =
  $(set make+.$(instance).rules,$(rule))
  $(eval make+.rules-of-words.$$(make+.$(instance).target) += $(rule))

make+.marked-rules(target) = $(value make+.rules-of-words.$(target))
