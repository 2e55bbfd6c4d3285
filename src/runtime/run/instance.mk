# What the runtime keeps about one use of an expression: an instance.
# Needs: defer.mk, late-values.mk, now.mk.
# Offers: *.args, *.else, *.expression, *.then, *.vars, args-of, capture, current, expression-of, fill, fill-quoted,
#   has-trait, in-target, occurrence-of, stem, vars-of, words-in.
#
# An instance's variables are make+.<instance>.*:
#   expression              the expression's id
#   args, then, else, vars  as capture got them
#   of                      its occurrence, if it is a copy for one target
#   target, stem, at        its target and stem, and its file and line, where they are known
#   answer, rules, failure  once it has run: all that it printed, the chosen names, or why make must stop

# Starts an instance, with the values of %VAR as they stand.
#   args  Bash statements that collect the arguments
#   vars  variables whose values the check needs
make+.capture(instance, expression, args, then, else, vars) =
  $(set make+.$(instance).expression,$(expression))
  $(set make+.$(instance).args,$(args))
  $(set make+.$(instance).then,$(then))
  $(set make+.$(instance).else,$(else))
  $(set make+.$(instance).vars,$(vars))
  $(if $(findstring <+late:,$(args)),$(call make+.put-off,$(instance)))

make+.expression-of(instance) = $(value make+.$(instance).expression)

# Not empty if the expression has one of the traits.
make+.has-trait(expression, traits) = $(filter $(traits),$(make+.$(expression).traits))

# Not empty in a recipe, and in the second expansion of prerequisites.
make+.in-target() = $(filter automatic,$(origin @))

# The current target's stem.
make+.stem(expression) = $(value *)

# The current target's name, with its member if it is in an archive.
make+.current() = $@$(if $(value %),($%))

make+.occurrence-of(instance) = $(or $(value make+.$(instance).of),$(instance))

# Text with an instance's %@ and %* put in: plainly, or for the inside of Bash's $'...'.
make+.fill(instance, text) =
  $(subst <+stem>,$(make+.$(instance).stem),
    $(subst <+target>,$(make+.$(instance).target),
      $(if $(findstring <+of:,$(text)),$(call make+.fill-named,$(instance),$(text),),$(text))))

make+.fill-quoted(instance, text) =
  $(if $(findstring <+,$(text)),
    $(subst <+stem>,$(call make+.escape,$(make+.$(instance).stem)),
      $(subst <+target>,$(call make+.escape,$(make+.$(instance).target)),
        $(if $(findstring <+of:,$(text)),$(call make+.fill-named,$(instance),$(text),quoted),$(text)))),
    $(text))

# The same for variables that are named after the target.
make+.fill-named(instance, text, quoted) =
  $(set make+.filling,$(text))
  $(strip $(foreach name,$(make+.target-variables),
    $(call make+.fill-variable,$(name),
      $(call make+.setting,$(subst %*,$(make+.$(instance).stem),$(subst %@,$(make+.$(instance).target),$(name)))),
      $(quoted))))
  $(make+.filling)

make+.fill-variable(name, value, quoted) =
  $(set make+.filling,$(subst <+of:$(name)>,$(if $(quoted),$(call make+.escape,$(value)),$(value)),$(make+.filling)))

make+.args-of(instance) = $(call make+.fill-quoted,$(instance),$(make+.$(call make+.occurrence-of,$(instance)).args))
make+.vars-of(instance) = $(call make+.fill,$(instance),$(make+.$(call make+.occurrence-of,$(instance)).vars))

# An instance's arguments as make words, which make+.decode reads. One that was quoted starts with %27.
make+.words-in(instance) =
  $(subst %5C,\,$(subst \n,%0A,$(subst \',',
    $(subst <+end>,,$(subst ';<+end>,,$(subst ';%20mp_whole%20$$', %27,$(subst ';%20mp_split%20$$', ,
      $(subst \\,%5C,$(subst $(make+.tab),%09,$(call make+.pack,'; $(call make+.args-of,$(instance)))))<+end>)))))))
