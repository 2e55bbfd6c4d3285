# Runs an instance's check in Bash, and takes in the answer.
# Needs: inline.mk, instance.mk, late-values.mk, start.mk, variables.mk, waiting.mk.
# Offers: *.answer, *.failure, *.found, *.rules, answer-is, arguments, busy, check-setup, command, command-line,
#   exports, is-explaining, loaded-names, run, value-of.

#embed check.sh

# Not empty while a check runs. To start one, make expands exported variables, which may hold expressions themselves.
make+.busy :=

make+.is-explaining = $(filter-out 0,$(value MAKEPLUS_WHY) $(value MAKEPLUS_DEBUG))

# The variables that checks have set.
make+.loaded-names :=

make+.command-line :=
  $(if $(make+.overrides),$(call make+.origin-in,$(filter-out make+.% .% +%,$(.VARIABLES)),command)) \
  $(value make+.given-names)

# Bash code that exports what recipes get. Before 4.4, make gives $(shell) none of it.
make+.exports() =
  $(foreach name,
    $(call make+.origin-in,
      $(if $(make+.lazy),,PATH $(make+.exported) $(make+.command-line) $(make+.loaded-names)),
      file override command),
    export $(call make+.quote,$(name)=$($(name))) 2>/dev/null;)

# A variable's value for a check. What comes from the environment is text, not make's to expand.
make+.value-of(name) =
  $(if $(filter environment,$(origin $(name))),$(value $(name)),$(call make+.setting,$(name)))

# What an instance's "args" call. A bare argument splits and globs, and a quoted one does not. Neither runs code.
make+.arguments :=
  mp_args=(); \
  mp_whole() { mp_args+=("$$1"); }; \
  mp_split() { local w; for w in $$1; do case $$w in \~/*) mp_args+=("$$HOME"$${w:1});; *) mp_args+=("$$w");; esac; \
    done; };

# The Bash code that runs an instance through check.sh, which lists these variables.
#   place  now, exact or later
#   quick  what a quick run printed, if there was one
make+.command(instance, place, expression, check, quick) =
  $(call make+.check-setup,$(instance),$(place),$(expression),$(check),$(quick)) mp_main

make+.check-setup(instance, place, expression, check, quick) =
  $(call make+.exports) \
  mp_text=$(call make+.quote,$(make+.$(expression).text)) \
  mp_check=$(call make+.quote,$(check)) \
  mp_traits='$(make+.$(expression).traits)' \
  mp_hint=$(call make+.quote,$(value make+.if-unknown.$(check))) \
  mp_then=$(call make+.quote,$(make+.$(instance).then)) \
  mp_else=$(call make+.quote,$(make+.$(instance).else)) \
  mp_target=$(call make+.quote,$(value make+.$(instance).target)) \
  mp_at=$(call make+.quote,$(value make+.$(instance).at)) \
  $(foreach name,PATH DEBUG TRACE WHY YES,
    mp_$(name)=$(call make+.quote,$(call make+.setting,MAKEPLUS_$(name)))) \
  mp_place=$(place) \
  mp_options='$(call make+.given,n q t i)' \
  mp_version=$(make+.version) \
  mp_state=$(call make+.quote,$(make+.state)) \
  $(if $(call make+.has-trait,$(expression),remembers),$(call make+.memory-settings,$(instance),$(expression))) \
  $(if $(call make+.has-trait,$(expression),loads),
    mp_own='$(call make+.own-exports)' mp_awaited='$(value make+.awaited-files)') \
  $(if $(call make+.has-trait,$(expression),waits),$(call make+.awaited-settings,$(instance),$(expression))) \
  $(if $(call make+.has-trait,$(expression),takes),mp_optional='$(call make+.setting,make+.may-be-empty)') \
  mp_ran=$(call make+.quote,$(quick)); \
  $(foreach name,$(call make+.body-variable,$(check)),
    mp_body=$(call make+.quote,$(value $(name))); \
    $(if $(quick),,$(call make+.body-values,$(instance),$(check),$(value $(name))))) \
  mp_values=($(foreach name,$(patsubst %...,%,$(make+.$(instance).vars)),
    $(call make+.quote,$(name)) $(call make+.quote,$(call make+.value-of,$(name))))); \
  $(make+.arguments) \
  $(call make+.source,check $(value make+.needs.$(check))) \
  mp_arguments() { :; $(make+.$(instance).args) };

# Not empty if a check needs check.sh from the start:
# it is being explained, has to be looked for, or may end or change the shell.
make+.is-unusual(check, body) =
  $(strip
    $(value MAKEPLUS_WHY)$(value MAKEPLUS_DEBUG)$(value MAKEPLUS_TRACE)
    $(if $(body),
      $(filter . set,$(subst ;, ,$(body))),
      $(value MAKEPLUS_PATH)$(value make+.needs.$(check))$(findstring /,$(check)))
    $(foreach word,exit exec trap source eval kill shopt :? $$$(make+.open)$(make+.open),
      $(findstring $(word),$(or $(body),$(check)))))

# Runs a usual check directly, as a subshell would double its cost. Gives "<+start>", what it printed, and "<+status>N".
make+.run-quickly(instance, check, body) =
  $(if $(call make+.is-unusual,$(check),$(body)),,
    $(call make+.sh,
      $(call make+.exports) $(if $(make+.$(instance).args),$(make+.arguments) $(make+.$(instance).args),mp_args=();) \
      $(if $(body),
        $(call make+.body-values,$(instance),$(check),$(body)) \
        eval $(call make+.quote,mp_inline() { $(body)}) 2>/dev/null && declare -F mp_inline,
        command -v -- $(call make+.quote,$(check))) >/dev/null || exit 0; \
      printf '<+start> '; \
      $(if $(body),mp_inline,$(call make+.quote,$(check))) "$${mp_args[@]}"; \
      echo " <+status>$$?"))

make+.is-silent-verdict(quick) =
  $(if $(word 3,$(quick)),,$(filter <+status>0 <+status>1,$(word 2,$(quick))))

# The answer for a silent true or false; nothing if that stops make, which check.sh has to word.
make+.plain-answer(instance, expression, quick) =
  $(if $(filter <+status>$(if $(call make+.has-trait,$(expression),not),1,0),$(quick)),
    rules $(make+.$(instance).then),
    $(if $(call make+.has-trait,$(expression),must),,rules $(make+.$(instance).else)))

# The answer for an instance. Most checks are a silent true or false, which make can read by itself.
make+.conclude(instance, place, expression, check, quick) =
  $(or
    $(if $(call make+.is-silent-verdict,$(quick)),
      $(call make+.plain-answer,$(instance),$(expression),$(quick))),
    $(call make+.sh,$(call make+.command,$(instance),$(place),$(expression),$(check),$(quick))),
    error The check in $${$(make+.$(expression).text)} was killed$(make+.comma) or could not be started. \
      If its arguments are too long$(make+.comma) pass a folder or a glob)

make+.answer(instance, place, expression, check) =
  $(call make+.conclude,$(instance),$(place),$(expression),$(check),
    $(call make+.run-quickly,$(instance),$(check),
      $(foreach name,$(call make+.body-variable,$(check)),$(value $(name))$(make+.newline))))

# Not empty if the answer is of one of the kinds.
make+.answer-is(answer, kinds) = $(filter $(kinds),$(firstword $(subst :, ,$(answer))))

# Sets the instance's rules or its failure, and does what else the answer asks for.
make+.act(instance, answer) =
  $(if $(call make+.answer-is,$(answer),variables),
    $(call make+.set-variables,$(instance),$(call make+.rest,$(answer))))
  $(set make+.$(instance).rules,
    $(if $(call make+.answer-is,$(answer),rules work),$(subst \:,:,$(call make+.rest,$(answer)))))
  $(set make+.$(instance).failure,$(if $(call make+.answer-is,$(answer),stop error),$(answer)))

# Runs an instance, and sets its answer, rules and failure. A check of the user's may change anything, as a recipe may.
#   place  now, exact or later
make+.run(instance, place, expression) =
  $(set make+.busy,yes)
  $(set make+.$(instance).answer,
    $(if $(and $(make+.is-guessing),$(if $(call make+.has-trait,$(expression),quick loads takes),,yes)),
      rules,
      $(call make+.answer,$(instance),$(place),$(expression),$(make+.$(expression).check))))
  $(set make+.busy,)
  $(if $(value make+.has-tools),$(call make+.stop-if-failed,now))
  $(if $(and $(value make+.epoch),$(if $(call make+.has-trait,$(expression),quick),,yes)),$(call make+.next-epoch,now))
  $(call make+.act,$(instance),$(make+.$(instance).answer))
  $(foreach found,$(filter rules:found=%,$(firstword $(make+.$(instance).answer))),
    $(set make+.$(expression).found,$(value make+.$(expression).found) $(found:rules:found=%=%)))

# A printed value needs no rule.
%': ;
