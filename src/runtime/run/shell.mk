# The one hook on a recipe's shell. A hooked target's SHELL and .SHELLFLAGS are the user's, unless a feature asks for
# more. What the target needs inherits the hook, which then gives it the user's shell.
# Needs: nothing.
# Offers: hook-all-shells, hook-shell, hook-shells, is-hooked, outer.*, recipe-shell, shares-shell, user-flags,
#   user-shell, wants-users-shell.
#
# No process may start while these are expanded: $(shell) reaps other jobs, and their next lines expand them again.

# For the target whose second expansion or stand-in this is.
make+.hook-shell(target) =
  $(if $(and $(make+.has-own-shells),$(if $(call make+.is-hooked),,yes)),
    $(foreach make+.wants-users-shell,yes,
      $(set make+.seen-shell,$(SHELL))
      $(set make+.seen-flags,$(call make+.setting,.SHELLFLAGS)))
    $(eval $$(call make+.target,$$(target)): make+.own-shell-value := $$(make+.seen-shell))
    $(eval $$(call make+.target,$$(target)): make+.own-flags-value := <$$(make+.seen-flags)>))
  $(call make+.hook-shells,$(call make+.target,$(target)))

# For targets and patterns, as a rule spells them, that have no shell of their own.
# The call of itself lets make meet the variable again: an old make's tools may have a script to write first.
make+.hook-shells(names) =
  $(eval $$(names): override SHELL = \
    $$(if $$(filter +hooked,$$(value 1)),$$(call make+.hooked-shell,now),$$(call SHELL,+hooked)))
  $(if $(make+.oldest),,$(eval $$(names): override .SHELLFLAGS = $$(call make+.hooked-flags,now)))

# For every recipe, once make has read them all.
make+.hook-all-shells(now) =
  $(foreach name,$(make+.shell-setters),
    $(eval $$(name): make+.own-shell-value := $$(foreach make+.wants-users-shell,yes,$$(SHELL)))
    $(eval $$(name): make+.own-flags-value := \
      <$$(foreach make+.wants-users-shell,yes,$$(call make+.setting,.SHELLFLAGS))>))
  $(call make+.hook-shells,% $(make+.shell-setters))

make+.is-hooked() = $(findstring +hooked,$(value SHELL))

# A report goes around whatever else there is.
ifeq ($(value make+.report.hears),)
  make+.hooked-shell(now) = $(call make+.inner-shell,now)
  make+.hooked-flags(now) = $(call make+.inner-flags,now)
else
  make+.shares-shell := yes
  make+.hooked-shell(now) = $(call make+.report.shell,$(call make+.inner-shell,now))
  make+.hooked-flags(now) = $(call make+.report.flags,$(call make+.inner-shell,now),$(call make+.inner-flags,now))
endif

make+.inner-shell(now) =
  $(if $(value make+.runs-jobs),$(call make+.job-shell,now),$(call make+.recipe-shell,now))

make+.inner-flags(now) =
  $(if $(value make+.runs-jobs),$(call make+.job-flags,now),$(call make+.user-flags,now))

make+.recipe-shell(now) =
  $(if $(value make+.needs-own-path),
    $(call make+.with-own-path,$(call make+.user-shell,now)),
    $(call make+.user-shell,now))

# Where a target was hooked, a private or an inherited value may have been out of sight. The table "repeated" has those.
make+.user-shell(now) =
  $(or $(call make+.setting,make+.repeated.SHELL),$(value make+.own-shell-value),$(call make+.outer-value,SHELL))

make+.user-flags(now) =
  $(or
    $(call make+.setting,make+.repeated..SHELLFLAGS),
    $(if $(value make+.own-flags-value),
      $(subst <+start><,,$(subst ><+end>,,<+start>$(make+.own-flags-value)<+end>)),
      $(call make+.outer-value,.SHELLFLAGS)))

# A variable as it is for all targets. Only an assignment for another target can see past the current one's.
make+.outer-value(name) =
  $(if $(and $(value @),$(value make+.is-copied.$(name))),,
    $(set make+.is-copied.$(name),$(value @))
    $(eval .+outside: .+copy := $$(call make+.copy-outer,$(name))))
  $(make+.outer.$(name))

make+.copy-outer(name) =
  $(if $(and $(filter recursive,$(flavor $(name))),$(findstring $$,$(value $(name)))),
    $(eval make+.outer.$(name) = $(value $(name))),
    $(set make+.outer.$(name),$(value $(name))))

$(if $(value make+.shells),$(call make+.do-last,$$(eval $$(value make+.shells))))
