# early: expands variables before the work that comes after.
# Needs: instance.mk, start.mk.
# Offers: work-out-first.

make+.work-out-first(names) = $(if $(call make+.only-looks),,$(call make+.work-out,$(names)))yes

make+.only-looks() =
  $(or $(make+.inspecting),$(call make+.given,n q t),$(if $(value MAKECMDGOALS),,$(filter +%,$(.DEFAULT_GOAL))))

make+.work-out(names) = $(if $(foreach name,$(names),$(call make+.setting,$(name))),)

make+.mark.early(instance, target) = $(if $(call make+.work-out-first,$(call make+.vars-of,$(instance))),)
