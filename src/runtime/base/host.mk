# This make and this machine: what it can do, its options, and running Bash.
# Needs: nothing.
# Offers: bash, given, is-parallel, lazy, oldest, origin-in, reads-files, sh, source.

# From 4.2 on, make reads a file with no process.
# From 4.4 on, it expands prerequisites a second time only when it needs them.
make+.reads-files := $(filter-out 3.% 4.0% 4.1 4.1.%,$(MAKE_VERSION))
make+.lazy := $(filter notintermediate,$(.FEATURES))
make+.oldest := $(filter 3.81%,$(MAKE_VERSION))

# A folder's name may have escaped spaces in it.
make+.option-words() = $(subst \ ,_,$(value MFLAGS))

# Which of the one-letter options make was given.
make+.given(letters) =
  $(strip $(foreach letter,$(letters),
    $(findstring $(letter),$(filter-out --% -I% -O% -j% -l%,$(filter -%,$(call make+.option-words))))))

make+.is-parallel() = $(filter-out -j1,$(filter -j% --jobserver%,$(call make+.option-words)))

# Those of the variables whose origin has one of the words.
make+.origin-in(names, origins) =
  $(foreach name,$(names),$(if $(filter $(origins),$(origin $(name))),$(name)))

make+.bash :=
  $(firstword $(wildcard $(addsuffix /bash,$(filter /%,$(subst :, ,$(value PATH))) /bin)))
ifeq ($(make+.bash),)
  $(error MakePlus needs Bash, and there is none on PATH)
endif

# Runs Bash code, whatever SHELL and .SHELLFLAGS the Makefile sets, and gives what it prints.
# IFS would take it for a recipe. If another job's next line starts meanwhile, make 3.81 forgets which line it is
# reading, and crashes at the next eval. One around the call has it remember.
make+.sh(code) =
  $(foreach SHELL,$(make+.bash),
    $(foreach .SHELLFLAGS,-c,
      $(foreach IFS,-,
        $(set make+.said,$(shell set +eu; $(code)))$(make+.said))))

# Bash code that loads the embedded scripts.
make+.source(scripts) =
  $(foreach script,$(scripts),eval $(value make+.script.$(script));)
