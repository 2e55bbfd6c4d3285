# Stamps of sets of files.
# Needs: epoch.mk, instance.mk, records.mk, remember.mk, stamps.mk.
# Offers: confirm-listings, confirmed.*, file-settings.

# Bash statements for the outputs of the instance's target, which are no inputs of it.
make+.outputs-for(instance) = $(value make+.outputs-of.$(make+.$(instance).target))

make+.file-question(instance, expression) =
  $(call make+.pack,
    $(make+.$(expression).check)$(call make+.args-of,$(instance))
    $(if $(call make+.has-trait,$(expression),outputs),$(make+.$(instance).target),
      $(call make+.outputs-for,$(instance))))

# Bash settings for files.sh. A question that may differ by target has a listing for each.
make+.file-settings(instance, expression) =
  $(call make+.in-book) \
  mp_options='$(call make+.given,n q t i)' \
  mp_before=$(call make+.quote,$(call make+.before,$(instance),$(expression))) \
  mp_question=$(call make+.quote,$(call make+.file-question,$(instance),$(expression))) \
  mp_listing=$$mp_book/files/$(make+.$(expression).key)
  $(if $(call make+.has-trait,$(expression),varies)$(call make+.outputs-for,$(instance)),
    $(call make+.quote,-$(value make+.$(instance).nth)-$(subst /,%2F,$(call make+.pack,$(make+.$(instance).target)))))
  .list; \
  mp_outputs() { :; $(call make+.outputs-for,$(instance)) };

make+.measure.files(instance, expression) =
  $(foreach question,$(subst $(make+.tab),%09,$(call make+.file-question,$(instance),$(expression))),
    $(or
      $(call make+.known,$(question)),
      $(call make+.count-miss,$(expression))$(call make+.known,$(question)),
      $(call make+.learn-stamp,$(question),
        $(call make+.ask,$(instance),$(expression),$(call make+.file-settings,$(instance),$(expression))))))

# After a few questions in one epoch, more are likely: one process then confirms all the listings that still hold.
make+.misses :=
make+.count-miss(expression) =
  $(set make+.misses,$(filter $(make+.epoch),$(make+.misses)) $(make+.epoch))
  $(if $(filter $(if $(make+.any-started),6,3),$(words $(make+.misses))),$(call make+.confirm-listings,now))

make+.confirm-listings(now) =
  $(if $(and $(call make+.may-reuse),$(if $(value make+.confirmed.$(make+.epoch)),,yes)),
    $(set make+.confirmed.$(make+.epoch),yes)
    $(strip $(foreach answer,
      $(call make+.sh,
        $(call make+.in-book) $(call make+.source,shared/walk shared/files) \
        mp_confirm_listings "$$mp_book/files" 2>/dev/null),
      $(call make+.take-confirmed,$(subst |, ,$(answer))))))

make+.take-confirmed(pair) =
  $(if $(word 3,$(pair)),,$(set make+.stamp.$(word 2,$(pair)).,$(make+.epoch)/$(word 1,$(pair))))
