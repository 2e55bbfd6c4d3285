# The goals: answers the front door's question about them, and gives a hint for one that is mistyped.
# Needs: start.mk.
# Offers: nothing.

# Any other question is about a module's goal, and is answered at the module's line.
ifeq ($(value MAKEPLUS_ASKING),1)
  $(info <+takers> $(value make+.takers))
  $(info <+helped> $(value make+.helped))
  $(info <+others> $(value make+.other-goals))
  $(info <+modules> $(value make+.module-patterns))
  $(info <+aliases> $(value make+.module-aliases))
  $(info <+reports> yes)
  $(info <+files> $(make+.scanned))
  $(error This was only a question)
endif

# The door keeps the answer, by the times of the makefiles. Should those lie, no word may go astray.
ifeq ($(wordlist 1,2,$(value MAKEPLUS_DOOR)),level $(if $(value MAKE_RESTARTS),none,$(MAKELEVEL)))
  unexport MAKEPLUS_DOOR MAKEPLUS_DOOR_NOTE
  ifneq ($(wordlist 3,99999999,$(value MAKEPLUS_DOOR)),$(strip $(value make+.takers)))
    $(call make+.sh,rm -f "$$MAKEPLUS_DOOR_NOTE")
    $(error The Makefile has changed since make+ last looked at it. Run the command again)
  endif
endif

make+.names-module(goal) = $(filter $(goal):<+any>,$(subst %,<+any>,$(value make+.module-patterns)))

make+.unknown-goal :=
  $(firstword $(foreach goal,
    $(if $(value make+.edited)$(make+.renamed),,$(filter-out +% $(make+.goal-patterns),$(value MAKECMDGOALS))),
    $(if $(call make+.names-module,$(goal)),$(goal),
      $(if $(wildcard $(goal) $(basename $(goal)).* $(goal).*),,$(goal)))))

ifneq ($(make+.unknown-goal),)
  #embed runtime/run/nearest.sh

  # For "make web build".
  make+.goal-in-module :=
    $(if $(call make+.names-module,$(make+.unknown-goal)),
      $(make+.unknown-goal):$(or $(word 2,$(filter-out +%,$(MAKECMDGOALS))),GOAL))

  make+.meant-goal :=
    $(or $(make+.goal-in-module),$(call make+.sh,
      $(call make+.source,nearest) mp_nearest $(call make+.quote,$(make+.unknown-goal)) $(make+.hints) \
        $(subst %,$(lastword $(subst :, ,$(make+.unknown-goal))),
          $(if $(findstring :,$(make+.unknown-goal)),$(value make+.module-patterns)))))
  ifneq ($(make+.meant-goal),)
    make+.goal-report := No rule to make target '$(make+.goal-prefix)$(make+.unknown-goal)'. \
      Did you mean '$(make+.goal-prefix)$(make+.meant-goal)'? \
      If not$(make+.comma) see "make +help"
    .SECONDEXPANSION:
    .+always: $$(error $$(make+.goal-report))
  endif
endif
