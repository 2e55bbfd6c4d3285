# Refuses values from outside that would make a template build expressions which the plan lacks.
# Needs: start.mk.
# Offers: nothing.

ifneq ($(if $(make+.inspecting),,$(make+.shaping)),)
  $(error A template builds expressions from $(make+.shaping), so that cannot be set from outside. \
    In the template, pass the value as %name instead)
endif
