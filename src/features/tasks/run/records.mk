# Names and reads records, which say what the last success of a unit of work saw. Only records.sh writes them.
# Needs: epoch.mk, loader.mk, shortcuts.mk, stamps.mk, start.mk, verdict.mk.
# Offers: done-record, if-done, in-records, kind-in, last-record, need-line-script, own-token, read, read-record,
#   record, record-path, records, status-in, token, token-in, value-in.

#embed records.sh
#embed prepare.sh
#embed migrate.sh
#embed line.sh

# Make keeps what it reads from standard input in a temporary file.
make+.root := $(firstword $(make+.roots))
make+.records :=
  $(make+.state)/2/
  $(if $(and $(filter Gm%,$(notdir $(make+.root))),$(filter-out $(CURDIR)/%,$(abspath $(make+.root)))),
    -,
    $(subst /,+,$(subst <+start>,,$(call make+.pack,$(subst <+start>$(CURDIR)/,,<+start>$(abspath $(make+.root)))))))

# Bash code that says where the state is.
make+.in-records() =
  mp_state=$(call make+.quote,$(make+.state)) mp_records=$(call make+.quote,$(make+.records));

make+.any-written :=

ifneq ($(make+.reads-files),)
  make+.read(path) = $(if $(wildcard $(path)/.),damaged,$(file <$(path)))
else
  # Each record costs a process here. So after a few, and until a recipe starts, one process reads them all.
  make+.read(path) =
    $(or
      $(if $(make+.any-started)$(make+.any-written),,$(call make+.read-ahead,$(path))),
      $(if $(realpath $(path)),
        $(or
          $(call make+.too-early,now),
          $(call make+.sh,read -r line 2>/dev/null <$(call make+.quote,$(path)); printf %s "$$line"),
          damaged)))

  make+.reads-so-far :=
  make+.read-ahead(path) =
    $(if $(make+.is-early)$(word 4,$(make+.reads-so-far)),,
      $(set make+.reads-so-far,$(make+.reads-so-far) x)
      $(if $(word 4,$(make+.reads-so-far)),$(call make+.read-all,$(make+.records)/targets)))
    $(value make+.ahead.$(path))

  make+.read-all(folder) =
    $(strip $(foreach line,
      $(call make+.sh,
        grep -r '^2 done [^;]* end$$' $(call make+.quote,
          $(folder)) 2>/dev/null | LC_ALL=C sed -n 's/%r:2 /%r;2 /; y/ /;/; /%r;2;/p'),
      $(set make+.ahead.$(firstword $(subst ;, ,$(line))),$(call make+.rest,$(subst ;, ,$(line))))))
endif

make+.record-path(unit) = $(make+.records)/targets/$(subst ../,%2E/,$(unit))%r
make+.read-record(unit) = $(call make+.read,$(call make+.record-path,$(unit)))

# A record's fields. The token is that of the run that wrote it.
make+.status-in(record) = $(word 2,$(record))
make+.kind-in(record) = $(word 4,$(record))
make+.token-in(record) = $(word 5,$(record))

# A record, if it is whole and says that the unit's work was done.
make+.if-done(unit, record) =
  $(and $(findstring <+>2 done $(unit) ,<+>$(record)),$(filter end,$(lastword $(record))),$(record))

# The checks of one target follow each other, so the last record that was read is kept.
make+.last-read :=
make+.record(unit) =
  $(if $(findstring <$(make+.epoch) $(unit)>,$(make+.last-read)),,
    $(set make+.last-read,<$(make+.epoch) $(unit)>)
    $(set make+.last-record,$(call make+.read-record,$(unit))))
  $(make+.last-record)

make+.done-record(unit) = $(call make+.if-done,$(unit),$(call make+.record,$(unit)))

# What follows "key=" in a record.
make+.value-in(record, key) =
  $(firstword $(subst <+key>,,$(filter <+key>%,$(subst $(make+.space)$(key)=, <+key>,$(record)))))

# Tells this run of make from any other. The first use makes the state ready for work.
make+.own-token :=
make+.token(now) =
  $(if $(and $(make+.own-token),$(realpath $(make+.state)/2/line)),,$(call make+.prepare,now))
  $(make+.own-token)

# A line that is only to be skipped needs no token, if the script is whole.
make+.need-line-script(now) =
  $(if $(or $(make+.own-token),$(call make+.has-line-script,now)),
    $(if $(realpath $(make+.state)/2/line),,$(call make+.prepare,now)),
    $(call make+.prepare,now))

make+.has-line-script(now) =
  $(and
    $(make+.reads-files),
    $(realpath $(make+.state)/2/line),
    $(findstring build @BUILD@,$(call make+.read,$(make+.state)/2/line)))

make+.prepare(now) =
  $(set make+.own-token,
    $(firstword $(make+.own-token) \
      $(or
        $(call make+.sh,
          $(call make+.in-records) $(call make+.source,prepare) \
          mp_prepare $(value make+.script.line) '$(make+.keys)'),
        $(error The state in $(make+.state) cannot be written. Make that folder writable, or run make +forget))))

# Format 1 names a folder after the makefile, or after a checksum if the target's name is odd.
make+.old-folders(file) =
  $(dir $(wildcard $(foreach name,$(notdir $(make+.root)) [0-9]*,$(make+.state)/*-*-$(name)+*/$(file))))

ifneq ($(if $(make+.inspecting),,$(wildcard $(make+.state)/record-1.sh)),)
  ifneq ($(filter-out $(call make+.old-folders,imported),$(call make+.old-folders,*.seen)),)
    $(call make+.sh,
      $(call make+.in-records) $(call make+.source,shared/hash records migrate) \
      mp_root=$(call make+.quote,$(notdir $(make+.root))) \
      mp_apart=$(call make+.quote,$(make+.double-colon)) \
      mp_shared='$(make+.shared-keys)' mp_inputs='$(make+.input-keys)'; \
      mp_migrate >&2)
  endif
endif
