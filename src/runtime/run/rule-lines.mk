# Keeps the meaning of a rule line that holds an expression. A second expansion splits a stem at its spaces.
# From make 4.4 on it also comes late, so it loses the line's order, and hides its names until then.
# Needs: check.mk, defer.mk, instance.mk, loader.mk.
# Offers: keep-order, mention, offer-sources, refuse-if-parallel, word-for.

# What an occurrence expands to in its line: a stand-in if it can have one now, or else a reference for later.
#   use  its number, if that is known
make+.word-for(occurrence, expression, use) =
  $(or
    $(call make+.settle,$(occurrence),$(expression),$(call make+.setting,make+.$(expression).targets.$(use))),
    $(call make+.setting,make+.$(expression).names.$(use))
    $(if $(and $(make+.lazy),$(value make+.$(expression).ordered),$(if $(make+.serial),,yes)),$(eval .NOTPARALLEL:))
    $$(make+.$(occurrence).word))

# Only a second expansion can tell +why which target a pattern is for.
make+.may-settle(expression, targets) =
  $(and
    $(targets),
    $(if $(make+.oldest)$(make+.seen-anywhere),,yes),
    $(if $(findstring %,$(targets)),$(if $(make+.is-explaining),,yes),$(make+.lazy)),
    $(if $(call make+.has-trait,$(expression),target scoped),$(if $(word 2,$(targets))$(value make+.private),,yes),yes),
    $(if $(strip $(foreach @,$(targets),$(call make+.is-seen,$(call make+.site,$(expression),$@)))),,yes))

# A tool needs no stand-in, and gives a space.
make+.settle(occurrence, expression, targets) =
  $(if $(call make+.has-trait,$(expression),pins),
    $(if $(and $(make+.lazy),$(targets),$(call make+.is-pinning,$(expression))),
      $(foreach @,$(targets),$(call make+.pin-for-target,$(call make+.pin-here,$(occurrence),$(expression)),
        $(expression),early))
      $(make+.space)),
    $(if $(call make+.may-settle,$(expression),$(targets)),
      $(addprefix +check-,$(lastword $(foreach @,$(targets),$(call make+.instance,$(occurrence),$(expression),pool))))))

# A file that some rule names is never deleted as an intermediate.
make+.mention(names) =
  $(if $(make+.lazy),$(call make+.declare-for,.+named,$(names)))

# Make prefers an implicit rule whose source is among the target's prerequisites.
# Extra ones come last, and no recipe sees them.
make+.offer-sources(targets, names) =
  $(strip $(foreach target,$(if $(make+.lazy),$(targets)),
    $(foreach name,$(filter $(target).% $(basename $(target)).%,$(names)),
      $(eval $$(target): .EXTRA_PREREQS += $(name) $$(value .EXTRA_PREREQS)))))

# Stops if the order of a target's prerequisites is lost, and matters.
make+.refuse-if-parallel(expression, target, mend) =
  $(if $(and $(make+.lazy),$(filter-out -j1,$(filter -j% --jobserver%,$(value MFLAGS)))),
    $(error $(call make+.line-of,$(expression),$(target)): With -j$(make+.comma) \
      make cannot keep the prerequisites of '$(target)' in order beside $${$(make+.$(expression).text)}. $(mend)))

# A .WAIT among chosen rules is lost in a second expansion, so the whole run takes one thing at a time.
make+.keep-order(expression) =
  $(if $(make+.lazy),
    $(if $(make+.serial),
      $(call make+.refuse-if-parallel,$(expression),%,Have it choose one rule that needs the others),
      $(eval .NOTPARALLEL:)))
