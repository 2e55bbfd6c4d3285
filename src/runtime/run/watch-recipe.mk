# Make has no hook after a recipe, so while a run is open the target's lines go through record.sh.
# Needs: remember.mk; the fact line-patterns, and the table lines.
# Offers: watch-recipe.

#embed run/record.sh

# Not empty if SHELL can start the script. The flags then carry it, as .ONESHELL takes SHELL for one word.
make+.keeps-shell() = $(if $(make+.oldest),,$(filter sh bash dash zsh ksh ash,$(notdir $(SHELL))))

# Takes over the current target's SHELL and .SHELLFLAGS.
make+.watch-recipe(instance) =
  $(set make+.shell.$@,$(SHELL))
  $(set make+.flags.$@,$(call make+.setting,.SHELLFLAGS))
  $(set make+.starter.$@,$(if $(call make+.keeps-shell),,$(make+.bash)))
  $(if $(make+.oldest),,
    $(eval $$(call make+.target,$$@): override .SHELLFLAGS = \
      $$(call make+.wrapped-flags,$$(make+.$(instance).target))))
  $(if $(make+.starter.$@),
    $(eval $$(call make+.target,$$@): override SHELL = \
      $$(call make+.wrapped-shell,$$(make+.$(instance).target))))

# The script and its arguments, if a run is open. An earlier line may have cleaned the state away, and the script with it.
make+.recorder(target) =
  $(if $(and $(call make+.equal,$(target),$@),$(value make+.awaited.$(target)),$(realpath $(make+.state)/record-1.sh)),
    $(call make+.spell,$(make+.state))/record-1.sh \
    $(subst $(make+.space),$(make+.comma),$(strip $(make+.awaited.$(target)))) \
    $(MAKELEVEL) \
    $(firstword
      $(value make+.lines.$(target)) \
      $(foreach pattern,$(make+.line-patterns),$(if $(filter $(pattern),$(target)),$(make+.lines.$(pattern)))) \
      1))

# Any other shell gives way to env, not to Bash: for a Bourne shell, .ONESHELL would strip the lines' indentation.
make+.wrapped-shell(target) =
  $(if $(call make+.recorder,$(target)),
    $(if $(make+.oldest),
      $(make+.bash) $(call make+.recorder,$(target)) $(make+.shell.$(target)),
      /usr/bin/env),
    $(value make+.shell.$(target)))

make+.wrapped-flags(target) =
  $(if $(call make+.recorder,$(target)),
    $(call make+.as-flags,$(target),
      $(call make+.recorder,$(target)) $(make+.shell.$(target)) $(make+.flags.$(target))),
    $(value make+.flags.$(target)))

ifeq ($(filter 3.82%,$(MAKE_VERSION)),)
  make+.as-flags(target, command) = $(value make+.starter.$(target)) $(command)
else
  # Here .ONESHELL takes the flags for one word too, so they go into a script.
  make+.as-flags(target, command) =
    $(foreach path,$(make+.state)/$(firstword $(value make+.awaited.$(target))).line,
      $(call make+.sh,
        printf '%s\n' '$(make+.hash)!/bin/sh' $(call make+.quote,exec $(make+.bash) $(command) "$$@") >$(path) && \
        chmod +x $(path))
      $(path))
endif
