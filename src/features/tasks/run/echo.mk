# Make echoes a line before the shell can refuse it. So a target that may be skipped is silent, and line.sh echoes.
# Needs: arguments/arguments.mk, records.mk, start.mk.
# Offers: is-quiet, known-task.*, owes-echo, silenced.*.

# Naming a target would undo a .SILENT for all.
make+.silence(names) =
  $(strip $(foreach name,$(names),$(set make+.silenced.$(call make+.unpack,$(name)),yes)))
  $(if $(make+.silent)$(make+.inspecting)$(call make+.given,n q t s),,
    $(if $(value make+.hushed),,
      $(call make+.declare-for,.SILENT,$(foreach name,$(names),$(call make+.target,$(call make+.unpack,$(name))))))
    $(set make+.echoes,yes))

make+.known-tasks :=
  $(filter $(make+.task-patterns),$(subst %2F,/,$(notdir $(wildcard $(make+.records)/tasks/*))))
$(strip $(foreach name,$(make+.known-tasks),$(set make+.known-task.$(call make+.unpack,$(name)),yes)))

$(call make+.silence,$(strip
  $(make+.known-tasks) \
  $(foreach name,$(make+.skippable),$(if $(findstring %,$(name)),$(filter $(name),$(value MAKECMDGOALS)),$(name)))))

make+.is-quiet() = $(make+.silent)$(call make+.given,s)

make+.owes-echo(target) =
  $(and
    $(value make+.echoes),
    $(value make+.silenced.$(target)),
    $(if $(call make+.is-quiet)$(filter $(make+.silent-targets),$(target))$(filter --trace,$(value MFLAGS)),,yes))
