# Has the engine build the goals in a second make, as this one remakes its makefiles. This one then walks through them,
# and does nothing. The contract's hooks say what a feature sets first.
# Needs: loader.mk, marker.mk, start.mk.
# Offers: nothing.

ifeq ($(make+.was-built),)
  make+.marker := $(call make+.find-marker,now)

  # A bundled copy is its own hook. An error written into a second expansion names no file of ours.
  define make+.supervisor-rules
    .PHONY: .+supervisor
    $(or $(value make+.hooked),$(call make+.target,$(make+.self))): .+supervisor .+verdict-1
    .+supervisor: override SHELL := $(make+.bash)
    .+supervisor: override .SHELLFLAGS := -c
    .+supervisor: export MAKEPLUS_START := $(call make+.note-environment,now)
    .+supervisor: ; +-$(call make+.engine-for,--$(make+.taker)=$(call make+.quote,$(make+.marker))) \
      -- $(make+.handed-goals)
    .+verdict-%: $$(if $$(realpath $$(make+.marker)),,$$(error The run has failed)) ;
  endef
endif
.NOTPARALLEL:
.SECONDEXPANSION:
$(call make+.declare,make+.supervisor-rules)
%:: ;

# With both, make expands only the recipes that name $(MAKE), and touches nothing. Make 3.81 would.
ifneq ($(if $(filter 3.%,$(MAKE_VERSION)),,$(make+.recipes-act)),)
  MAKEFLAGS += -nt
endif
