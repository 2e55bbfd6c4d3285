# MakePlus's loader. It includes the plan: the makefile compiled from yours, cached by content.
ifeq ($(filter else-if,$(value .FEATURES)),)
$(error MakePlus needs GNU make 3.81 or later, and this is $(MAKE_VERSION))
endif

# The launcher starts our path with "/./", which finds it in a list whose names may hold spaces.
make+.space := $(subst x, ,x)
make+.self := $(subst %25,%,$(subst %20, ,$(lastword $(subst %20/./, /./,$(subst $(make+.space),%20,$(subst %,%25,$(MAKEFILE_LIST)))))))
MAKEFILE_LIST := $(subst <+end>,,$(subst $(make+.space)$(make+.self)<+end>,,$(MAKEFILE_LIST)<+end>))

ifndef make+.loaded
make+.loaded := yes
#include prelude.mk
#embed engine.sh
#embed resolve.sh

make+.build := @BUILD@
make+.roots := $(or $(value make+.roots),$(strip $(MAKEFILE_LIST)))
make+.cache := $(if $(filter /%,$(firstword $(value XDG_CACHE_HOME))),$(value XDG_CACHE_HOME),$(value HOME)/.cache)/makeplus
make+.entry := at-$(make+.build)$(subst /,+,$(call make+.pack,$(CURDIR)/$(make+.roots)))

# Bash code after which mp_engine runs the engine that stands beside this file.
make+.engine = mp_self=$(call make+.quote,$(make+.self)) mp_own_engine=$(call make+.quote,$(value make+.binary)); mp_lib=$${mp_self%/*}; $(call make+.source,engine)

ifdef make+.throwaway
$(call make+.sh,mp_self=$(call make+.quote,$(make+.self)); rm -f "$$mp_self"; rmdir "$${mp_self%/*}")
endif

# An entry is: roots, plan, "blob:file" for each makefile, and its own length. The plan is stored twice, to show damage.
make+.fresh-plan = $(and \
  $(call make+.equal,$(firstword $1) $(lastword $1),$(call make+.pack,$(make+.roots)) end-$(words $1)), \
  $(call make+.unchanged,$(make+.cache),$(filter-out end-%,$(wordlist 3,99999999,$1))), \
  $(wildcard $(call make+.spell,$(make+.cache)/$(word 2,$1).mk)), \
  $(call make+.same-file,$(make+.cache)/$(word 2,$1).mk,$(make+.cache)/$(word 2,$1).copy), \
  cached $(make+.cache)/$(word 2,$1).mk)

# The slow way, in Bash. It prints "cached" or "temporary", and the plan's path.
make+.resolve = $(if $1,$(call make+.sh,$(make+.engine) $(call make+.source,resolve) \
  $(foreach make+.v,build roots cache entry,mp_$(make+.v)=$(call make+.quote,$(make+.$(make+.v)))) \
  mp_pinned=$(call make+.quote,$(if $(value MAKEPLUS_MAKEFILE),$(MAKEPLUS_MAKEFILE))); $1))

# "/././" says that the launcher found the cache to be the user's own.
make+.found := $(and $(make+.reads-files),$(filter /././%,$(firstword $(make+.self))),$(if $(value MAKEPLUS_MAKEFILE),,yes), \
  $(wildcard $(call make+.spell,$(make+.cache)/$(make+.entry))),$(call make+.fresh-plan,$(file <$(make+.cache)/$(make+.entry))))
make+.found := $(or $(make+.found),$(call make+.resolve,mp_resolve))
ifeq ($(filter cached temporary,$(firstword $(make+.found))),)
$(error MakePlus could not compile $(make+.roots))
endif
make+.plan := $(call make+.rest,$(make+.found))

# The hook's file must outlast the hook or make would start over, so a temporary plan cannot serve.
make+.temporary := $(filter temporary,$(firstword $(make+.found)))
make+.stamp := $(make+.plan)$(if $(make+.temporary),.restart)

# Compiles again with the makefiles in $1. The stamp's time changes, so after one command make starts over.
make+.learn = $(if $1,$(if $(filter 9,$(value MAKE_RESTARTS)),$(error MakePlus cannot follow $1: its name changes on every reading. Give it a fixed name))$(if \
  $(call make+.resolve,mp_learn $(call make+.quote,$(make+.plan)) $(call make+.quote,$(make+.stamp)) $(call make+.quote,$(filter-out $(filter-out $1,$(make+.unscanned)),$(MAKEFILE_LIST)))), \
  @:,$(error MakePlus could not compile $1)))
make+.discard = $(if $(and $1,$(make+.temporary)),$(call make+.resolve,mp_discard))
make+.at-end = $(if $1,$(or $(call make+.learn,$(make+.unseen)),$(make+.discard)$(make+.after-reading)))

make+.self-rule = $(call make+.target,$(make+.self)) $(if $(make+.temporary),$(call make+.target,$(make+.plan))): ;
$(call make+.declare,make+.self-rule)
$(call make+.hook,$(make+.stamp))
$(call make+.load,$(make+.plan),)
$(if $(make+.temporary),$(call make+.load,$(make+.stamp),-))
endif
