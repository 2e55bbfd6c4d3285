# A check that remembers notes what it saw as a "run". The run counts only once its work has succeeded.
#embed record.sh

# -i records nothing, so an included makefile would be remade, and make would start over, without end.
make+.remade-enough = $(and $(call make+.given,i),$(filter-out 1,$(value MAKE_RESTARTS)),$(filter $(value make+.$1.target),$(MAKEFILE_LIST)),yes)
make+.memory-settings = mp_recorder=$(call make+.quote,$(value make+.script.record)) mp_remade=$(make+.remade-enough)

# The targets that one run of the recipe makes along with this one. The first owns their state. A name with spaces stays alone.
make+.members = $(subst :, ,$(make+.g))
make+.group = $(foreach make+.g,$(if $(word 2,$@),,$(value make+.$(make+.e).groups)),$(foreach make+.m,$(make+.members),$(if $(filter $(make+.m),$@),$(foreach \
  make+.n,$(make+.members),$(patsubst $(make+.m),$(make+.n),$@)))))

# The same expression may stand on one target more than once, with other arguments.
define make+.work-key
make+.nth.$(make+.e)@$$@ += x
make+.$1.group := $$(make+.group)
make+.$1.key := $$(make+.$(make+.e).key)-$$(words $$(make+.nth.$(make+.e)@$$@)) $$(notdir $$(firstword $$(make+.roots)))/$$(or $$(firstword $$(make+.$1.group)),$$@)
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

# An earlier line may have cleaned the state away, and the script with it.
make+.recorder = $(if $(and $(call make+.equal,$1,$@),$(value make+.runs@$1),$(realpath $(make+.state)/record-1.sh)),$(call make+.spell,$(make+.state))/record-1.sh \
  $(subst $(make+.space),$(make+.comma),$(strip $(make+.runs@$1))) $(MAKELEVEL) $(or $(value make+.lines@$1),$(make+.pattern-lines)))
make+.pattern-lines = $(or $(firstword $(foreach make+.p,$(make+.line-patterns),$(if $(filter $(make+.p),$1),$(make+.lines@$(make+.p))))),1)
make+.wrapped-flags = $(if $(make+.recorder),$(make+.recorder) $(make+.shell@$1) )$(make+.flags@$1)
make+.wrapped-shell = $(if $(make+.recorder),$(make+.bash) $(make+.recorder) )$(make+.shell@$1)

# $2 is "recipe:<run>" if the target's recipe is the work, and "rules:<run>" if the chosen rules are.
make+.begin-work = $(if $1,$(if $(filter recipe:%,$2),$(make+.await-recipe),$(eval make+.$1.run := $(2:rules:%=%))))
make+.await-recipe = $(if $1,$(eval make+.runs@$$(make+.$1.target) += $(2:recipe:%=%))$(if $(foreach \
  make+.m,$(filter-out $(make+.$1.target),$(value make+.$1.group)),$(eval make+.runs@$(make+.m) += $(2:recipe:%=%))),))

# Outputs that exist now are listed, so that losing one counts as a change.
make+.finish-work = $(if $1,$(call make+.sh,{ echo done; for f in $(foreach make+.f,$(make+.$1.target) $(make+.$1.rules),$(call make+.quote,$(make+.f))); \
  do [ ! -e "$$f" ] || printf '%s\n' "$$f"; done; } 2>/dev/null >$(call make+.quote,$(make+.state)/$(make+.$1.run).status)))
