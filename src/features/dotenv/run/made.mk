# Has make bring a .env file up to date first, as it does an included makefile, and start over if that changed it.
# Needs: start.mk.
# Offers: awaited-files.

make+.awaited-files :=
  $(strip $(foreach name,$(if $(make+.inspecting)$(filter-out 1 2,$(value MAKE_RESTARTS)),,$(make+.made-files)),
    $(if
      $(or
        $(filter $(make+.goals-for.$(name)),$(or $(value MAKECMDGOALS),$(make+.usual-goal))),
        $(if $(wildcard $(name)),,$(filter $(name),$(make+.demanded-files)))),
      $(name))))

ifneq ($(if $(call make+.given,n q t),,$(make+.awaited-files)),)
  #embed runtime/load/same.sh

  make+.env-stamp := $(make+.state)/dotenv.mk
  make+.env-sum(now) = $(call make+.sh,for name in $(make+.awaited-files); do [ ! -f "$$name" ] || cksum "$$name"; done)
  make+.env-before :=
    $(call make+.sh,
      mkdir -p $(make+.state) && echo '*' >$(make+.state)/.gitignore && : >>$(make+.env-stamp))
    $(call make+.env-sum,now)

  make+.reload(now) =
    $(if $(call make+.equal,<$(make+.env-before)>,<$(call make+.env-sum,now)>),,
      $(call make+.sh,$(call make+.source,same) mp_retime $(make+.env-stamp))@:)

  define make+.env-rule
    $(make+.env-stamp): $(make+.awaited-files) .+always ; $(call make+.reload,now)
  endef
  $(call make+.declare,make+.env-rule)
  $(call make+.load,$(make+.env-stamp),)
endif
