# Makefiles: adding ours without a trace, comparing the user's with copies, and finding unknown ones.
# Needs: loader.mk.
# Offers: after-reading, declare, declare-for, do-last, has-expression, hook, hooked, is-list-given, load, original,
#   read-with, same-file, unchanged, unscanned, unseen.

# Not empty if make is not keeping MAKEFILE_LIST up to date.
make+.is-list-given := $(filter command override,$(origin MAKEFILE_LIST))

# Text without its last newlines, which make 4.3 only sometimes drops from a file.
make+.chomp(text) =
  $(subst $(make+.newline)<+end>,<+end>,
    $(subst $(make+.newline)<+end>,<+end>,<+start>$(text)<+end>))

# Not empty if two files hold the same text. The first way is the quicker, but may see a difference in the last newline.
make+.same-file(one, other) =
  $(if $(subst <+start>$(file <$(one))<+end>,,<+start>$(file <$(other))<+end>),
    $(call make+.equal,$(call make+.chomp,$(file <$(one))),$(call make+.chomp,$(file <$(other)))),
    yes)

# The two halves of a "copy:file" word.
make+.copy-name(pair) = $(firstword $(subst :, ,$(pair)))
make+.original(pair) = $(call make+.unpack,$(patsubst $(call make+.copy-name,$(pair)):%,%,$(pair)))

# Not empty if each "copy:file" word names a file that equals its copy in the folder.
make+.unchanged(folder, pairs) =
  $(if
    $(strip $(foreach pair,$(pairs),
      $(if $(call make+.same-file,$(folder)/$(call make+.copy-name,$(pair)),$(call make+.original,$(pair))),,
        differs))),,
    yes)

# Includes one of our files, and leaves no trace in MAKEFILE_LIST.
#   sign  "-" if the file may be missing
make+.load(path, sign) = $(call make+.load-between,$(path),$(sign),$(MAKEFILE_LIST))

make+.load-between(path, sign, list) =
  $(eval $(sign)include $$(call make+.spell,$$(path)))
  $(set MAKEFILE_LIST,$(list))

# Defines the rules that a variable holds, without making one of them the default goal.
make+.declare(variable) =
  $(set make+.goal,$(.DEFAULT_GOAL))
  $(eval $(value $(variable)))
  $(set .DEFAULT_GOAL,$(make+.goal))

# Gives one of make's special targets some prerequisites, whatever their names hold.
# Among prerequisites, make 3.81 keeps the backslash of "\:". Only a second expansion can bring a colon there.
make+.declare-for(special, names) =
  $(if $(names),
    $(if $(and $(findstring \:,$(names)),$(make+.oldest)),
      $(set make+.unescaped$(special),$(value make+.unescaped$(special)) $(subst \:,:,$(names)))
      $(eval .SECONDEXPANSION:)
      $(eval $(special): $$$$(make+.unescaped$(special))),
      $(eval $(special): $$(names))))

# Has at-end called once make has read everything. Make then remakes included files, so a recipe for one is the hook.
make+.hook(path) =
  $(set make+.hooked,$(call make+.target,$(path)))
  $(call make+.declare,make+.hook-rules)

define make+.hook-rules
  $(make+.hooked): override SHELL := $(make+.bash)
  $(make+.hooked): override .SHELLFLAGS := -c
  $(make+.hooked): .EXTRA_PREREQS :=
  $(make+.hooked): .+always ; $(call make+.at-end,now)
endef

.PHONY: .+always
.+always: .EXTRA_PREREQS :=
.+always:

# What had to wait for the end of the reading.
make+.after-reading(now) =
  $(eval $(value make+.late-faults))
  $(eval $(value make+.last-steps))

# Has a line of make code evaluated then.
make+.do-last(code) = $(set make+.last-steps,$(value make+.last-steps)$(make+.newline)$(code))

# Not empty if the text may hold an expression.
make+.has-expression(text) = $(findstring $$$(make+.open)+,$(text))$(findstring $${+,$(text))

# Which of the files may hold an expression. A name that is no file is part of a name with spaces, and counts.
ifneq ($(make+.reads-files),)
  make+.with-expressions(paths) =
    $(foreach path,$(paths),$(call make+.suspect,$(path),$(file <$(path))))

  make+.suspect(path, text) =
    $(if $(if $(text),$(call make+.has-expression,$(text)),$(if $(wildcard $(path)),,absent)),$(path))
else
  make+.with-expressions(paths) =
    $(if $(paths),
      $(call make+.grep,$(wordlist 1,1000,$(paths))) \
      $(call make+.with-expressions,$(wordlist 1001,99999999,$(paths))))

  make+.grep(paths) =
    $(call make+.sh,
      set -f; set -- $(call make+.quote,$(paths)); set -- $$1; \
      grep -ls '[$$][$(make+.open){]+' -- "$$@"; \
      for f; do [ -e "$$f" ] || echo "$$f"; done)
endif

make+.is-blank(path) = $(and $(make+.reads-files),$(if $(strip $(file <$(path))),,yes))

# The makefiles that make has read and the compiler has not.
make+.unscanned = $(filter-out $(make+.scanned),$(MAKEFILE_LIST))

# Those among them that it has to: any with expressions, and any whose recipes might look at a check.
make+.unseen(paths) =
  $(strip $(call make+.with-expressions,$(paths)) \
    $(if $(filter 3 4 5 6 7 8 9,$(value MAKE_RESTARTS)),,
      $(foreach path,$(filter-out $(make+.without-recipes),$(paths)),$(if $(call make+.is-blank,$(path)),,$(path)))))

# The makefiles that the compiler has read, and these, in make's order.
make+.read-with(paths) = $(filter-out $(filter-out $(paths),$(make+.unscanned)),$(MAKEFILE_LIST))
