# In a make that a call has started: tells the call when its goal's recipe begins, and what the goal came to.
# Needs: events.mk, start.mk, tasks/epoch.mk, tasks/prerequisites.mk, tasks/stamps.mk, tasks/verdict.mk.
# Offers: owes-keys.
#
# The report is the goal as a task here would count it: needs:NAME=token, service:NAME=stamp, file:NAME or phony:NAME.
# Where the caller has a cache, a key:KEY follows for each of the first two.

make+.owes-keys := $(and $(make+.is-asked),$(value MAKEPLUS_CALL_KEYS))

ifneq ($(make+.is-asked),)
  make+.call-folder := $(value MAKEPLUS_CALL_ROUND)/$(value MAKEPLUS_CALL_KEY)
  make+.called-goal := $(MAKECMDGOALS)

  make+.write-for-call(name, text) =
    $(if $(make+.reads-files),
      $(file >$(make+.call-folder)/$(name),$(text)),
      $(call make+.sh,echo $(call make+.quote,$(text)) >$(call make+.quote,$(make+.call-folder)/$(name))))

  make+.note-begun(goal) =
    $(if $(and $(call make+.equal,$(goal),$@),$(call make+.is-not-for-shell,once)),$(call make+.write-for-call,begun,))

  # Without tasks of its own, a Makefile can still pass on what its modules have reported.
  make+.sorted-goal(goal) =
    $(if $(value make+.epoch),
      $(call make+.sorted,$(goal),),
      $(foreach name,$(or $(if $(value make+.edited),,$(value make+.modules-behind.$(goal))),$(goal)),
        $(or $(call make+.setting,make+.passed-on.$(name)),unknown)))

  make+.report-of(sorted) =
    $(call make+.with-keys,$(if $(value make+.epoch),$(call make+.prerequisite-words,$(filter-out phony:%,$(sorted))),
      $(patsubst word:%,%,$(filter word:%,$(sorted))))) \
    $(filter file:% phony:% unknown,$(sorted))

  make+.with-keys(words) =
    $(words) $(foreach word,$(if $(make+.owes-keys),$(words)),
      key:$(or
        $(value make+.text-of.$(lastword $(subst =, ,$(word)))),
        $(if $(value make+.epoch),$(strip $(call make+.tell,keyed,$(word)))),
        -))

  # With a command of its own, make does not say that there was nothing to do.
  make+.end-call(now) =
    $(eval .+call: override SHELL := $(make+.bash))
    $(if $(make+.inspecting)$(make+.is-guessing),,
      $(call make+.write-for-call,report,
        $(strip $(call make+.report-of,$(call make+.sorted-goal,$(make+.called-goal))))))
    $(if $(call make+.given,n q),,@:)

  define make+.call-rules
    .PHONY: .+call
    .+call: .EXTRA_PREREQS :=
    .+call: ; $(call make+.end-call,now)
  endef
  $(call make+.declare,make+.call-rules)
  $(call make+.declare-for,.+call,$(subst :,\:,$(call make+.spell,$(make+.called-goal))))
  $(if $(call make+.given,n t),$(eval .SILENT:))
  $(if $(make+.inspecting)$(make+.is-guessing),,
    $(eval $$(call make+.target,$$(make+.called-goal)): export MAKEPLUS_CALL_BEGUN = \
      $$(call make+.note-begun,$$(make+.called-goal))))
endif
