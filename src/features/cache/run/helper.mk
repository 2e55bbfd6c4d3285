# Starts the helper, and talks to it. From 4.2 on, a question takes no process.
# Needs: cache-targets.mk, cache.mk, check.mk, loader.mk, parts.mk, start.mk, tasks/environment.mk, tasks/records.mk,
#   tasks/shortcuts.mk, tools/pins.mk, tools/store.mk.
# Offers: ask-helper, has-helper, helper, tell-started.

#embed start-helper.sh
#embed runtime/run/channel.sh

# Its folder; or a "-" if there is no cache, or no engine.
make+.helper :=
make+.unsent :=

make+.started-names :=

# With the cache off, it is still the helper that cleans.
make+.has-helper(target) =
  $(if $(filter-out off,$(or $(call make+.setting,MAKEPLUS_CACHE),on))$(call make+.cleans,$(target)),
    $(if $(make+.helper),,$(set make+.helper,$(or $(call make+.start-helper,now),-)))
    $(filter-out -,$(make+.helper)))

make+.start-helper(now) =
  $(if $(call make+.has-engine,now),
    $(set make+.unsent,$(call make+.makefile-parts,now))
    $(foreach make+.busy,yes,$(call make+.sh,
      $(call make+.cache-settings) $(call make+.source,start-helper) \
      mp_run_helper() { $(call make+.engine-command,--cache-helper="$$1") -- $(call make+.quote,$(make+.records)); }; \
      mp_start_helper)))

make+.makefile-parts(now) =
  $(call make+.part-of,kinds,$(make+.key-kinds))
  $(call make+.part-of,targets,$(make+.makeable))
  $(call make+.part-of,started,$(make+.started-names))
  $(call make+.part-of,store,$(if $(value make+.has-tools),$(call make+.store)))
  $(call make+.part-of,parallel,$(call make+.is-parallel))
  $(call make+.part-of,shortcuts,$(make+.no-shortcuts))
  $(if $(make+.may-guess),
    $(call make+.part-of,outside,$(or $(make+.outside),-))
    $(call make+.part-of,flags,$(call make+.given,e r R) -- $(make+.overrides))
    $(call make+.part-of,goals,$(call make+.goal-words)))

make+.tell-started(word) =
  $(if $(make+.helper),
    $(if $(realpath $(make+.helper)),
      $(if $(make+.reads-files),
        $(file >>$(make+.helper)/started,$(word)),
        $(call make+.sh,echo $(call make+.quote,$(word)) >>$(call make+.quote,$(make+.helper)/started)))),
    $(set make+.started-names,$(wordlist 1,500,$(word) $(make+.started-names))))

# Words that start with "say:" are for the user.
make+.ask-helper(parts) =
  $(call make+.pass-on-words,$(call make+.exchange,$(make+.unsent)$(parts)))
  $(set make+.unsent,)

make+.pass-on-words(answer) =
  $(if $(filter say:%,$(answer)),
    $(call make+.sh,printf '%s\n' \
      $(foreach line,$(filter say:%,$(answer)),$(call make+.quote,$(call make+.unpack,$(line:say:%=%)))) >&2))
  $(filter-out say:%,$(answer))

ifneq ($(make+.reads-files),)
  # A recipe may have emptied the temporary folder.
  make+.exchange(text) =
    $(if $(word 2,$(make+.helper))$(realpath $(make+.helper)),
      $(file >>$(make+.helper)/asks,$(text))$(file <$(make+.helper)/answers))
else
  # A command line holds only so much.
  make+.exchange(text) =
    $(foreach make+.busy,yes,$(call make+.sh,
      cd $(call make+.quote,$(make+.helper)) 2>/dev/null || exit; \
      printf %s $(call make+.quote,$(wordlist 1,1000,$(text))) >>asks; \
      $(if $(word 1001,$(text)),,echo >>asks; read -r answer <answers; printf %s "$$answer")))
    $(if $(word 1001,$(text)),$(call make+.exchange,$(wordlist 1001,99999999,$(text))))
endif
