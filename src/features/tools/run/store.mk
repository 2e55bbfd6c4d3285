# Finds the folder that puts a tool on PATH. For one that is locked and installed, that takes no process.
# Needs: loader.mk, start.mk.
# Offers: all-platforms, install-tool, installed-folder, platform, stop-if-failed, store, take-reply, tool-code,
#   tool-folder, tool-name, tool-setting.

#embed describe.sh
#embed lockfile.sh
#embed fetch.sh
#embed unpack.sh
#embed store.sh
#embed shims.sh

make+.all-platforms := linux-x64 linux-arm64 darwin-x64 darwin-arm64

# The host's triplet, then the lines of makeplus.lock with a | after each. An old make needs one process for both.
make+.host-and-lock :=
  $(if $(make+.reads-files),
    $(MAKE_HOST) $(if $(wildcard makeplus.lock),$(subst $(make+.newline), | ,$(file <makeplus.lock))),
    $(call make+.sh,echo "$$MACHTYPE"; [ ! -f makeplus.lock ] || while read -r line; do echo "$$line |"; done \
      <makeplus.lock))
make+.lock-text := $(call make+.rest,$(make+.host-and-lock))
make+.machine := $(subst -, ,$(subst arm-apple,arm64,$(firstword $(make+.host-and-lock))))
make+.platform :=
  $(or $(filter linux,$(make+.machine)),$(if $(filter darwin%,$(make+.machine)),darwin),other)-
  $(or $(if $(filter x86_64 amd64,$(make+.machine)),x64),$(if $(filter aarch64 arm64,$(make+.machine)),arm64),other)

# Words that are name@version=sum for this platform. There are none unless the file is in good order.
make+.locked :=
  $(if $(findstring <<<<<<<,$(make+.lock-text))$(filter-out 1.,$(word 4,$(make+.lock-text))),,
    $(subst @|, ,$(subst @|@, ,
      $(subst $(make+.space),@,$(subst $(make+.space)$(make+.platform) ,=,$(make+.lock-text))))))

make+.absolute(path) = $(if $(filter /%,$(firstword $(path))),,$(CURDIR)/)$(path)

make+.usual-store :=
  $(call make+.absolute,
    $(if $(filter /%,$(firstword $(value XDG_DATA_HOME))),$(value XDG_DATA_HOME),
      $(value HOME)/.local/share)/makeplus/tools)

# The folder is named after the store's format.
make+.store() =
  $(if $(value MAKEPLUS_TOOLS_DIR),$(call make+.chosen-store,$(MAKEPLUS_TOOLS_DIR)),$(make+.usual-store))/1
make+.chosen-store(path) = $(call make+.absolute,$(call make+.home-in,$(strip $(path))))

make+.tool-name(pin) = $(firstword $(subst @, ,$(pin)))

make+.own-setting(name, key, platform) =
  $(if $(value $(name).$(key).$(platform)),
    $(strip $($(name).$(key).$(platform))),
    $(if $(value $(name).$(key)),$(strip $($(name).$(key)))))

# The user's, or else a known tool's. A publisher's checksums say nothing about another address.
make+.tool-setting(name, key, platform) =
  $(or
    $(call make+.own-setting,$(name),$(key),$(platform)),
    $(if $(and $(filter sums,$(key)),$(call make+.own-setting,$(name),url,$(platform))),,
      $(value make+.tool.$(name).$(key).$(platform))))

make+.executables(name, pin) =
  $(if $(value $(name).bin)$(value $(name).bin.$(make+.platform))$(value make+.tool.$(name).bin.$(make+.platform)),
    $(call make+.filled-in,$(pin),$(call make+.tool-setting,$(name),bin,$(make+.platform))),
    $(name))

make+.filled-in(pin, text) =
  $(subst {version},$(word 2,$(subst @, ,$(pin))),
    $(subst {os},$(firstword $(subst -, ,$(make+.platform))),
      $(subst {arch},$(lastword $(subst -, ,$(make+.platform))),$(text))))

make+.is-there(path) = $(if $(word 2,$(path)),$(wildcard $(call make+.spell,$(path))),$(realpath $(path)))

# The folder of links to a locked pin's executables, if it is whole. store.sh names it in the same way.
make+.installed-folder(name, pin) =
  $(call make+.links-for,$(patsubst $(pin)=%,%,$(filter $(pin)=%,$(make+.locked))),
    $(call make+.executables,$(name),$(pin)))

make+.links-for(sum, executables) =
  $(if $(filter 1,$(words $(sum))),
    $(call make+.if-whole,$(call make+.store)/$(sum)/bin/$(subst $(make+.space),/+/,$(executables))/@,$(executables)))

make+.if-whole(folder, executables) =
  $(if $(strip $(foreach name,$(notdir $(executables)),$(if $(call make+.is-there,$(folder)/$(name)),,missing))),,
    $(folder))

# Bash code that knows the store, and the tools on some platforms.
make+.tool-code(names, platforms) =
  mp_store=$(call make+.quote,$(call make+.store)) \
  mp_lockfile=$(call make+.quote,$(CURDIR)/makeplus.lock) \
  mp_host=$(make+.platform) \
  mp_mirror=$(call make+.quote,$(call make+.setting,MAKEPLUS_TOOLS_MIRROR)) \
  mp_ci=$(if $(value CI),yes) \
  mp_forms=($(foreach form,$(make+.pin-forms),$(call make+.quote,$(form)))) \
  mp_settings=($(foreach name,$(names),$(foreach platform,$(platforms),
    $(call make+.quote,$(name) $(platform)) \
    $(foreach key,url bin sums env,$(call make+.quote,$(call make+.tool-setting,$(name),$(key),$(platform)))) \
    $(call make+.quote,$(or $(value make+.tool.$(name).mend),
      $(if $(call make+.own-setting,$(name),url,$(platform)),own)))))); \
  $(call make+.source,shared/hash shared/lock describe lockfile fetch unpack store shims)

# Runs a function on a pin, and gives what it prints after "ok".
#   at  the pin's file and line, unless make is reading that
make+.ask-store(function, pin, at) =
  $(call make+.take-reply,reply:
    $(call make+.sh,
      $(call make+.tool-code,$(call make+.tool-name,$(pin)),$(make+.platform)) \
      mp_reply $(function) $(call make+.quote,$(call make+.unpack,$(pin)))),
    $(at))

make+.take-reply(reply, at) =
  $(if $(filter reply:ok,$(firstword $(reply))),
    $(call make+.rest,$(reply)),
    $(error $(if $(at),$(at): )$(or $(subst <+start>reply:,,<+start>$(reply)),A tool could not be installed)))

# Where a shim leaves word of a failure. It finds that path on PATH, with make's process id in it.
make+.failure-note :=

make+.shim-folder(pin, at, key) =
  $(if $(value make+.shims.$(key)),,
    $(set make+.shims.$(key),$(call make+.ask-store,mp_write_shims,$(pin),$(at)))
    $(if $(make+.failure-note),,$(set make+.failure-note,$(call make+.store)/runs/$(firstword $(make+.shims.$(key))))))
  $(call make+.rest,$(make+.shims.$(key)))$(if $(make+.inspecting),,:$(make+.failure-note))

make+.ready-folder(pin) =
  $(or $(value make+.installed.$(pin)),$(call make+.installed-folder,$(call make+.tool-name,$(pin)),$(pin)))

make+.tool-folder(pin, at) = $(or $(call make+.ready-folder,$(pin)),$(call make+.shims-for,$(pin),$(at)))

make+.shims-for(pin, at) =
  $(call make+.shim-folder,$(pin),$(at),
    $(call make+.pack,$(pin) $(call make+.store) $(call make+.setting,MAKEPLUS_TOOLS_MIRROR) \
      $(foreach key,url bin,$(call make+.tool-setting,$(call make+.tool-name,$(pin)),$(key),$(make+.platform)))))

make+.install-tool(pin) =
  $(if $(call make+.ready-folder,$(pin)),,$(set make+.installed.$(pin),$(call make+.ask-store,mp_install_now,$(pin),)))

make+.stop-if-failed(now) =
  $(if $(and $(make+.failure-note),$(call make+.is-there,$(make+.failure-note))),
    $(error A pinned tool could not be installed. See the message above))
