# Writes the Bash code with which line.sh opens a target's records, and closes them once the work has succeeded.
# Needs: check.mk, checks.mk, chosen-work.mk, chosen.mk, events.mk, file-stamps.mk, instance.mk, job.mk, manifest.mk,
#   prerequisites.mk, reasons.mk, recipes.mk, records.mk, shortcuts.mk, verdict.mk.
# Offers: closing, record-job, waiting, was-moved.

#embed finish.sh

# The instances whose records wait for this recipe.
# Before 4.4, an exact one cannot tell which double-colon recipe is its own.
make+.waiting(target, instances) =
  $(if $(and $(value make+.early.$(target)),$(value make+.$(call make+.recipe-of,$(target)).several)),,
    $(foreach instance,$(instances),
      $(if $(value make+.$(instance).open)$(filter $(instance),$(make+.checks)),$(instance))))

make+.units-of(instances) = $(sort $(foreach instance,$(instances),$(call make+.unit,$(instance))))

make+.quote-each(words) = $(foreach word,$(words),$(call make+.quote,$(word)))

# What is restored comes with words for its record: its kind, and the stamps of its outputs if those are known.
make+.record-job(target, instances) =
  $(call make+.in-records) \
  mp_target=$(call make+.quote,$@) \
  mp_phony=$(if $(call make+.is-phony,$(target)),yes) \
  mp_may_be_task=$(if $(make+.checks),yes) \
  mp_was=$(call make+.quote,$(or $(filter file task,$(make+.restored)),
    $(call make+.kind-in,$(call make+.record,$(call make+.unit,$(firstword $(make+.checks) $(instances) -)))))) \
  mp_searched=($(call make+.quote-each,$(subst :, ,$(call make+.setting,VPATH) $(make+.searched)))) \
  mp_files=($(if $(make+.manifest),
    $(call make+.quote-each,$(wordlist 1,1000,$(call make+.of-sort,file,$(make+.sorted-names)))))) \
  mp_units=($(call make+.quote-each,$(call make+.units-of,$(instances)))) \
  mp_opening=$(call make+.quote,$(if $(make+.restored),,$(call make+.opening,$(target),$(instances)))) \
  mp_finished=$(call make+.quote,$(call make+.tell,finished,$(target))) \
  mp_closing=$(call make+.quote,
    $(if $(call make+.given,i),,$(call make+.source,finish) $(call make+.closings,$(target),$(instances))));

# Marks the start of the work, for its outputs. A make that sees whole seconds has to see a makefile change.
make+.opening(target, instances) =
  $(foreach instance,$(call make+.with-trait,$(instances),outputs),
    $(make+.arguments) set -f; $(call make+.args-of,$(instance)) \
    mp_mark_start $(call make+.quote,$(call make+.listing-of,$(instance),$(call make+.expression-of,$(instance))));) \
  $(if $(and $(make+.oldest),$(filter $(target),$(MAKEFILE_LIST))),mp_outwait_second;)

make+.closings(target, instances) =
  $(foreach unit,$(call make+.units-of,$(instances)),
    mp_start_record; \
    $(foreach instance,$(instances),
      $(if $(call make+.equal,$(unit),$(call make+.unit,$(instance))),
        $(or
          $(call make+.restored-closing,$(instance),$(call make+.expression-of,$(instance))),
          $(call make+.closing,$(instance),$(call make+.expression-of,$(instance)))) \
        $(call make+.chosen-closing,$(instance),$(call make+.expression-of,$(instance))))) \
    mp_keep $(call make+.quote-each,$(call make+.other-words,$(target))); \
    mp_end_record $(call make+.quote,$(unit));)

# The manifest less the checks' words, and the notes that go with it.
make+.other-words(target) =
  $(call make+.other-manifest) \
  $(if $(filter env=% exports=%,$(make+.manifest)),names=$(call make+.names-stamp,$(target))) \
  $(if $(make+.manifest),$(addprefix chosen:,$(call make+.prerequisite-words,$(make+.sorted-choices)))) \
  $(addprefix implied=,$(value make+.implied.$(target)))

make+.restored-closing(instance, expression) =
  $(if $(make+.restored),
    $(addprefix mp_keep ,$(addsuffix ;,$(if $(call make+.has-trait,$(expression),inputs),
      $(call make+.words-of,$(instance)),
      $(filter $(make+.$(expression).key)=%,$(make+.restored))))))

# Calls of finish.sh that give a record what the instance saw.
make+.closing(instance, expression) =
  $(if $(call make+.has-trait,$(expression),inputs outputs),
    $(make+.arguments) $(call make+.source,shared/hash shared/walk shared/files) \
    $(call make+.file-settings,$(instance),$(expression)) \
    set -f; $(call make+.args-of,$(instance)) \
    $(if $(call make+.has-trait,$(expression),outputs),
      mp_keep_outputs $(make+.$(expression).key) $(make+.$(expression).check) \
        $(call make+.quote,$(call make+.place-of,$(instance),$(expression))),
      mp_keep_inputs $(make+.$(expression).key) $(call make+.quote,$(make+.$(instance).seen)) \
        '$(or $(value make+.$(instance).again),$(call make+.was-moved,$(instance)))'),
    $(if $(call make+.has-trait,$(expression),timed),
      mp_keep_time $(make+.$(expression).key),
      mp_keep $(call make+.quote,$(call make+.words-of,$(instance)))));

make+.was-moved(instance) =
  $(filter moved,$(call make+.status-in,$(call make+.read-record,$(call make+.unit,$(instance)))))
