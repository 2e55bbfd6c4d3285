# Notes what a task's key is made of, while the task's own variables can be seen. It takes no process.
# Needs: arguments/arguments.mk, instance.mk, loader.mk, start.mk, tasks/direct.mk, tasks/prerequisites.mk,
#   tasks/recipes.mk, tasks/task-words.mk, tasks/tasks.mk.
# Offers: gather-parts, note-consulted, note-for-cache, part-of.
#
# Parts are a stream of "%00name=value". White space is escaped, with a real space after it as a place to cut.

make+.part-of(name, value) =
  %00$(name)=$(subst $(make+.newline),%0A,
    $(subst $(make+.tab),%09,$(subst $(make+.space),%20 ,$(subst %,%25,$(value)))))

make+.note-consulted(instance, expression) =
  $(if $(call make+.has-trait,$(expression),task),,
    $(eval make+.consulted.$$(make+.$(instance).target) += $(instance)))

#   seen  the stamps of its checks, as a record has them
make+.note-for-cache(target, seen) =
  $(set make+.seen-by.$(target),seen $(seen))
  $(foreach id,$(call make+.recipe-of,$(target)),
    $(if $(call make+.has-values,$(id)),
      $(set make+.values-of.$(target),$(foreach make+.busy,yes,$(call make+.value-parts,$(id))))))

make+.has-values(id) =
  $(or $(value make+.$(id).reads),$(value make+.$(id).mentions),$(value make+.$(id).masked),
    $(value make+.$(id).computes),$(make+.overrides),$(make+.typed-names),$(value MAKEPLUS_LOADED))

make+.value-parts(id) =
  $(foreach name,$(value make+.$(id).reads),
    $(call make+.part-of,variable,$(name)=$(call make+.env-value,$(name))$(value make+.bounds.$(name))))
  $(foreach name,$(value make+.$(id).mentions),$(call make+.part-of,variable,$(name)=$(value $(name))))
  $(foreach name,$(call make+.env-names,$(id)),$(call make+.part-of,env,$(name)=$(call make+.env-value,$(name))))
  $(if $(make+.is-risky),
    $(call make+.part-of,computed,$(make+.overrides)),
    $(if $(value make+.$(id).masked)$(value make+.$(id).computes),
      $(call make+.part-of,computed,
        $(call make+.setting,make+.$(id).masked) $(call make+.setting,make+.$(id).computes)))
    $(if $(if $(value make+.$(id).ignored),,$(filter CURDIR,$(value make+.$(id).reads))),
      $(call make+.part-of,computed,$(call make+.steps,$(id)))))

# Adds those of the target and of all that it needs to "unsent". The helper keeps what it has been sent.
make+.gather-parts(target) =
  $(if $(value make+.seen-by.$(target)),
    $(set make+.unsent,$(make+.unsent)$(call make+.task-parts,$(target)))
    $(set make+.seen-by.$(target),)
    $(strip $(foreach word,$(filter needs:% service:%,$(make+.task-words.$(target))),
      $(call make+.gather-parts,$(patsubst service:%,%,$(patsubst needs:%,%,$(firstword $(subst =, ,$(word)))))))))

make+.task-parts(target) =
  $(call make+.part-of,task,$(target))
  $(call make+.part-of,unit,$(or $(value make+.record-of.$(target)),$(call make+.pack,$(target))))
  $(call make+.part-of,seen,$(call make+.rest,$(make+.seen-by.$(target))) \
    $(if $(value make+.consulted.$(target)),$(call make+.words-of,$(make+.consulted.$(target)))))
  $(call make+.part-of,words,$(make+.task-words.$(target)))
  $(call make+.part-of,files,$(make+.files-of.$(target)))
  $(call make+.part-of,forced,$(make+.forced-by.$(target)))
  $(call make+.part-of,recipe,$(value make+.$(call make+.recipe-of,$(target)).whole-digest))
  $(value make+.values-of.$(target))
