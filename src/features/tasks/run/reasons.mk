# Puts verdicts into words. Nothing here decides anything.
# Needs: check.mk, checks.mk, chosen.mk, defer.mk, echo.mk, environment.mk, instance.mk, loader.mk, manifest.mk, now.mk,
#   recipes.mk, records.mk, shortcuts.mk, stamps.mk, start.mk, verdict.mk, waiting.mk.
# Offers: check-wording, differing, explain-verdict, names-stamp, reason-text, say-resting.

# The current verdict's reason, as +why gives it. For a file, the checks have spoken.
make+.reason-text(target) =
  $(if $(filter differs:%,$(firstword $(make+.reason))),
    $(call make+.difference,$(target),$(make+.reason:differs:%=%),
      $(firstword $(subst =, ,$(make+.reason:differs:%=%)))),
    $(if $(call make+.is-file),
      it is out of date,
      $(subst <+start>,,$(subst <+start>skip: ,,<+start>$(make+.reason)))))

make+.difference(target, word, key) =
  $(or
    $(foreach instance,$(firstword $(call make+.with-key,$(key))),
      $${$(make+.$(call make+.expression-of,$(instance)).text)} $(if $(filter %=none,$(word)),matches no file,is true)),
    $(if $(filter needs:%,$(key)),
      $(if $(filter $(key)=%,$(make+.manifest)),
        the task '$(key:needs:%=%)' has run since,
        it no longer needs '$(key:needs:%=%)')),
    $(if $(filter service:%,$(key)),the service '$(key:service:%=%)' has changed),
    $(if $(filter always,$(key)),
      $(if $(filter $(word),$(make+.manifest)),it needs '$(patsubst always=%,%,$(word))'$(make+.comma) \
        which always runs)),
    $(if $(filter recipe shells,$(key)),
      $(call make+.differing,-$(call make+.value-in,$(make+.last-record),$(key)),
        $(call make+.value-in, $(make+.manifest),$(key))) changed),
    $(if $(filter env exports,$(key)),
      $(call make+.differing,-$(call make+.value-in,$(make+.last-record),names),$(call make+.names-stamp,$(target))) \
        changed),
    $(if $(filter always,$(key)),its prerequisites changed),
    $(if $(filter $(make+.keys),$(key))$(filter 0% 1% 2% 3% 4% 5% 6% 7% 8% 9%,$(key)),its checks changed),
    its $(key) changed)

make+.with-key(key) =
  $(foreach instance,$(make+.checks),
    $(if $(filter $(key),$(make+.$(call make+.expression-of,$(instance)).key)),$(instance)))

# The names that differ between two lists of "name:hash,". The first starts with a -.
make+.differing(before, now) =
  $(or
    $(call make+.spell-names,
      $(call make+.unshared,$(subst $(make+.comma), ,$(before:-%=%)),$(subst $(make+.comma), ,$(now)))),
    the list of variables)

make+.unshared(before, now) =
  $(sort $(foreach pair,$(call make+.lacking,$(now),$(before)) $(call make+.lacking,$(before),$(now)),
    $(firstword $(subst :, ,$(pair)))))

make+.spell-names(names) =
  $(subst +,its ,$(subst +shell,a $$$(make+.open)shell$(make+.close) in the recipe,$(subst +recipe,the recipe,
    $(subst $(make+.space),$(make+.comma) ,$(names)))))

# A hash for each variable behind "env" and "exports". The record keeps it, so that a difference can be named.
make+.names-stamp(target) =
  $(foreach make+.busy,yes,$(foreach id,$(call make+.recipe-of,$(target)),
    $(call make+.stamp-each,$(strip $(call make+.env-names,$(id)) $(call make+.export-names,$(target),$(id))))))

make+.stamp-each(names) =
  $(call make+.hash-together,$(strip $(foreach name,$(names),
    $(if $(value make+.hash-of.$(name)=$(call make+.env-value,$(name)).),,$(name)))))
  $(subst $(make+.space),,$(foreach name,$(names),$(call make+.value-stamp,$(name),$(call make+.env-value,$(name)))))

# Under a bare export there are many, so one process hashes forty.
make+.hash-together(names) =
  $(strip $(foreach pair,
    $(join $(addsuffix :,$(wordlist 1,40,$(names))),$(call make+.sh,
      $(call make+.source,shared/hash) "$${mp_sha[@]}" \
      $(foreach name,$(wordlist 1,40,$(names)),
        <(printf %s $(call make+.quote,$(name)=$(call make+.env-value,$(name))))) | cut -c 1-24)),
    $(call make+.learn-pair,$(subst :, ,$(pair)))))
  $(call make+.hash-together,$(wordlist 41,99999999,$(names)))

make+.learn-pair(pair) =
  $(if $(word 2,$(pair)),
    $(if $(call make+.learn-hash,$(word 1,$(pair))=$(call make+.env-value,$(word 1,$(pair))),$(word 2,$(pair))),))

# For memory.sh: nothing if the check is false, "differs" if only its own script can say more, or else the reason.
make+.check-wording(instance, expression, reason) =
  $(if $(filter differs:%,$(firstword $(reason))),
    $(if $(call make+.before,$(instance),$(expression)),
      $(if $(filter variables recipe,$(make+.$(expression).measure)),
        $(call make+.differing,-$(call make+.before,$(instance),$(expression)),
          $(call make+.stamp-in,$(make+.$(instance).seen))) changed,
        differs),
      it has not succeeded before),
    $(reason))

make+.explain-verdict(target, instances) =
  $(call make+.warn-if-mistyped,$(target))
  $(if $(make+.is-explaining),
    $(strip $(foreach instance,$(make+.checks),
      $(if $(value make+.$(instance).rules)$(value make+.$(instance).answer),,
        $(call make+.word-check,$(instance),recipe,$(call make+.expression-of,$(instance)),
          $(call make+.check-reason,$(instance),
            $(call make+.expression-of,$(instance)),$(call make+.unit,$(instance)))))))
    $(if $(filter skip,$(call make+.verdict-in,$(make+.reason))),
      $(call make+.explain,$(target),$(firstword $(make+.checks) $(instances)),is skipped),
      $(if $(and $(make+.checks),$(subst file,,$(make+.reason)),$(if $(value make+.never-rests.$(target)),,yes)),
        $(call make+.explain,$(target),$(firstword $(make+.checks)),runs))))

make+.explain(target, instance, verdict) =
  $(call make+.sh,printf '%s\n' $(call make+.quote,
    $(call make+.place-of,$(instance),$(call make+.expression-of,$(instance))): \
    $(target) $(verdict): $(call make+.reason-text,$(target))) >&2)

make+.say-resting(target) =
  $(if $(call make+.is-quiet)$(call make+.given,q t)$(make+.restored)$(make+.is-explaining),,
    $(info make+: '$(make+.goal-prefix)$(target)' $(if $(make+.manifest),is up to date,is skipped)
      $(if $(call make+.given,n),; these lines would not run:,.)))

# A pattern fits any slip of the fingers, so a goal whose paths then match nothing may well be one.
make+.warn-if-mistyped(target) =
  $(if $(and $(filter %=none,$(make+.manifest)),$(filter $(target),$(value MAKECMDGOALS))),
    $(strip $(foreach instance,$(if $(value make+.recipe-id.$(target)),,$(make+.checks)),
      $(if $(and $(make+.$(instance).stem),$(filter none@%,$(make+.$(instance).seen))),
        $(call make+.sh,$(make+.arguments) set -f; $(call make+.args-of,$(instance)) \
          echo $(call make+.quote,$(call make+.place-of,$(instance),$(call make+.expression-of,$(instance))): \
            warning: only a pattern fits the goal '$(target)'$(make+.comma) and no file matches) \
          "$${mp_args[*]}. Is the name right?" >&2)))))
