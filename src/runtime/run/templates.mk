# A template's expressions were worked out from the makefiles' own values. Other values would give texts that are not defined.
ifneq ($(if $(make+.inspecting),,$(make+.shaping)),)
$(error A template builds expressions from $(make+.shaping), so that cannot be set from outside. In the template, pass the value as %name instead)
endif
