# Make has no hook for its own end. So goals that may need a service or a cleanup are built by a second make, under the
# supervisor.
# Needs: joining.mk, loader.mk, marker.mk, report/goal.mk, start.mk.
# Offers: nothing.

make+.aimed := $(or $(value MAKECMDGOALS),$(if $(filter command,$(origin .DEFAULT_GOAL)),,$(make+.sure-goal)))

#include runtime/run/marker.mk

make+.was-built :=
  $(and $(value MAKE_RESTARTS),$(if $(make+.is-joined),,yes),$(realpath $(call make+.find-marker,now)))

make+.hands-over :=
  $(or
    $(make+.was-built),
    $(and
      $(if $(make+.supervisor)$(make+.inspecting)$(call make+.given,n q t),,yes),
      $(or
        $(if $(make+.aimed),$(filter $(make+.supervised),$(make+.aimed)),yes),
        $(value make+.edited),
        $(make+.rerouted)),
      $(call make+.has-engine,now)))

ifneq ($(make+.hands-over),)
  make+.taker := supervise
  make+.handed-goals := $(call make+.goal-words)
  make+.is-walking := yes
  make+.inspecting := yes
  make+.wanted :=
  $(if $(make+.holds-late),$(eval export MAKEPLUS_HOLDS_LATE := yes))
  #include runtime/run/second-make.mk
endif
