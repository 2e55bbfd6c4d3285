# Text: the characters that make code cannot hold, quoting, and comparing.
# Needs: nothing.
# Offers: close, comma, decode, empty, equal, escape, hash, home-in, newline, open, pack, quote, rest, setting, space,
#   spell, tab, target, unpack.
#
# Every name in the runtime has a "+" or a ".", so a bare "export" passes none of them to recipes.

make+.empty :=
make+.space := $(make+.empty) $(make+.empty)
make+.tab := $(make+.empty)	$(make+.empty)
make+.comma := ,
make+.hash := \#
make+.open := (
make+.close := )
define make+.newline


endef
make+.newline := $(make+.newline)

# Text for the inside of Bash's $'...', on one line.
make+.escape(text) = $(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(text))))

# One Bash word, whatever the text holds.
make+.quote(text) = $$'$(call make+.escape,$(text))'

# A file's name as one word, and back.
make+.pack(name) = $(subst $(make+.space),%20,$(subst %,%25,$(name)))
make+.unpack(word) = $(subst %25,%,$(subst %20,$(make+.space),$(word)))

# A value, whose %, = and white space travelled escaped.
make+.decode(word) =
  $(call make+.unpack,$(subst %3D,=,$(subst %0A,$(make+.newline),$(subst %09,$(make+.tab),$(word)))))

# A file's name as a prerequisite or an include must spell it, and as a target must.
make+.spell(name) = $(subst $(make+.space),\ ,$(name))
make+.target(name) = $(subst %,\%,$(subst :,\:,$(call make+.spell,$(name))))

# The text after the first word.
make+.rest(text) = $(wordlist 2,99999999,$(text))

# Not empty if the texts are equal, and not empty themselves.
make+.equal(one, other) = $(and $(findstring $(one),$(other)),$(findstring $(other),$(one)),yes)

# A variable's value, with no warning if it is not defined.
make+.setting(name) = $(if $(value $(name)),$($(name)))

# A path, with the home folder for a leading ~.
make+.home-in(path) = $(if $(filter ~/%,$(firstword $(path))),$(subst <+start>~,$(value HOME),<+start>$(path)),$(path))
