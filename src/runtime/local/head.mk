make+.self := $(lastword $(MAKEFILE_LIST))
MAKEFILE_LIST := $(subst <+end>,,$(subst $(subst x, ,x)$(make+.self)<+end>,,$(MAKEFILE_LIST)<+end>))
ifeq ($(value make+.loaded)$(value make+.home),)
#include prelude.mk
#embed signature.sh
#embed verify.sh
#embed fallback.sh
ifeq ($(wildcard $(make+.self)),)
$(error The path of a bundled MakePlus cannot hold spaces. Rename its folder)
endif
make+.home := $(patsubst %/,%,$(dir $(make+.self)))
make+.state := $(if $(filter /% ../%,$(make+.self)),$(notdir $(make+.home)),$(make+.home))/state
make+.roots := $(strip $(MAKEFILE_LIST))
make+.notes := $(make+.home)/cache/local-$(make+.copy-id)
make+.engine = $(foreach make+.v,home notes,mp_$(make+.v)=$(call make+.quote,$(make+.$(make+.v)))); $(call make+.source,fallback)

# The verdict is "same", "edited" with the names that are now exported, or "outgrown".
make+.verify = $(if $(make+.copy-id),$(call make+.sh,$(make+.engine) $(call make+.source,facts signature verify) mp_verify $(call make+.quote,$(make+.roots)) $(call make+.quote,$1)))

# The last verdict stands while each makefile equals the copy that was taken of it.
make+.standing = $(and $(filter roots=$(call make+.pack,$(make+.roots)),$1),$(filter end,$(lastword $1)), \
  $(call make+.unchanged,$(make+.notes),$(patsubst file=%,%,$(filter file=%,$1))),$1)
make+.verdict := $(or $(and $(make+.reads-files),$(wildcard $(make+.notes)/verdict),$(call make+.standing,$(file <$(make+.notes)/verdict))),$(call make+.verify,))

ifeq ($(filter same edited,$(firstword $(make+.verdict))),)
make+.loader := $(call make+.sh,$(make+.engine) mp_compiler)
ifeq ($(make+.loader),)
$(error An edit needs the MakePlus compiler, which $(make+.home) does not hold. Install make+ and run "make +local", or undo the edit)
endif
include $(make+.loader)
else
make+.loaded := yes
make+.edited := $(filter edited,$(firstword $(make+.verdict)))
make+.newly-exported := $(patsubst export=%,%,$(filter export=%,$(make+.verdict)))
