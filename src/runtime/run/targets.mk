# The "+" targets. They are defined only when asked for, so that tools which list targets do not show them.
# Needs: loader.mk, start.mk.
# Offers: open-shell, recipe.+lock, recipe.+shell, recipe.+tools, recipe.+upgrade.

ifneq ($(make+.wanted),)
  #embed forget.sh

  make+.recipe.+makeplus = @echo 'MakePlus v$(make+.version)'
  make+.recipe.+help = $(call make+.engine-for,--list)
  make+.recipe.+lint = $(call make+.engine-for,--lint)
  make+.recipe.+forget = @$(call make+.source,forget) mp_forget $(call make+.quote,$(make+.state))
  make+.open-shell =
    unset MAKEFLAGS MFLAGS MAKELEVEL MAKEOVERRIDES; \
    $(if $(filter command,$(origin cmd)),
      unset cmd; exec $(make+.bash) -c $(call make+.quote,$(value cmd)),
      exec "$${SHELL:-/bin/sh}")

  # A Makefile that pins tools gets other recipes for these.
  make+.recipe.+shell = @$(make+.open-shell)
  make+.recipe.+tools = @echo 'This Makefile pins no tools.'
  make+.recipe.+upgrade = $(make+.recipe.+tools)
  make+.recipe.+lock =
    $(make+.recipe.+tools); \
    [ ! -f makeplus.lock ] || grep -qs '[$(make+.open){]+tool' *.mk [Mm]akefile?* || { \
      head=$$(head -n 1 makeplus.lock); echo "$$head" >makeplus.lock; }
  make+.recipe.+graph =
    $(call make+.engine-for,--graph=tree) -- \
    $(foreach goal,$(filter-out +graph,$(value MAKECMDGOALS)),$(call make+.quote,$(goal)))

  # Alone, +why explains the default goal.
  make+.recipe.+why = +@$(MAKE) --no-print-directory -f $(call make+.quote,$(firstword $(make+.roots)))
  ifneq ($(if $(filter +watch +audit,$(make+.wanted)),,$(filter +why,$(make+.wanted))),)
    export MAKEPLUS_WHY := 1

    # Otherwise make must not call it up to date: ":" sees to that, or .SILENT where -n would print the ":".
    ifneq ($(filter-out +why,$(value MAKECMDGOALS)),)
      make+.recipe.+why := $(if $(call make+.given,n),,@:)
      $(if $(make+.recipe.+why),,$(eval .SILENT:))
    endif
  else
    make+.recipe.+why :=
  endif

  # Make takes an explicit rule before a pattern, so with patterns a rule of the user's for any goal wins.
  make+.special-rule(name) =
    $(if $(make+.forwards),%$(name:+%=%): .+always,.PHONY: $(name)$(make+.newline)$(name):) \
    ; $(if $(filter +why +watch,$(name)),+)$$(make+.recipe.$(name))$(make+.newline)

  make+.define-specials(names) = $(strip $(foreach name,$(names),$(eval $(call make+.special-rule,$(name)))))

  define make+.special-rules
    $(make+.wanted): override SHELL := $(make+.bash)
    $(make+.wanted): override .SHELLFLAGS := -c
    $(call make+.define-specials,$(make+.wanted))
  endef
  $(call make+.declare,make+.special-rules)

  ifneq ($(and $(filter +graph +watch +audit,$(filter $(make+.specials),$(make+.goals))),$(word 2,$(make+.goals))),)
    .DEFAULT: ;
  endif

  # To the Makefile, these are no goals.
  ifneq ($(filter +why +watch +audit,$(make+.wanted)),)
    MAKECMDGOALS := $(filter-out $(filter +why +watch +audit,$(make+.wanted)),$(value MAKECMDGOALS))
    unexport MAKECMDGOALS
  endif
endif

# Make cannot be told to skip the goals after +graph, +watch or +audit, nor to leave included files as they are.
# So their recipes go to a shell that does nothing.
ifneq ($(make+.inspecting),)
  make+.looks-only :=
    $(or
      $(make+.is-walking),
      $(filter +graph +watch +audit,$(make+.wanted)),
      $(if $(make+.forwards)$(filter +why +local +makeplus-update +tools +lock +upgrade +shell,$(make+.wanted)),,
        $(make+.wanted)))
  ifneq ($(make+.looks-only),)
    %: override SHELL := true
    $(foreach target,$(make+.own-shell),$(eval $(target): override SHELL := true))
    $(if $(value make+.idle-shells),$(call make+.do-last,$$(eval $$(value make+.idle-shells))))
    .SILENT:
  endif
endif

# Any other goal with a + is a slip. An error written into a second expansion comes before any recipe, and names no file
# of ours.
make+.slip := $(firstword $(filter-out $(make+.specials) $(make+.plus-targets),$(filter +%,$(value MAKECMDGOALS))))
ifneq ($(if $(value make+.edited)$(wildcard $(make+.slip)),,$(make+.slip)),)
  #embed nearest.sh

  make+.meant :=
    $(call make+.sh,$(call make+.source,nearest) mp_nearest $(call make+.quote,$(make+.slip)) $(make+.specials))
  make+.slip-report :=
    No rule to make target '$(make+.slip)'. \
    $(if $(make+.meant),Did you mean '$(make+.meant)'? If not$(make+.comma) see,See) "make +help"

  .SECONDEXPANSION:
  .+always: $$(error $$(make+.slip-report))
endif
