# Expressions among prerequisites. Each occurrence becomes a reference that make expands a second time, for each target.
# That gives the chosen names if a recipe can see them, and otherwise a stand-in.
# Needs: check.mk, chosen.mk, instance.mk, late-values.mk, now.mk, rule-lines.mk, stand-ins-3.81.mk, stand-ins.mk,
#   start.mk.
# Offers: *.expression, *.for.*, *.of, *.stem, *.word, aims, either, instance, is-seen, line-of, must-read-now, place, rule,
#   seen-anywhere, site, stem, read-fields, use-list.

.SECONDEXPANSION:

# Before 4.3, in the second expansion, the stem of a pattern with no slash still lacks its folder.
ifeq ($(filter grouped-target,$(.FEATURES)),)
  make+.stem(expression) =
    $(if $(and $(filter $(value make+.$(expression).slashless),$(notdir $@)),$(if $(findstring /,$*),,yes)),
      $(patsubst ./,,$(dir $@)))$*
endif

# What an expression gives in a rule line. Anywhere else it runs now, unless it is "placed":
# then a recipe that expands it is just listing all variables.
make+.rule(expression, args, then, else, vars) =
  $(if $(and $(value make+.has-tools),$(call make+.is-pinning,$(expression))),$(call make+.note-pin,$(vars)))
  $(if $(and $(make+.inspecting),$(value make+.$(expression).uses)),$(eval make+.$(expression).met += x))
  $(if $(or $(make+.inspecting),$(call make+.in-target),$(make+.busy)),
    $(if $(or $(make+.inspecting),$(call make+.has-trait,$(expression),placed)),,
      $(call make+.now,$(expression),$(args),$(then),$(else),$(vars))),
    $(call make+.defer,$(call make+.take,read),$(expression),$(args),$(then),$(else),$(vars)))

# Starts an occurrence, and gives the reference to it.
# The rule that stops make is defined while the user's line is read, so make's message carries that line's place.
make+.defer(occurrence, expression, args, then, else, vars) =
  $(call make+.capture,$(occurrence),$(expression),$(args),$(then),$(else),$(vars))
  $(eval make+.$(occurrence).word = $$(call make+.place,$(occurrence),$(expression)))
  $(if $(value make+.epoch),$(call make+.take-shortcut,$(occurrence),$(expression)))
  $(eval .+stop-$(occurrence): ; +$$(call make+.stop-at,$(occurrence)))
  $(if $(filter .WAIT,$(then) $(else)),$(call make+.keep-order,$(expression)))
  $(if $(make+.oldest),$(call make+.declare-branches,$(occurrence)))
  $(if $(call make+.has-trait,$(expression),chooser),$(call make+.add-chooser,$(occurrence),$(expression)))
  $(if $(value make+.$(expression).counted)$(value make+.$(expression).ordered),
    $(call make+.word-for,$(occurrence),$(expression),
      $(if $(value make+.edited),,$(call make+.next-use,$(expression)))),
    $$(make+.$(occurrence).word))
  $(if $(value make+.$(expression).counted)$(value make+.$(expression).uses),$(eval make+.$(expression).met += x))

# A variable from the command line may show names to any recipe.
make+.seen-anywhere := $(strip $(foreach sign,^ < ? |,$(findstring $$$(sign),$(make+.overrides))))

# The goals that are known as make reads, and a "+" if no expression may stay dormant.
make+.aims :=
  $(or $(value MAKECMDGOALS),$(if $(filter command,$(origin .DEFAULT_GOAL)),+,$(make+.first-goal))) \
  $(if $(make+.inspecting)$(make+.seen-anywhere)$(make+.unsure)$(make+.oldest),+)

# Not empty if a dormant expression that a goal leads to must be put off like any other.
#   linkable  its targets that a built-in rule may link, and so show it to
make+.must-read-now(linkable) =
  $(filter +,$(make+.aims))$(strip $(foreach name,$(linkable),$(call make+.link-sources,$(name))))

make+.link-sources(name) =
  $(wildcard $(foreach stem,$(name) $(addsuffix /$(name),$(subst :, ,$(call make+.setting,VPATH) $(make+.searched))),
    $(addprefix $(stem).,$(make+.link-suffixes))))

# Reads a dormant expression's fields, and gives what it would have given had it been awake.
make+.read-fields(expression) =
  $(if $(value make+.$(expression).check),,$(eval $(value make+.$(expression).dormant)))
  $(call make+.rule,$(expression),$(make+.$(expression).args),$(make+.$(expression).then),$(make+.$(expression).else),
    $(make+.$(expression).vars))

# For an expression written both in and outside rules. Its uses are listed in the order that make reads them.
make+.either(expression, args, then, else, vars) =
  $(if $(or $(call make+.in-target),$(make+.busy),$(filter now,$(call make+.next-use,$(expression)))),
    $(if $(call make+.in-target)$(make+.busy),,$(eval make+.$(expression).met += x))
    $(call make+.now,$(expression),$(args),$(then),$(else),$(vars)),
    $(call make+.rule,$(expression),$(args),$(then),$(else),$(vars)))

# The number of the use that make has come to, or "now".
make+.next-use(expression) =
  $(if $(value make+.$(expression).uses),
    $(set make+.use-list,)
    $(eval $(value make+.$(expression).uses))
    $(or $(word $(words x $(value make+.$(expression).met)),$(make+.use-list)),now),
    $(words x $(value make+.$(expression).met)))

# What the compiler knows of an expression on a target: the site's kind, its file and line, and the goals that reach it.
make+.site(expression, target) =
  $(or
    $(value make+.$(expression).site.$(target)),
    $(value make+.$(expression).site.$(firstword
      $(foreach pattern,$(value make+.$(expression).patterns),
        $(if $(filter $(pattern),$(target)),$(pattern))) %)))

# A site's file and line, and its goals.
make+.line-of(expression, target) = $(call make+.unpack,$(word 2,$(call make+.site,$(expression),$(target))))
make+.goals-of(site) = $(or $(wordlist 3,99999999,$(site)),%)

# Not empty if this run may need the site. Before 4.4, make expands every rule a second time, whatever the goal.
make+.is-needed(site) =
  $(or
    $(make+.lazy),
    $(make+.unsure),
    $(filter $(call make+.goals-of,$(site)),$(or $(value MAKECMDGOALS),$(.DEFAULT_GOAL))))

# Not empty if the current target's recipe can see a site, by its kind.
# A rule with no recipe may get one from another rule, or else from a pattern or a built-in link rule.
make+.is-seen(site) = $(call make+.is-seen.$(firstword $(site)),$(site))
make+.is-seen.later(site) =
make+.is-seen.exact(site) = yes
make+.is-seen.if-explicit(site) = $(filter $(make+.seeing),$@)
make+.is-seen.if-any(site) =
  $(or
    $(filter $(make+.seeing),$@),
    $(filter $(make+.seeing-implicitly),$@ $(notdir $@)),
    $(if $(call make+.is-needed,$(site)),$(call make+.link-sources,$@)))

# The second expansion of an occurrence. A template may expand the reference sooner: it then stands for itself.
make+.place(occurrence, expression) =
  $(if $(call make+.in-target),
    $(if $(and $(make+.serial),$(filter $(value make+.$(expression).ordered),$@)),
      $(call make+.refuse-if-parallel,$(expression),$@,
        Take it out of .NOTPARALLEL$(make+.comma) and write .WAIT between them in an explicit rule))
    $(if $(and $(value make+.has-tools),$(call make+.is-pinning,$(expression))),
      $(call make+.pin-for-target,$(call make+.pin-here,$(occurrence),$(expression)),$(expression),),
      $(call make+.place-at,$(occurrence),$(expression),$(call make+.site,$(expression),$@))),
    $$(make+.$(occurrence).word))

# A stand-in if that will do and one is left.
# Otherwise the chosen names, or a rule that stops make if they were thought unneeded.
make+.place-at(occurrence, expression, site) =
  $(or
    $(if
      $(or
        $(call make+.is-seen,$(site)),
        $(make+.seen-anywhere),
        $(if $(make+.oldest),$(call make+.must-be-exact,$(expression)))),,
      $(addprefix +check-,$(filter-out u%,$(call make+.instance,$(occurrence),$(expression),pool)))),
    $(if $(call make+.is-needed,$(site)),
      $(call make+.chosen,$(call make+.instance,$(occurrence),$(expression),unlisted),exact),
      .+stop-$(occurrence)))

# The instance for the current target: the occurrence itself, or a copy if the expression depends on its target.
#   supply  where a copy's id comes from; see stand-ins.mk
make+.instance(occurrence, expression, supply) =
  $(if $(call make+.has-trait,$(expression),target scoped),
    $(or
      $(value make+.$(occurrence).for.$(call make+.current)),
      $(call make+.copy,$(call make+.take,$(supply)),$(occurrence),$(expression),
        $(if $(value %),$(if $(call make+.has-trait,$(expression),remembers skips),$(call make+.current),$@),$@))),
    $(set make+.$(occurrence).target,$(wordlist 1,8,$(sort $@ $(value make+.$(occurrence).target))))
    $(occurrence))

# Starts an instance for the current target, and gives it. Its values are filled in only if it has to run.
make+.copy(instance, occurrence, expression, target) =
  $(set make+.$(occurrence).for.$(target),$(instance))
  $(set make+.$(instance).of,$(occurrence))
  $(set make+.$(instance).expression,$(expression))
  $(set make+.$(instance).target,$(target))
  $(set make+.$(instance).stem,$(call make+.stem,$(expression)))
  $(if $(call make+.has-trait,$(expression),enlists),$(call make+.enlist,$(instance),$(expression),$(target)))
  $(instance)
