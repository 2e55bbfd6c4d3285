# Make has no hook for its own end. So goals that may need a service or a cleanup are built by a second make, under the
# engine, as this one remakes its makefiles. This one then walks through them, and does nothing.
# Needs: bundled/head.mk, joining.mk, loader.mk, start.mk.
# Offers: nothing.

make+.aimed := $(or $(value MAKECMDGOALS),$(if $(filter command,$(origin .DEFAULT_GOAL)),,$(make+.sure-goal)))

# A path for this process alone, which keeps its name when make starts over.
make+.find-marker(now) =
  $(make+.state)/2/runs/$(call make+.sh,
    if read -r -a facts 2>/dev/null </proc/$$PPID/stat; then since=$${facts[21]}; \
    else since=$$(ps -o lstart= -p $$PPID); fi; \
    echo "$$PPID-$${since//[!0-9]/}.built")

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
  ifeq ($(make+.was-built),)
    make+.marker := $(call make+.find-marker,now)
    make+.handed-goals := $(call make+.goal-words)

    # A bundled copy is its own hook. An error written into a second expansion names no file of ours.
    define make+.supervisor-rules
      .PHONY: .+supervisor
      $(or $(value make+.hooked),$(call make+.target,$(make+.self))): .+supervisor .+verdict-1
      .+supervisor: override SHELL := $(make+.bash)
      .+supervisor: override .SHELLFLAGS := -c
      .+supervisor: export MAKEPLUS_START := $(call make+.note-environment,now)
      .+supervisor: ; +-$(call make+.engine-for,--supervise=$(call make+.quote,$(make+.marker))) \
        -- $(make+.handed-goals)
      .+verdict-%: $$(if $$(realpath $$(make+.marker)),,$$(error The run has failed)) ;
    endef
  endif
  make+.is-walking := yes
  make+.inspecting := yes
  make+.wanted :=
  .NOTPARALLEL:
  .SECONDEXPANSION:
  $(call make+.declare,make+.supervisor-rules)
  %:: ;

  # With both, make expands only the recipes that name $(MAKE), and touches nothing. Make 3.81 would.
  ifneq ($(if $(filter 3.%,$(MAKE_VERSION)),,$(make+.recipes-act)),)
    MAKEFLAGS += -nt
  endif
endif
