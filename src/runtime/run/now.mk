# Expressions outside a rule's prerequisites, which run as they are expanded. Each is its own instance.
# Needs: check.mk, chosen.mk, defer.mk, instance.mk, start.mk.
# Offers: *.stem, now.

# The chosen names. While a Makefile is only looked at, just the checks that load variables run, as names may depend on
# them.
make+.now(expression, args, then, else, vars) =
  $(if $(and $(value make+.has-tools),$(call make+.is-pinning,$(expression))),
    $(call make+.note-pin,$(vars))
    $(call make+.pin-for-all,$(call make+.pin-in,$(vars)),$(expression)),
    $(if $(and $(make+.inspecting),$(if $(call make+.has-trait,$(expression),loads),,skip)),
      $(then),
      $(if $(make+.busy),,
        $(if $(call make+.has-trait,$(expression),target),
          $(call make+.now-for-target,$(expression),$(args),$(then),$(else),$(vars)),
          $(call make+.recall,$(expression),$(args),$(then),$(else),$(vars))))))

# The same, for an expression that depends on its target.
# Naming the target among the arguments has it run again for each.
make+.now-for-target(expression, args, then, else, vars) =
  $(if $(and $(call make+.in-target),$(if $(call make+.has-trait,$(expression),remembers),,yes)),
    $(set make+.$(expression).target,$@)
    $(set make+.$(expression).stem,$(call make+.stem,$(expression)))
    $(call make+.recall,$(expression),
      $(call make+.fill-quoted,$(expression),$(args))$(if $@,: $(call make+.quote,$@);),
      $(call make+.fill,$(expression),$(then)),
      $(call make+.fill,$(expression),$(else)),
      $(vars)),
    $(error $${$(make+.$(expression).text)} needs a target. Write it among the prerequisites of a rule))

# Not empty if it has run as often as it is written, the last time with these values.
make+.has-run(expression, values) =
  $(and
    $(call make+.equal,$(values),$(value make+.$(expression).asked)),
    $(word $(make+.$(expression).written),$(value make+.$(expression).runs)))

# Runs it unless it has run, and gives its rules. A failure stops make, unless the Makefile is only looked at.
make+.recall(expression, args, then, else, vars) =
  $(if $(call make+.has-run,$(expression),<$(args)$(then)$(else)>),,
    $(call make+.capture,$(expression),$(expression),$(args),$(then),$(else),$(vars))
    $(set make+.$(expression).asked,<$(args)$(then)$(else)>)
    $(eval make+.$(expression).runs += x)
    $(call make+.run,$(expression),now,$(expression)))
  $(if $(make+.$(expression).failure),
    $(if $(make+.inspecting),,$(error $(call make+.rest,$(make+.$(expression).failure)))),
    $(make+.$(expression).rules))
