make+.scanned += $(foreach make+.p,$(filter file=%,$(make+.verdict)),$(make+.original))

# A makefile that is new since bundling is judged too. If it needs the compiler, make starts over to use that.
make+.judge = $(if $1,$(if $(filter same edited,$(firstword $(call make+.verify,$1))),,$(if $(wildcard $(make+.notes)/more),@touch $(make+.self),$(error \
  $1 needs the MakePlus compiler. Install make+ and run "make +local"))))
make+.at-end = $(if $1,$(or $(if $(make+.unseen),$(call make+.judge,$(filter-out $(filter-out $(make+.unseen),$(make+.unscanned)),$(MAKEFILE_LIST)))),$(make+.after-reading)))
$(call make+.hook,$(make+.self))
endif
endif
