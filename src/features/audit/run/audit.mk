# The recipe of +audit.
# Needs: start.mk.
# Offers: nothing.

ifneq ($(filter +audit,$(make+.wanted)),)
  make+.recipe.+audit = $(error +audit has to be a goal. In a recipe$(make+.comma) write $$(MAKE) +audit GOAL)
  ifneq ($(filter +audit,$(value MAKECMDGOALS)),)
    make+.audited := $(call make+.goal-words)
    make+.recipe.+audit = $(call make+.engine-for,--audit-goals=) -- $(filter-out $$'+audit',$(make+.audited))
    +audit: export MAKEPLUS_START := $(call make+.note-environment,now)
  endif
endif
