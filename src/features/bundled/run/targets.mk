# The recipes of +local and +makeplus-update.
# Needs: start.mk.
# Offers: nothing.

make+.recipe.+local = $(call make+.engine-for,--local)
make+.recipe.+makeplus-update = $(call make+.engine-for,--update)
