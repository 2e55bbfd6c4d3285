# What a task's record says beside its checks' stamps: its recipe, and all else that its programs may read.
# Needs: bundled/head.mk, check.mk, loader.mk, recipes.mk, records.mk, shell-calls.mk, stamps.mk, start.mk,
#   tools/pins.mk.
# Offers: add-own-words, env-names, env-value, has-other-tools, task-words.*, typed-names, words-reason, words-to-keep.
#
#   recipe=  the recipe and the variables that it uses      env=     the values from .env files and the command line
#   tools=   the pinned tools                               shells=  what each $(shell) printed
#   names=   as env, but for each variable; only +why reads it

# The variables of the command line that a program can read.
make+.typed-names :=
  $(if $(make+.overrides),
    $(foreach name,$(filter-out MAKE% SHELL,$(call make+.origin-in,$(make+.command-line),command)),
      $(if $(findstring .,$(name))$(findstring -,$(name)),,$(name))))

# Those and the loaded ones that count for a recipe: not one that the makefiles use for other targets alone.
make+.env-names(id) =
  $(sort $(filter-out $(value make+.$(id).ignored) $(value make+.$(id).reads),
    $(call make+.setting,MAKEPLUS_LOADED) \
    $(if $(make+.typed-names),
      $(filter-out $(if $(value make+.edited),,$(filter-out $(value make+.$(id).reaches),$(make+.spoken-for))),
        $(make+.typed-names)))))

make+.env-value(name) = $(if $(make+.is-risky),$(value $(name)),$(call make+.value-of,$(name)))
make+.env-text(names) = $(foreach name,$(names),$(name)=$(call make+.quote,$(call make+.env-value,$(name))))
make+.env-word(names) = $(if $(names),env=$(call make+.hash-of,$(call make+.env-text,$(names))))

make+.env-stamps(target) =
  $(subst $(make+.space),,$(foreach make+.busy,yes,
    $(foreach name,$(call make+.env-names,$(call make+.recipe-of,$(target))),
    $(call make+.value-stamp,$(name),$(call make+.env-value,$(name))))))

make+.tools-here(now) =
  $(if $(value make+.has-tools),$(call make+.settle-pins,now)$(call make+.pins-in-effect),$(value MAKEPLUS_PINS))

make+.add-own-words(target, inputs, id) =
  $(set make+.busy,yes)
  $(set make+.task-words.$(target),$(make+.task-words.$(target)) \
    $(if $(inputs),
      recipe=$(subst $(make+.space),,$(call make+.recipe-stamp,$(target))) \
      $(call make+.env-word,$(call make+.env-names,$(id))) \
      $(addprefix shells=,$(value make+.printed-for.$(target)))) \
    $(addprefix tools=,$(subst $(make+.space),/,$(sort $(call make+.tools-here,now)))))
  $(set make+.busy,)

# The words to keep, once the work has succeeded.
make+.words-to-keep(target) =
  $(value make+.task-words.$(target)) \
  $(if $(filter env=%,$(value make+.task-words.$(target))),names=$(call make+.env-stamps,$(target)))

# Why the words call for a run, if they do. A dry run cannot know what a $(shell) will print.
make+.words-reason(target, words, record) =
  $(foreach word,$(firstword
    $(foreach word,$(words),$(if $(findstring $(make+.space)$(word) ,$(record)),,$(word))) \
    $(foreach word,$(filter env=% tools=% $(if $(value make+.notes-of.$(target)),shells=%),$(record)),
      $(if $(findstring $(make+.space)$(word) , $(words) ),,$(word)))),
    $(call make+.word-reason,$(target),$(firstword $(subst =, ,$(word))),$(words),$(record)))

make+.word-reason(target, key, words, record) =
  $(or
    $(if $(filter needs:%,$(key)),the task '$(key:needs:%=%)' has run since),
    $(if $(filter service:%,$(key)),the service '$(key:service:%=%)' has changed),
    $(if $(filter tools,$(key)),its tools changed),
    $(if $(make+.is-explaining),
      $(call make+.differing,
        -$(call make+.value-in,$(record),$(key:env=names)),
        $(if $(filter env,$(key)),$(call make+.env-stamps,$(target)),$(call make+.value-in, $(words),$(key))))) changed)

make+.differing(before, now) =
  $(call make+.sh,
    $(call make+.source,shared/named-stamps) \
    mp_differing_names $(call make+.quote,$(before:-%=%)) $(call make+.quote,$(now)); echo "$$mp_names")

# Not empty if a file's record has other tools. Make may not have come to all of the target's own pins yet.
make+.has-other-tools(record) =
  $(call make+.tools-differ,$(call make+.tools-here,now),$(subst /, ,$(call make+.value-in,$(record),tools)))

make+.tools-differ(now, before) =
  $(strip $(filter-out $(before),$(subst /, ,$(now))) \
    $(filter-out $(subst /, ,$(now) $(if $(value make+.has-tools),$(call make+.all-pinned))),$(before)))
