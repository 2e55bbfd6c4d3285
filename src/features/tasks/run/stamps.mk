# Stamps: one word for what a check sees now. Each distinct question costs one process, until the epoch ends.
# Needs: cache/cache.mk, check.mk, defer.mk, epoch.mk, instance.mk, loader.mk, now.mk, recipes.mk, records.mk,
#   remember.mk.
# Offers: ask, before, hash-of, hash-of.*., known, learn-stamp, measure, note-private, value-stamp.

# "stamp@touched" for an instance, or nothing if the check has a fault to report.
make+.measure(instance, expression) = $(call make+.measure.$(make+.$(expression).measure),$(instance),$(expression))

make+.measure.nothing(instance, expression) = once@

# A text's SHA-256, cut short.
make+.hash-of(text) =
  $(or
    $(value make+.hash-of.$(text).),
    $(if $(word 2000,$(text)),,
      $(set make+.hash-of.$(text).,
        $(call make+.sh,
          $(call make+.source,shared/hash) \
          sum=$$(printf %s $(call make+.quote,$(text)) | "$${mp_sha[@]}") && echo "$${sum:0:24}"))),
    $(value make+.hash-of.$(text).),
    $(call make+.long-hash,$(text)))

# The same for what is too long for a command line.
make+.long-hash(text) =
  $(if $(word 201,$(text)),
    $(call make+.hash-of,$(call make+.hash-pieces,$(text))),
    $(error MakePlus cannot hash a variable for '$@'. It needs sha256sum, openssl or shasum, and words under 100 kB))

make+.hash-pieces(text) =
  $(if $(text),
    $(call make+.hash-of,$(wordlist 1,200,$(text))) $(call make+.hash-pieces,$(wordlist 201,99999999,$(text))))

make+.value-stamp(name, value) = $(name):$(call make+.hash-of,$(name)=$(value))$(make+.comma)

# Calls a macro as the instance's recipe would: with its $@ and $*. Expressions in a value do not run.
make+.in-context(instance, macro) =
  $(subst $(make+.space),,$(foreach make+.busy,yes,
    $(foreach @,$(firstword $(make+.$(instance).target)),
      $(foreach *,$(firstword $(make+.$(instance).stem) -),$(call $(macro),$(instance))))))

make+.stamps.variables(instance) =
  $(foreach name,$(call make+.vars-of,$(instance)),
    $(call make+.value-stamp,$(name),$(call make+.value-of,$(name))))

make+.stamps.recipe(instance) = $(call make+.recipe-stamp,$(make+.$(instance).target))

# A stand-in inherits all but private variables, so those are stamped in the target's second expansion.
make+.note-private(instance, expression) =
  $(foreach kind,$(filter variables recipe,$(make+.$(expression).measure)),
    $(set make+.$(instance).private,$(call make+.in-context,$(instance),make+.stamps.$(kind))))

make+.with-private(instance, stamp) =
  $(if $(stamp),$(stamp)$(subst $(stamp),,$(value make+.$(instance).private))@)

make+.measure.variables(instance, expression) =
  $(call make+.with-private,$(instance),$(call make+.in-context,$(instance),make+.stamps.variables))

make+.measure.recipe(instance, expression) =
  $(call make+.with-private,$(instance),$(call make+.in-context,$(instance),make+.stamps.recipe))

# The answer to a question in this epoch, if it has one.
make+.known(question) =
  $(patsubst $(make+.epoch)/%,%,$(filter $(make+.epoch)/%,$(value make+.stamp.$(question).)))

make+.learn-stamp(question, stamp) =
  $(if $(call make+.may-reuse),$(set make+.stamp.$(question).,$(make+.epoch)/$(stamp)))
  $(stamp)

# Runs the check for its stamp alone. If that fails, a full run will say why.
make+.ask(instance, expression, settings) =
  $(set make+.busy,yes)
  $(call make+.sh,
    $(call make+.exports) $(settings) mp_lean=yes; mp_fail() { exit; }; $(make+.arguments) \
    $(call make+.source,$(filter-out shared/differences,$(value make+.needs.$(make+.$(expression).check)))) \
    mp_arguments() { :; $(call make+.args-of,$(instance)) }; \
    mp_library 2>/dev/null)
  $(set make+.busy,)

make+.recall-or-ask(instance, expression, question, settings) =
  $(or
    $(call make+.known,$(question)),
    $(call make+.learn-stamp,$(question),$(call make+.ask,$(instance),$(expression),$(settings))))

# The instance's stamp at its last success.
make+.before(instance, expression) =
  $(call make+.value-in,$(call make+.done-record,$(call make+.unit,$(instance))),$(make+.$(expression).key))

make+.measure.time(instance, expression) =
  $(foreach before,$(or $(call make+.before,$(instance),$(expression)),never),
    $(call make+.recall-or-ask,$(instance),$(expression),
      every $(before) $(call make+.args-of,$(instance)),
      mp_before=$(call make+.quote,$(before))))
