# The recipes of +cache and +cache-clear.
# Needs: check.mk, start.mk, variables.mk.
# Offers: cache-settings.

# Bash code that exports the settings, wherever they were made.
make+.cache-settings() =
  $(foreach name,
    $(call make+.origin-in,
      $(filter MAKEPLUS_CACHE% AWS_%,$(.VARIABLES) $(value make+.loaded-names)) $(make+.cache-network-names),
      file override command),
    export $(call make+.quote,$(name)=$($(name)));)

make+.recipe.+cache = @$(call make+.cache-settings) $(call make+.engine-command,--cache-report)
make+.recipe.+cache-clear = @$(call make+.cache-settings) $(call make+.engine-command,--cache-clear)
