# The manifest: all that a task's result depends on, as words. Its record keeps them, the verdict compares them, and
# the cache and +why read them. A new kind of input is one more word, here or from a listener to "manifest".
# Needs: check.mk, checks.mk, chosen.mk, environment.mk, events.mk, instance.mk, loader.mk, prerequisites.mk,
#   recipes.mk, shell-calls.mk, shortcuts.mk, stamps.mk, tools/pins.mk, verdict.mk.
# Offers: are-settled.*., file-recipe-stamp, list-manifest, manifest, other-manifest, sorted-choices, sorted-names,
#   stamps.implied, text-word, tools-here, words-of, work-words.
#
#   <key>=           a check's stamp                       recipe=   the recipe, and the variables that it uses
#   needs:<name>=    the last run of a task that it needs  env=      values from .env files and the command line
#   always=          a prerequisite that always runs       exports=  all else that its programs are handed
#   prerequisites=   the files that it needs               PATH=     what the makefiles have added to that
#   choices=         those that its checks have chosen     shell=    SHELL and .SHELLFLAGS, unless they are the usual
#   tools=           the pinned tools                      shells=   what each $(shell) printed
#   commands=        what require-command has found   exporting= the unexports, and the exports in conditionals
#
# A value is a hash, a list of "name:hash," or packed text. It never gives a variable's value away.

# Sets "manifest" for the current target, and "sorted-names" to its prerequisites.
make+.list-manifest(target, checks) =
  $(call make+.sort-prerequisites,$(target),
    $(value make+.chosen-for.$(target)) $(filter-out $^,$(if $(filter +check-%,$^),$(call make+.behind-stand-ins,$^))))
  $(set make+.manifest,$(strip $(foreach make+.busy,yes,
    $(call make+.words-of,$(checks)) \
    $(if $(make+.sorted-names),$(call make+.prerequisite-words,$(make+.sorted-names))) \
    $(if $(call make+.with-trait,$(checks),inputs),
      $(call make+.work-words,$(target),$(call make+.recipe-of,$(target)))) \
    $(if $(value make+.has-tools)$(value MAKEPLUS_PINS),$(call make+.tools-word,now)))))

# What a check has chosen comes and goes with that check, so it is no loss when it goes.
make+.sort-prerequisites(target, chosen) =
  $(set make+.sorted-names,$(if $^,$(strip $(call make+.sorted,$(call make+.behind-stand-ins,$^),))))
  $(set make+.sorted-choices,$(if $(strip $(chosen)),$(filter $(call make+.sorted,$(chosen),),$(make+.sorted-names))))

# The current manifest, less the words of its checks.
make+.other-manifest() = $(wordlist $(words x $(make+.checks)),99999999,$(make+.manifest))

make+.words-of(instances) =
  $(foreach instance,$(instances),
    $(make+.$(call make+.expression-of,$(instance)).key)=$(call make+.stamp-in,$(make+.$(instance).seen)))

# What the work is, beside its inputs. This counts for a target that has "changed".
make+.work-words(target, id) =
  recipe=$(subst $(make+.space),,$(call make+.recipe-stamp,$(target))) \
  $(if $(value MAKEPLUS_LOADED)$(make+.typed-names),$(call make+.values-word,env,$(call make+.env-names,$(id)))) \
  $(call make+.setting-words,$(target),$(id)) \
  $(call make+.file-words,$(filter file:%,$(make+.sorted-names)),$(filter file:%,$(make+.sorted-choices))) \
  $(if $(value make+.$(id).guards),
    $(call make+.text-word,commands,$(sort $(foreach guard,$(make+.$(id).guards),$(value make+.$(guard).found))))) \
  $(addprefix shells=,$(value make+.printed-for.$(target))) \
  $(call make+.tell,manifest,$(target))

make+.file-words(files, chosen) =
  $(call make+.text-word,prerequisites,$(call make+.of-sort,file,$(filter-out $(chosen),$(files)))) \
  $(call make+.text-word,choices,$(call make+.of-sort,file,$(chosen)))

# What the recipe's programs are started with.
make+.setting-words(target, id) =
  $(if $(make+.has-no-settings),
    $(if $(value make+.$(id).reads),$(call make+.values-word,exports,$(call make+.export-names,$(target),$(id)))),
    $(call make+.learn-settings,$(strip
      $(call make+.values-word,exports,$(call make+.export-names,$(target),$(id))) \
      $(call make+.text-word,exporting,$(make+.export-lines)) \
      $(call make+.text-word,PATH,$(call make+.added-path,now)) \
      $(call make+.text-word,shell,$(call make+.unusual-shell,now))) .))

# Where no target has variables of its own, one that has no such word shows that none has.
make+.has-no-settings :=
make+.learn-settings(words) =
  $(filter-out .,$(words))
  $(if $(word 2,$(words))$(make+.settings-vary)$(value make+.listeners.handed)$(make+.gave-up)$(make+.no-shortcuts),,
    $(set make+.has-no-settings,$(if $(strip $(make+.handed-to-all) $(make+.replaceable-names)),,yes)))

# A word for a text that is no secret, unless it is empty.
make+.text-word(key, text) =
  $(if $(text),$(key)=$(if $(word 40,$(text)),$(call make+.hash-of,$(text)),$(call make+.pack,$(strip $(text)))))

# A word for the values of some variables, unless there are none.
make+.values-word(key, names) =
  $(if $(names),
    $(key)=$(call make+.hash-of,$(foreach name,$(names),$(name)=$(call make+.quote,$(call make+.env-value,$(name))))))

make+.tools-word(now) =
  $(addprefix tools=,$(subst $(make+.space),/,$(sort $(call make+.tools-here,now))))

# Settling a pin may start a process, but only once.
make+.tools-here(now) =
  $(if $(value make+.has-tools),
    $(or
      $(if $(value make+.are-settled.$(strip $(make+.pins)).),,$(call make+.too-early,now)),
      $(call make+.settle-pins,now)$(set make+.are-settled.$(strip $(make+.pins)).,yes)$(call make+.pins-in-effect)),
    $(value MAKEPLUS_PINS))

# Make decides whether a file is remade, before its recipe. So a check speaks for the part that can be known by then.
make+.file-recipe-stamp(target) =
  $(call make+.recipe-stamp,$(target))
  $(foreach id,$(call make+.recipe-of,$(target)),
    $(call make+.as-stamps,$(call make+.setting-words,$(target),$(id)) $(value make+.$(id).marked) \
      $(call make+.values-word,marks,$(value make+.$(id).marked-with))))

make+.as-stamps(words) =
  $(foreach word,$(subst $(make+.comma),%2C,$(subst @,%40,$(words))),+$(subst =,:,$(word))$(make+.comma))

# For a file whose recipe counts though it has no recipe-changed.
make+.stamps.implied(instance) =
  $(foreach target,$(firstword $(make+.$(instance).target)),
    $(call make+.file-recipe-stamp,$(target))
    $(call make+.as-stamps,$(call make+.values-word,env,$(call make+.env-names,$(call make+.recipe-of,$(target)))) \
      $(call make+.loads-word,$(value make+.$(call make+.recipe-of,$(target)).loads))))

# Make may not have come to the target's own dotenv yet.
make+.loads-word(files) =
  $(if $(files),dotenv=$(call make+.sh,
    $(call make+.source,shared/hash) cat -- $(files) 2>/dev/null | "$${mp_sha[@]}" | cut -c 1-24))
