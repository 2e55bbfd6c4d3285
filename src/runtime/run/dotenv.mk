# $3 holds NAME=value words, with %, =, and white space in each value escaped.
make+.tab := $(make+.empty)	$(make+.empty)
make+.decode = $(call make+.unpack,$(subst %3D,=,$(subst %0A,$(make+.newline),$(subst %09,$(make+.tab),$1))))
make+.set-dotenv = $(if $(foreach make+.d,$3,$(call make+.set-one,$(value make+.$1.target),$(word 1,$(subst =, ,$(make+.d))),$(word 2,$(subst =, ,$(make+.d))))),)

# The command line and the environment win. A value from the environment is set again, so that it stays text in a sub-make.
make+.set-one = $(if $(filter-out undefined default file environment,$(origin $2))$(if $2,,none),,$(eval make+.dotenv-value := $$(if \
  $$(filter environment,$$(origin $2))$$(value make+.inherited.$2),$$(value $2),$$(call make+.decode,$$3)))$(if \
  $(filter environment,$(origin $2)),$(eval make+.inherited.$2 := yes))$(eval make+.dotenv-names += $2)$(eval \
  $(if $1,$$(call make+.target,$$1): )export $2 := $$(make+.dotenv-value)))
