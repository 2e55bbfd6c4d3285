# script: hands line.sh the whole recipe, which it runs in the place of one line. The other lines do nothing.
# Needs: tasks/shell-calls.mk.
# Offers: is-replaying, mark-job.script, pasting.

#embed one-script.sh

$(call make+.do-last,$$(eval $$(value make+.find-scripts)))

# The id of the current target's script. Of several patterns that fit, make has taken the one whose sources are here.
make+.script-id() =
  $(firstword $(foreach id,$(make+.scripts),
    $(if $(filter $(make+.$(id).script-of),$@ $(notdir $@)),
      $(if $(strip $(foreach source,$(make+.$(id).sources),$(if $(filter $(source),$^ $|),,missing))),,$(id)))))

make+.mark-job.script(instance, target) =
  $(if $(call make+.given,n q t),
    mp_skip=yes;,
    $(call make+.script-job,$(or
      $(call make+.script-id),
      $(error $(make+.$(instance).at): The recipe of '$@' is not in the makefiles$(make+.comma) so it cannot be a \
        script)),
      $(call make+.run-folder,now)/$(instance)))

make+.script-job(id, folder) =
  mp_script=$(call make+.quote,$(foreach make+.is-replaying,yes,$(foreach make+.pasting,yes,$(make+.$(id).script)))) \
  mp_run=$(call make+.quote,$(folder)) \
  mp_make=$(call make+.quote,$(if $(make+.$(id).recurses),$(MAKE))); \
  $(call make+.source,one-script) \
  mp_prelude='mp_take_script "$${*: -1}"; set -- "$${mp_command[@]}"';
