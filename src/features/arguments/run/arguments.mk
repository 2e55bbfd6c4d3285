# Arguments: the words after a goal that has args(). They become variables before the Makefile is read.
# Needs: check.mk, inline.mk, pasting.mk, start.mk, variables.mk.
# Offers: bounds.*, clashes, from-environment, given-names, goal-parameters, hushed, may-be-empty, passers,
#   typed-goals, typed-words, words-for.*.
#
# arguments.sh prints a word for each finding, with "=" between its fields:
#   typed=word, goal=word, argument=word  every word as it was typed; and as make knows it, by what it is
#   phony=word, file=word, odd=word, hush  how to keep make quiet about an argument
#   value=NAME=goal=form:text...           a variable, in each form that it has; see pasting.mk
#   clash=NAME, shadow=NAME                one that two goals set; one that the make above has another value for
#   passed=goal=word                       a word for a module's goal
#   own=NAME                               a variable that some goal takes
#   fresh=NAME=taker                       a NAME... that got no word, and must not keep those of the make above
#   spare=word                             an argument that must not get a pattern rule's recipe
#   demand=NAME=message, fault=message     why make must stop, if the variable stays empty; or in any case

# As those of the command line do, the arguments of the make above hold here too.
make+.given-names := $(call make+.origin-in,$(filter $(make+.parameters),$(value MAKEPLUS_GIVEN)),environment)
make+.goal-parameters :=
make+.clashes :=

# The values that the user's environment has for arguments, as Bash words.
make+.from-environment :=
  $(foreach name,$(call make+.origin-in,$(filter-out $(make+.given-names),$(make+.parameters)),environment),
    $(call make+.quote,$(name)=$(value $(name))))
#include pasting.mk

# An argument's words as they were typed, for Bash, if that text is theirs and they need quotes.
make+.typed-words(name, text) =
  $(if $(call make+.equal,$(text),$(call make+.plain-form,$(value MAKEPLUS_WORDS_$(name)))),
    $(subst <+start>,,$(subst <+start>:,,<+start>$(call make+.form,$(value MAKEPLUS_WORDS_$(name)),bare))))

# The make above may have another value by now.
make+.inherit(name, finding) =
  $(if $(call make+.equal,<$(value $(name))>,<$(call make+.plain-form,$(finding))>),
    $(call make+.assign-words,$(name),$(finding),),
    $(eval override $(name) := $$(value $(name))))
  $(eval export $(name))

#   scope  a goal, if the value is for that alone
make+.assign-words(name, finding, scope) =
  $(if $(findstring =bare:,$(finding)),
    $(call make+.signal-launches,now)
    $(eval make+.finding-count += x)
    $(set make+.finding.$(words $(make+.finding-count)),$(finding))
    $(set make+.bounds.$(name),$(finding))
    $(eval $(if $(scope),$$(call make+.target,$$(scope)): )override $(name) = $$(call make+.pasted,$(name),
      $$(make+.finding.$(words $(make+.finding-count)))))
    $(eval $(if $(scope),$$(call make+.target,$$(scope)): )export MAKEPLUS_WORDS_$(name) := $$(finding)),
    $(eval $(if $(scope),$$(call make+.target,$$(scope)): )override $(name) := $$(call make+.plain-form,$$(finding))))

make+.inherit-all(names) =
  $(strip $(foreach name,$(names),$(call make+.inherit,$(name),$(or $(value MAKEPLUS_WORDS_$(name)),plain:-))))
make+.may-be-empty = $(make+.optional) $(make+.given-names)
.PHONY: $(patsubst %/.,%,$(wildcard $(addsuffix /.,$(make+.hideable))))

# The goals of modules. All that may be an argument goes to the module, which knows what it takes.
make+.behind-alias(goal) = $(patsubst $(goal)=%,%,$(filter $(goal)=%,$(make+.module-aliases)))
make+.passers :=
  $(strip $(foreach goal,$(if $(make+.module-patterns),$(value MAKECMDGOALS)),
    $(if $(call make+.behind-alias,$(goal))
      $(findstring :,$(filter-out $(make+.other-goals),$(filter $(make+.module-patterns),$(goal)))),
      $(goal))))
make+.may-pass :=
  $(and $(make+.passers),$(word 2,$(MAKECMDGOALS))$(value MAKEPLUS_WORDS)$(filter -%,$(make+.overrides)))

ifeq ($(filter $(make+.takers),$(value MAKECMDGOALS))$(make+.may-pass),)
  $(call make+.inherit-all,$(make+.given-names))
else
  #embed arguments.sh
  ifneq ($(make+.has-flags),)
    #embed flags.sh
  endif

  make+.goals-in(patterns) = $(call make+.quote,$(filter $(patterns),$(MAKECMDGOALS)))

  make+.findings :=
    $(call make+.sh,
      mp_goals=$(call make+.quote,$(MAKECMDGOALS)) \
      mp_named=$(call make+.goals-in,$(make+.named) $(make+.specials) $(make+.passers)) \
      mp_fitting=$(call make+.goals-in,$(make+.fitting) $(make+.mentioned)) \
      mp_ruled=$(call make+.goals-in,$(make+.ruled)) mp_level=$(MAKELEVEL) mp_quotes_all=$(make+.quotes-all) \
      mp_mentioned=$(call make+.goals-in,$(make+.mentioned) $(make+.scanned)) \
      mp_fixed='$(call make+.origin-in,$(make+.parameters),command)' \
      mp_inherited='$(foreach name,$(call make+.origin-in,$(make+.parameters),environment override),
        $(if $(value $(name)),$(name)))' \
      mp_above='$(if $(filter $(MAKELEVEL):%,$(value MAKEPLUS_JOINED)),,$(make+.given-names))' \
      mp_prefix=$(call make+.quote,$(make+.goal-prefix)) \
      mp_suffixes=$(call make+.goals-in,$(value SUFFIXES)) mp_oldest=$(make+.oldest) \
      mp_usages=($(foreach goal,$(make+.passers),$(call make+.quote,$(goal) - module)) $(make+.usages)); \
      $(call make+.source,arguments $(if $(make+.has-flags),flags)) mp_split_goals)

  make+.of-kind(kind) = $(patsubst $(kind)=%,%,$(filter $(kind)=%,$(make+.findings)))
  make+.part(finding, number) = $(call make+.decode,$(word $(number),$(subst =, ,$(finding))))

  make+.start-afresh(name, taker) =
    $(set make+.given-names,$(filter-out $(name),$(make+.given-names)))
    $(set MAKEPLUS_GIVEN,$(filter-out $(name),$(MAKEPLUS_GIVEN)))
    $(if $(filter undefine,$(.FEATURES)),
      $(eval undefine $(name)),
      $(eval $(name) = $(value make+.rest-default.$(name)-$(taker))))

  $(strip $(foreach finding,$(call make+.of-kind,fresh),
    $(call make+.start-afresh,$(call make+.part,$(finding),1),$(call make+.part,$(finding),2))))
  $(call make+.inherit-all,$(make+.given-names))
  make+.goal-parameters := $(call make+.of-kind,own)

  make+.pass-word(goal, word) =
    $(set make+.words-for.$(goal),$(value make+.words-for.$(goal)) $(call make+.quote,$(word)))
  $(strip $(foreach finding,$(call make+.of-kind,passed),
    $(call make+.pass-word,
      $(or $(call make+.behind-alias,$(call make+.part,$(finding),1)),$(call make+.part,$(finding),1)),
      $(call make+.part,$(finding),2))))

  make+.typed-goals := $(foreach word,$(call make+.of-kind,typed),$(call make+.quote,$(call make+.decode,$(word))))
  MAKECMDGOALS := $(foreach word,$(call make+.of-kind,goal),$(call make+.decode,$(word)))
  unexport MAKECMDGOALS

  # A name with two values has them only in the goals' own recipes.
  make+.clashes := $(sort $(call make+.of-kind,clash))
  make+.undecided(name) =
    $(if $(filter automatic,$(origin @)),,
      $(error Two goals have an argument $(name)$(make+.comma) and this line needs one value. Run them one at a time))

  make+.take-value(name, goal, finding) =
    $(call make+.assign-words,$(name),$(finding),$(goal))
    $(if $(filter $(name),$(make+.clashes)),
      $(eval override $(name) = $$(call make+.undecided,$(name)))
      $(eval unexport $(name)),
      $(call make+.assign-words,$(name),$(finding),)
      $(eval export $(name))
      $(eval make+.given-names += $(name)))

  $(strip $(foreach finding,$(call make+.of-kind,value),
    $(call make+.take-value,$(call make+.part,$(finding),1),$(call make+.part,$(finding),2),$(finding))))
  ifneq ($(call make+.of-kind,shadow),)
    MAKEOVERRIDES := $(filter-out $(addsuffix =%,$(call make+.of-kind,shadow)),$(MAKEOVERRIDES))
  endif
  ifdef MAKEPLUS_WORDS
    $(call make+.do-last,unexport MAKEPLUS_WORDS $(filter MAKEPLUS_WORD_%,$(.VARIABLES)))
  endif
  export MAKEPLUS_GIVEN := $(sort $(value MAKEPLUS_GIVEN) $(make+.given-names) $(make+.clashes))
  $(if $(make+.clashes),$(call make+.do-last,make+.loaded-names += $(make+.clashes)))

  # Why the arguments do not fit, if they do not.
  make+.misfit(now) =
    $(or
      $(foreach finding,$(firstword $(call make+.of-kind,fault)),$(call make+.decode,$(finding))),
      $(foreach finding,$(firstword $(call make+.unmet,$(call make+.of-kind,demand))),$(call make+.part,$(finding),2)),
      $(foreach word,$(firstword $(filter $(subst %,<+any>,$(make+.computed)),$(call make+.of-kind,argument))),
        '$(word)' is a target whose name only make can work out$(make+.comma) so it was taken for an argument. \
        Write it before the goal that has arguments))

  make+.unmet(demands) =
    $(foreach demand,$(if $(call make+.is-replaced,args),,$(demands)),
      $(if $(strip $(call make+.value-of,$(call make+.part,$(demand),1))),,$(demand)))

  # Make calls a goal up to date unless a command ran for it, so each argument gets one of its own.
  make+.quiet(argument, helper) =
    $(eval $(argument): | $(helper))
    $(eval .PHONY: $(helper))
    $(eval $(helper): ; $$(make+.no-work))

  make+.quiet-all(arguments) =
    $(strip $(foreach argument,$(arguments),$(call make+.quiet,$(argument),.+quiet-$(subst /,+,$(argument)))))

  define make+.argument-rules
    .PHONY: $(call make+.of-kind,phony) $(call make+.of-kind,spare)
    $(call make+.quiet-all,$(call make+.of-kind,phony) $(call make+.of-kind,file))
  endef
  make+.no-work := $(if $(call make+.given,n q),,@:)

  # No rule can spell these.
  make+.pass-over(goal) =
    $(if $(findstring <$(subst =,%3D,$(call make+.pack,$(goal)))>,$(patsubst %,<%>,$(call make+.of-kind,odd))),
      $(make+.no-work),
      $(error No rule to make target '$(goal)'))

  ifeq ($(make+.inspecting),)
    # An error written into a second expansion comes before any recipe, and names no file of ours.
    .SECONDEXPANSION:
    .+always: $$(if $$(call make+.misfit,now),$$(error $$(call make+.misfit,now)))
    $(call make+.declare,make+.argument-rules)
    ifneq ($(filter hush,$(make+.findings))$(and $(call make+.given,n t),$(call make+.of-kind,argument)),)
      make+.hushed := yes
      .SILENT:
    endif
    ifneq ($(if $(make+.own-default),,$(call make+.of-kind,odd)),)
      .DEFAULT: ; $(call make+.pass-over,$@)
    endif
  endif
endif

# A "NAME ?=" of any one target has make forget that the variable is exported.
ifneq ($(strip $(make+.given-names) $(make+.clashes)),)
  $(call make+.do-last,export $(make+.given-names) $(make+.clashes))
endif

# That also holds for one from the environment, a .env file or an export line.
make+.export-again(names) =
  $(foreach name,$(names),
    $(if $(or $(filter $(name),$(make+.defaulted-outside)),
      $(and $(filter-out undefined,$(origin $(name))),
        $(filter $(name),$(make+.defaulted-exports) $(value make+.loaded-names)))),
      $(eval export $(name))))
ifneq ($(make+.defaulted),)
  make+.defaulted-outside := $(call make+.origin-in,$(make+.defaulted),environment)
  $(call make+.do-last,$$(strip $$(call make+.export-again,$$(make+.defaulted))))
endif
