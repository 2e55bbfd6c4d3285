# Stamps of sets of files.
# Needs: checks.mk, epoch.mk, instance.mk, records.mk, shortcuts.mk, stamps.mk, start.mk.
# Offers: confirm-listings, confirmed.*, file-question, file-settings, known-files, listing-of, misses, stamp.*..

# Bash statements for the outputs of the instance's target, which are no inputs of it.
make+.outputs-for(instance) = $(call make+.all-args,$(strip $(value make+.outputs-of.$(make+.$(instance).target))))

make+.all-args(instances) =
  $(if $(instances),
    $(call make+.args-of,$(firstword $(instances)))$(call make+.all-args,$(call make+.rest,$(instances))))

make+.file-question(instance, expression) =
  $(call make+.pack,
    $(make+.$(expression).check)$(call make+.args-of,$(instance))
    $(if $(call make+.has-trait,$(expression),outputs),$(make+.$(instance).target),
      $(call make+.outputs-for,$(instance))))

# A question that may differ by target has a listing for each.
make+.listing-of(instance, expression) =
  $(make+.records)/files/$(make+.$(expression).key)
  $(if $(call make+.has-trait,$(expression),varies)$(call make+.outputs-for,$(instance)),
    -$(value make+.$(instance).nth)-$(subst /,%2F,$(call make+.pack,$(make+.$(instance).target))))
  .list

# Bash settings for files.sh.
make+.file-settings(instance, expression) =
  $(call make+.in-records) \
  mp_options='$(if $(make+.is-guessing),,$(call make+.given,n q t i))' \
  mp_before=$(call make+.quote,$(call make+.before,$(instance),$(expression))) \
  mp_question=$(call make+.quote,$(call make+.file-question,$(instance),$(expression))) \
  mp_listing=$(call make+.quote,$(call make+.listing-of,$(instance),$(expression))); \
  mp_outputs() { :; $(call make+.outputs-for,$(instance)) };

make+.known-files(question) =
  $(patsubst $(make+.file-epoch)/%,%,$(filter $(make+.file-epoch)/%,$(value make+.stamp.$(question).)))

make+.learn-files(question, stamp) =
  $(if $(call make+.may-reuse),$(set make+.stamp.$(question).,$(make+.file-epoch)/$(stamp)))
  $(stamp)

make+.measure.files(instance, expression) =
  $(foreach question,$(subst $(make+.tab),%09,$(call make+.file-question,$(instance),$(expression))),
    $(or
      $(call make+.known-files,$(question)),
      $(if $(make+.is-guessing),$(call make+.guess-outputs,$(instance),$(expression))),
      $(call make+.too-early,now),
      $(call make+.count-miss,$(expression))$(call make+.known-files,$(question)),
      $(call make+.learn-files,$(question),
        $(call make+.ask,$(instance),$(expression),$(call make+.file-settings,$(instance),$(expression))))))

# A task with no record runs whatever its outputs are, and a look ahead has to be quicker than the run.
make+.guess-outputs(instance, expression) =
  $(if $(call make+.has-trait,$(expression),outputs),$(if $(call make+.before,$(instance),$(expression)),,missing@))

# After a few questions in one epoch, more are likely: one process then confirms all the listings that still hold.
# Goals that came to that before start with it.
make+.misses :=
make+.count-miss(expression) =
  $(set make+.misses,$(filter $(make+.file-epoch),$(make+.misses)) $(make+.file-epoch))
  $(if
    $(or
      $(filter on,$(value MAKEPLUS_SHORTCUTS)),
      $(filter $(if $(make+.any-started),5,3),$(words $(make+.misses))),
      $(if $(make+.any-started),,$(wildcard $(make+.records)/survey/for-$(call make+.goals-name)))),
    $(call make+.confirm-listings,now))

make+.goals-name() = $(subst /,+,$(firstword $(value MAKECMDGOALS)))

make+.confirm-listings(now) =
  $(if $(and $(call make+.may-reuse),$(if $(make+.no-shortcuts)$(value make+.confirmed.$(make+.file-epoch)),,yes)),
    $(set make+.confirmed.$(make+.file-epoch),yes)
    $(strip $(foreach answer,
      $(call make+.sh,
        $(call make+.in-records) mp_options='$(call make+.given,n q t i)'; \
        $(call make+.source,shared/walk shared/files shared/survey) \
        mp_confirm_listings $(call make+.quote,$(call make+.goals-name)) 2>/dev/null),
      $(call make+.take-confirmed,$(subst |, ,$(answer))))))

make+.take-confirmed(pair) =
  $(if $(word 3,$(pair)),,$(set make+.stamp.$(word 2,$(pair)).,$(make+.file-epoch)/$(word 1,$(pair))))
