# Hands the helper the manifests of a task and of all that it needs. It takes no process.
# Needs: cache.mk, check.mk, chosen.mk, instance.mk, loader.mk, start.mk, tasks/checks.mk, tasks/epoch.mk,
#   tasks/file-stamps.mk, tasks/manifest.mk, tasks/prerequisites.mk, tasks/recipes.mk, tasks/records.mk,
#   tasks/stamps.mk, tasks/verdict.mk.
# Offers: gather-parts, job-parts, note-manifest, part-of, task-parts.
#
# Parts are a stream of "%00name=value". White space is escaped, with a real space after it as a place to cut.

make+.part-of(name, value) =
  %00$(name)=$(subst $(make+.newline),%0A,
    $(subst $(make+.tab),%09,$(subst $(make+.space),%20 ,$(subst %,%25,$(value)))))

# While the task's own variables can be seen. A task with no inputs does not count its recipe, but a key does.
# A recipe that names the folder may use it in a way that differs between clones, which only its lines show.
make+.note-manifest(target) =
  $(foreach id,$(call make+.recipe-of,$(target)),
    $(set make+.noted.$(target),noted $(make+.manifest) \
      $(if $(call make+.with-trait,$(make+.checks),inputs),,
        $(foreach make+.busy,yes,$(call make+.work-words,$(target),$(id)))))
    $(if $(if $(value make+.$(id).ignored)$(make+.is-risky),,$(filter CURDIR,$(value make+.$(id).reads))),
      $(set make+.lines-of.$(target),$(foreach make+.busy,yes,$(call make+.steps,$(id))))))

# Adds them to "unsent". The helper keeps what it has been sent.
make+.gather-parts(target) =
  $(if $(value make+.noted.$(target)),
    $(set make+.unsent,$(make+.unsent)$(call make+.task-parts,$(target)))
    $(strip $(foreach word,$(filter needs:% service:%,$(make+.noted.$(target)))$(set make+.noted.$(target),),
      $(call make+.gather-parts,$(patsubst service:%,%,$(patsubst needs:%,%,$(firstword $(subst =, ,$(word)))))))))

make+.task-parts(target) =
  $(call make+.part-of,task,$(target))
  $(call make+.part-of,unit,$(or $(value make+.record-of.$(target)),$(call make+.pack,$(target))))
  $(call make+.part-of,manifest,$(call make+.rest,$(make+.noted.$(target))) \
    $(call make+.words-of,$(value make+.beside.$(target))))
  $(foreach hash,$(subst =, ,$(subst :, ,$(subst $(make+.comma), ,$(make+.noted.$(target))))),
    $(if $(value make+.text-of.$(hash)),$(call make+.part-of,text,$(hash)=$(make+.text-of.$(hash)))))
  $(foreach id,$(call make+.recipe-of,$(target)),
    %00recipe=$(value make+.$(id).whole-digest)
    $(call make+.part-of,uses,$(value make+.$(id).reads) $(value make+.$(id).mentions)))
  $(if $(value make+.lines-of.$(target)),$(call make+.part-of,lines,$(make+.lines-of.$(target))))

# The question itself. "measured" differs once make has asked a new question about files.
make+.job-parts(target, wish) =
  %00do=$(wish)
  $(call make+.part-of,target,$(target))
  %00token=$(if $(make+.is-guessing),,$(call make+.token,now))
  %00measured=$(make+.file-epoch)/$(words $(make+.misses))
  %00shares=$(filter others,$(make+.shares-tasks))
  %00cleans=$(call make+.cleans,$(target))
  $(foreach instance,$(call make+.with-trait,$(make+.checks),outputs),
    $(call make+.outputs-parts,$(instance),$(call make+.expression-of,$(instance))))
  $(if $(call make+.is-phony,$(target)),,
    $(call make+.part-of,file,$@)
    $(foreach name,$(call make+.group,caching),$(call make+.part-of,file,$(name))))
  $(if $(make+.is-explaining),
    $(call make+.part-of,at,
      $(call make+.place-of,$(firstword $(make+.checks)),$(call make+.expression-of,$(firstword $(make+.checks))))))

make+.outputs-parts(instance, expression) =
  %00key=$(make+.$(expression).key)
  %00check=$(make+.$(expression).check)
  $(call make+.part-of,listing,$(call make+.listing-of,$(instance),$(expression)))
  $(call make+.part-of,question,$(call make+.file-question,$(instance),$(expression)))
  $(call make+.part-of,paths,$(call make+.args-of,$(instance)))
