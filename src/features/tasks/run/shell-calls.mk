# What a recipe's $(shell) prints counts for it. Those go through line.sh too, which takes notes. So none runs twice.
# Needs: instance.mk, loader.mk, records.mk, start.mk.
# Offers: is-replaying, is-unnoted, notes-of.*, notes-option, open-notes, printed-for.*, run-folder, take-notes.

# A folder for this run of make. prepare.sh removes it in a later one.
make+.run-folder(now) = $(make+.state)/2/runs/$(call make+.token,now)

# Before make expands the recipe, tells shell-calls.sh whose each command is.
make+.open-notes(instance, target, id) =
  $(if $(value make+.$(id).inert)$(call make+.given,n q t)$(value make+.notes-of.$(target)),,
    $(if $(call make+.has-trait,$(call make+.expression-of,$(instance)),inputs marks),
      $(set make+.notes-of.$(target),$(call make+.run-folder,now)/$(instance))
      $(call make+.sh,
        umask 077; notes=$(call make+.quote,$(make+.notes-of.$(target))); mkdir -p "$$notes" && \
        printf %s $(call make+.quote,mp_owners=($(value make+.$(id).owners)); $(call make+.source,shared/hash)) \
          >"$$notes/settings")))

# A later feature that expands the recipe a second time sets "replays" for the target, and this while it does so.
make+.is-replaying :=

# One that counts a value by itself sets this while it works that out.
make+.is-unnoted :=

# What line.sh is given before the shell.
make+.notes-option(target) =
  $(if $(if $(make+.is-unnoted),,$(value make+.notes-of.$(target))),
    $(make+.space)--$(if $(make+.is-replaying),again,$(if $(value make+.replays.$(target)),keep,note))=
    $(make+.notes-of.$(target)))

# A stamp of what the commands printed. Make may expand exported variables only later, so those are asked for here.
make+.take-notes(target, id) =
  $(if $(value make+.notes-of.$(target)),
    $(set make+.stamped,$(foreach name,$(value make+.$(id).exported-calls),$(call make+.setting,$(name))))
    $(set make+.printed-for.$(target),
      $(call make+.sh,cd $(call make+.quote,$(make+.notes-of.$(target))) 2>/dev/null && : >>stamps && \
        LC_ALL=C sort -u stamps | tr -d '\n' || echo lost:$$$$$(make+.comma))))
