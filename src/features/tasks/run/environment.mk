# Works out what a recipe's programs are handed, for the manifest: variables, PATH and the shell.
# Needs: check.mk, events.mk, loader.mk, manifest.mk, prerequisites.mk, recipes.mk, shell.mk,
#   stamps.mk, start.mk, tools/old-shell.mk, tools/pins.mk, variables.mk.
# Offers: added-path, empty-but-passed, env-names, env-value, export-names, handed-to-all, inherited-names,
#   look-outside, names-like, outside, readable, replaceable-names, typed-names, unusual-shell.

#embed outside.sh

make+.inherited-names := $(call make+.origin-in,$(filter-out make+.% .% +%,$(.VARIABLES)),environment)
make+.inherited-path := $(value PATH)

$(if $(value make+.find-export-lines),$(call make+.do-last,$$(eval $$(value make+.find-export-lines))))

make+.readable(names) = $(foreach name,$(names),$(if $(findstring .,$(name))$(findstring -,$(name)),,$(name)))

# The variables of the command line that a program can read.
make+.typed-names :=
  $(if $(make+.overrides),
    $(call make+.readable,$(filter-out MAKE% SHELL,$(call make+.origin-in,$(make+.command-line),command))))

# Those and the loaded ones that count for a recipe: not one that the makefiles use for other targets alone.
make+.env-names(id) =
  $(sort $(filter-out $(value make+.$(id).ignored) $(value make+.$(id).reads),
    $(call make+.setting,MAKEPLUS_LOADED) \
    $(if $(make+.typed-names),
      $(filter-out $(call make+.for-others,$(id)),$(make+.typed-names)))))

# A make that the recipe starts may use any of them, and so may a compiler those that are known to count.
make+.for-others(id) =
  $(if $(value make+.edited)$(filter MAKEOVERRIDES,$(value make+.$(id).reads)),,
    $(filter-out $(value make+.$(id).reaches) $(make+.known-to-count),$(make+.spoken-for)))

# A variable that does something when it is expanded counts by its text, unless that is to run a command.
make+.env-value(name) =
  $(if $(make+.is-risky)$(filter $(name),$(make+.acting)),
    $(value $(name)),
    $(if $(filter $(name),$(make+.commanding)),
      $(or $(call make+.too-early,now),$(set make+.stamped,$(call make+.value-of,$(name)))$(make+.stamped)),
      $(call make+.value-of,$(name))))

# A sub-make has to ask what the top make was started with; and so has one that was included too late to see that.
make+.outside :=
make+.look-outside(now) =
  $(if $(make+.outside),,
    $(if $(if $(make+.is-guessing),,$(filter-out 0,$(MAKELEVEL))$(make+.assigns-early)),
      $(or $(call make+.too-early,now),
        $(call make+.take-outside,$(or $(call make+.sh,$(call make+.source,outside) mp_look_outside $(MAKELEVEL)),-))),
      $(call make+.take-outside,$(or $(make+.is-guessing),-))))

# Settles which variables every recipe is handed, and which it may be.
make+.take-outside(facts) =
  $(set make+.outside,$(facts))
  $(set make+.top-path,
    $(or $(call make+.unpack,$(call make+.of-sort,path,$(facts))),$(make+.inherited-path)))
  $(set make+.inherited-names,$(sort $(make+.inherited-names) $(call make+.of-sort,has,$(facts))))
  $(set make+.all-names,$(call make+.readable,$(filter-out make+.% .% +% %D %F,$(.VARIABLES)) \
    $(filter %D %F,$(make+.assigned) $(make+.inherited-names))))
  $(set make+.handed-to-all,$(filter-out $(make+.incidental),
    $(call make+.of-sort,above,$(facts)) \
    $(filter $(make+.known-to-count),$(make+.inherited-names)) \
    $(value make+.newly-exported) \
    $(if $(make+.exports-all),
      $(make+.assigned) $(if $(make+.is-vague),$(call make+.origin-in,$(make+.all-names),file override)))))
  $(set make+.replaceable-names,$(filter-out $(make+.incidental),
    $(filter $(if $(make+.is-vague),%,$(make+.assigned)),$(make+.inherited-names))))

# The variables that a recipe is handed, and that no other word of its manifest speaks of.
make+.export-names(target, id) =
  $(if $(call make+.look-outside,now),,
    $(sort $(filter-out $(value make+.$(id).ignored),
      $(call make+.empty-but-passed,$(value make+.$(id).reads)) \
      $(call make+.other-names,$(id),$(strip
        $(if $(make+.handed-to-all),$(filter-out $(call make+.tell,hidden,$(target)),$(make+.handed-to-all))) \
        $(call make+.origin-in,$(make+.replaceable-names),file override) \
        $(call make+.tell,handed,$(target)))))))

make+.other-names(id, names) =
  $(if $(names),$(call make+.origin-in,
    $(filter-out $(value make+.$(id).reads) $(value make+.$(id).mentions) $(call make+.env-names,$(id)),$(names)),
    environment file override))

# To make, an empty variable is as one that is not set. To a program it is not.
make+.empty-but-passed(names) =
  $(strip $(foreach name,$(filter-out $(make+.incidental),$(names)),
    $(if $(or $(filter environment command,$(origin $(name))),
      $(and $(filter file override,$(origin $(name))),$(make+.exports-all)$(filter $(name),$(make+.passed-names)))),
      $(if $(call make+.env-value,$(name)),,$(name)))))

make+.passed-names = $(make+.exported) $(make+.inherited-names)

# The variables whose names fit a pattern with a *. With several, its start and its end have to fit.
make+.names-like(pattern) =
  $(if $(call make+.look-outside,now),,
    $(call make+.origin-in,
      $(sort $(filter $(call make+.as-filter,$(subst *, ,<$(pattern)>)),
        $(make+.all-names) $(make+.assigned) $(make+.loaded-names))),
      environment command file override))

make+.as-filter(parts) = $(subst <,,$(subst >,,$(firstword $(parts))%$(lastword $(parts))))

# PATH, if the makefiles have changed it: with a - for what make was started with, and with no path of this machine.
make+.added-path(now) =
  $(if $(call make+.look-outside,now),,
    $(if $(call make+.equal,$(value PATH),$(make+.top-path))$(filter command,$(origin PATH)),,
      $(or
        $(if $(and $(value make+.has-tools),$(if $(value make+.are-settled.$(strip $(make+.pins)).),,yes)),
          $(call make+.too-early,now)),
        $(call make+.own-folders,$(strip
          $(foreach folder,$(subst :, ,$(subst $(make+.space),<+space>,$(subst $(make+.top-path),-,$(PATH)))),
            $(if $(call make+.is-of-tools,$(folder)),,$(folder))))))))

# Those count by their pins. A make above may have its store anywhere.
make+.is-of-tools(folder) =
  $(and
    $(value make+.has-tools)$(value MAKEPLUS_PINS),
    $(strip $(foreach part,/1/shims/ /1/runs/ /@ /.makeplus/installs/,$(findstring $(part),$(folder)))))

# A sub-make on the same Makefile adds each again.
make+.own-folders(folders) =
  $(if $(filter-out -,$(folders)),
    $(set make+.distinct,)
    $(if $(foreach folder,$(folders),
      $(set make+.distinct,$(make+.distinct) $(filter-out $(make+.distinct),$(folder)))),)
    $(call make+.with-home,
      $(subst $(CURDIR),.,$(subst <+space>, ,$(subst $(make+.space),:,$(strip $(make+.distinct)))))))

make+.with-home(text) = $(if $(filter-out /,$(value HOME)),$(subst $(value HOME)/,~/,$(text)),$(text))

make+.unusual-shell(now) =
  $(call make+.unless-usual,
    $(call make+.unwrapped,$(if $(call make+.is-hooked),$(call make+.user-shell,now),$(SHELL))) \
    $(if $(make+.oldest),-c,
      $(if $(call make+.is-hooked),$(call make+.user-flags,now),$(.SHELLFLAGS))$(if $(make+.one-shell), one)))

make+.unless-usual(shell) =
  $(if $(filter bash:-c /bin/bash:-c /usr/bin/bash:-c $(make+.bash):-c,$(subst $(make+.space),:,$(strip $(shell)))),,
    $(subst $(CURDIR),.,$(strip $(shell))))

make+.unwrapped(shell) = $(if $(value make+.has-tools),$(call make+.shell-behind,$(shell)),$(shell))
