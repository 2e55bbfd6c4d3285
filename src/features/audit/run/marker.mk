# Every make of an audit reads this first, through MAKEFILES, with or without MakePlus. It has the environment of each
# recipe line name its target and prerequisites, which the trace then shows.
# Needs: check.mk.
# Offers: nothing.

# Without a rule, one that fits every name would be tried for this file.
$(firstword $(MAKEFILE_LIST)): ;
MAKEFILE_LIST :=

ifeq ($(value MAKEPLUS_LOOKING),)
  # A recipe may have taken the option away from its sub-make.
  ifeq ($(findstring B,$(firstword $(filter-out --% %=%,$(value MAKEFLAGS)))),)
    MAKEFLAGS += -B
  endif

  # Make 4.4 also expands exported variables for each $(shell), and then cuts short any recursion.
  .+for-recipe = $(if $1,$(call .+for-recipe,),yes)
  .+chosen = $(foreach .+name,$1,$(if $(filter +check-%,$(.+name)),$(value make+.$(.+name:+check-%=%).rules),$(.+name)))
  override MAKEPLUS_AUDIT_JOB = $(if $(call .+for-recipe,once),$(MAKELEVEL) $(value @))

  # The system limits the length of a variable. Make's database has the rest.
  override MAKEPLUS_AUDIT_NEEDS = $(wordlist 1,300,$(call .+chosen,$(value ^) | $(value |)))
  export MAKEPLUS_AUDIT_JOB MAKEPLUS_AUDIT_NEEDS
else
  # Even a dry run starts the lines that name $(MAKE), and remakes makefiles.
  %: override SHELL := true
endif
