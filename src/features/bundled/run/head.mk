# The start of a bundled copy: judges whether the plan that follows still fits, and else finds a compiler.
# Needs: loader.mk, start.mk.
# Offers: edited, edits-silence, edits-sum, edits-use, newly-exported, notes, verdict, verify.

make+.latest := $(lastword $(MAKEFILE_LIST))
MAKEFILE_LIST := $(subst <+end>,,$(subst $(subst x, ,x)$(make+.latest)<+end>,,$(MAKEFILE_LIST)<+end>))

ifeq ($(value make+.loaded)$(value make+.home),)
#include runtime/base/text.mk
#include runtime/base/host.mk
#include runtime/base/makefiles.mk
#embed verify.sh
#embed fallback.sh

make+.whereabouts := $(if $(make+.is-list-given),$(make+.copy-place),$(make+.latest) $(MAKEFILE_LIST))
make+.self := $(firstword $(make+.whereabouts))
ifeq ($(wildcard $(make+.self)),)
  $(error $(if $(make+.is-list-given),
    With MAKEFILE_LIST on the command line$(make+.comma) a bundled MakePlus has to be where it was written. Run "make \
      +local",
    The path of a bundled MakePlus cannot hold spaces. Rename its folder))
endif
make+.home := $(patsubst %/,%,$(dir $(make+.self)))
make+.state := $(if $(filter /% ../%,$(make+.self)),$(notdir $(make+.home)),$(make+.home))/state
make+.roots := $(call make+.rest,$(make+.whereabouts))
make+.notes := $(make+.home)/cache/local-$(make+.copy-id)

# Bash code after which mp_engine runs whatever engine there is.
make+.engine =
  mp_home=$(call make+.quote,$(make+.home)) \
  mp_notes=$(call make+.quote,$(make+.notes)); \
  $(call make+.source,fallback)

make+.has-engine(now) = $(call make+.sh,$(make+.engine) { mp_bundled || mp_installed; } && echo yes)

# The verdict: "same", "edited" with the names that are now exported, or "outgrown".
#   more  makefiles that make has read since the copy was included
make+.verify(now, more) =
  $(call make+.sh,
    $(make+.engine) $(call make+.source,facts verify) \
    mp_verify $(call make+.quote,$(make+.roots)) $(call make+.quote,$(more)))

# The last verdict, which stands while each makefile equals the copy that was taken of it.
make+.standing(verdict) =
  $(and
    $(filter roots=$(call make+.pack,$(make+.roots)),$(verdict)),
    $(filter end,$(lastword $(verdict))),
    $(call make+.unchanged,$(make+.notes),$(patsubst file=%,%,$(filter file=%,$(verdict)))),
    $(verdict))

make+.verdict :=
  $(or
    $(and
      $(make+.reads-files),
      $(wildcard $(make+.notes)/verdict),
      $(call make+.standing,$(file <$(make+.notes)/verdict))),
    $(call make+.verify,now,))

ifeq ($(filter same edited,$(firstword $(make+.verdict))),)
  make+.loader := $(call make+.sh,$(make+.engine) mp_compiler)
  ifeq ($(make+.loader),)
    $(error An edit needs the MakePlus compiler, which $(make+.home) does not hold. \
      Install make+ and run "make +local", or undo the edit)
  endif
  include $(make+.loader)
else
make+.loaded := yes
make+.edited := $(filter edited,$(firstword $(make+.verdict)))
make+.edits-use := $(patsubst use=%,%,$(filter use=%,$(make+.verdict)))
make+.edits-sum := $(patsubst sum=%,%,$(filter sum=%,$(make+.verdict)))
make+.edits-silence := $(filter silent=%,$(make+.verdict))
make+.newly-exported := $(patsubst export=%,%,$(filter export=%,$(make+.verdict)))
