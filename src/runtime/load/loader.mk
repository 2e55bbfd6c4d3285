# The file that "include $(shell make+)" reads. It finds the plan, or has it compiled, and includes it.
# Needs: nothing.
# Offers: at-end, engine, has-engine, latest, loaded, roots, self, space.

ifeq ($(filter else-if,$(value .FEATURES)),)
  $(error MakePlus needs GNU make 3.81 or later, and this is $(MAKE_VERSION))
endif

# This file's path. The launcher starts it with "/./", which finds it in a list whose names may hold spaces.
make+.space := $(subst x, ,x)
make+.latest := $(subst $(make+.space),%20,$(subst %,%25,$(MAKEFILE_LIST)))
make+.latest := $(subst %25,%,$(subst %20, ,$(lastword $(subst %20/./, /./,$(make+.latest)))))
MAKEFILE_LIST := $(subst <+end>,,$(subst $(make+.space)$(make+.latest)<+end>,,$(MAKEFILE_LIST)<+end>))

ifndef make+.loaded
make+.loaded := yes
#include runtime/base/text.mk
#include runtime/base/host.mk
#include runtime/base/makefiles.mk
#embed engine.sh
#embed resolve.sh

make+.build := @BUILD@
ifeq ($(make+.is-list-given),)
  make+.self := $(make+.latest)
  make+.roots := $(or $(value make+.roots),$(strip $(MAKEFILE_LIST)))
else
  #embed locate.sh
  make+.self := $(call make+.sh,$(call make+.source,locate) mp_find_loader $(make+.build))
  make+.roots :=
    $(or
      $(strip $(call make+.sh,$(call make+.source,locate) mp_list_makefiles)),
      $(firstword $(wildcard GNUmakefile makefile Makefile)))
endif
make+.cache :=
  $(if $(filter /%,$(firstword $(value XDG_CACHE_HOME))),$(value XDG_CACHE_HOME),$(value HOME)/.cache)
  /makeplus
make+.entry := at-$(make+.build)$(subst /,+,$(call make+.pack,$(CURDIR)/$(make+.roots)))

# Bash code after which mp_engine runs the engine that stands beside this file.
make+.engine =
  mp_self=$(call make+.quote,$(make+.self)) \
  mp_own_engine=$(call make+.quote,$(value make+.binary)); \
  mp_lib=$${mp_self%/*}; \
  $(call make+.source,engine)

make+.has-engine(now) = yes

ifdef make+.throwaway
  $(call make+.sh,$(make+.engine) rm -f "$$mp_self"; rmdir "$$mp_lib")
endif

# "cached" and the plan's path, if a cache entry is whole and fits the makefiles as they are.
#   entry  the roots, the plan's name, "copy:file" for each makefile, and the entry's own length
#   plan   the plan's path, less its suffix. It is stored twice, to show damage
make+.fresh-plan(entry, plan) =
  $(and
    $(call make+.equal,
      $(firstword $(entry)) $(lastword $(entry)),
      $(call make+.pack,$(make+.roots)) end-$(words $(entry))),
    $(call make+.unchanged,$(make+.cache),$(filter-out end-%,$(wordlist 3,99999999,$(entry)))),
    $(wildcard $(call make+.spell,$(plan).mk)),
    $(call make+.is-whole,$(plan)),
    cached $(plan).mk)

# On a long text, ifeq is much quicker than any function.
make+.is-whole(plan) =
  $(eval ifeq ($$(file <$$(plan).mk),$$(file <$$(plan).copy))$(make+.newline)
    make+.whole := yes$(make+.newline)
    endif)
  $(or $(value make+.whole),$(call make+.same-file,$(plan).mk,$(plan).copy))

make+.plan-of(entry) = $(call make+.fresh-plan,$(entry),$(make+.cache)/$(word 2,$(entry)))

# The slow way: runs a function of resolve.sh, which prints "cached" or "temporary", and the plan's path.
make+.resolve(command) =
  $(call make+.sh,
    $(make+.engine) $(call make+.source,resolve) \
    mp_build=$(make+.build) \
    mp_roots=$(call make+.quote,$(make+.roots)) \
    mp_cache=$(call make+.quote,$(make+.cache)) \
    mp_entry=$(call make+.quote,$(make+.entry)) \
    mp_pinned=$(call make+.quote,$(call make+.setting,MAKEPLUS_MAKEFILE)); \
    $(command))

# "/././" says that the launcher found the cache to be the user's own.
make+.found :=
  $(or
    $(and
      $(make+.reads-files),
      $(filter /././%,$(firstword $(make+.self))),
      $(if $(value MAKEPLUS_MAKEFILE),,yes),
      $(wildcard $(call make+.spell,$(make+.cache)/$(make+.entry))),
      $(call make+.plan-of,$(file <$(make+.cache)/$(make+.entry)))),
    $(call make+.resolve,mp_resolve))
ifeq ($(filter cached temporary,$(firstword $(make+.found))),)
  $(error MakePlus could not compile $(make+.roots))
endif
make+.plan := $(call make+.rest,$(make+.found))

# The hook's file must outlast the hook or make would start over, so a temporary plan cannot serve.
make+.temporary := $(filter temporary,$(firstword $(make+.found)))
make+.stamp := $(make+.plan)$(if $(make+.temporary),.restart)

# Compiles again with more makefiles, and gives a command. The stamp's time changes, so after it make starts over.
make+.learn(paths) =
  $(if $(filter 9,$(value MAKE_RESTARTS)),
    $(error MakePlus cannot follow $(paths): its name changes on every reading. Give it a fixed name))
  $(if
    $(call make+.resolve,mp_learn \
      $(call make+.quote,$(make+.plan)) \
      $(call make+.quote,$(make+.stamp)) \
      $(call make+.quote,$(call make+.read-with,$(paths)))),
    @:,
    $(error MakePlus could not compile $(paths)))

# The hook's recipe.
make+.at-end(now) =
  $(or
    $(call make+.learn,$(call make+.unseen,$(make+.unscanned))),
    $(if $(make+.temporary),$(call make+.resolve,mp_discard))$(call make+.after-reading,now))

# With a rule, make spends no time looking for a way to remake these.
make+.own-files = $(call make+.target,$(make+.self)) $(if $(make+.temporary),$(call make+.target,$(make+.plan)))
define make+.self-rule
  $(make+.own-files): .EXTRA_PREREQS :=
  $(make+.own-files): ;
endef
$(call make+.declare,make+.self-rule)
$(call make+.hook,$(make+.stamp))
$(call make+.load,$(make+.plan),)
$(if $(make+.temporary),$(call make+.load,$(make+.stamp),-))
$(if $(make+.reads-files),$(eval override undefine .SHELLSTATUS))
endif
