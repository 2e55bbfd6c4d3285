# What MAKEFILES has each make of a reported run read first. It has the lines of recipes go through wrap.sh.
# Needs: check.mk, loader.mk, shell.mk, start.mk, tasks/epoch.mk, tasks/job.mk, tasks/shortcuts.mk.
# Offers: report.flags, report.hears, report.name, report.needs, report.pid, report.shell.
#
# The makefiles may have no include line, or a MakePlus of another build. So this uses only the macros of text.mk, and
# the names that a plan uses of it start with "report.", which the build does not shorten.

MAKEFILE_LIST := $(filter-out $(make+.report-folder)/hook.mk,$(MAKEFILE_LIST))
#include runtime/base/text.mk

make+.report.hears := $(make+.report-folder)/notes
make+.report.pid :=
make+.wrap-script := $(make+.report-folder)/wrap.sh
make+.given-makefiles := $(value MAKEFILES)
make+.has-flags-variable := $(filter-out 3.81% 3.80%,$(MAKE_VERSION))

# Make's own output is a pipe now. A Makefile may choose its colours by these.
ifeq ($(filter 3.% 4.0,$(MAKE_VERSION)),)
  $(if $(make+.report-termout),$(eval export MAKE_TERMOUT ?= $(make+.report-termout)))
  $(if $(make+.report-termerr),$(eval export MAKE_TERMERR ?= $(make+.report-termerr)))
endif

make+.report.name = $@$(if $%,($%))
make+.report.needs =
  $(foreach name,$^ $|,
    $(if $(filter +check-%,$(name)),$(call make+.with-members,$(value make+.$(name:+check-%=%).rules)),$(name)))

make+.with-members(rules) = $(foreach rule,$(rules),$(if $(filter .+%,$(rule)),$(value make+.members.$(rule)),$(rule)))

make+.letters() = $(filter-out --% -I% -O% -j% -l%,$(filter -%,$(subst \ ,_,$(value MFLAGS))))

make+.is-dry() = $(strip $(foreach letter,n q t,$(findstring $(letter),$(call make+.letters))))

# Once make has read everything. A MakePlus from before the report would take the wrapper for a change of shell.
make+.start-reporting(now) =
  $(if $(make+.report.pid),,
    $(set make+.makefiles,$(wordlist 1,2000,$(filter-out %.d %.Po %.Plo %.dep %.cmd,$(MAKEFILE_LIST))))
    $(set make+.idles,
      $(if $(call make+.is-dry)$(value make+.inspecting),looks,
        $(if $(and $(value make+.loaded),$(value make+.epoch),$(if $(value make+.shares-shell),,yes)),old)))
    $(set make+.shell-facts,$(foreach SHELL,/bin/sh,$(foreach .SHELLFLAGS,-c,$(foreach IFS,-,
      $(shell set -f; . $(make+.report-folder)/greet.sh; mp_greet $(make+.report.hears) $(MAKE_VERSION) \
        '$(make+.idles)' $(call make+.sh-word,$(call make+.pack,$(CURDIR))) \
        $(call make+.sh-word,$(make+.makefiles)))))))
    $(set make+.report.pid,$(or $(firstword $(make+.shell-facts)),-))
    $(if $(make+.idles),,$(call make+.take-shells,now)))

make+.sh-word(text) = '$(subst ','\'',$(text))'

# A makefile may use the name MAKEFILES for a list of its own, which make would now export.
make+.take-shells(now) =
  $(if $(make+.keeps-makefiles)$(call make+.equal,$(value MAKEFILES),$(make+.given-makefiles)),,
    $(eval unexport MAKEFILES))
  $(eval override MAKEPLUS_LINE = $$(if $$(call make+.is-for-recipe,once),$$(call make+.describe-line,$$(value @))))
  $(eval export MAKEPLUS_LINE)
  $(eval $(value make+.shells))
  $(set make+.shells,)
  $(call make+.take-shell,SHELL,)
  $(if $(make+.has-flags-variable),$(call make+.take-shell,.SHELLFLAGS,))
  $(eval make+.setters := $(filter-out <%,$(call make+.rest,$(make+.shell-facts))))
  $(foreach target,$(sort $(make+.setters)),
    $(if $(findstring %,$(target)),,$(eval $$(target): .+taken := $$(call make+.take-own,$(target)))))

make+.take-own(target) =
  $(if $(findstring +hooked,$(value SHELL)),,
    $(foreach name,SHELL $(if $(make+.has-flags-variable),.SHELLFLAGS),
      $(if $(call make+.is-taken,$(name)),,
        $(foreach make+.wants-users-shell,yes,$(call make+.take-shell,$(name),$(target): )))))

# The user's value moves aside, for all or for one target and what that needs.
make+.take-shell(name, scope) =
  $(if $(and $(if $(scope),,yes),$(filter recursive,$(flavor $(name))),$(findstring $$,$(value $(name)))),
    $(eval make+.given.$(name) = $(value $(name))),
    $(eval $(scope)make+.given.$(name) := $$(call make+.setting,$(name))))
  $(eval $(scope)override $(name) = $$(call make+.report.taken,$(name)))

make+.is-taken(name) = $(findstring report.taken,$(value $(name)))

# Where shell.mk has hooked the target, it asks for the user's value here, and calls the two macros below by itself.
make+.report.taken(name) =
  $(if $(findstring +hooked,$(value SHELL)),
    $(make+.given.$(name)),
    $(if $(filter SHELL,$(name)),
      $(call make+.report.shell,$(make+.given.SHELL)),
      $(call make+.report.flags,$(if $(call make+.is-taken,SHELL),$(make+.given.SHELL),$(SHELL)),
        $(make+.given..SHELLFLAGS))))

make+.report.shell(shell) = $(call make+.shell-in,$(shell),$(call make+.wrapping,$(shell)))

make+.report.flags(shell, flags) = $(call make+.flags-in,$(shell),$(call make+.wrapping,$(shell)))$(flags)

# .ONESHELL strips the lines' indentation only for a Bourne shell, so any other gives way to env.
make+.shell-in(shell, way) =
  $(if $(filter both,$(way)),
    $(if $(call make+.is-bourne,$(shell)),$(make+.report-sh),/usr/bin/env),
    $(if $(filter shell,$(way)),$(make+.report-sh) $(make+.wrap-script) )$(shell))

make+.flags-in(shell, way) =
  $(if $(filter both flags,$(way)),
    $(if $(filter flags,$(way))$(call make+.is-bourne,$(shell)),,$(make+.report-sh) )$(make+.wrap-script) $(shell) )

make+.is-bourne(shell) = $(filter sh bash dash ash ksh rksh zsh,$(notdir $(lastword $(shell))))

# Which of SHELL and .SHELLFLAGS change. Sh starts soonest, but a recipe that names $(SHELL) has to get the user's.
# A make that outlasts the report finds the script gone.
make+.wrapping(shell) =
  $(if
    $(and $(value @),$(if $(value make+.busy)$(value make+.wants-users-shell)$(make+.idles)
      $(filter +check-% .+%,$@)$(filter true,$(shell)),,yes),
      $(make+.report.pid),$(realpath $(make+.wrap-script))),
    $(call make+.way-for,$(shell),
      $(findstring +hooked,$(value SHELL))$(call make+.is-taken,SHELL),
      $(and $(make+.has-flags-variable),$(findstring +hooked,$(value SHELL))$(call make+.is-taken,.SHELLFLAGS),
        $(if $(and $(filter 3.82%,$(MAKE_VERSION)),$(filter <one,$(make+.shell-facts))),,yes))))

make+.way-for(shell, has-shell, has-flags) =
  $(or
    $(and $(has-shell),$(has-flags),$(if $(filter <runs <pastes,$(make+.shell-facts)),,both)),
    $(and $(has-flags),$(call make+.runs-scripts,$(filter-out env /usr/bin/env /bin/env,$(shell))),flags),
    $(and $(has-shell),$(if $(filter <pastes $(if $(make+.has-flags-variable),<one),$(make+.shell-facts)),,shell)))

make+.runs-scripts(shell) =
  $(and
    $(filter sh bash dash ash,$(notdir $(firstword $(shell)))),
    $(if $(filter-out -e -u -o -eu -eo -euo -ue pipefail errexit nounset --norc --noprofile,
      $(call make+.rest,$(shell))),,yes))

# Make 4.4 expands exported variables for each $(shell), and then cuts short any recursion.
make+.is-for-recipe(once) = $(if $(once),$(call make+.is-for-recipe,),yes)

# For wrap.sh. The environment holds only so much, so a long list of prerequisites goes into a note.
make+.describe-line(target) =
  $(make+.report.pid) $(call make+.pack,$(make+.report.name)) \
  -$(if $(value make+.way.$(target)),apart)$(if $(filter-out -Onone,$(filter -O%,$(value MFLAGS))),+synced)
  $(if $(filter-out -j1,$(filter -j% --jobserver%,$(value MFLAGS))),+jobs) \
  $(call make+.some-needs,$(make+.report.needs))

make+.some-needs(names) =
  $(if $(and $(word 501,$(names)),$(filter-out 3.%,$(MAKE_VERSION)),$(realpath $(make+.report.hears))),
    $(file >>$(make+.report.hears),needs $(make+.report.pid) $(call make+.pack,$(make+.report.name)) $(names)),
    $(wordlist 1,500,$(names)))

# Make expands GPATH when it has read everything, and before it remakes a makefile. If the makefiles have their own
# GPATH, the recipe for this file has to do.
ifeq ($(origin GPATH),undefined)
  GPATH = $(make+.report.start)
endif

# Not for the environment of a $(shell).
make+.report.start = $(if $(call make+.start-reporting,$(call make+.is-for-recipe,once)),)

make+.end-reading(now) =
  $(call make+.start-reporting,now)
  $(if $(findstring make+,$(value GPATH)),$(eval $(if $(filter undefine,$(.FEATURES)),undefine GPATH,GPATH :=)))

.PHONY: .+read
.+read $(make+.report-folder)/hook.mk: .EXTRA_PREREQS :=
.+read:
$(make+.report-folder)/hook.mk: .+read ; $(if $(call make+.end-reading,now),)
