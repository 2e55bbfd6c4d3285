# Keeps a sub-make in this folder from saying that it enters it.
# Needs: nothing.
# Offers: nothing.

ifeq ($(filter 3.%,$(MAKE_VERSION)),)
  $(strip $(foreach name,$(make+.staying),
    $(eval $(subst :,\:,$(name)): private override export GNUMAKEFLAGS := --no-print-directory)))
else
  MAKEFLAGS += --no-print-directory
endif
