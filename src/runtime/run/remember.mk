# A check that remembers notes what it saw as a "run". The run counts only once its work has succeeded.
#include run/watch-recipe.mk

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

# $2 is "recipe:<run>" if the target's recipe is the work, and "rules:<run>" if the chosen rules are.
make+.begin-work = $(if $1,$(if $(filter recipe:%,$2),$(make+.await-recipe),$(eval make+.$1.run := $(2:rules:%=%))))
make+.await-recipe = $(if $1,$(eval make+.runs@$$(make+.$1.target) += $(2:recipe:%=%))$(if $(foreach \
  make+.m,$(filter-out $(make+.$1.target),$(value make+.$1.group)),$(eval make+.runs@$(make+.m) += $(2:recipe:%=%))),))

# Outputs that exist now are listed, so that losing one counts as a change.
make+.finish-work = $(if $1,$(call make+.sh,{ echo done; for f in $(foreach make+.f,$(make+.$1.target) $(make+.$1.rules),$(call make+.quote,$(make+.f))); \
  do [ ! -e "$$f" ] || printf '%s\n' "$$f"; done; } 2>/dev/null >$(call make+.quote,$(make+.state)/$(make+.$1.run).status)))
