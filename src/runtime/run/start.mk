# The start of every plan: what this run of make is for, and what it was given from outside.
# Needs: loader.mk.
# Offers: engine-command, engine-for, from-outside, goal-prefix, goal-words, goals, inspecting, is-asked, is-called,
#   is-guessing, is-not-for-shell, is-walking, is-word, note-environment, overrides, shows-expression, state, wanted,
#   yielding.

# Not empty if a call has started this very make. The variables that its caller's .env files set give way to its own.
# In a module, the user knows each goal with a prefix.
make+.is-called := $(filter $(MAKELEVEL),$(value MAKEPLUS_CALL_LEVEL))
make+.goal-prefix := $(if $(make+.is-called),$(value MAKEPLUS_CALL_PREFIX))
make+.yielding := $(if $(make+.is-called),$(value MAKEPLUS_CALL_YIELDS))

# A dry run that the engine starts, to learn what is coming. It runs no recipe, and no check that might do something.
make+.is-guessing := $(value MAKEPLUS_GUESSING)

# A call may name .+call in the place of its goal, to hear how that went. To the Makefile, it is the goal.
make+.is-asked := $(and $(make+.is-called),$(filter .+call,$(value MAKECMDGOALS)))
ifneq ($(make+.is-asked),)
  MAKECMDGOALS := $(value MAKEPLUS_CALL_GOAL)
  unexport MAKECMDGOALS
endif

# Looking at a Makefile runs none of its checks. A make that only walks through its goals runs no recipe either.
make+.goals := $(or $(value MAKECMDGOALS),$(make+.default-alias))
make+.is-walking := $(value MAKEPLUS_LOOKING)
make+.inspecting :=
  $(or
    $(make+.is-walking),
    $(filter +graph +watch +audit,$(filter $(make+.specials),$(make+.goals))),
    $(and $(make+.goals),$(if $(filter-out $(make+.specials) $(make+.aliases),$(make+.goals)),,yes)))

# Text less make's own $(+), $(+D) and $(+F).
make+.without-automatic(text) =
  $(subst +$(make+.close),,$(subst +D$(make+.close),,$(subst +F$(make+.close),,$(subst +:,,$(text)))))

make+.shows-expression(text) = $(call make+.has-expression,$(call make+.without-automatic,$(text)))

# The compiler reads only files, so an expression from elsewhere would expand to nothing.
make+.overrides := $(call make+.setting,MAKEOVERRIDES)
ifneq ($(call make+.shows-expression,$(make+.overrides) $(value -*-eval-flags-*-)),)
  $(error MakePlus cannot see an expression on the command line. Write it in a makefile)
endif

# Which of the variables have values from outside the makefiles.
#   names       any of which the command line can set
#   inheriting  those that the environment can set too
make+.from-outside(names, inheriting) =
  $(strip
    $(call make+.origin-in,$(names),command $(if $(call make+.given,e),environment)) \
    $(call make+.origin-in,$(inheriting),command environment) \
    $(filter $(value make+.given-names),$(names)))

# Make 4.4.1 reads this itself, and then warns that it is undefined.
ifneq ($(and $(make+.lazy),$(findstring --warn-undefined,$(value MAKEFLAGS))),)
  GNUMAKEFLAGS ?=
endif

make+.state := $(or $(value make+.state),.makeplus/state)

# Make's next version warns of the spaces that an expression's name may hold.
ifeq ($(origin .WARNINGS),default)
  .WARNINGS += invalid-ref:ignore invalid-var:ignore
endif

# Only that list shows which files make includes, so it has to grow while make reads.
ifneq ($(and $(make+.is-list-given),$(make+.computed-includes),$(filter undefine,$(.FEATURES))),)
  make+.given-list := $(MAKEFILE_LIST)
  $(eval override undefine MAKEFILE_LIST)
  MAKEFILE_LIST := $(make+.given-list)
  $(call make+.do-last,override MAKEFILE_LIST := $$(make+.given-list))
endif

# The + targets that this run may come to.
make+.wanted :=
  $(sort $(filter $(make+.specials),
    $(value MAKECMDGOALS) $(make+.specials-used) $(if $(value make+.edited),+help)))

# A recipe that runs the engine on this Makefile.
make+.engine-for(option) = @$(call make+.engine-command,$(option))

make+.engine-command(option) =
  export MAKEPLUS_MAKE_PID=$$PPID; $(make+.engine) mp_engine $(option) \
  --make=$(call make+.quote,$(MAKE)) \
  --roots=$(call make+.quote,$(make+.roots))

# The goals as they were typed or called, as Bash words.
make+.goal-words() =
  $(or $(make+.is-asked),$(value make+.typed-goals),$(foreach goal,$(value MAKECMDGOALS),$(call make+.quote,$(goal))))

# The environment as it is before the Makefile exports anything, and whether -s was given. invocation.ts reads it.
make+.note-environment(now) =
  $(call make+.sh,for name in $$(env | sed -n 's/^\([A-Za-z_][A-Za-z0-9_]*\)=.*/\1/p'); do \
    [ -z "$${!name+set}" ] || printf '%s=%s\0' "$$name" "$${!name}"; done | base64)
  $(make+.comma)$(call make+.given,s)

make+.is-word(name) =
  $(if $(value MAKEPLUS_PATH),$(if $(wildcard $(addsuffix /$(name),$(subst :, ,$(MAKEPLUS_PATH)))),,yes),yes)

# Make 4.4 expands exported variables for each $(shell), and then cuts short any recursion.
# That tells it from other uses.
make+.is-not-for-shell(once) = $(if $(once),$(call make+.is-not-for-shell,),yes)
