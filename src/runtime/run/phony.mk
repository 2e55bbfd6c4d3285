# Makes targets phony whose names or conditions are known only once make has read everything.
# Needs: start.mk.
# Offers: plain-words.

make+.plain-words(names) =
  $(foreach name,$(names),$(if $(findstring /,$(name))$(findstring .,$(name))$(findstring %,$(name)),,$(name)))

make+.find-phony(now) = $(eval $(value make+.late-phony))$(subst \:,:,$(make+.also-phony))

ifeq ($(filter 3.%,$(MAKE_VERSION)),)
  # Make looks at this between the reading and the build, when a rule can still be added.
  make+.given-flags := $(value GNUMAKEFLAGS)
  override GNUMAKEFLAGS =
    $(make+.given-flags)
    $(if $(call make+.is-not-for-shell,once),
      $(call make+.declare-for,.PHONY,$(subst :,\:,$(strip $(call make+.find-phony,now)))))
else
  .SECONDEXPANSION:
  .PHONY: $$(call make+.find-phony,now)
endif

# Among prerequisites, make 3.81 keeps the backslash of "\:". So the name with it leads to the name without.
ifneq ($(make+.oldest),)
  make+.colon-aliases :=
    $(foreach name,$(make+.colon-names),
      $(subst :,\\\:,$(name)): $$$$(subst \,,$$$$@)$(make+.newline))
  $(call make+.declare,make+.colon-aliases)
endif
