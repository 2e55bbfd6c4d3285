# The goals: answers the front door's question about them, and gives a hint for one that is mistyped.
# Needs: bundled/head.mk.
# Offers: nothing.

ifdef MAKEPLUS_ASKING
  $(info <+takers> $(value make+.takers))
  $(info <+others> $(if $(filter <+any>,$(subst %,<+any>,$(value make+.takers))),$(make+.named)))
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

make+.unknown-goal :=
  $(firstword $(foreach goal,
    $(if $(value make+.edited)$(make+.renamed),,$(filter-out +% $(make+.goal-patterns),$(value MAKECMDGOALS))),
    $(if $(wildcard $(goal) $(basename $(goal)).* $(goal).*),,$(goal))))

ifneq ($(make+.unknown-goal),)
  #embed runtime/run/nearest.sh

  make+.meant-goal :=
    $(call make+.sh,
      $(call make+.source,nearest) mp_nearest $(call make+.quote,$(make+.unknown-goal)) $(make+.hints))
  ifneq ($(make+.meant-goal),)
    make+.goal-report := No rule to make target '$(make+.unknown-goal)'. Did you mean '$(make+.meant-goal)'? \
      If not$(make+.comma) see "make +help"
    .SECONDEXPANSION:
    .+always: $$(error $$(make+.goal-report))
  endif
endif
