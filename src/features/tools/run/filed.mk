# Versions and tools from the files of other version managers. Only a Makefile that may ask them gets this.
# Needs: inline.mk, instance.mk, loader.mk, pins.mk, start.mk, store.mk.
# Offers: pin-filed, version-in-files.

#embed plain-toml.sh
#embed version-files.sh
#embed filed.sh

make+.ask-files(function) =
  $(call make+.take-reply,reply:
    $(call make+.sh,
      mp_store=$(call make+.quote,$(call make+.store)) mp_host=$(make+.platform) \
      mp_engine_code=$(call make+.quote,$(make+.engine)) \
      mp_mise_env=$(call make+.quote,$(call make+.setting,MISE_ENV)) \
      mp_meanings='$(make+.meanings)' mp_described='$(make+.described)' \
      mp_left_out=$(call make+.quote,$(call make+.setting,MAKEPLUS_TOOLS_SKIP) $(make+.overridden) \
        $(foreach pin,$(make+.all-pins),$(call make+.tool-name,$(pin)))); \
      $(call make+.source,shared/hash describe shims plain-toml version-files filed) \
      mp_reply $(function)),)

# One look at the files answers for all the names that the compiler has seen.
make+.filed-versions :=

make+.version-in-files(name) =
  $(if $(filter $(name)@%,$(make+.filed-versions)),,
    $(set make+.filed-versions,$(make+.filed-versions) \
      $(call make+.ask-files,mp_find_versions $(call make+.quote,$(name)) $(make+.unversioned))))
  $(patsubst $(name)@%,%,$(firstword $(filter $(name)@%,$(make+.filed-versions))))

# The words of mp_find_all, and those of one kind.
make+.filed :=
make+.filed-as(kind) = $(patsubst $(kind):%,%,$(filter $(kind):%,$(make+.filed)))

# +watch finds the files that were read in make's database. With no eval, it would find this code there too.
.+settings :=
$(call make+.do-last,
  $$(eval .+settings := $$(patsubst file:%,%,$$(filter file:%,$$(make+.filed) $$(make+.filed-versions)))))

# Not empty unless a check of the user's has taken the name.
make+.pin-filed(expression) =
  $(if $(call make+.is-replaced,tools)$(call make+.is-program,tools),,
    $(if $(call make+.in-target),$(error $${+tools} cannot stand in a recipe. Write it on a line of its own))
    $(if $(make+.filed),,$(call make+.take-filed,$(expression)))
    yes)

make+.is-program(name) =
  $(strip $(foreach path,$(wildcard $(addsuffix /$(name),$(subst :, ,$(value PATH)))),
    $(if $(wildcard $(path)/.),,$(path))))

# The first in a file comes first on PATH, but a runtime stands behind the tools that it also brings, such as npm.
make+.take-filed(expression) =
  $(set make+.filed,read $(call make+.ask-files,mp_find_all))
  $(set make+.filed-at,$(value make+.$(expression).at))
  $(set make+.seen-pins,$(make+.seen-pins) $(call make+.filed-as,pin))
  $(set make+.filed-pins,read $(call make+.filed-as,pin) $(call make+.filed-as,lock))
  $(if $(make+.awaits-settings),,$(call make+.check-filed,now,))
  $(strip $(foreach pin,
    $(filter node@%,$(call make+.filed-as,pin)) $(call make+.reverse,$(filter-out node@%,$(call make+.filed-as,pin))),
    $(call make+.pin-for-all,$(pin),$(expression))))

$(call make+.do-last,
  $$(if $$(and $$(make+.filed),$$(make+.awaits-settings)),$$(call make+.check-filed,now,$$(make+.filed-at): )))

# Stops make with all the tools that cannot be pinned. Those from a package manager alone only get a warning.
#   at  the expression's file and line, unless make is reading that
make+.check-filed(now, at) =
  $(if $(if $(make+.inspecting),$(filter +tools +lock +upgrade +shell,$(make+.wanted)),yes),
    $(set make+.filed,$(make+.filed) $(call make+.try-pins,$(strip $(foreach pin,$(call make+.filed-as,pin),
      $(if $(call make+.entry-of,$(call make+.tool-name,$(pin)),$(call make+.exact,$(pin))),,
        $(if $(or $(at),$(call make+.can-be-found,$(call make+.tool-name,$(pin)))),$(pin)))))))
    $(if $(call make+.filed-as,cannot),
      $(error $(at)$(call make+.refusal,$(call make+.filed-as,cannot),$(call make+.filed-as,managed))))
    $(if $(and $(call make+.filed-as,managed),$(filter 0,$(MAKELEVEL)),$(if $(value MAKE_RESTARTS),,first)),
      $(warning $(at)$${+tools} leaves out $(call make+.managed-note,$(call make+.filed-as,managed)). \
        $(call make+.how-to-skip,$(call make+.filed-as,managed)).)))

make+.try-pins(pins) =
  $(if $(pins),$(call make+.ask-about,$(pins),
    $(call make+.source,filed) mp_reply mp_try_pins '$(filter +lock +upgrade,$(make+.wanted))' $(pins),))

make+.managed-note(names) =
  $(subst $(make+.space),$(make+.comma) ,$(names)): a package manager installs such tools. \
  See "Pin a tool from npm$(make+.comma) PyPI or Go" in MakePlus's docs/recipes.md

make+.how-to-skip(names) = To do without$(make+.comma) set MAKEPLUS_TOOLS_SKIP = $(strip $(names)) above this line

make+.refusal(faults, managed) =
  $${+tools} cannot pin these:
  $(subst $(make+.space)$(make+.newline),$(make+.newline),
    $(foreach fault,$(faults),$(make+.newline)  $(call make+.unpack,$(firstword $(subst =, ,$(fault))): \
      $(patsubst $(firstword $(subst =, ,$(fault)))=%,%,$(fault)))))
  $(if $(managed),$(make+.newline)  $(call make+.managed-note,$(managed)))
  $(make+.newline)$(call make+.how-to-skip,$(foreach fault,$(faults),$(firstword $(subst =, ,$(fault)))) $(managed))
