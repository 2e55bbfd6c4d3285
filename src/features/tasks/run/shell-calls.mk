# A recipe with $(shell) is judged only once make has expanded it, by what those commands printed. So none runs twice.
# Needs: commands/script.mk, loader.mk, marks.mk, records.mk, start.mk, tasks.mk.
# Offers: is-judged-late, notes-of.*, notes-option, open-notes, printed-for.*, run-folder, take-notes.

# Not empty if that goes for a target.
make+.is-judged-late(target, instances, id) =
  $(and
    $(if $(value make+.$(id).inert)$(call make+.given,n q t),,yes),
    $(or $(call make+.mark-of,script,$(target)),$(call make+.reads-inputs,$(call make+.task-checks,$(instances)))))

# A folder for this run of make. prepare.sh removes it in a later one.
make+.run-folder(now) = $(make+.state)/2/runs/$(call make+.token,now)

# Tells shell-calls.sh whose each command is.
make+.open-notes(target, instances, id) =
  $(set make+.notes-of.$(target),$(call make+.run-folder,now)/$(firstword $(instances)))
  $(call make+.sh,
    umask 077; notes=$(call make+.quote,$(make+.notes-of.$(target))); mkdir -p "$$notes" && \
    printf %s $(call make+.quote,
      mp_keeps=$(call make+.mark-of,script,$(target)) mp_owners=($(value make+.$(id).owners)); \
      $(call make+.source,shared/hash)) >"$$notes/settings")

# What line.sh is given before the shell.
make+.notes-option(target) =
  $(if $(value make+.notes-of.$(target)),
    $(make+.space)--$(if $(value make+.is-replaying),again,note)=$(make+.notes-of.$(target)))

# A stamp of what the commands printed. Make may expand exported variables only later, so those are asked for here.
make+.take-notes(target, id) =
  $(if $(foreach name,$(value make+.$(id).exported-calls),$(call make+.setting,$(name))),)
  $(set make+.printed-for.$(target),
    $(call make+.sh,cd $(call make+.quote,
      $(make+.notes-of.$(target))) && : >>stamps && LC_ALL=C sort -u stamps | tr -d '\n'))
