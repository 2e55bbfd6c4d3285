# Sorts a task's prerequisites by what they mean for it. Each becomes "<sort>:<name>":
#   file, task, skippable  it counts by its time, its record, or its note
#   phony                  it always forces the task; so does a file that is missing
#   word                   it is a word for the task's record
# Needs: check.mk, epoch.mk, loader.mk, records.mk, start.mk, verdict.mk.
# Offers: behind-stand-ins, is-phony, is-task, note-run, of-sort, prerequisite-words, record-for, shares-tasks, sorted.

$(if $(value make+.groupings),$(call make+.do-last,$$(eval $$(value make+.groupings))))

# On make 3.81, a name with "\:" is an alias that phony.mk has made, and so a group of one.
ifneq ($(make+.oldest),)
  $(call make+.do-last,$$(call make+.group-aliases,$$(value make+.colon-names)))
  make+.group-aliases(names) = $(strip $(foreach name,$(names),$(set make+.members.$(subst :,\:,$(name)),$(name))))
endif

make+.is-phony(name) =
  $(findstring $(make+.space)$(call make+.pack,$(name)) , $(make+.phony) $(value make+.also-phony) )

make+.behind-stand-ins(names) =
  $(filter-out $(make+.task-rules),
    $(foreach name,$(names),$(if $(filter +check-%,$(name)),$(value make+.$(name:+check-%=%).rules),$(name))))

# A target that only groups others stands for them. One in the table "passed-on" has been sorted already.
#   above  the groups that led here
make+.sorted(names, above) =
  $(foreach name,$(filter-out $(above),$(names)),
    $(or
      $(call make+.setting,make+.passed-on.$(name)),
      $(if $(call make+.is-group,$(name)),
        $(or $(call make+.sorted,$(make+.members.$(name)),$(above) $(name)),phony:$(name)),
        $(call make+.sort-of,$(name)):$(name))))

make+.is-group(name) =
  $(and
    $(value make+.members.$(name)),
    $(if $(value make+.edited)$(call make+.has-started,$(name)),,yes),
    $(or $(call make+.is-phony,$(name)),$(if $(realpath $(name)),,$(call make+.is-trusted))))

# A later feature sets this if another make may do a task for this one.
make+.shares-tasks :=

make+.unit-of(name) =
  $(or
    $(value make+.record-of.$(name)),
    $(if $(make+.shares-tasks),$(call make+.pack,$(filter $(make+.task-patterns),$(name)))))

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

make+.sort-of-work(name) = $(if $(and $(value make+.may-skip.$(name)),$(value make+.verdict.$(name))),skippable,phony)

make+.is-task(name, kind) = $(or $(filter task folder,$(kind)),$(and $(kind),$(call make+.is-phony,$(name))))

make+.of-sort(sort, sorted) = $(patsubst $(sort):%,%,$(filter $(sort):%,$(sorted)))

# The manifest's words for sorted prerequisites.
make+.prerequisite-words(sorted) =
  $(foreach name,$(call make+.of-sort,task,$(sorted)),
    needs:$(name)=$(or $(call make+.if-dry,$(name)),$(call make+.token-in,$(call make+.record-for,$(name))))) \
  $(foreach name,$(call make+.of-sort,skippable,$(sorted)),
    needs:$(name)=
    $(or $(call make+.if-dry,$(name)),$(firstword $(call make+.read,$(call make+.run-note,$(name))) never))) \
  $(call make+.of-sort,word,$(sorted)) \
  $(addprefix always=,$(firstword $(call make+.of-sort,phony,$(sorted))))

make+.if-dry(name) = $(and $(call make+.given,n),$(if $(filter skip,$(value make+.verdict.$(name))),,dry))

# A target with +skip has no record, but the tasks that need it must know whether it has run since they did.
make+.run-note(target) = $(make+.records)/targets/$(subst ../,%2E/,$(call make+.pack,$(target)))%s

make+.note-run(target) =
  $(set make+.any-written,yes)
  $(if $(call make+.token,now),
    $(if
      $(call make+.sh,
        note=$(call make+.quote,$(call make+.run-note,$(target))); \
        mkdir -p "$${note%/*}" && echo $(make+.own-token) >"$$note" && echo yes),,
      $(error The state in $(make+.state) cannot be written. Make that folder writable$(make+.comma) or run make \
        +forget)))
