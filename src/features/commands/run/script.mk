# script: hands line.sh the whole recipe, which it runs in the place of one line. The other lines do nothing.
# Needs: arguments/arguments.mk, check.mk, events.mk, tasks/job.mk, tasks/marks.mk, tasks/shell-calls.mk, variables.mk.
# Offers: replays.*.

#embed one-script.sh

$(call make+.do-last,$$(eval $$(value make+.find-scripts)))

# The id of the current target's script. Of several patterns that fit, make has taken the one whose sources are here.
make+.script-id() =
  $(firstword $(foreach id,$(make+.scripts),
    $(if $(filter $(make+.$(id).script-of),$@ $(notdir $@)),
      $(if $(strip $(foreach source,$(make+.$(id).sources),$(if $(filter $(source),$^ $|),,missing))),,$(id)))))

make+.mark.script(instance, target) = $(set make+.replays.$(target),yes)

make+.mark-job.script(instance, target) =
  $(if $(call make+.given,n q t),
    exit 0;,
    $(call make+.script-job,$(or
      $(call make+.script-id),
      $(error $(make+.$(instance).at): The recipe of '$@' is not in the makefiles$(make+.comma) so it cannot be a \
        script)),
      $(call make+.run-folder,now)/$(instance)))

# A default for the rest is the Makefile's own shell text. Any other value is split, and never read as shell.
make+.script-argument(name, is-rest, text) =
  $(if $(is-rest),
    $(or
      $(call make+.typed-words,$(name),$(text)),
      $(if $(filter-out file,$(origin $(name)))$(value make+.inherited.$(name))
        $(filter $(name),$(value MAKEPLUS_LOADED)),
        $(foreach word,$(text),$(call make+.quote,$(word))),
        $(text))),
    $(if $(text),$(call make+.quote,$(text)),'<+none>'))

make+.script-job(id, folder) =
  mp_script=$(call make+.quote,$(foreach make+.is-replaying,yes,$(foreach make+.pasting,yes,$(make+.$(id).script)))) \
  mp_words=($(foreach name,$(make+.$(id).script-words),
    $(call make+.script-argument,$(name:...=),$(filter %...,$(name)),
      $(foreach make+.busy,yes,$(call make+.value-of,$(name:...=)))))) \
  mp_run=$(call make+.quote,$(folder)) \
  mp_make=$(call make+.quote,$(if $(make+.$(id).recurses),$(MAKE))); \
  $(call make+.source,one-script) \
  mp_prelude='mp_take_script "$${*: -1}"; set -- "$${mp_command[@]}"';

make+.script-word(target) = $(if $(call make+.mark-of,script,$(target)),script=yes)
$(call make+.listen,manifest,make+.script-word)
