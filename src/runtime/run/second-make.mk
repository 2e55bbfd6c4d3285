# Has the engine build the goals in a second make, as this one remakes its makefiles. This one then walks through them,
# and does nothing. The contract's hooks say what a feature sets first.
# Needs: loader.mk, marker.mk, start.mk.
# Offers: nothing.

# A bundled copy is its own hook.
make+.remade := $(or $(value make+.hooked),$(call make+.target,$(make+.self)))

ifeq ($(make+.was-built),)
  make+.marker := $(call make+.find-marker,now)

  # An error written into a second expansion names no file of ours.
  define make+.supervisor-rules
    .PHONY: .+supervisor
    $(make+.remade): .+supervisor .+verdict-1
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

# For a shell that a target has been given where the compiler could not see it.
%: override .SHELLFLAGS := -nc

# With both, make expands only the recipes that name $(MAKE), and touches nothing. Make 3.81 would.
ifneq ($(if $(filter 3.%,$(MAKE_VERSION)),,$(make+.recipes-act)),)
  MAKEFLAGS += -nt
endif

# Make takes all the targets of a pattern rule as made once it has made one. So making NAME.+done marks NAME, whatever
# its own recipe. Make 3.81 then never looks below a goal. A later one does, so there each name follows what it needs.
make+.marked() =
  $(if $(filter 3.81% 3.80%,$(MAKE_VERSION)),
    $(or $(value MAKECMDGOALS),$(.DEFAULT_GOAL)),
    $(if $(value make+.edited),,$(make+.bottom-up)))

define make+.marking-rules
  %.+done %:: ;
  .PHONY: .+marks
  .+marks: $$(addsuffix .+done,$$(call make+.marked))
  $(make+.remade): .+marks
endef
$(if $(filter 3.81% 3.80%,$(MAKE_VERSION))$(make+.bottom-up),$(call make+.declare,make+.marking-rules))
