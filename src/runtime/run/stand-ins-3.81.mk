# Stand-ins on make 3.81, whose pattern rules accept only prerequisites that exist, are targets, or come from another
# pattern rule.
# Needs: check.mk, instance.mk.
# Offers: declare-branches, must-be-exact, rules-for-oldest.

# Gives each written branch of an occurrence a target of its own.
make+.declare-branches(occurrence) =
  $(eval .INTERMEDIATE: .+then-$(occurrence) .+else-$(occurrence))
  $(eval .PRECIOUS: .+then-$(occurrence) .+else-$(occurrence))
  $(call make+.declare-branch,.+then-$(occurrence),$(subst \:,:,$(make+.$(occurrence).then)))
  $(call make+.declare-branch,.+else-$(occurrence),$(subst \:,:,$(make+.$(occurrence).else)))

make+.declare-branch(target, names) =
  $(eval $(target): ; +$$(make+.empty))
  $(call make+.declare-for,$(target),$(subst :,\:,$(names)))

# That target, if the rules are one of those branches.
make+.branch-for(occurrence, rules) =
  $(or
    $(if $(call make+.equal,$(rules),$(strip $(subst \:,:,$(make+.$(occurrence).then)))),.+then-$(occurrence)),
    $(if $(call make+.equal,$(rules),$(strip $(subst \:,:,$(make+.$(occurrence).else)))),.+else-$(occurrence)))

# The prerequisites of a stand-in. Other names may be taken for intermediate files, whose absence alone would not count.
make+.rules-for-oldest(instance) =
  $(or
    $(call make+.branch-for,$(call make+.occurrence-of,$(instance)),$(strip $(make+.$(instance).rules))),
    $(make+.$(instance).rules) \
    $(sort $(foreach rule,$(make+.$(instance).rules),$(if $(realpath $(rule)),,.+always))))

# If make accepts none of that, this rule is the last it tries.
+check-%: .+lost-% ; +$(make+.empty)
.+lost-%: .+always ; +$(call make+.report-lost,$*)

make+.report-lost(instance) =
  $(error $(make+.$(instance).at): No rule to make one of '$(strip $(make+.$(instance).rules))', \
    which $${$(make+.$(call make+.expression-of,$(instance)).text)} chose)

# A catch-all rule would come before that one, so with one, names that no branch spells out cannot have a stand-in.
make+.must-be-exact(expression) =
  $(and
    $(make+.catch-all),
    $(or
      $(call make+.has-trait,$(expression),target),
      $(if $(value make+.needs.$(make+.$(expression).check)),,prints)))
