# Before 4.4, make gives $(shell) the PATH that it started with. So there SHELL becomes a script that has the tools.
# Needs: pins.mk, shell.mk, store.mk.
# Offers: needs-own-path, needs-wrapper, shell-behind, with-own-path, wrap-own-shell, wrap-shell.

make+.needs-wrapper := $(if $(make+.lazy),,$(make+.calls-shell)$(value make+.edited))

make+.shell-behind(shell) = $(or $(value make+.shell-behind.$(shell)),$(shell))

# A script that starts the shell with the pins' folders on PATH.
make+.wrapper(folders, shell) =
  $(if $(value make+.wrapper.$(folders)$(shell).),,
    $(set make+.wrapper.$(folders)$(shell).,
      $(call make+.spell,$(call make+.take-reply,reply:
        $(call make+.sh,
          mp_store=$(call make+.quote,$(call make+.store)); $(call make+.source,describe shims) \
          mp_reply mp_write_shell $(call make+.quote,$(folders)) $(call make+.quote,$(shell))),)))
    $(set make+.shell-behind.$(make+.wrapper.$(folders)$(shell).),$(shell)))
  $(make+.wrapper.$(folders)$(shell).)

make+.wrap-shell(now) =
  $(if $(make+.needs-wrapper),
    $(set make+.new-shell,
      $(call make+.wrapper,
        $(call make+.folders-of,$(foreach pin,$(make+.all-pins),
          $(if $(call make+.can-be-found,$(call make+.tool-name,$(pin))),$(pin)))),
        $(call make+.shell-behind,$(SHELL))))
    $(eval $(if $(filter command override,$(origin SHELL)),override )SHELL := $$(make+.new-shell)))

# The same for the current target, once it is needed.
make+.wrap-own-shell(now) =
  $(if $(make+.needs-wrapper),
    $(call make+.hook-shell,$@)
    $(eval $$(call make+.target,$$@): make+.needs-own-path := yes))

make+.with-own-path(shell) =
  $(call make+.wrapper,$(call make+.folders-of,$(make+.pins)),$(call make+.shell-behind,$(shell)))
