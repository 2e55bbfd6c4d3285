# Among prerequisites, an expression becomes a reference that make expands a second time, for each target.
# That gives the chosen names if a recipe can see them, and otherwise a stand-in.
.SECONDEXPANSION:
#include run/stand-ins.mk

ifeq ($(filter grouped-target,$(.FEATURES)),)
# Before 4.3, in the second expansion, the stem of a pattern with no slash still lacks its folder.
make+.stem = $(if $(and $(filter $(value make+.$(make+.e).slashless),$(notdir $@)),$(if $(findstring /,$*),,yes)),$(patsubst ./,,$(dir $@)))$*
endif

# The rule that stops make is defined while the user's line is read, so make's message carries that line's place.
define make+.occurrence
$(make+.capture)
make+.$1 = $$(call make+.place,$1)
.+stop-$1: ; +$$(call make+.stop-at,$1)
$(make+.branch-rules)
endef
# An expression that is "placed" is written only in rule lines, so a recipe that expands it is just listing all variables.
make+.rule = $(if $(or $(make+.inspecting),$(make+.in-target),$(make+.busy)),$(if $(or $(make+.inspecting),$(filter placed,$(value make+.$1.is))),,$(make+.now)),$(if $1,$(call \
  make+.defer,$(call make+.take,read),$1,$2,$3,$4,$5)))
make+.defer = $(if $1,$(eval $(make+.occurrence))$$(make+.$1))

# An expression written both in and outside rules: its uses are listed in the order that make reads them.
make+.either = $(if $(or $(make+.in-target),$(make+.busy)),$(make+.now),$(if $1,$(eval make+.uses :=)$(eval $(value make+.$1.uses))$(eval \
  make+.$1.met += x)$(make+.$(or $(word $(words $(make+.$1.met)),$(make+.uses)),now))))

# With -k, a failed recipe lets make go on with other targets, where $(error) would not.
make+.stop = $(if $1,$(if $(and $(filter stop,$(firstword $1)),$(call make+.given,k),$(if $(call make+.given,i q),,yes)),$(warning $(make+.rest))@exit 1,$(error $(make+.rest))))
make+.stop-at = $(if $1,$(call make+.stop,$(or $(value make+.$1.stopped),$(make+.misjudged))))
make+.misjudged = error $${$(make+.$(make+.$1.e).text)} was skipped, as no goal seemed to need it. Name its target as a prerequisite or a goal

# What the compiler knows of this expression on target $1: "later", "exact", "named" or "open"; its place; the goals that reach it.
make+.site = $(or $(value make+.$(make+.e)@$1),$(value make+.$(make+.e)@$(firstword \
  $(foreach make+.p,$(value make+.$(make+.e).patterns),$(if $(filter $(make+.p),$1),$(make+.p))) %)))
make+.needed = $(or $(make+.lazy),$(make+.unsure),$(filter $(or $(wordlist 3,99999999,$2),%),$(or $(value MAKECMDGOALS),$(.DEFAULT_GOAL))))

# A rule with no recipe may get one from another rule ("named"), or else from a pattern or a built-in link rule ("open").
make+.seen-as-later :=
make+.seen-as-exact := yes
make+.seen-as-named = $(filter $(make+.seeing),$@)
make+.seen-as-open = $(or $(make+.seen-as-named),$(filter $(make+.seeing-implicitly),$@ $(notdir $@)),$(if $(make+.needed),$(make+.linkable)))
make+.linkable = $(wildcard $(addprefix $@.,o c cc C cpp p f F m r s S mod))
make+.seen-anywhere := $(strip $(foreach make+.c,^ < ? |,$(findstring $$$(make+.c),$(make+.overrides))))

# The second expansion. A template may expand the reference sooner: it then stands for itself.
make+.place = $(if $(make+.in-target),$(foreach make+.e,$(make+.$1.e),$(call make+.place-at,$1,$(call make+.site,$@))),$$(make+.$1))
make+.place-at = $(if $(or $(make+.seen-as-$(firstword $2)),$(make+.seen-anywhere),$(make+.must-be-exact),$(make+.pool-is-empty)),$(make+.exactly),+check-$(call make+.instance,$1,pool))
make+.exactly = $(if $(make+.needed),$(call make+.chosen,$(call make+.instance,$1,loose),exact),.+stop-$1)
make+.pool-is-empty = $(if $(make+.per-target),$(if $(filter p%,$(call make+.own-instance,$1,pool)),,yes))

# The instance for this target: the occurrence's own, or a copy if the expression depends on its target.
make+.per-target = $(call make+.is,target scoped)
make+.instance = $(if $1,$(if $(make+.per-target),$(make+.own-instance),$(eval make+.$1.target := $$(wordlist 1,8,$$(sort $$@ $$(value make+.$1.target))))$1))
make+.own-instance = $(if $1,$(or $(value make+.$1@$@),$(foreach make+.i,$(call make+.take,$2),$(eval make+.$1@$$@ := $(make+.i))$(call \
  make+.copy,$(make+.i),$(make+.e),$(call make+.fill-quoted,$(make+.$1.args)),$(call make+.fill,$(make+.$1.then)),$(call \
  make+.fill,$(make+.$1.else)),$(call make+.fill,$(make+.$1.vars)),$1)$(make+.i))))
make+.copy = $(if $1,$(eval $(make+.capture))$(eval make+.$1.of := $7)$(eval make+.$1.target := $$@)$(if $(call make+.is,remembers),$(make+.prepare-work)))
make+.occurrence-of = $(or $(value make+.$1.of),$1)

# The rules that instance $1 stands for. It runs once, however often make asks.
make+.reached = $(foreach make+.e,$(value make+.$1.e),$(call make+.chosen,$1,later))
make+.locate = $(if $1,$(eval make+.$1.at := $$(call make+.unpack,$$(word 2,$$(call make+.site,$$(firstword $$(make+.$1.target)))))))
make+.chosen = $(if $1,$(if $(value make+.$1.answer),,$(make+.locate)$(make+.run)$(make+.admit))$(if \
  $(make+.$1.failure),$(eval make+.$(make+.occurrence-of).stopped := $$(make+.$1.failure)).+stop-$(make+.occurrence-of),$(if $(filter later,$2),$(make+.for-stand-in),$(make+.$1.rules))))

# Giving a name a variable makes it known, so that a pattern rule accepts it, and make does not delete it as an intermediate.
make+.admit = $(if $1,$(if $(findstring ',$(make+.$1.rules)),,$(eval $$(subst :,\:,$$(make+.$1.rules)): make+.known := yes))$(foreach \
  make+.r,$(firstword $(foreach make+.r,$(if $(make+.unsure)$(findstring ',$(make+.$1.rules)),,$(filter-out $(make+.makeable),$(make+.$1.rules))),$(make+.absent))),$(make+.report-absent)))

# An exact name may be asked for before an earlier recipe writes the file, so there the last word is make's.
make+.absent = $(if $(or $(realpath $(make+.r)),$(wildcard $(make+.r)),$(wildcard $(basename $(make+.r)).* $(make+.r).*),$(filter $(make+.makeable),$(make+.r:./%=%))),,$(make+.r))
make+.no-rule = No rule to make '$(make+.r)', which $${$(make+.$(make+.e).text)} chose for '$(make+.$1.target)'. $(or $(value make+.hint.$(make+.r)),Add a rule for it)
make+.report-absent = $(if $1,$(if $(filter later,$2),$(eval make+.$1.failure := stop $$(make+.no-rule)),$(warning $(make+.no-rule))))
