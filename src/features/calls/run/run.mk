# A run: the make that the user started, and all that it calls. They share a folder.
# Needs: calls.mk, loader.mk, start.mk.
# Offers: has-run-folder, is-for-run, open-run, run-fact, run-facts, run-sh, share-run.

#embed run-folder.sh
#embed yields.sh

make+.has-run-folder := yes
make+.run-facts :=

# As make+.sh. Make 4.4 expands exported variables for each $(shell), and a macro gives nothing inside itself.
# So what such a variable may lead to has a macro of its own, and a sign that tells the variable to wait.
make+.run-sh(code) =
  $(foreach make+.is-for-run,yes,$(foreach SHELL,$(make+.bash),$(foreach .SHELLFLAGS,-c,$(foreach IFS,-,
    $(shell set +eu; $(code))))))

# The run's folder; that of the calls which count as one; a name for this make; and the makefiles of its -f options.
make+.open-run(now) =
  $(if $(make+.run-facts),,
    $(set make+.run-facts,$(call make+.run-sh,
      $(call make+.source,run-folder) \
      mp_open_run $(if $(make+.is-called),
        $(call make+.quote,$(value MAKEPLUS_CALL_RUN)) $(call make+.quote,$(value MAKEPLUS_CALL_ROUND)),'' '') \
      $(call make+.quote,$(firstword $(make+.roots)))))
    $(if $(make+.run-facts),,
      $(error Calls need a folder to write to. Set XDG_CACHE_HOME or TMPDIR to one of your own)))

make+.run-fact(number) = $(call make+.unpack,$(word $(number),$(make+.run-facts)))

# Bash code after which the makes that a recipe starts belong to this run, as if they were this make.
make+.share-run(now) =
  $(call make+.open-run,now)
  $(call make+.source,yields) mp_list_yields $(value make+.loaded-for-all); \
  export MAKEPLUS_CALL_LEVEL=$$MAKELEVEL MAKEPLUS_CALL_RUN=$(call make+.quote,$(call make+.run-fact,1)) \
    MAKEPLUS_CALL_ROUND=$(call make+.quote,$(call make+.run-fact,2)); \
  $(if $(make+.is-called),,unset MAKEPLUS_CALL_KEY MAKEPLUS_CALL_PREFIX;)
