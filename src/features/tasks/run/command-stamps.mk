# Stamps of what a command prints.
# Needs: check.mk, instance.mk, stamps.mk, tools/pins.mk, variables.mk.
# Offers: surroundings.

# A command may print something else where a target has tools or exported variables of its own.
make+.surroundings() =
  $(strip $(call make+.setting,make+.pins))$(foreach name,$(make+.scoped-exports) $(make+.loaded-names),
    $(call make+.value-of,$(name)))

make+.measure.command(instance, expression) =
  $(or
    $(if $(make+.scoped-exports),$(call make+.too-early,now)),
    $(call make+.command-stamp,$(instance),$(expression),$(call make+.args-of,$(instance))$(call make+.surroundings)))

# Between the recipes of a long build, the question comes again and again. Output that was seen before needs no hashing.
make+.command-stamp(instance, expression, question) =
  $(or
    $(call make+.known,$(question)),
    $(call make+.too-early,now),
    $(call make+.learn-stamp,$(question),
      $(if $(word 8,$(value make+.asked.$(question).)),
        $(call make+.stamp-output,$(instance),$(expression),$(question),
          $(call make+.output-of,$(instance),$(question))),
        $(eval make+.asked.$$(question). += x)
        $(if $(word 8,$(make+.asked.$(question).)),
          $(set make+.plain-command.$(question).,$(call make+.find-plain-command,$(instance))))
        $(call make+.ask,$(instance),$(expression),))))

make+.output-of(instance, question) =
  $(foreach make+.busy,yes,
    $(if $(value make+.plain-command.$(question).),
      $(foreach SHELL,/bin/sh,$(foreach .SHELLFLAGS,-c,
        $(set make+.stamped,$(shell $(make+.plain-command.$(question).)))$(make+.stamped))),
      $(call make+.with-arguments,$(instance),exec "$${mp_args[@]}" 2>&1 </dev/null)))
  <$(value .SHELLSTATUS)>

make+.with-arguments(instance, code) =
  $(call make+.sh,$(call make+.exports) $(make+.arguments) $(call make+.args-of,$(instance)) $(code))

# Make can start a plain "tool --version" with no shell, if that needs no exported variable and writes nothing on
# stderr.
make+.find-plain-command(instance) =
  $(if $(strip $(call make+.exports)),,
    $(call make+.with-arguments,$(instance),
      [[ $${$(make+.hash)mp_args[@]} == 2 && $${mp_args[0]}$${mp_args[1]} != *[!A-Za-z0-9_./+-]* && $${mp_args[1]} == \
        *version ]] && \
      [ -z "$$("$${mp_args[@]}" 2>&1 >/dev/null </dev/null)" ] && echo "$${mp_args[*]}"))

make+.stamp-output(instance, expression, question, output) =
  $(or
    $(value make+.stamp-of.$(output)),
    $(foreach stamp,$(call make+.ask,$(instance),$(expression),),
      $(if $(call make+.equal,$(output),$(call make+.output-of,$(instance),$(question))),
        $(set make+.stamp-of.$(output),$(stamp)))
      $(stamp)))
