# Tells a make that the engine has started on this Makefile from one that a recipe has.
# Needs: start.mk.
# Offers: is-joined, supervisor.

make+.is-joined := $(call make+.equal,$(value MAKEPLUS_JOINED),$(MAKELEVEL):$(CURDIR))
make+.supervisor :=
  $(and $(make+.is-joined),$(if $(make+.inspecting)$(call make+.given,n q t),,$(value MAKEPLUS_SUPERVISOR)))
make+.handed-names := $(if $(make+.is-joined),$(value MAKEPLUS_INHERITS))
unexport MAKEPLUS_JOINED MAKEPLUS_INHERITS MAKEPLUS_OWNER MAKEPLUS_MEMBERS MAKEPLUS_TOP MAKEPLUS_HELD

# Its goals stand for prerequisites, and so inherit. The Makefile's own lines come later, and win.
$(strip $(foreach name,$(make+.handed-names),
  $(eval unexport MAKEPLUS_VALUE_$(name))
  $(foreach goal,$(value MAKECMDGOALS),
    $(eval $$(call make+.target,$$(goal)): $(name) := $$(value MAKEPLUS_VALUE_$(name))))))
