# The end of a bundled copy: judges makefiles that make reads later.
# Needs: head.mk, loader.mk.
# Offers: nothing.

make+.scanned +=
  $(foreach pair,$(filter file=%,$(make+.verdict)),$(call make+.original,$(pair)))

# Nothing if the plan holds with these makefiles too.
# Otherwise a command, after which make starts over with the compiler.
make+.judge(paths) =
  $(if $(filter same edited,$(firstword $(call make+.verify,now,$(call make+.read-with,$(paths))))),,
    $(if $(wildcard $(make+.notes)/more),
      $(call make+.sh,$(call make+.source,verify) mp_retime $(make+.self))@:,
      $(error $(paths) needs the MakePlus compiler. Install make+ and run "make +local")))

# The hook's recipe.
make+.at-end(now) =
  $(or
    $(call make+.judge,$(call make+.unseen,$(make+.unscanned))),
    $(call make+.after-reading,now))

$(call make+.hook,$(make+.self))
endif
endif
