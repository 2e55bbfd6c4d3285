# Words that change how a target's recipe runs. A feature defines, for its word:
#   mark.<word>(instance, target)      called when make comes to the word
#   mark-job.<word>(instance, target)  Bash code for line.sh, as the recipe starts
# Needs: chosen.mk, commands/dir.mk, commands/script.mk, instance.mk, services/finally.mk, services/parallel.mk,
#   services/service.mk, watch-recipe.mk.
# Offers: mark-of, marks-job, marks.*, pending.*, take-mark.

make+.take-mark(instance, place, word) =
  $(set make+.$(instance).answer,rules)
  $(set make+.$(instance).at,$(call make+.place-of,$(instance),$(call make+.expression-of,$(instance))))
  $(call make+.add-mark,$(instance),$(word),$(make+.$(instance).target))
  $(if $(filter exact,$(place)),$(call make+.engage,$(instance),exact))

make+.add-mark(instance, word, target) =
  $(if $(value make+.mark.$(word)),$(call make+.mark.$(word),$(instance),$(target)))
  $(if $(value make+.mark-job.$(word)),
    $(set make+.marked.$(word)-$(target),$(instance))
    $(set make+.marks.$(target),$(sort $(value make+.marks.$(target)) $(word)))
    $(eval make+.pending.$$(target) += $(instance)))

# The instance of a word on a target, if it has one.
make+.mark-of(word, target) = $(value make+.marked.$(word)-$(target))

make+.marks-job(target) =
  $(foreach word,$(value make+.marks.$(target)),
    $(call make+.mark-job.$(word),$(call make+.mark-of,$(word),$(target)),$(target)))
