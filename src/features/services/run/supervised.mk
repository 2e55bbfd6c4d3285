# Before each recipe or check that really runs, has the supervisor run the cleanups that are due and start the services
# that it needs.
# Needs: check.mk, chosen.mk, events.mk, finally.mk, instance.mk, joining.mk, loader.mk, service.mk, start.mk,
#   tasks/epoch.mk, tasks/job.mk, tasks/marks.mk, tasks/shortcuts.mk.
# Offers: before-check, before-recipe, is-supervised, need-supervisor, sender, tell-supervisor.

#embed runtime/run/channel.sh

make+.is-supervised :=
make+.resting :=
make+.within :=
make+.armed :=

# A Makefile that sets IFS gives no signal for its recipes, but make expands what is exported for each.
define make+.start-supervising
  make+.is-supervised := yes
  $(call make+.listen,started,make+.before-recipe)
  $(call make+.listen,calling,make+.before-recipe)
  ifeq ($(call make+.is-trusted),)
    export MAKEPLUS_SIGNAL = $(if $(call make+.is-plain-recipe,$(value @)),$(call make+.before-recipe,$@))
  endif
  $(eval $(value make+.enclosures))
  $(if $(value make+.enclosures),$(call make+.arm-goal,$(firstword $(value MAKECMDGOALS) $(.DEFAULT_GOAL))))
endef
$(if $(make+.supervisor),$(call make+.do-last,$$(eval $$(value make+.start-supervising))))

make+.is-plain-recipe(target) =
  $(if $(make+.busy)$(call make+.is-ours,$(target))$(value make+.way.$(target)),,$(call make+.is-not-for-shell,once))

make+.before-recipe(target) =
  $(if $(make+.within)$(make+.armed),$(call make+.run-cleanups,$(target)))
  $(if $(make+.resting),$(if $(call make+.mark-of,service,$(target)),,$(call make+.wake-for,$(target))))

# These ask nothing of a server.
make+.local-checks :=
  arch args changed confirm dotenv env every git-branch git-dirty has-command once optional-outputs os outputs \
  recipe-changed require-command require-makeplus require-var tool var-changed

make+.before-check(instance, expression) =
  $(if $(make+.within),$(call make+.arm-all,$(make+.within)))
  $(if $(make+.resting),
    $(if $(call make+.has-trait,$(expression),marks)$(filter $(make+.local-checks),$(make+.$(expression).check)),,
      $(call make+.wake-for,$(make+.$(instance).target))))

# Stops make with the supervisor's answer, if it has one.
#   code  Bash statements that fill the array "fields"
make+.tell-supervisor(code) =
  $(call make+.heed,$(foreach make+.busy,yes,$(call make+.sh,
    fields=(); $(call make+.source,channel) $(code) \
    mp_ask $(call make+.quote,$(make+.supervisor)) "$${fields[@]}" $(call make+.sender) && printf %s "$$mp_reply" || \
    echo 'The supervisor of this run is gone')))

make+.heed(answer) = $(if $(answer),$(error $(answer)))

make+.sender() = owner=$(call make+.quote,$(value MAKEPLUS_OWNER))

make+.need-supervisor(instance, word) =
  $(if $(make+.supervisor)$(call make+.given,n q t),,
    $(set make+.$(instance).failure,error $${+$(word)} \
      $(if $(call make+.has-engine,now),
        is on '$(make+.$(instance).target)'$(make+.comma) which no goal seemed to need. Name it as a prerequisite,
        needs the engine. Put make+ on PATH$(make+.comma) or bundle it with 'make+ --local --binary')))
