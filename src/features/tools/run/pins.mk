# Pins: which tools the recipes and checks get. A pin is one word, name@version.
# Needs: check.mk, defer.mk, events.mk, filed.mk, inline.mk, instance.mk, late-values.mk, loader.mk, old-shell.mk,
#   start.mk, store.mk, targets.mk, variables.mk.
# Offers: all-pinned, all-pins, can-be-found, folders-of, has-tools, is-pinning, note-pin, pin-for-all, pin-for-target,
#   pin-here, pin-in, pin-quickly, pins, pins-in-effect, reverse, settle-pins.

#include store.mk
#include old-shell.mk
#embed tool-targets.sh

make+.has-tools := yes

# For all, and then for the current target and those that led to it. The last one wins.
make+.pins = $(make+.all-pins)
make+.all-pins :=
make+.seen-pins :=

# A sub-make gets the tools of the make above, so its tasks have to know them.
make+.inherited-pins := $(value MAKEPLUS_PINS)
export MAKEPLUS_PINS = $(sort $(call make+.pins-in-effect))
make+.pins-in-effect() =
  $(if $(call make+.has-resolved),$(foreach pin,$(make+.pins),$(call make+.exact,$(pin))),$(make+.pins)) \
  $(if $(make+.inherited-pins),
    $(filter-out $(foreach pin,$(make+.pins),$(call make+.tool-name,$(pin))@%),$(make+.inherited-pins)))

# Patterns for every pin that make has read.
make+.all-pinned() = $(foreach pin,$(make+.seen-pins) $(make+.pinned),$(call make+.exact,$(pin)))

# Resolves those that need it, so that a task's record has the versions that it runs with.
make+.settle-pins(now) =
  $(if $(foreach pin,$(if $(call make+.given,n q t),,$(make+.pins)),
    $(if $(word 3,$(subst ., ,$(call make+.exact,$(pin)))),,
      $(call make+.tool-folder,$(pin),$(value make+.pinned-at.$(pin))))),)

# Not empty unless a check of the user's has taken the name.
make+.is-pinning(expression) =
  $(and
    $(call make+.has-trait,$(expression),pins),
    $(filter tool,$(make+.$(expression).check)),
    $(if $(call make+.is-replaced,tool),,yes),
    $(or $(findstring $(make+.comma),$(make+.$(expression).text)),
      $(if $(wildcard $(addsuffix /tool,$(subst :, ,$(value PATH)))),,yes)))

make+.pin-in(words) =
  $(word 1,$(words))@
  $(or $(subst $(make+.space),%20,$(call make+.rest,$(words))),$(call make+.version-in-files,$(word 1,$(words))))

make+.pin-here(occurrence, expression) =
  $(call make+.pin-in,$(subst <+stem>,$(call make+.stem,$(expression)),
    $(subst <+target>,$@,$(make+.$(occurrence).vars))))

make+.note-pin(words) = $(set make+.seen-pins,$(make+.seen-pins) $(call make+.pin-in,$(words)))

make+.set-path(value) =
  $(eval $(if $(filter command override,$(origin PATH)),override )PATH := $$(value))

# To dotenv, PATH stays the environment's.
make+.inherited.PATH := yes
export PATH
export MAKEPLUS_INSTALLS := $(make+.installs)

# Apple's make starts a plain line by itself, from the PATH that it was started with. With an odd IFS, no make does.
ifneq ($(make+.oldest),)
  $(call make+.do-last,$$(if $$(filter undefined file,$$(origin IFS)),$$(call make+.force-shell,now)))
  make+.force-shell(now) =
    $(if $(filter undefined,$(origin IFS))$(findstring (value @),$(value IFS)),$(eval IFS += :)$(eval unexport IFS))
endif
$(call make+.do-last,$$(if $$(call make+.is-path-final),,$$(call make+.confirm-path,now)))

# On a line of its own. A tool that is described further down gets on PATH once make has read everything.
make+.pin-for-all(pin, expression) =
  $(if $(call make+.in-target),
    $(error $${$(make+.$(expression).text)} cannot stand in a recipe. Write it among the prerequisites))
  $(if $(filter-out $(pin),$(filter $(call make+.tool-name,$(pin))@%,$(make+.all-pins))),
    $(error $(call make+.tool-name,
      $(pin)) is already pinned for all$(make+.comma) in another version. Pin this one as a prerequisite))
  $(set make+.all-pins,$(make+.all-pins) $(pin))
  $(set make+.pinned-at.$(pin),$(value make+.$(expression).at))
  $(foreach name,$(call make+.cleared-by,$(call make+.tool-name,$(pin))),$(eval export $(name) :=))
  $(if $(make+.inspecting),,
    $(if
      $(and
        $(call make+.can-be-found,$(call make+.tool-name,$(pin))),
        $(if $(make+.awaits-settings),$(call make+.ready-folder,$(pin)),yes)),
      $(call make+.set-path,$(call make+.tool-folder,$(pin),):$(PATH))
      $(call make+.wrap-shell,now)))

# Inherited variables that would lead other programs to another copy of the tool, as JAVA_HOME does.
make+.cleared-by(name) =
  $(if $(call make+.own-setting,$(name),url,$(make+.platform)),,
    $(call make+.origin-in,$(value make+.tool.$(name).clears),environment))

make+.can-be-found(name) =
  $(or $(call make+.tool-setting,$(name),url,$(make+.platform)),$(filter-out $(make+.described),$(name)))

# The short way, for a plain pin that is installed, and that no later line bears on. Not empty if it was taken.
make+.may-hurry :=
  $(if $(make+.inspecting)$(make+.needs-wrapper)$(value make+.edited)$(filter command override,$(origin PATH)),,yes)
make+.hurried-pins :=

make+.pin-quickly(name, pin) =
  $(if $(value MAKEPLUS_PATH)$(value tool)$(value @)$(filter $(name)@%,$(make+.all-pins)),,
    $(call make+.add-ready,$(and $(make+.may-hurry),$(call make+.installed-folder,$(name),$(pin))),$(pin)))

make+.add-ready(folder, pin) =
  $(set make+.all-pins,$(make+.all-pins) $(pin))
  $(set make+.hurried-pins,$(make+.hurried-pins) $(pin))
  $(set PATH,$(folder):$(PATH))
  yes

make+.is-path-final() = $(if $(filter-out $(make+.hurried-pins),$(make+.all-pins)),,yes)

# With no recursion, which make 4.4 cuts short in the environment of a $(shell).
make+.reverse(words) =
  $(set make+.reversed,)
  $(strip $(foreach word,$(words),$(set make+.reversed,$(word) $(make+.reversed))) $(make+.reversed))

# The pins' folders, each with a colon after it.
make+.folders-of(pins) =
  $(subst : ,:,$(foreach pin,$(call make+.reverse,$(pins)),
    $(call make+.tool-folder,$(pin),$(value make+.pinned-at.$(pin))):) )

make+.in-front(folders, path) = $(if $(findstring <+start>$(folders),<+start>$(path)),,$(folders))$(path)

# Later lines may have changed PATH, or a tool's description.
# From here on, each recipe also stops for a failed download.
make+.confirm-path(now) =
  $(if $(make+.inspecting),,
    $(set make+.global-path,$(call make+.in-front,$(call make+.folders-of,$(make+.all-pins)),$(PATH)))
    $(eval override PATH = $$(call make+.stop-if-failed,now)$$(make+.global-path))
    $(eval export PATH)
    $(call make+.stop-if-failed,now)
    $(call make+.wrap-shell,now))

# In the target's second expansion, where its own PATH can be seen; or else as make reads its rule.
# Make 4.4 cannot start a process of ours while it builds the environment of another, so there the folder is found at
# once.
make+.pin-for-target(pin, expression, early) =
  $(if $(value make+.pinned-at.$(pin)),,$(set make+.pinned-at.$(pin),$(call make+.line-of,$(expression),$@)))
  $(if $(and $(make+.lazy),$(call make+.tool-folder,$(pin),$(call make+.line-of,$(expression),$@))),)
  $(if $(value make+.own-pins.$@),,
    $(if $(early),
      $(call make+.do-last,make+.path-of.$@ := $$(PATH)),
      $(set make+.path-of.$@,$(PATH)))
    $(set make+.path-owner.$(words $(make+.owners)),$@)
    $(eval $$(call make+.target,$$@): override PATH = $$(call make+.path-for,
      $$(make+.path-owner.$(words $(make+.owners)))))
    $(eval export PATH)
    $(set make+.owners,$(make+.owners) x)
    $(call make+.wrap-own-shell,now))
  $(foreach name,$(call make+.cleared-by,$(call make+.tool-name,$(pin))),
    $(eval $$(call make+.target,$$@): export $(name) :=))
  $(set make+.own-pins.$@,$(value make+.own-pins.$@) $(pin))
  $(eval $$(call make+.target,$$@): make+.pins += $(pin))

make+.owners :=

make+.install-own(target) = $(strip $(foreach pin,$(value make+.own-pins.$(target)),$(call make+.install-tool,$(pin))))

# A recipe that may be skipped gets them only once it starts.
make+.install-for-work(target) =
  $(if $(and $(value make+.own-pins.$(target)),$(value make+.verdict.$(target)),$(if $(call make+.given,n q t),,yes)),
    $(call make+.install-own,$(target))
    $(call make+.stop-if-failed,now))

$(call make+.do-last,$$(if $$(value make+.runs-jobs),$$(call make+.listen,started,make+.install-for-work)))

# PATH for a target that has pins, and for its prerequisites. Its own recipe gets its tools before it starts.
make+.path-for(target) =
  $(if
    $(and
      $(call make+.equal,$(target),$(value @)),
      $(if $(make+.busy)$(filter automatic,$(origin IFS))$(call make+.given,n q t),,yes),
      $(if $(value make+.pending.$(target))$(value make+.verdict.$(target)),,yes)),
    $(call make+.install-own,$(target)))
  $(call make+.stop-if-failed,now)
  $(call make+.folders-of,$(make+.pins))$(make+.path-of.$(target))

# A recipe that calls a function of tool-targets.sh on some pins.
make+.on-tools(function, pins) =
  @$(call make+.tool-code,$(sort $(foreach pin,$(pins),$(call make+.tool-name,$(pin)))),$(make+.all-platforms)) \
  mp_makefiles=$(call make+.quote,$(MAKEFILE_LIST)); $(call make+.source,tool-targets) \
  $(function) $(foreach pin,$(pins),$(call make+.quote,$(pin)))

make+.known-pins() = $(foreach pin,$(make+.seen-pins) $(make+.hurried-pins),$(if $(findstring <+,$(pin)),,$(pin)))

# Where make has not come to a ${+tools}, any entry may be one of its.
make+.filed-pins :=
make+.pins-to-lock() =
  $(sort $(call make+.known-pins) $(if $(make+.filed-pins),$(call make+.rest,$(make+.filed-pins)),$(make+.may-pin)) \
    $(if $(value make+.edited),$(filter %@*,$(make+.pinned)),$(make+.pinned)))

make+.recipe.+tools = $(call make+.on-tools,mp_install_all,$(sort $(call make+.known-pins)))
make+.recipe.+lock = $(call make+.on-tools,mp_lock_all,$(call make+.pins-to-lock))
make+.recipe.+upgrade = $(call make+.on-tools,mp_upgrade_all,$(call make+.pins-to-lock))
make+.recipe.+shell =
  @PATH=$(call make+.quote,
    $(call make+.folders-of,$(call make+.reverse,$(call make+.known-pins)) $(make+.all-pins)))$$PATH; \
  $(make+.open-shell)
