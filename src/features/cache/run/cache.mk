# cache: when a task has to run, asks the helper, an engine that lasts as long as this make, to restore it instead.
# Needs: bundled/head.mk, cache-targets.mk, check.mk, chosen.mk, instance.mk, loader.mk, parts.mk, services/parallel.mk,
#   stand-ins.mk, start.mk, tasks/file-stamps.mk, tasks/prerequisites.mk, tasks/records.mk, tasks/remember.mk,
#   tasks/task-words.mk, tasks/tasks.mk, tools/pins.mk, tools/store.mk.
# Offers: epoch, explain-key, is-caching, sequel-of.*, skipped.*, try-cache.

#include parts.mk
#embed runtime/run/channel.sh

# The recipes that an edited bundled copy runs are not those that it has hashes of.
make+.is-caching := $(if $(value make+.edited)$(call make+.given,n q t),,yes)
make+.helper :=
make+.unsent :=
$(call make+.do-last,$$(eval $$(value make+.find-cached)))

make+.checks-have(instances, traits) =
  $(strip $(foreach instance,$(instances),
    $(if $(call make+.has-trait,$(call make+.expression-of,$(instance)),$(traits)),$(instance))))

make+.is-cached(target, checks) =
  $(and
    $(call make+.checks-have,$(checks),inputs),
    $(or
      $(filter $(make+.cached),$(target) $(notdir $(target))),
      $(and
        $(make+.caches-all),
        $(call make+.checks-have,$(checks),outputs),
        $(if $(call make+.checks-have,$(checks),timed)$(filter $(make+.double-colon),$(target)),,yes))))

# A task that is not cached has its key kept, if a task in another make of this run may need that.
make+.try-cache(target, checks) =
  $(foreach name,$(firstword $(filter $(value make+.sure-needs.$(target)),$(make+.forced-by.$(target)))),
    $(error '$(target)' cannot be cached: it needs '$(name)'$(make+.comma) and so always runs. \
      Give '$(name)' a changed too$(make+.comma) or put it after a |))
  $(call make+.consult-cache,$(target),$(checks),
    $(if $(call make+.is-cached,$(target),$(checks)),
      $(if $(call make+.given,B),renew,restore),
      $(if $(value make+.shares-work),note)))

make+.explain-key(target, checks) =
  $(if $(call make+.is-cached,$(target),$(checks)),$(call make+.consult-cache,$(target),$(checks),explain))

make+.consult-cache(target, checks, wish) =
  $(if $(and $(wish),$(filter-out -,$(call make+.helper-folder,now))),
    $(call make+.gather-parts,$(target))
    $(call make+.take-answer,$(target),$(call make+.ask-helper,$(target),$(checks),$(wish))))

# A "-" if there is no cache, or no engine.
make+.helper-folder(now) =
  $(if $(make+.helper),,
    $(set make+.helper,$(or $(call make+.start-helper,now),-))
    $(set make+.unsent,$(call make+.part-of,kinds,$(make+.key-kinds))$(call make+.part-of,outputs,$(make+.all-outputs))))
  $(make+.helper)

make+.start-helper(now) =
  $(if $(and $(filter-out off,$(or $(call make+.setting,MAKEPLUS_CACHE),on)),$(call make+.has-engine,now)),
    $(foreach make+.busy,yes,$(call make+.sh,
      $(call make+.cache-settings) \
      { $(call make+.engine-command,--cache-helper); } </dev/null 2>/dev/null &)))

# Bash code that sends the fields after it. The helper's own words go to stderr.
make+.to-helper() =
  $(call make+.source,channel) \
  mp_tell() { \
    mp_ask $(call make+.quote,$(make+.helper)) "$$@"; \
    [[ $$mp_reply != *$$'\n'* ]] || printf '%s\n' "$${mp_reply$(make+.hash)*$$'\n'}" >&2; \
    mp_reply=$${mp_reply%%$$'\n'*}; };

# A command line holds only so much.
make+.send-long(text) =
  $(if $(word 1001,$(text)),
    $(call make+.sh,$(call make+.to-helper) mp_tell do=hear parts=$(call make+.quote,$(wordlist 1,1000,$(text))))
    $(call make+.send-long,$(wordlist 1001,99999999,$(text))),
    $(text))

make+.ask-helper(target, checks, wish) =
  $(foreach make+.busy,yes,$(call make+.sh,
    mp_asker=make; $(call make+.to-helper) $(make+.arguments) set -f; \
    fields=(parts=$(call make+.quote,$(call make+.send-long,$(make+.unsent)))); \
    $(foreach instance,$(call make+.checks-have,$(checks),outputs),
      $(call make+.outputs-fields,$(instance),$(call make+.expression-of,$(instance)))) \
    mp_tell "$${fields[@]}" do=$(wish) $(call make+.job-fields,$(target),$(checks)); \
    printf %s "$$mp_reply"))
  $(set make+.unsent,)

make+.outputs-fields(instance, expression) =
  $(call make+.file-settings,$(instance),$(expression)) mp_args=(); $(call make+.args-of,$(instance)) \
  printf -v paths '\002%s' "$${mp_args[@]}"; \
  fields+=(key=$(make+.$(expression).key) "listing=$$mp_listing" "question=$$mp_question" "paths=$${paths:1}");

make+.job-fields(target, checks) =
  $(call make+.quote,target=$(target)) \
  $(call make+.quote,book=$(make+.book)) \
  token=$(call make+.token,now) \
  $(call make+.quote,at=$(call make+.place-of,$(firstword $(checks)),$(call make+.expression-of,$(firstword $(checks))))) \
  $(call make+.quote,store=$(if $(value make+.has-tools),$(call make+.store))) \
  explains=$(if $(make+.is-explaining),yes) \
  $(call make+.quote,record=$(call make+.words-of,$(checks)) $(call make+.words-to-keep,$(target))) \
  $(foreach name,$(if $(call make+.is-phony,$(target)),,$(or $(call make+.group,caching),$@)),
    $(call make+.quote,file=$(name))) \
  $(if $(word 2,$@),$(call make+.quote,whole=$@))

# "restored" comes with the questions about files whose answers may have changed. All others stand.
make+.take-answer(target, answer) =
  $(if $(filter restored,$(firstword $(answer))),
    $(set make+.skipped.$(target),yes)
    $(set make+.calm.$(target),yes)
    $(set make+.epoch,$(call make+.take,unlisted))
    $(strip $(foreach question,$(call make+.rest,$(answer)),$(set make+.stamp.$(question).,)))
    $(if $(call make+.is-quiet),,$(info make+: '$(target)' is restored from the cache.)),
    $(if $(filter missed,$(answer)),
      $(set make+.sequel-of.$(target),
        $(call make+.to-helper) mp_tell do=store $(call make+.quote,target=$(target)) "sure=$$mp_sure")))
