# The recipe of +watch. A survey is the watcher's dry run.
# Needs: start.mk.
# Offers: nothing.

ifneq ($(filter +watch,$(make+.wanted)),)
  make+.recipe.+watch = $(error +watch has to be a goal. In a recipe$(make+.comma) write $$(MAKE) +watch GOAL)
  ifneq ($(value MAKEPLUS_SURVEY),)
    make+.recipe.+watch :=
  else ifneq ($(filter +watch,$(value MAKECMDGOALS)),)
    make+.watched-goals := $(call make+.goal-words)
    make+.recipe.+watch = $(call make+.engine-for,--watch=) -- $(filter-out $$'+watch',$(make+.watched-goals))
    +watch: export MAKEPLUS_START := $(call make+.note-environment,now)
  endif
endif
