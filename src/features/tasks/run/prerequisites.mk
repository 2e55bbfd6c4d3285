# Sorts a task's prerequisites by what they mean for it. Each becomes "<sort>:<name>":
#   file, task, skippable  it counts by its time, its record, or its note
#   phony                  it always forces the task; so does a file that is missing
#   word                   it is a word for the task's record
# Needs: bundled/head.mk, cache/cache.mk, cache/parts.mk, check.mk, direct.mk, epoch.mk, instance.mk, recipes.mk,
#   records.mk, services/joining.mk, services/parallel.mk, stamps.mk, task-words.mk, tasks.mk, watch-recipe.mk.
# Offers: behind-stand-ins, files-of.*, forced-by.*, is-task, of-sort, pass-on, record-for, skipped.*,
#   sort-prerequisites, sorted, stamps-of.*, task-words.*.

$(if $(value make+.groupings),$(call make+.do-last,$$(eval $$(value make+.groupings))))

# On make 3.81, a name with "\:" is an alias that phony.mk has made, and so a group of one.
ifneq ($(make+.oldest),)
  $(call make+.do-last,$$(call make+.group-aliases,$$(value make+.colon-names)))
  make+.group-aliases(names) = $(strip $(foreach name,$(names),$(set make+.members.$(subst :,\:,$(name)),$(name))))
endif

make+.behind-stand-ins(names) =
  $(filter-out $(make+.task-rules),
    $(foreach name,$(names),$(if $(filter +check-%,$(name)),$(value make+.$(name:+check-%=%).rules),$(name))))

# A target that only groups others stands for them. So does a service, which has sorted its own.
#   above  the groups that led here
make+.sorted(names, above) =
  $(foreach name,$(filter-out $(above),$(names)),
    $(or
      $(value make+.passed-on.$(name)),
      $(if $(call make+.is-group,$(name)),
        $(or $(call make+.sorted,$(make+.members.$(name)),$(above) $(name)),phony:$(name)),
        $(call make+.sort-of,$(name)):$(name))))

make+.is-group(name) =
  $(and
    $(value make+.members.$(name)),
    $(if $(value make+.edited)$(call make+.has-started,$(name)),,yes),
    $(or $(call make+.is-phony,$(name)),$(if $(realpath $(name)),,$(call make+.is-trusted))))

# Another make may have done the task for this one, side by side with others.
make+.unit-of(name) =
  $(or
    $(value make+.record-of.$(name)),
    $(if $(value make+.shares-work)$(value make+.is-joined),
      $(call make+.pack,$(filter $(make+.task-patterns),$(name)))))

make+.record-for(name) = $(foreach unit,$(call make+.unit-of,$(name)),$(call make+.read-record,$(unit)))

make+.sort-of(name) =
  $(if $(call make+.is-task,$(name),$(call make+.kind-in,$(call make+.record-for,$(name)))),
    task,
    $(if
      $(or
        $(call make+.is-phony,$(name)),
        $(and $(make+.unsure-phony)$(value make+.edited)$(call make+.given,n),$(call make+.has-started,$(name)))),
      $(call make+.sort-of-work,$(name)),
      $(if $(realpath $(name)),file,$(call make+.sort-of-work,$(name)))))

make+.sort-of-work(name) = $(if $(and $(value make+.may-skip.$(name)),$(value make+.way.$(name))),skippable,phony)

make+.is-task(name, kind) = $(or $(filter task folder,$(kind)),$(and $(kind),$(call make+.is-phony,$(name))))

make+.sort-prerequisites(target) =
  $(set make+.sorted-for.$(target),$(strip $(call make+.sorted,$(call make+.behind-stand-ins,$^),)))
  $(call make+.take-sorted,$(target),$(make+.sorted-for.$(target)))

make+.of-sort(sort, sorted) = $(patsubst $(sort):%,%,$(filter $(sort):%,$(sorted)))

make+.take-sorted(target, sorted) =
  $(set make+.forced-by.$(target),$(call make+.of-sort,phony,$(sorted)))
  $(set make+.files-of.$(target),$(call make+.of-sort,file,$(sorted)))
  $(set make+.task-words.$(target),
    $(foreach name,$(call make+.of-sort,task,$(sorted)),
      needs:$(name)=$(or $(call make+.if-dry,$(name)),$(call make+.token-in,$(call make+.record-for,$(name))))) \
    $(foreach name,$(call make+.of-sort,skippable,$(sorted)),
      needs:$(name)=
      $(or $(call make+.if-dry,$(name)),$(firstword $(call make+.read,$(call make+.run-note,$(name))) never))) \
    $(call make+.of-sort,word,$(sorted)))

make+.if-dry(name) = $(and $(call make+.given,n),$(if $(value make+.skipped.$(name)),,dry))

# A service is never skipped. What it needs, and what its checks see, count for the tasks that use it.
make+.pass-on(target, checks) =
  $(if $(call make+.is-unsettled),$(call make+.catch-up,$(strip $^ $|)))
  $(set make+.skipped.$(target),)
  $(foreach instance,$(checks),$(call make+.look-again,$(instance),$(call make+.expression-of,$(instance))))
  $(call make+.sort-prerequisites,$(target))
  $(set make+.task-words.$(target),)
  $(call make+.add-own-words,$(target),$(call make+.reads-inputs,$(checks)),$(call make+.recipe-of,$(target)))
  $(if $(value make+.is-caching),$(call make+.note-for-cache,$(target),$(call make+.words-of,$(checks))))
  $(set make+.stamps-of.$(target),$(strip $(make+.task-words.$(target)) $(call make+.words-of,$(checks))))
  $(set make+.passed-on.$(target),$(make+.sorted-for.$(target)) \
    word:service:$(target)=$(call make+.hash-of,$(make+.stamps-of.$(target))))
