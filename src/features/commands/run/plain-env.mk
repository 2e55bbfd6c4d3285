# plain-env: make would expand a $ in a value from the environment, wherever the Makefile names the variable.
# Needs: variables.mk.
# Offers: nothing.

make+.keep-as-text(name) =
  $(set make+.inherited.$(name),yes)
  $(set $(name),$(value $(name)))
  $(eval export $$(name))

$(strip $(foreach name,$(call make+.origin-in,$(filter-out make+.% .% +% MAKE% BASH_FUNC_%,$(.VARIABLES)),environment),
  $(if $(findstring $$,$(value $(name))),$(call make+.keep-as-text,$(name)))))
