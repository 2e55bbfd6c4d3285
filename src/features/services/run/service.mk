# service: the lines of its recipe are handed to the supervisor, which runs them once something needs it.
# Needs: check.mk, events.mk, inheriting.mk, inline.mk, instance.mk, joining.mk, start.mk, supervised.mk,
#   tasks/epoch.mk, tasks/manifest.mk, tasks/marks.mk, tasks/prerequisites.mk, tasks/records.mk, tasks/stamps.mk,
#   tasks/verdict.mk, waiting.mk.
# Offers: held-late, never-rests.*, services-before, wake-for.

#embed register.sh

make+.known-services :=

# Those that make has come to, under -j.
make+.reached-services :=

make+.mark.service(instance, target) =
  $(set make+.never-rests.$(target),yes)
  $(call make+.need-supervisor,$(instance),service)
  $(if $(call make+.is-parallel),
    $(set make+.reached-services,$(make+.reached-services) $(target))
    $(foreach expression,$(call make+.expression-of,$(instance)),
      $(set make+.waits-of.$(expression),$(value make+.waits-of.$(expression)) $(target))))

make+.services-before(target) =
  $(foreach name,$(filter-out $(target),$(make+.reached-services)),
    $(if $(filter $(value make+.users.$(call make+.service-key,$(name))),$(target)),$(name)))

make+.held-late(service) =
  $(foreach word,$(if $(make+.supervisor),$(value MAKEPLUS_HELD)),
    $(if $(filter $(service),$(firstword $(subst |, ,$(word)))),$(lastword $(subst |, ,$(word)))))

# What a service needs, and what its checks see, count for the tasks that use it.
make+.pass-on(target) =
  $(if $(call make+.mark-of,service,$(target)),
    $(set make+.stamps-of.$(target),$(strip
      $(filter-out always=%,$(call make+.other-manifest)) $(call make+.words-of,$(make+.checks))))
    $(set make+.passed-on.$(target),
      $(make+.sorted-names) word:service:$(target)=$(call make+.hash-of,$(make+.stamps-of.$(target)))))
$(call make+.listen,judged,make+.pass-on)

# The name under which the compiler knows a service.
make+.service-key(target) =
  $(firstword $(if $(value make+.users.$(target)),$(target)) \
    $(foreach pattern,$(make+.all-services),$(if $(filter $(pattern),$(target)),$(pattern))))

make+.is-kept(target, goals) =
  $(if $(filter $(target) $(value make+.keepers.$(call make+.service-key,$(target))),$(goals)),yes)

make+.mark-job.service(instance, target) =
  $(if $(call make+.given,n q t),
    exit 0;,
    mp_supervisor=$(call make+.quote,$(make+.supervisor)) mp_target=$(call make+.quote,$(target)) \
    mp_echoes=$$mp_echo mp_echo='' mp_launch+='mp_register "$$@"' \
    mp_service=($(call make+.describe-service,$(instance),$(call make+.expression-of,$(instance)),$(target))); \
    $(call make+.source,channel register)
    $(call make+.note-service,$(target),$(call make+.pack,$(target))))

make+.note-service(target, word) =
  $(set make+.needers.$(word),
    $(or $(if $(value make+.edited)$(make+.unsure),,$(value make+.users.$(call make+.service-key,$(target)))),%))
  $(set make+.wakers.$(word),
    $(if $(call make+.is-kept,$(target),$(call make+.top-goals)),%,$(make+.needers.$(word))))
  $(set make+.known-services,$(make+.known-services) $(word))
  $(set make+.resting,$(make+.resting) $(word))

# It restarts for its own inputs alone, not for those of a service that it needs.
make+.describe-service(instance, expression, target) =
  $(call make+.sender) \
  $(call make+.quote,name=$(target)) \
  $(call make+.quote,at=$(make+.$(instance).at)) \
  $(call make+.quote,home=$(CURDIR)) \
  $(call make+.quote,logs=$(dir $(make+.state))logs) \
  $(call make+.quote,bash=$(make+.bash)) \
  $(call make+.quote,timeout=$(strip $(call make+.setting,$(target).timeout))) \
  $(call make+.quote,grace=$(strip $(call make+.setting,$(target).grace))) \
  $(call make+.quote,signal=$(strip $(call make+.setting,$(target).signal))) \
  $(call make+.quote,reuse=$(strip $(call make+.setting,$(target).reuse))) \
  $(call make+.quote,stop=$(call make+.setting,$(target).stop)) \
  stays=$(call make+.is-kept,$(target),$(call make+.top-goals)) \
  alone=$(if $(filter-out $(target),$(call make+.top-goals)),,yes) \
  wanted=$(call make+.is-kept,$(target),$(value MAKEPLUS_MEMBERS)) \
  explains=$(if $(make+.is-explaining),yes) \
  $(foreach name,$(make+.known-services),
    $(if $(filter $(make+.needers.$(name)),$(target)),$(call make+.quote,needs=$(call make+.unpack,$(name))))) \
  $(call make+.quote,stamp=$(filter-out service:% needs:%,$(value make+.stamps-of.$(target)))) \
  $(foreach word,$(call make+.own-inputs,$(filter-out $(make+.known-services),$(call make+.behind-stand-ins,$^))),
    $(call make+.quote,input=$(word))) \
  $(foreach check,$(value make+.$(expression).awaits),
    $(call make+.quote,check-name=$(check)) \
    $(call make+.quote,check=$(call make+.readiness,$(instance)-ready,$(instance),$(expression),$(check))))

# What a service needs, less other services. A task is given by its last run.
make+.own-inputs(names) =
  $(foreach word,$(call make+.sorted,$(names),),
    $(word)$(foreach name,$(call make+.of-sort,task,$(word)),=$(call make+.token-in,$(call make+.record-for,$(name)))))

# Bash code that gets ready to run the check. Its first argument is the check's name.
make+.readiness(copy, instance, expression, check) =
  $(call make+.capture,$(copy),$(expression),
    $(call make+.args-of,$(instance)) mp_args=("$${mp_args[@]:1}");,,,$(call make+.vars-of,$(instance)))
  $(foreach make+.busy,yes,
    $(call make+.check-setup,$(copy),later,$(expression),service,) \
    set -f; $(call make+.stand-for,$(instance),$(patsubst !%,%,$(check))))

make+.wake-for(targets) =
  $(call make+.wake-services,
    $(strip $(foreach name,$(make+.resting),$(if $(filter $(make+.wakers.$(name)),$(targets)),$(name)))))

make+.wake-services(names) =
  $(set make+.resting,$(filter-out $(subst %,\%,$(names)),$(make+.resting)))
  $(call make+.next-epoch,now)
  $(call make+.tell-supervisor,
    fields=(do=start token=$(make+.own-token) \
      $(foreach name,$(names),$(call make+.quote,name=$(call make+.unpack,$(name)))));)
