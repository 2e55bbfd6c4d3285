# +report and MAKEPLUS_REPORT: the goals are built by a second make, under the reporter.
# Needs: arguments/arguments.mk, hook.mk, loader.mk, marker.mk, start.mk.
# Offers: handed-goals, taker, was-built.

ifneq ($(filter +report,$(make+.wanted))$(value MAKEPLUS_REPORT),)
  #include runtime/run/marker.mk
  make+.report-goal := $(filter +report,$(filter $(make+.specials),$(value MAKECMDGOALS)))
  make+.reported-goals := $(filter-out $(if $(make+.report-goal),$$'+report'),$(call make+.goal-words))

  # +watch passes the wish on to each of its builds. The variable is for the top make, which hears of all below it.
  ifneq ($(and $(make+.report-goal),$(filter +watch +audit,$(make+.wanted))),)
    make+.recipe.+report :=
  else
    make+.goals := $(filter-out $(make+.report-goal),$(make+.goals))
    make+.inspecting := $(if $(make+.goals)$(make+.is-walking),$(make+.inspecting))
    make+.wants-report :=
      $(and
        $(make+.report-goal)
          $(if $(filter 0,$(MAKELEVEL)),$(filter-out 0 no off false,$(call make+.setting,MAKEPLUS_REPORT))),
        $(if $(value make+.report.hears)$(value MAKEPLUS_AUDIT)$(call make+.given,n q t),,yes),
        $(if $(make+.inspecting),$(call make+.equal,$(make+.goals),+why),yes))
    make+.was-built := $(and $(value MAKE_RESTARTS),$(realpath $(call make+.find-marker,now)))
    ifneq ($(or $(make+.was-built),$(and $(make+.wants-report),$(call make+.has-engine,now))),)
      make+.taker := report-for
      make+.handed-goals := $(make+.reported-goals)
      make+.is-walking := yes
      make+.inspecting := yes
      make+.wanted :=
      #include runtime/run/second-make.mk

      # This make then starts no process for each line that it walks past. It would print a recursive one.
      ifneq ($(if $(filter 3.%,$(MAKE_VERSION))$(value make+.edited),,$(make+.never-recurses)),)
        MAKEFLAGS += -nt
      endif
    else
      $(if $(make+.wants-report),$(warning A report needs the engine, so there will be none. Put make+ on PATH))
      # Make must not call it up to date: ":" sees to that, or .SILENT where -n would print the ":".
      $(if $(and $(make+.report-goal),$(call make+.given,n)),$(eval .SILENT:))
      make+.recipe.+report =
        $(if $(make+.report-goal),
          $(if $(make+.reported-goals),$(if $(call make+.given,n),,@:),
            +@$(MAKE) --no-print-directory -f $(call make+.quote,$(firstword $(make+.roots)))),
          $(error +report has to be a goal. In a recipe$(make+.comma) write $$(MAKE) +report GOAL))
    endif
  endif

  # To the Makefile, it is no goal.
  ifneq ($(make+.report-goal),)
    make+.typed-goals := $(if $(filter +watch +audit,$(make+.wanted)),$(call make+.goal-words),$(make+.reported-goals))
    MAKECMDGOALS := $(filter-out +report,$(value MAKECMDGOALS))
    unexport MAKECMDGOALS
  endif
endif
