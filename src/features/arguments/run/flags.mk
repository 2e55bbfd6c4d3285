# Flags that no word has set. Each is a variable of its target, with a value from outside or else its default.
# Needs: arguments.mk, check.mk, pasting.mk, shell.mk, start.mk, variables.mk.
# Offers: declare-flag, flags-here.

#embed spelling.sh

$(call make+.signal-launches,now)

# Every login sets these, and nobody means them for a flag.
make+.of-session := USER LOGNAME LANG LANGUAGE TERM HOSTNAME EDITOR VISUAL PAGER DISPLAY MAIL TMPDIR

make+.switch-value(text) = $(if $(filter-out 0 false no off,$(text)),1)

#   goals  the target and its aliases
make+.declare-flag(id, name, is-switch, target, goals) =
  $(if $(filter $(name),$(make+.given-names) $(make+.clashes)),,
    $(if $(value make+.outer-from.$(name)),,
      $(call make+.note-outer,$(name))
      $(call make+.do-last,$$(call make+.note-outer,$(name))))
    $(if $(filter $(goals),$(value MAKECMDGOALS)),$(call make+.offer-flag,$(id),$(name),$(is-switch)))
    $(if $(filter command override,$(origin $(name))),$(eval export $(name)))
    $(eval $$(subst :,\:,$$(target)): make+.flags-here += $(name))
    $(eval $$(subst :,\:,$$(target)): $(if $(filter command override,$(origin $(name))),override,export) $(name) = \
      $$(call make+.flag-value,$(id),$(name),$(is-switch))))

# The lines of the Makefile see the flags of a goal, as they do its words.
make+.offer-flag(id, name, is-switch) =
  $(if $(filter outside,$(make+.outer-from.$(name))),
    $(if $(and $(is-switch),$(filter-out 1,$(value $(name)))),
      $(eval override $(name) := $$(call make+.switch-value,$$($(name))))),
    $(if $(value make+.$(id).preset),$(eval $(name) = $$(make+.$(id).preset))))

# Keeps the variable as it is for all targets, since one of a target's own cannot refer to that.
make+.note-outer(name) =
  $(set make+.outer-from.$(name),
    $(if $(filter environment,$(origin $(name))),
      $(if $(filter $(name),$(make+.of-session)),session,outside),
      $(if $(filter command override,$(origin $(name)))$(filter $(name),$(value make+.loaded-names)),outside,file)))
  $(if $(filter environment,$(origin $(name)))$(filter simple,$(flavor $(name))),
    $(set make+.outer.$(name),$(if $(filter session,$(make+.outer-from.$(name))),,$(value $(name)))),
    $(eval define make+.outer.$(name) $(make+.newline)$(value $(name))$(make+.newline)endef))

make+.flag-value(id, name, is-switch) =
  $(if $(is-switch),
    $(call make+.switch-value,$(make+.outer.$(name))),
    $(call make+.as-word,$(name),
      $(if $(and $(value make+.$(id).preset),$(filter-out outside,$(make+.outer-from.$(name)))),
        $(make+.$(id).preset),
        $(make+.outer.$(name)))))

make+.shell-signs := " ' ` \ ; * ? ! | & < > [ ] { } ^ ~ $$ $(make+.hash) $(make+.open) $(make+.close)

# A value for the place that it is pasted in. Most need no spelling, and so no process.
make+.as-word(name, text) =
  $(if $(and $(value @),$(make+.pasted-in.$(name)),$(call make+.is-not-for-shell,once),
    $(strip $(word 2,x$(text)x) $(foreach sign,$(make+.shell-signs),$(findstring $(sign),$(text))))),
    $(if $(call make+.equal,$(text),$(value make+.spelled-text.$(name))),,
      $(set make+.spelled-forms.$(name),$(call make+.spell-value,$(text)))
      $(set make+.spelled-text.$(name),$(text)))
    $(call make+.pasted,$(name),$(make+.spelled-forms.$(name))),
    $(text))

make+.spell-value(text) =
  $(call make+.sh,$(call make+.source,spelling) mp_spell yes $(call make+.quote,$(text)); mp_say "$${forms[@]}")
