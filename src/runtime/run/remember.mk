# A check that remembers notes what it saw as a "run". The run counts only once its work has succeeded.
#embed record.sh

# The same expression may stand on one target more than once, with other arguments.
define make+.work-key
make+.nth.$(make+.e)@$$@ += x
make+.$1.key := $$(make+.$(make+.e).key)-$$(words $$(make+.nth.$(make+.e)@$$@)) $$(notdir $$(firstword $$(make+.roots)))
endef
make+.prepare-work = $(if $1,$(eval $(make+.work-key))$(if $(value make+.shell@$@),,$(eval $(make+.watch-recipe))))

# Make has no hook after a recipe, so while a run is open the target's lines go through record.sh.
# The flags carry it where make has them: recipes that mention $(SHELL), and .ONESHELL, then work as before.
define make+.watch-recipe
make+.shell@$$@ := $$(SHELL)
make+.flags@$$@ := $$(call make+.setting,.SHELLFLAGS)
make+.watched.$1 := $$@
$$(call make+.target,$$@): override $(if $(make+.by-flags),.SHELLFLAGS = $$(call make+.wrapped-flags,$$(make+.watched.$1)),SHELL = $$(call make+.wrapped-shell,$$(make+.watched.$1)))
endef
make+.by-flags = $(and $(if $(make+.oldest),,yes),$(filter sh bash dash zsh ksh ash,$(notdir $(SHELL))))
make+.recorder = $(if $(and $(call make+.equal,$1,$@),$(value make+.runs@$1)),$(call make+.spell,$(make+.state))/record-1.sh \
  $(subst $(make+.space),$(make+.comma),$(strip $(make+.runs@$1))) $(MAKELEVEL) $(or $(value make+.lines@$1),$(make+.pattern-lines)))
make+.pattern-lines = $(or $(firstword $(foreach make+.p,$(make+.line-patterns),$(if $(filter $(make+.p),$1),$(make+.lines@$(make+.p))))),1)
make+.wrapped-flags = $(if $(make+.recorder),$(make+.recorder) $(make+.shell@$1) )$(make+.flags@$1)
make+.wrapped-shell = $(if $(make+.recorder),$(make+.bash) $(make+.recorder) )$(make+.shell@$1)

# $2 is "recipe:<run>" if the target's recipe is the work, and "rules:<run>" if the chosen rules are.
make+.begin-work = $(if $1,$(if $(filter recipe:%,$2),$(eval make+.runs@$$(make+.$1.target) += $(2:recipe:%=%)),$(eval make+.$1.run := $(2:rules:%=%))))

# Outputs that exist now are listed, so that losing one counts as a change.
make+.finish-work = $(if $1,$(call make+.sh,{ echo done; for f in $(foreach make+.f,$(make+.$1.target) $(make+.$1.rules),$(call make+.quote,$(make+.f))); \
  do [ ! -e "$$f" ] || printf '%s\n' "$$f"; done; } >$(call make+.quote,$(make+.state)/$(make+.$1.run).status)))
