# Stamps: one word for what a check sees now. Each distinct question costs one process, until the epoch ends.
# Needs: check.mk, checks.mk, defer.mk, environment.mk, epoch.mk, events.mk, instance.mk, loader.mk, manifest.mk,
#   now.mk, records.mk.
# Offers: ask, before, gave-up, hash-of, hash-of.*., in-context, is-early, known, learn-hash, learn-stamp, measure,
#   note-private, stamp-in, stamp.*., text-of.*, too-early, value-stamp, variable-stamps, with-private.

# "stamp@touched" for an instance, or nothing if the check has a fault to report.
make+.measure(instance, expression) = $(call make+.measure.$(make+.$(expression).measure),$(instance),$(expression))

make+.measure.nothing(instance, expression) = once@

make+.stamp-in(seen) = $(firstword $(subst @, ,$(seen)))

# Stands before each process. While a verdict is tried early there may be none, so it gives a "?" and the try is void.
make+.is-early :=
make+.gave-up :=
make+.too-early(now) = $(if $(make+.is-early),$(set make+.gave-up,yes)?)

# A text's SHA-256, cut short. The table "text-of" has the text again, for whoever has to look inside.
make+.hash-of(text) =
  $(if $(text),$(or $(value make+.hash-of.$(text).),$(call make+.too-early,now),$(call make+.new-hash,$(text))))

make+.new-hash(text) =
  $(call make+.learn-hash,$(text),$(or
    $(if $(word 2000,$(text)),,
      $(call make+.sh,
        $(call make+.source,shared/hash) \
        sum=$$(printf %s $(call make+.quote,$(text)) | "$${mp_sha[@]}") && echo "$${sum:0:24}")),
    $(call make+.long-hash,$(text))))

make+.learn-hash(text, hash) =
  $(set make+.hash-of.$(text).,$(hash))
  $(set make+.text-of.$(hash),$(text))
  $(hash)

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

make+.stamps.variables(instance) = $(call make+.variable-stamps,$(call make+.vars-of,$(instance)))

make+.variable-stamps(words) =
  $(foreach word,$(words),
    $(if $(findstring *,$(word)),
      $(word):any$(make+.comma) \
        $(foreach name,$(call make+.names-like,$(word)),
          $(call make+.value-stamp,$(name),$(call make+.env-value,$(name)))),
      $(call make+.value-stamp,$(word),$(call make+.value-of,$(word)))
        $(addsuffix :empty$(make+.comma),$(call make+.empty-but-passed,$(word)))))

make+.stamps.recipe(instance) = $(call make+.file-recipe-stamp,$(make+.$(instance).target))

# A stand-in inherits all but private variables, so those are stamped in the target's second expansion.
make+.note-private(instance, expression) =
  $(foreach kind,
    $(filter variables recipe,$(make+.$(expression).measure)) \
    $(if $(and $(value make+.listeners.counts-recipe),$(call make+.has-trait,$(expression),inputs)),implied),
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
  $(set make+.stamped,$(foreach make+.busy,yes,$(call make+.sh,
    $(call make+.exports) $(settings) mp_lean=yes; mp_fail() { exit; }; $(make+.arguments) \
    $(call make+.source,$(filter-out shared/differences,$(value make+.needs.$(make+.$(expression).check)))) \
    mp_arguments() { :; $(call make+.args-of,$(instance)) }; \
    mp_library 2>/dev/null)))
  $(make+.stamped)

make+.recall-or-ask(instance, expression, question, settings) =
  $(or
    $(call make+.known,$(question)),
    $(call make+.too-early,now),
    $(call make+.learn-stamp,$(question),$(call make+.ask,$(instance),$(expression),$(settings))))

# The instance's stamp at its last success.
make+.before(instance, expression) =
  $(call make+.value-in,$(call make+.done-record,$(call make+.unit,$(instance))),$(make+.$(expression).key))

make+.measure.time(instance, expression) =
  $(foreach before,$(or $(call make+.before,$(instance),$(expression)),never),
    $(call make+.recall-or-ask,$(instance),$(expression),
      every $(before) $(call make+.args-of,$(instance)),
      mp_before=$(call make+.quote,$(before))))
