# Calls: the command that starts one. Its code is in the environment, so a recipe's line is the same anywhere.
# Needs: arguments/arguments.mk, arguments/flags.mk, check.mk, commands/with.mk, run.mk, start.mk, tasks/epoch.mk,
#   tasks/stamps.mk, tasks/verdict.mk, variables.mk.
# Offers: call-recipe, loaded-for-all, module-places, run-command.

#embed call.sh

# name=path for each module, with the path packed.
make+.module-places :=
make+.call-line := bash -c "$${MAKEPLUS_CALL?}" --

# Make 3.81 keeps the backslash of a prerequisite's "\:".
make+.this-target() = $(call make+.target,$(subst \:,\\:,$@))

make+.run-command(now) =
  $(if $(make+.inspecting),,$(call make+.open-run,now))
  $(eval $(if $(filter automatic,$(origin @)),$$(call make+.this-target): )export MAKEPLUS_CALL = \
    $$(call make+.call-code,))
  $(make+.call-line)

# What needs the rule counts it as the call's result says.
make+.calls-made :=
make+.count-call(rule, number) =
  $(set make+.result-of.$(number),$(make+.result))
  $(set make+.rule-of.$(number),$(rule))
  $(eval make+.passed-on.$$(rule) = $$(call make+.read-result,$(number)))

make+.read-result(number) =
  $(if $(value make+.result-words.$(number)),,
    $(set make+.result-words.$(number),
      $(if $(make+.reads-files),
        $(file <$(make+.result-of.$(number))),
        $(if $(and $(value make+.epoch),$(call make+.too-early,now)),,
          $(call make+.sh,cat $(call make+.quote,$(make+.result-of.$(number))) 2>/dev/null))))
    $(strip $(foreach word,$(filter key:%,$(make+.result-words.$(number))),
      $(set make+.text-of.$(word 2,$(subst :, ,$(word))),$(word 3,$(subst :, ,$(word)))))))
  $(or $(filter-out key:%,$(make+.result-words.$(number))),phony:$(make+.rule-of.$(number)))

# The recipe of a call that is a prerequisite.
#   words  the goal and its words, for Bash
make+.call-recipe(words) =
  $(if $(make+.inspecting),,
    $(call make+.open-run,now)
    $(set make+.calls-made,$(make+.calls-made) x)
    $(set make+.result,$(call make+.run-fact,1)/result-$(word 3,$(make+.run-facts))-$(words $(make+.calls-made)))
    $(strip $(foreach name,$(sort $@ $(subst \:,:,$@)),$(call make+.count-call,$(name),$(words $(make+.calls-made)))))
    $(eval $$(call make+.this-target): override SHELL := $(make+.bash))
    $(eval $$(call make+.this-target): override .SHELLFLAGS := -c)
    $(eval $$(call make+.this-target): export MAKEPLUS_CALL := $$(call make+.call-code,$$(make+.result)))
    +@$(make+.call-line) $(words))

# NAME=value for each variable that a .env file has set here, or in a caller.
make+.loaded-settings() =
  $(foreach name,
    $(sort $(filter $(value make+.loaded-names) $(make+.yielding),$(call make+.setting,MAKEPLUS_LOADED))),
    $(if $(value make+.inherited.$(name)),,$(call make+.quote,$(name)=$(value $(name)))))

make+.loaded-for-all :=
$(call make+.do-last,make+.loaded-for-all := $$(call make+.loaded-settings))

# Bash code for call.sh, which lists these variables.
make+.call-code(result) =
  set +eu; $(if $(make+.wants-keys),export MAKEPLUS_CALL_KEYS=yes;) \
  mp_home=$(call make+.quote,$(CURDIR)) mp_make=$(call make+.quote,$(MAKE)) \
  mp_result=$(call make+.quote,$(result)) \
  mp_run=$(call make+.quote,$(call make+.run-fact,1)) mp_round=$(call make+.quote,$(call make+.run-fact,2)) \
  mp_caller=$(if $(make+.is-called),$(call make+.quote,$(value MAKEPLUS_CALL_KEY))) \
  mp_prefix=$(call make+.quote,$(make+.goal-prefix)) \
  mp_makefiles=($(foreach file,$(wordlist 4,9999,$(make+.run-facts)),
    -f $(call make+.quote,$(call make+.unpack,$(file))))) \
  mp_takers=$(call make+.quote,$(value make+.takers)) mp_helped=$(call make+.quote,$(value make+.helped)) \
  mp_others=$(call make+.quote,$(value make+.other-goals)) \
  mp_aliases=$(call make+.quote,$(value make+.module-aliases)) \
  mp_leaves='$(if $(value make+.edited),,$(value make+.needing-nothing))' \
  mp_arguments='$(value make+.given-names) $(value make+.goal-parameters) $(value make+.clashes) \
    $(call make+.setting,make+.flags-here) \
    $(filter-out $(call make+.setting,MAKEPLUS_LOADED),
      $(filter $(value make+.parameters),$(value make+.loaded-names)))' \
  mp_environment=($(value make+.from-environment)) \
  mp_loaded=($(call make+.loaded-settings)) mp_loaded_for_all=($(make+.loaded-for-all)) \
  mp_before_with=($(value make+.before-with.$(value @))) \
  mp_modules=($(foreach place,$(make+.module-places),$(call make+.quote,$(call make+.unpack,$(place))))); \
  $(call make+.source,call) mp_call "$$@"
