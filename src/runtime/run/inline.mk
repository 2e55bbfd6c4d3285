# Checks that are variables: which variable is one, and the values that its text names.
# Needs: check.mk, defer.mk, now.mk, variables.mk.
# Offers: blank-out, body-values, body-variable, is-replaced, punctuation, stand-for.

# The variable that holds an inline check, if a makefile or the command line set one.
# Above its definition, the plan has a copy.
make+.body-variable(check) =
  $(foreach name,
    $(if $(filter file command,$(origin $(check)))$(filter override,$(firstword $(origin $(check)))),
      $(check),
      $(if $(value make+.body.$(check)),make+.body.$(check))),
    $(if $(and $(filter $(name),$(make+.loaded-names)),$(filter simple,$(flavor $(name)))),,
      $(if $(if $(value make+.fed.$(check)),$(call make+.uses-arguments,$(value $(name))),yes),$(name))))

# Not empty if a check of the user's may have taken the library's place.
make+.is-replaced(check) =
  $(or
    $(if $(filter undefined,$(origin $(check))),,$(call make+.body-variable,$(check))),
    $(if $(value MAKEPLUS_PATH),$(wildcard $(addsuffix /$(check),$(subst :, ,$(MAKEPLUS_PATH))))))

make+.make-calls(text) =
  $(strip $(foreach name,$(make+.make-only),$(if $(findstring $$$(make+.open)$(name) ,$(text)),$(name))))

# Not empty if the text is Bash that can get at its arguments.
make+.uses-arguments(text) =
  $(if $(call make+.make-calls,$(text)),,
    $(strip
      $(foreach sign,$(make+.argument-signs),$(findstring $(sign),$(text)))
      $(filter shift getopts for eval source,$(subst ;, ,$(text)))
      $(if $(word 2,$(text)),$(filter .,$(firstword $(text))))))

make+.punctuation :=
  " ' ` \ / : ; - + * ? ! . = % | & < > [ ] { } @ ^ ~ $(make+.comma) $(make+.hash) $(make+.open) $(make+.close)

make+.blank-out(text, signs) =
  $(if $(and $(text),$(signs)),
    $(call make+.blank-out,$(subst $(firstword $(signs)), ,$(text)),$(call make+.rest,$(signs))),
    $(text))

# The words that start with a $, with what stands between that and a name taken out.
make+.references(body) =
  $(filter-out $$1% $$2% $$@%,$(filter $$%,
    $(subst $$, $$,$(subst $$!,$$,$(subst $$$(make+.hash),$$,$(subst $${,$$,$(body)))))))

# Arithmetic names variables with no $.
make+.names-in(body) =
  $(if $(findstring $(make+.open)$(make+.open),$(body)),
    $(call make+.blank-out,$(body),$$ $(make+.punctuation)),
    $(patsubst $$%,%,$(filter $$%,$(call make+.blank-out,$(call make+.references,$(body)),$(make+.punctuation)))))

# Each NAME in a $(NAME).
make+.substituted-in(body) =
  $(patsubst <+name>%<+end>,%,$(filter <+name>%<+end>,
    $(subst $(make+.close),<+end> ,$(subst $$$(make+.open), <+name>,$(body)))))

make+.makefile-variables(check, names) =
  $(call make+.origin-in,$(filter-out $(check) SHELL IFS PATH MAKEFLAGS,$(sort $(names))),file override command default)

# A variable's value, quoted, with the instance's own $@ and $*.
make+.quoted-value(instance, name) =
  $(if $(value make+.$(instance).of),
    $(foreach @,$(firstword $(make+.$(instance).target)),
      $(foreach *,$(firstword $(make+.$(instance).stem) -),$(call make+.quote,$(call make+.value-of,$(name))))),
    $(call make+.quote,$(call make+.value-of,$(name))))

# Bash code that gives a body the variables that it names. To Bash, $(NAME) is a command, so it gets one.
make+.body-values(instance, check, body) =
  $(if $(findstring $$,$(body))$(findstring $(make+.open)$(make+.open),$(body)),
    $(foreach name,$(call make+.makefile-variables,$(check),$(call make+.names-in,$(body))),
      printf -v $(call make+.quote,$(name)) %s $(call make+.quoted-value,$(instance),$(name)) 2>/dev/null;) \
    $(if $(findstring $$$(make+.open),$(body)),
      $(foreach name,$(call make+.origin-in,$(filter-out $(check),$(sort $(call make+.substituted-in,$(body)))),
          file override command default environment),
        type $(name) &>/dev/null || $(name)() { printf %s $(call make+.quoted-value,$(instance),$(name)); };) \
      $(foreach name,$(call make+.make-calls,$(body)),
        type $(name) &>/dev/null || $(name)() { \
        echo 'make+: a check is Bash$(make+.comma) so it cannot call $$($(name) ...). Set a variable to \
          that$(make+.comma) and name the variable.' >&2; \
        kill $$$$; exit 1; };)))

# Bash code after which check.sh runs another check. One that the library has gets its scripts.
make+.stand-for(instance, check) =
  mp_check=$(call make+.quote,$(check)) mp_traits='' mp_hint=$(call make+.quote,$(value make+.if-unknown.$(check))); \
  $(foreach name,$(call make+.body-variable,$(check)),
    mp_body=$(call make+.quote,$(value $(name))); \
    $(call make+.body-values,$(instance),$(check),$(value $(name)))) \
  $(call make+.source,$(value make+.needs.$(check)))
