# Finds the folder that puts a tool on PATH. For one that is locked and installed, that takes no process.
# Needs: check.mk, loader.mk, start.mk, variables.mk.
# Offers: all-platforms, ask-about, entry-of, exact, has-resolved, install-tool, installed-folder, installs,
#   own-setting, platform, ready-folder, stop-if-failed, store, take-reply, tool-code, tool-folder, tool-name,
#   tool-setting.

#embed describe.sh
#embed lockfile.sh
#embed get.sh
#embed sums.sh
#embed fetch.sh
#embed resolve.sh
#embed links.sh
#embed unpack.sh
#embed store.sh
#embed shims.sh

make+.all-platforms := linux-x64 linux-arm64 darwin-x64 darwin-arm64

# The host's triplet, then the lines of makeplus.lock with a ^ after each. An old make needs one process for both.
make+.read-lock(now) =
  $(if $(make+.reads-files),
    $(MAKE_HOST) $(if $(realpath makeplus.lock),$(subst $(make+.newline), ^ ,$(file <makeplus.lock))),
    $(call make+.sh,
      echo "$$MACHTYPE"; [ ! -f makeplus.lock ] || while read -r line || [ -n "$$line" ]; do echo "$$line ^"; done \
        <makeplus.lock))

# A word for each line, with a ^ between its fields. There are none unless the file is in good order.
make+.lock-words(text) =
  $(if $(findstring <<<<<<<,$(text))$(filter-out 1. 2.,$(word 5,$(text))),,
    $(subst ^^, ,$(subst ^^^, ,$(subst $(make+.space),^,$(strip $(text))))))

make+.host-and-lock := $(call make+.read-lock,now)
make+.locked := $(call make+.lock-words,$(make+.host-and-lock))
make+.machine := $(subst -, ,$(subst arm-apple,arm64,$(firstword $(make+.host-and-lock))))
make+.musl :=
  $(or
    $(filter musl%,$(make+.machine)),
    $(if $(wildcard /lib/ld-musl-x86_64.so.1 /lib/ld-musl-aarch64.so.1),$(if $(wildcard /lib*/ld-linux*),,musl)))
make+.platform :=
  $(or $(filter linux,$(make+.machine)),$(if $(filter darwin%,$(make+.machine)),darwin),other)-
  $(or $(if $(filter x86_64 amd64,$(make+.machine)),x64),$(if $(filter aarch64 arm64,$(make+.machine)),arm64),other)

# The fields after the third, of the line that starts with these. Two such lines are as none.
make+.locked-as(start) =
  $(foreach pattern,$(subst @,^,$(start))^%,
    $(call make+.if-single,$(patsubst $(pattern),%,$(filter $(pattern),$(make+.locked)))))
make+.if-single(lines) = $(if $(word 2,$(lines)),,$(subst ^, ,$(lines)))

# A pin's entry for this machine: its sum; and, if it was resolved, its address, its kind and its executables.
make+.entry-of(name, pin) =
  $(or
    $(if $(make+.musl),$(call make+.locked-as,$(pin)^$(make+.platform)-musl)),
    $(if $(and $(make+.musl),$(value make+.tool.$(name).musl)),,$(call make+.locked-as,$(pin)^$(make+.platform))))

make+.sum-in(entry) = $(firstword $(entry))
make+.executables-in(entry) = $(subst $(make+.comma), ,$(word 4,$(entry)))

make+.has-resolved() = $(findstring ^is^,$(make+.locked))

# A pin with the version that it was resolved to, if it was.
make+.exact(pin) =
  $(or
    $(if $(call make+.has-resolved),$(addprefix $(call make+.tool-name,$(pin))@,$(call make+.locked-as,$(pin)^is))),
    $(pin))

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

#   resolved  the executables that the lockfile names, unless the Makefile has an address of its own
make+.executables(name, pin, resolved) =
  $(or
    $(if $(value $(name).bin)$(value $(name).bin.$(make+.platform)),
      $(call make+.filled-in,$(pin),$(call make+.own-setting,$(name),bin,$(make+.platform)))),
    $(resolved),
    $(if $(value make+.tool.$(name).bin.$(make+.platform)),
      $(call make+.filled-in,$(pin),$(value make+.tool.$(name).bin.$(make+.platform)))),
    $(notdir $(name)))

make+.filled-in(pin, text) =
  $(if $(findstring {,$(text)),
    $(subst {version},$(word 2,$(subst @, ,$(pin))),
      $(subst {os},$(firstword $(subst -, ,$(make+.platform))),
        $(subst {arch},$(lastword $(subst -, ,$(make+.platform))),$(text)))),
    $(text))

make+.is-there(path) = $(if $(word 2,$(path)),$(wildcard $(call make+.spell,$(path))),$(realpath $(path)))

# The folder of links to a locked pin's executables, if it is whole. store.sh names it in the same way.
make+.installed-folder(name, pin) = $(call make+.exact-folder,$(name),$(call make+.exact,$(pin)))

make+.exact-folder(name, pin) =
  $(call make+.folder-for,$(name),$(pin),$(call make+.entry-of,$(name),$(pin)),$(call make+.store),
    $(call make+.own-setting,$(name),url,$(make+.platform)))

# With an address of the Makefile's own, the tool has to be known to come from there. store.sh keeps the note.
make+.folder-for(name, pin, entry, store, url) =
  $(and
    $(entry),
    $(if $(url),
      $(call make+.is-noted,
        $(store)/$(call make+.sum-in,$(entry))/from/$(subst :,,$(call make+.filled-in,$(pin),$(url)))/@),
      yes),
    $(call make+.links-for,$(store)/$(call make+.sum-in,$(entry)),
      $(filter-out %?,$(call make+.executables,$(name),$(pin),$(if $(url),,$(call make+.executables-in,$(entry))))),
      $(if $(value make+.tool.$(name).installs),$(call make+.installs-of,$(pin)))))

# A wildcard is the quicker, as it does not look at each folder on the way.
make+.is-noted(path) =
  $(or
    $(if $(word 2,$(path))$(findstring ?,$(path))$(findstring *,$(path))$(findstring [,$(path)),,$(wildcard $(path))),
    $(call make+.is-there,$(path)))

make+.links-for(home, executables, more) =
  $(call make+.if-whole,$(home)/bin/$(subst $(make+.space),/+/,$(executables))/@2,$(executables),$(more))

make+.if-whole(folder, executables, more) =
  $(if
    $(strip $(foreach path,$(executables),
      $(if $(call make+.is-there,
        $(folder)/$(if $(findstring *,$(notdir $(path))),.,$(notdir $(firstword $(subst =, ,$(path)))))),,missing))),,
    $(folder)$(more))

# What a runtime installs, as with "npm -g", goes into the project. This is that folder for PATH, after a colon.
make+.installs-of(pin) =
  $(if $(value make+.tool.$(call make+.tool-name,$(pin)).installs),
    :$(make+.installs)/$(subst @,-,$(pin:nodejs@%=node@%))/bin)

make+.installs := $(CURDIR)/.makeplus/installs

# Bash code that knows the store, and the tools on some platforms.
make+.tool-code(names, platforms) =
  mp_store=$(call make+.quote,$(call make+.store)) \
  mp_lockfile=$(call make+.quote,$(CURDIR)/makeplus.lock) \
  mp_host=$(make+.platform) mp_options='$(call make+.given,n q t)' \
  mp_mirror=$(call make+.quote,$(call make+.setting,MAKEPLUS_TOOLS_MIRROR)) \
  mp_registry=$(call make+.quote,$(call make+.setting,MAKEPLUS_TOOLS_REGISTRY)) \
  mp_musl=$(make+.musl) mp_with_musl=$(call make+.quote,$(call make+.setting,MAKEPLUS_TOOLS_MUSL)) \
  mp_engine_code=$(call make+.quote,$(make+.engine)) \
  mp_sources=($(foreach name,$(names),$(call make+.quote,$(name)) \
    $(call make+.quote,$(strip $(call make+.setting,$(name).versions))) \
    '$(value make+.tool.$(name).older)' '$(value make+.tool.$(name).musl)')) \
  mp_ci=$(if $(value CI),yes) \
  mp_forms=($(foreach form,$(make+.pin-forms),$(call make+.quote,$(form)))) \
  mp_settings=($(foreach name,$(names),$(foreach platform,$(platforms),
    $(call make+.quote,$(name) $(platform)) \
    $(foreach key,url bin sums env,$(call make+.quote,$(call make+.tool-setting,$(name),$(key),$(platform)))) \
    '$(if $(call make+.own-setting,$(name),url,$(platform)),own)' \
    $(call make+.quote,$(call make+.own-setting,$(name),bin,$(platform)))))); \
  $(call make+.source,shared/hash shared/lock describe lockfile get sums fetch resolve unpack links store shims)

# Bash code that exports the proxies and certificates that a recipe would get, as $(shell) gets none before 4.4.
# A variable that came from the environment is exported with no word said.
make+.network-code(names) =
  mp_network=(); \
  $(foreach name,$(names),
    $(if $(filter command,$(origin $(name)))$(filter $(name),$(make+.exported) $(make+.loaded-names)),,
      [ -z "$${$(name)+set}" ] || )
    { export $(name)=$(call make+.quote,$($(name))); mp_network+=($(name)); };)

# Runs a function on a pin, and gives what it prints after "ok".
#   at  the pin's file and line, unless make is reading that
make+.ask-store(function, pin, at) =
  $(call make+.ask-about,$(pin),mp_reply $(function) $(call make+.quote,$(call make+.unpack,$(pin))),$(at))

make+.ask-about(pins, code, at) =
  $(call make+.take-reply,reply:
    $(call make+.sh,
      $(call make+.network-code,$(call make+.origin-in,$(make+.network-names),file command override)) \
      $(call make+.tool-code,$(foreach pin,$(pins),$(call make+.tool-name,$(pin))),$(make+.platform)) $(code)),
    $(at))
  $(set make+.locked,$(call make+.lock-words,$(call make+.read-lock,now)))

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
  $(call make+.rest,$(make+.shims.$(key)))$(call make+.installs-of,
    $(call make+.exact,$(pin)))$(if $(make+.inspecting),,:$(make+.failure-note))

make+.ready-folder(pin) =
  $(or $(value make+.installed.$(pin)),$(call make+.installed-folder,$(call make+.tool-name,$(pin)),$(pin)))

make+.tool-folder(pin, at) = $(or $(call make+.ready-folder,$(pin)),$(call make+.shims-for,$(pin),$(at)))

make+.shims-for(pin, at) =
  $(call make+.shim-folder,$(pin),$(at),
    $(call make+.pack,$(pin) $(call make+.store) $(call make+.setting,MAKEPLUS_TOOLS_MIRROR) \
      $(foreach key,url bin,$(call make+.tool-setting,$(call make+.tool-name,$(pin)),$(key),$(make+.platform)))))

make+.install-tool(pin) =
  $(if $(call make+.ready-folder,$(pin)),,
    $(set make+.installed.$(pin),$(call make+.ask-store,mp_install_now,$(pin),)
    $(call make+.installs-of,$(call make+.exact,$(pin)))))

make+.stop-if-failed(now) =
  $(if $(and $(make+.failure-note),$(call make+.is-there,$(make+.failure-note))),
    $(error A pinned tool could not be installed. See the message above))
