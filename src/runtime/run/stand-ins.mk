# A stand-in is an intermediate file: file times pass through it, and make does not ask for its prerequisites until it gets there.
.PRECIOUS: +check-%

# Ids come in blocks, since make has no arithmetic and a rule cannot be added once reading is over.
make+.block = $(addprefix $1_,0 1 2 3 4 5 6 7 8 9 a b c d e f g h i j k l m n o p q r s t u v)
make+.new-block = $(if $1,$(eval make+.blocks += x)$(call make+.block,$(words $(make+.blocks))))
make+.refill.read = $(call make+.stand-ins,$(make+.new-block))$(if $1,$(eval .PHONY: $(addprefix .+stop-,$(make+.ids))))
make+.refill.loose = $(make+.new-block)
make+.refill.pool = $(if $1,$(if $(make+.pool),$(call make+.block,$(firstword $(make+.pool)))$(eval make+.pool := $(call make+.rest,$(make+.pool)))))
make+.take = $(if $1,$(if $(value make+.free.$1),,$(eval make+.free.$1 := $(make+.refill.$1)))$(firstword $(make+.free.$1))$(eval \
  make+.free.$1 := $(call make+.rest,$(make+.free.$1))))
make+.stand-ins = $(if $1,$(eval make+.ids := $1)$(call make+.declare,make+.stand-in-rules)$1)

# ".+after-" follows the chosen rules, to record that they succeeded. The "+" keeps -n and -t from taking either file as made.
make+.after = $(if $(make+.oldest)$(value make+.$1.run),.+after-$1)
make+.finished = $(if $(value make+.$1.run),$(make+.finish-work))
ifneq ($(make+.lazy),)
define make+.stand-in-rules
.INTERMEDIATE: $(addprefix +check-,$(make+.ids))
.PRECIOUS: $(addprefix +check-,$(make+.ids))
$(addprefix +check-,$(make+.ids)): +check-%: $$(call make+.reached,$$*) | $$(call make+.after,$$*) ; +$(make+.empty)
$(if $(make+.remembers),$(addprefix .+after-,$(make+.ids))): .+after-%: $$(call make+.reached,$$*) ; +$(call make+.finished,$*)
endef
else
# Older makes expand only pattern rules late.
define make+.stand-in-rules
.INTERMEDIATE: $(addprefix +check-,$(make+.ids))
.PRECIOUS: $(addprefix +check-,$(make+.ids))
$(if $(make+.oldest)$(make+.remembers),$(addprefix .+after-,$(make+.ids))) $(if $(make+.oldest),$(addprefix +check-,$(make+.ids))):
endef
+check-%: $$(call make+.reached,$$*) | $$(call make+.after,$$*) ; +$(make+.empty)
# With -j, 3.81 waits for ever on an intermediate file whose prerequisites are running, unless another target also makes it.
.+after-% $(if $(make+.oldest),+check-%): $$(call make+.reached,$$*) ; +$(call make+.finished,$*)
endif
make+.branch-rules :=
make+.must-be-exact :=
make+.for-stand-in = $(make+.$1.rules)
ifneq ($(make+.oldest),)
#include run/stand-ins-3.81.mk
endif
$(if $(call make+.stand-ins,$(foreach make+.b,$(make+.pool),$(call make+.block,$(make+.b)))),)
