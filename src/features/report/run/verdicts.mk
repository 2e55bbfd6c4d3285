# Tells the reporter of each verdict, with the reason that +why gives.
# Needs: check.mk, events.mk, hook.mk, instance.mk, tasks/checks.mk, tasks/reasons.mk, tasks/verdict.mk.
# Offers: nothing.

ifneq ($(value make+.report.hears),)
  make+.tell-verdict(target) =
    $(call make+.tell-reporter,
      $(make+.verdict.$(target)) $(make+.report.pid) $(call make+.pack,$(make+.report.name)) \
      $(if $(value make+.never-rests.$(target)),service,-) \
      $(call make+.pack,$(subst $(make+.newline), ,$(call make+.told-reason,$(target))))- \
      $(wordlist 1,500,$(make+.report.needs)))

  make+.told-reason(target) =
    $(if $(call make+.is-file),
      $(or $(call make+.true-check,$(target),$(firstword $(call make+.true-checks))),
        $(call make+.reason-text,$(target))),
      $(if $(make+.checks)$(filter skip,$(make+.verdict.$(target))),$(call make+.reason-text,$(target))))

  make+.true-checks() = $(foreach instance,$(make+.checks),$(if $(value make+.$(instance).rules),$(instance)))

  # A file is out of date because one of its checks was true.
  make+.true-check(target, instance) =
    $(if $(instance),
      $(call make+.in-words,$(call make+.expression-of,$(instance)),
        $(call make+.check-reason,$(instance),$(call make+.expression-of,$(instance)),$(call make+.unit,$(instance)))))

  make+.in-words(expression, reason) =
    $${$(make+.$(expression).text)} is true$(if $(filter-out differs:%,$(firstword $(reason))),: $(reason))

  make+.tell-reporter(words) =
    $(if $(realpath $(make+.report.hears)),
      $(if $(filter 3.%,$(MAKE_VERSION)),
        $(foreach make+.busy,yes,$(call make+.sh,printf '%s\n' $(call make+.quote,$(words)) >>$(make+.report.hears))),
        $(file >>$(make+.report.hears),$(words))))

  $(call make+.listen,judged,make+.tell-verdict)
endif
