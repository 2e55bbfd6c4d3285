# Every name here has a "+" or a ".", so a bare "export" passes none of them to recipes.
# A macro that has effects starts with "$(if $1,", as some Makefiles expand every variable in order to print it.
make+.empty :=
make+.space := $(make+.empty) $(make+.empty)
make+.comma := ,
make+.hash := \#
make+.open := (
make+.close := )
define make+.newline


endef

# One Bash word, on one line, whatever the text holds.
make+.escape = $(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$1)))
make+.quote = $$'$(make+.escape)'

# A file's name as one word, and back; and as a rule line must spell it.
make+.pack = $(subst $(make+.space),%20,$(subst %,%25,$1))
make+.unpack = $(subst %25,%,$(subst %20,$(make+.space),$1))
make+.spell = $(subst $(make+.space),\ ,$1)
make+.target = $(subst %,\%,$(subst :,\:,$(make+.spell)))

# The text after the first word.
make+.rest = $(wordlist 2,99999999,$1)

# Not empty if the texts are equal. Make 4.3 only sometimes drops a file's last newline.
make+.chomp = $(subst $(make+.newline)<+end>,<+end>,$(subst $(make+.newline)<+end>,<+end>,<+start>$1<+end>))
make+.equal = $(and $(findstring $1,$2),$(findstring $2,$1),yes)
make+.same-file = $(if $1,$(call make+.equal,$(call make+.chomp,$(file <$1)),$(call make+.chomp,$(file <$2))))

# Not empty if each "copy:file" word in $2 names a file that equals its copy in the folder $1.
make+.copy-name = $(firstword $(subst :, ,$(make+.p)))
make+.original = $(call make+.unpack,$(patsubst $(make+.copy-name):%,%,$(make+.p)))
make+.unchanged = $(if $(strip $(foreach make+.p,$2,$(if $(call make+.same-file,$1/$(make+.copy-name),$(make+.original)),,differs))),,yes)

# Which of the one-letter options in $1 make was given.
make+.given = $(strip $(foreach make+.o,$1,$(findstring $(make+.o),$(filter-out --% -I% -O% -j% -l%,$(filter -%,$(value MFLAGS))))))

make+.reads-files := $(filter-out 3.% 4.0% 4.1 4.1.%,$(MAKE_VERSION))
make+.lazy := $(filter notintermediate,$(.FEATURES))
make+.oldest := $(filter 3.81%,$(MAKE_VERSION))

make+.bash := $(firstword $(wildcard $(addsuffix /bash,$(filter /%,$(subst :, ,$(value PATH))) /bin)))
ifeq ($(make+.bash),)
$(error MakePlus needs Bash, and there is none on PATH)
endif

# Runs Bash code, whatever SHELL and .SHELLFLAGS the Makefile sets.
make+.sh = $(foreach SHELL,$(make+.bash),$(foreach .SHELLFLAGS,-c,$(shell set +eu; $1)))

# Bash code that loads the embedded scripts named in $1.
make+.source = $(foreach make+.s,$1,eval $(call make+.quote,$(value make+.script.$(make+.s)));)

# Includes one of our files and leaves no trace in MAKEFILE_LIST. $2 is "-" if it may be missing.
define make+.include
make+.list := $$(MAKEFILE_LIST)
$2include $$(call make+.spell,$$1)
MAKEFILE_LIST := $$(make+.list)
endef
make+.load = $(if $1,$(eval $(make+.include)))

# Defines the rules in the variable $1 without making one of them the default goal.
define make+.keeping-goal
make+.goal := $$(.DEFAULT_GOAL)
$(value $1)
.DEFAULT_GOAL := $$(make+.goal)
endef
make+.declare = $(if $1,$(eval $(make+.keeping-goal)))

# Make remakes included files once it has read everything, so a recipe for the file $1 is a hook at that moment.
define make+.hook-rules
$(make+.hooked): override SHELL := $(make+.bash)
$(make+.hooked): override .SHELLFLAGS := -c
$(make+.hooked): .+always ; $(call make+.at-end,now)
endef
make+.hook = $(if $1,$(eval make+.hooked := $$(make+.target))$(call make+.declare,make+.hook-rules))
.PHONY: .+always
.+always:

# Not empty if the text may hold an expression.
make+.has-expression = $(findstring $$$(make+.open)+,$1)$(findstring $${+,$1)

# Which of the files may hold an expression. A name that is no file is part of a name with spaces, and counts.
ifneq ($(make+.reads-files),)
make+.suspect = $(if $(if $2,$(call make+.has-expression,$2),$(if $(wildcard $1),,absent)),$1)
make+.with-expressions = $(foreach make+.f,$1,$(call make+.suspect,$(make+.f),$(file <$(make+.f))))
else
make+.grep = $(call make+.sh,set -f; set -- $(call make+.quote,$1); set -- $$1; grep -ls '[$$][$(make+.open){]+' -- "$$@"; for f; do [ -e "$$f" ] || echo "$$f"; done)
make+.with-expressions = $(if $1,$(call make+.grep,$(wordlist 1,1000,$1)) $(call make+.with-expressions,$(wordlist 1001,99999999,$1)))
endif

# Makefiles that the compiler has not seen, and has to: any with expressions, and any whose recipes might look at a check.
make+.unscanned = $(filter-out $(make+.scanned),$(MAKEFILE_LIST))
make+.with-recipes = $(if $(filter 3 4 5 6 7 8 9,$(value MAKE_RESTARTS)),,$(filter-out $(make+.without-recipes),$1))
make+.unseen = $(strip $(call make+.unseen-among,$(make+.unscanned)))
make+.unseen-among = $(call make+.with-expressions,$1) $(make+.with-recipes)
