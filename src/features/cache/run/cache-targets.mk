# The recipes of +cache and +cache-clear.
# Needs: start.mk.
# Offers: cache-settings.

# Bash code that exports the settings, wherever they were made.
make+.cache-settings() =
  $(foreach name,
    $(call make+.origin-in,
      $(addprefix MAKEPLUS_CACHE,_DIR _SIZE _TOKEN _WRITE _SECRET) MAKEPLUS_CACHE \
      $(addprefix AWS_,ACCESS_KEY_ID SECRET_ACCESS_KEY SESSION_TOKEN REGION DEFAULT_REGION ENDPOINT_URL \
        ENDPOINT_URL_S3 PROFILE),
      file override command),
    export $(call make+.quote,$(name)=$($(name)));)

make+.recipe.+cache = @$(call make+.cache-settings) $(call make+.engine-command,--cache-report)
make+.recipe.+cache-clear = @$(call make+.cache-settings) $(call make+.engine-command,--cache-clear)
