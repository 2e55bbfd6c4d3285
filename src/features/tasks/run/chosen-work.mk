# Work that is not simply the target's recipe:
# each such instance has a record of its own, opened when its check says so.
# A chosen rule gets a note as it starts, of what each check that may choose it sees, whoever has asked for it.
# Needs: check.mk, checks.mk, closing.mk, defer.mk, epoch.mk, events.mk, instance.mk, loader.mk, manifest.mk, now.mk,
#   prerequisites.mk, records.mk, stamps.mk, start.mk.
# Offers: *.again, *.follows, *.open, add-chooser, begin-work, chosen-closing, finish-work, undone.

# The names whose recipes are the work of the rules. A rule that only gathers others has none itself.
make+.work-of(rules) =
  $(sort $(foreach rule,$(filter-out +skip,$(rules)),
    $(filter-out -,$(or $(value make+.work.$(rule)),$(filter $(make+.makeable),$(rule))))))

# As make reads an occurrence whose question is the same for every target.
make+.add-chooser(occurrence, expression) =
  $(strip $(foreach name,
    $(call make+.work-of,$(if $(call make+.has-trait,$(expression),not),$(make+.$(occurrence).else),
      $(make+.$(occurrence).then))),
    $(eval make+.choosers.$$(name) += $(occurrence))))

make+.note-unit(name) = $(call make+.pack,$(name))%note

# A task that is skipped counts as done.
make+.note-chosen(target) =
  $(if $(and $(value make+.choosers.$(target)),$(if $(value make+.is-noted.$(target)),,yes)),
    $(set make+.is-noted.$(target),yes)
    $(call make+.note-start,$(target)))

ifneq ($(make+.follows),)
  $(call make+.listen,judged,make+.note-chosen)
  $(call make+.listen,started,make+.note-chosen)
endif

make+.note-start(name) =
  $(strip $(foreach occurrence,$(make+.choosers.$(name)),
    $(call make+.note-chooser,$(name),$(occurrence),$(call make+.expression-of,$(occurrence)))))
  $(if $(call make+.given,n q t),,
    $(call make+.write,
      mp_read_record $(call make+.quote,$(call make+.note-unit,$(name))); \
      mp_write_record done $(call make+.quote,$(call make+.note-unit,$(name))) - "$$mp_token" 0 alone \
      $(foreach occurrence,$(make+.choosers.$(name)),$(call make+.quote,$(make+.$(occurrence).noted.$(name))))))

make+.note-chooser(name, occurrence, expression) =
  $(set make+.$(occurrence).target,$(or $(value make+.$(occurrence).chose-for),$(name)))
  $(set make+.$(occurrence).stem,)
  $(set make+.$(occurrence).noted.$(name),
    $(make+.$(expression).key)=$(call make+.stamp-in,$(call make+.measure,$(occurrence),$(expression))))

# Runs Bash code that writes records.
make+.write(code) =
  $(set make+.any-written,yes)
  $(set make+.last-read,)
  $(if
    $(call make+.sh,
      $(call make+.in-records) mp_token=$(call make+.token,now); $(call make+.source,records finish) \
      { $(code); } >&2 || echo failed),
    $(error The state in $(make+.state) cannot be written. Make that folder writable, or run make +forget))

# Opens the record. The work is the chosen rules if a stand-in can follow them, and otherwise the target's recipe.
make+.begin-work(instance, place, expression) =
  $(set make+.$(make+.$(instance).of).chose-for,$(make+.$(instance).target))
  $(set make+.$(instance).again,$(call make+.was-moved,$(instance)))
  $(set make+.$(instance).work,
    $(if $(and $(call make+.has-trait,$(expression),bare),$(call make+.has-trait,$(expression),recipe)),,
      $(call make+.work-of,$(make+.$(instance).rules))))
  $(set make+.$(instance).early,
    $(foreach name,$(make+.$(instance).work),$(if $(call make+.has-started,$(name)),$(name))))
  $(set make+.$(instance).follows,
    $(and
      $(filter later,$(place)),
      $(if $(call make+.has-trait,$(expression),recipe),
        $(if $(call make+.has-trait,$(expression),bare),,$(filter-out +skip,$(make+.$(instance).rules))),
        yes)))
  $(if $(call make+.given,n q t),,
    $(call make+.write,mp_open $(call make+.quote,$(call make+.unit,$(instance))) 0)
    $(set make+.$(instance).open,yes))

# Why the work that a record speaks of no longer stands, if it does not.
make+.undone(instance, expression, record) =
  $(or
    $(if $(call make+.needs-target,$(expression)),
      $(if $(realpath $(make+.$(instance).target)),,$(make+.$(instance).target) is missing)),
    $(foreach name,$(firstword
      $(foreach word,$(filter has:%,$(record)),
        $(if $(realpath $(call make+.unpack,$(word:has:%=%))),,$(word:has:%=%)))),
      $(call make+.unpack,$(name)) is missing),
    $(foreach name,$(firstword
      $(foreach word,$(filter after:%,$(record)),$(call make+.if-redone,$(subst |, ,$(word:after:%=%))))),
      $(call make+.unpack,$(name)) has run for something else since))

# A bare check with a rule of the user's is true while its target is missing.
make+.needs-target(expression) =
  $(and
    $(call make+.has-trait,$(expression),bare),
    $(call make+.has-trait,$(expression),recipe),
    $(if $(call make+.has-trait,$(expression),task),,yes))

#   noted  a rule, and the word that its note had
make+.if-redone(noted) = $(call make+.unless-noted,$(firstword $(noted)),$(lastword $(noted)))

make+.unless-noted(rule, word) =
  $(if $(findstring $(make+.space)$(word) ,$(call make+.read-record,$(rule)%note)),,$(rule))

# Not empty if the rule's recipe has run for the instance. With no signal, only a file can have been passed over.
make+.did-work(instance, name, expression) =
  $(if $(call make+.is-trusted),
    $(and
      $(call make+.has-started,$(name)),
      $(if $(and $(filter $(name),$(make+.$(instance).early)),$(value make+.$(make+.$(instance).of).noted.$(name))),
        $(call make+.equal,$(call make+.words-of,$(instance)),$(make+.$(make+.$(instance).of).noted.$(name))),
        yes)),
    $(or $(call make+.is-phony,$(name)),$(if $(realpath $(name)),,yes)))

# Calls of finish.sh for the instance's chosen rules. Outputs that exist now are listed, so that losing one is a change.
make+.chosen-closing(instance, expression) =
  $(foreach name,$(value make+.$(instance).work),
    $(if $(call make+.did-work,$(instance),$(name),$(expression)),
      $(foreach word,$(value make+.$(make+.$(instance).of).noted.$(name)),
        mp_keep $(call make+.quote,after:$(call make+.pack,$(name))|$(word));),
      mp_outcome=failed;)) \
  $(if $(value make+.$(instance).follows),
    mp_keep_files $(foreach name,$(make+.$(instance).target) $(make+.$(instance).rules),$(call make+.quote,$(name)));)

# With -i the work runs, but its failure would not show, so the record stays open.
make+.finish-work(instance, expression) =
  $(if $(call make+.given,n q t i),,
    $(call make+.write,
      mp_target=$(call make+.quote,$(make+.$(instance).target)) mp_sure=yes; mp_start_record; \
      $(call make+.closing,$(instance),$(expression)) $(call make+.chosen-closing,$(instance),$(expression)) \
      mp_end_record $(call make+.quote,$(call make+.unit,$(instance)))))
