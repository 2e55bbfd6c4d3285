# Gives $(NAME) an argument's words spelled for the shell, and $$NAME their plain text.
# Needs: check.mk.
# Offers: form, pasted, plain-form, signal-launches.

# Make exports what it would paste. But it expands IFS between a recipe's text and its environment, which tells them
# apart.
define make+.pasting-signal
  ifeq ($(filter-out undefined file,$(origin IFS)),)
    $(eval IFS = $$(if $$(value @),$$(eval make+.launched.$$$$@ := yes))$(value IFS))
    unexport IFS
  endif
endef

make+.signal-launches(now) =
  $(if $(value MAKEPLUS_NEWLINE),,
    $(eval export MAKEPLUS_NEWLINE := $$(make+.newline))
    $(call make+.do-last,$$(eval $$(value make+.pasting-signal))))

# The form of a value in a finding, by its name. It starts with a colon, if there is one.
make+.form(finding, form) = $(call make+.decode,$(patsubst $(form):%,:%,$(filter $(form):%,$(subst =, ,$(finding)))))
make+.plain-form(finding) = $(subst <+start>:,,<+start>$(call make+.form,$(finding),plain))

make+.pasted(name, finding) =
  $(call make+.spelled-as,$(name),$(finding),
    $(if $(value @),$(call make+.if-pasting,$(call make+.spelling-here,$(name))),$(make+.pasted-early.$(name))))

# After an edit, a bundled copy cannot know the recipes' quotes.
make+.spelling-here(name) =
  $(if $(value make+.edited),
    spaced,
    $(firstword $(foreach entry,$(make+.pasted-in.$(name)),
      $(foreach spelling,$(firstword $(subst :, ,$(entry))),
        $(if $(filter $(subst <+start>$(spelling):,,<+start>$(entry)),$@ $(notdir $@)),$(spelling))))))

make+.if-pasting(spelling) =
  $(if $(or $(value make+.pasting),
    $(if $(value make+.busy),,$(or $(filter %!,$(spelling)),$(if $(value make+.launched.$@),,yes)))),
    $(spelling:!=))

make+.spelled-as(name, finding, spelling) =
  $(subst <+start>:,,<+start>$(or
    $(call make+.form,$(finding),$(or $(spelling),plain)),
    $(error This argument cannot be pasted as $$($(name)) and stay as it was typed. Write "$$$$$(name)" there)))
