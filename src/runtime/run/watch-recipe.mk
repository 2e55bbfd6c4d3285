# Make has no hook after a recipe, so while a run is open the target's lines go through record.sh.
# The flags carry it where make has them, as .ONESHELL takes SHELL for one word. A Bourne shell then stays SHELL, and starts the script.
#embed record.sh
define make+.watch-recipe
make+.shell@$$@ := $$(SHELL)
make+.flags@$$@ := $$(call make+.setting,.SHELLFLAGS)
make+.watched.$1 := $$@
make+.starter@$$@ := $(if $(make+.keeps-shell),,$$(make+.bash))
$(if $(make+.oldest),,$$(call make+.target,$$@): override .SHELLFLAGS = $$(call make+.wrapped-flags,$$(make+.watched.$1)))
$(if $(make+.keeps-shell),,$$(call make+.target,$$@): override SHELL = $$(call make+.wrapped-shell,$$(make+.watched.$1)))
endef
make+.keeps-shell = $(if $(make+.oldest),,$(filter sh bash dash zsh ksh ash,$(notdir $(SHELL))))

# An earlier line may have cleaned the state away, and the script with it.
make+.recorder = $(if $(and $(call make+.equal,$1,$@),$(value make+.runs@$1),$(realpath $(make+.state)/record-1.sh)),$(call make+.spell,$(make+.state))/record-1.sh \
  $(subst $(make+.space),$(make+.comma),$(strip $(make+.runs@$1))) $(MAKELEVEL) $(or $(value make+.lines@$1),$(make+.pattern-lines)))
make+.pattern-lines = $(or $(firstword $(foreach make+.p,$(make+.line-patterns),$(if $(filter $(make+.p),$1),$(make+.lines@$(make+.p))))),1)

# Any other shell gives way to env, not to Bash: for a Bourne shell, .ONESHELL would strip the lines' indentation.
make+.wrapped-shell = $(if $(make+.recorder),$(if $(make+.oldest),$(make+.bash) $(make+.recorder) $(make+.shell@$1),/usr/bin/env),$(make+.shell@$1))
make+.wrapped-flags = $(if $(make+.recorder),$(call make+.as-flags,$1,$(make+.recorder) $(make+.shell@$1) $(make+.flags@$1)),$(make+.flags@$1))
ifeq ($(filter 3.82%,$(MAKE_VERSION)),)
make+.as-flags = $(value make+.starter@$1) $2
else
# Here .ONESHELL takes the flags for one word too, so they go into a script.
make+.as-flags = $(foreach make+.f,$(make+.state)/$(firstword $(value make+.runs@$1)).line,$(if $1,$(call \
  make+.sh,printf '%s\n' '$(make+.hash)!/bin/sh' $(call make+.quote,exec $(make+.bash) $2 "$$@") >$(make+.f) && chmod +x $(make+.f))$(make+.f)))
endif
