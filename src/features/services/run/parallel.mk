# parallel: stands for one rule, whose recipe has the engine build the members, each in a make of its own.
# Needs: calls/run.mk, check.mk, inheriting.mk, instance.mk, joining.mk, loader.mk, service.mk, start.mk, supervised.mk,
#   tasks/epoch.mk, tasks/prerequisites.mk.
# Offers: offer-parallel.

# The records of the members' tasks are written by those makes.
make+.shares-tasks := others
$(if $(value MAKEPLUS_LOOKING),$(call make+.declare,make+.member-rules))

make+.offer-parallel(expression) =
  $(if $(call make+.in-target)$(make+.inspecting)$(value make+.offered.$(expression)),,
    $(set make+.offered.$(expression),yes)
    $(eval .+parallel-$(expression).%: .+always $$$$(value make+.first-for.$$$$*) ; +$$(call make+.side-by-side,$$*)))

# A dry run shows the members' commands. With no engine, they are built one after another.
make+.mark.parallel(instance, target) =
  $(set make+.members-of.$(instance),$(strip $(subst \:,:,$(call make+.vars-of,$(instance)))))
  $(set make+.$(instance).rules,
    $(if $(and $(if $(call make+.given,n q t),,yes),$(make+.members-of.$(instance)),$(call make+.has-engine,now)),
      $(call make+.job-for,$(instance),.+parallel-$(call make+.expression-of,$(instance)).$(instance)),
      $(make+.members-of.$(instance))))

# With -j, this make may be at work on what a member needs. So it builds that first.
make+.job-for(instance, rule) =
  $(set make+.members.$(rule),$(make+.members-of.$(instance)))
  $(if $(and $(call make+.is-parallel),$(if $(value make+.edited),,yes)),
    $(set make+.first-for.$(instance),
      $(call make+.services-before,$(make+.$(instance).target)) \
      $(foreach name,$(make+.members-of.$(instance)),$(value make+.common.$(name)))))
  $(rule)

# What has run here, and would run again in another make.
make+.ran-here() =
  $(foreach name,$(patsubst make+.started.%,%,$(filter make+.started.%,$(.VARIABLES))),
    $(if $(realpath $(name)),$(if $(call make+.is-phony,$(name)),$(name)),$(name)))

make+.side-by-side(instance) =
  $(eval $$@: override SHELL := $(make+.bash))
  $(eval $$@: override .SHELLFLAGS := -c)
  $(if $(value make+.is-supervised),$(call make+.before-recipe,$(make+.$(instance).target)))
  $(set make+.any-started,yes)
  $(call make+.next-epoch,now)
  @$(call make+.pass-values,now) $(if $(value make+.has-run-folder),$(call make+.share-run,now)) \
  export MAKEPLUS_TOP=$(call make+.quote,$(call make+.top-goals)) \
    MAKEPLUS_SERVICES=$(call make+.quote,$(make+.all-services)) \
    MAKEPLUS_DONE=$(call make+.quote,$(call make+.ran-here)) \
    MAKEPLUS_JOBS=$(call make+.quote,$(strip $(call make+.setting,$(make+.$(instance).target).jobs))) \
    MAKEPLUS_KEEP_GOING=$(call make+.quote,$(or $(strip $(call make+.setting,$(make+.$(instance).target).keep-going)),
      $(strip $(call make+.setting,parallel.keep-going)))) \
    MAKEPLUS_SET_AT=$(call make+.quote,$(make+.$(instance).at): $(make+.$(instance).target)) \
    MAKEPLUS_JOINED=$(call make+.quote,$(CURDIR)); \
  $(call make+.engine-command,--parallel='$(strip $(call make+.given,k) \
    $(if $(filter-out $(make+.leaves),$(make+.members-of.$(instance)))$(value make+.edited),look) \
    $(if $(make+.sets-jobs),own-jobs) $(if $(make+.supervisor),supervised))') \
  -- $(foreach name,$(make+.members-of.$(instance)),$(call make+.quote,$(name)))
