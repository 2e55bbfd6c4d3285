# Looking at a Makefile runs none of its checks.
make+.goals := $(or $(value MAKECMDGOALS),$(make+.default-alias))
make+.inspecting := $(or $(filter +graph,$(filter $(make+.specials),$(make+.goals))),$(and $(make+.goals), \
  $(if $(filter-out $(make+.specials) $(make+.aliases),$(make+.goals)),,yes)))

# The compiler reads only files, so an expression from elsewhere would expand to nothing.
make+.overrides := $(if $(value MAKEOVERRIDES),$(MAKEOVERRIDES))
make+.not-own = $(subst +$(make+.close),,$(subst +D$(make+.close),,$(subst +F$(make+.close),,$(subst +:,,$1))))
ifneq ($(call make+.has-expression,$(call make+.not-own,$(make+.overrides))),)
$(error MakePlus cannot see an expression on the command line. Write it in a makefile)
endif

# Which of the variables have values from outside the makefiles: $1 only from the command line, $2 from the environment too.
make+.origin-in = $(foreach make+.v,$1,$(if $(filter $2,$(origin $(make+.v))),$(make+.v)))
make+.from-outside = $(strip $(call make+.origin-in,$1,command $(if $(call make+.given,e),environment)) $(call make+.origin-in,$2,command environment))

# Make 4.4.1 reads this itself, and then warns that it is undefined.
ifneq ($(and $(make+.lazy),$(findstring --warn-undefined,$(value MAKEFLAGS))),)
GNUMAKEFLAGS ?=
endif

make+.state := $(or $(value make+.state),.makeplus/state)
