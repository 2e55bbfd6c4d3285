# Stand-ins, "+check-<instance>", and the ids for them.
# Each is an intermediate file: file times pass through it, and make does not ask for its prerequisites until it gets
# there.
# Needs: chosen.mk, instance.mk, waiting.mk.
# Offers: take.

.PRECIOUS: +check-%

# Ids come in blocks, since make has no arithmetic and a rule cannot be added once reading is over.
make+.block(name) = $(addprefix $(name)_,0 1 2 3 4 5 6 7 8 9 a b c d e f g h i j k l m n o p q r s t u v)

# The next id from a supply, if there is one left:
#   read      has a stand-in, which is declared as make reads
#   pool      has one that was declared in advance
#   unlisted  has none, and starts with a u
make+.take(supply) =
  $(if $(value make+.free.$(supply)),,$(set make+.free.$(supply),$(call make+.refill.$(supply),now)))
  $(firstword $(make+.free.$(supply)))
  $(set make+.free.$(supply),$(call make+.rest,$(make+.free.$(supply))))

# A block of ids for each supply.
make+.next-block(now) =
  $(eval make+.blocks += x)
  $(call make+.block,$(words $(make+.blocks)))

make+.refill.unlisted(now) = $(addprefix u,$(call make+.next-block,now))

make+.refill.read(now) = $(call make+.with-stand-ins,$(call make+.next-block,now))

make+.with-stand-ins(ids) =
  $(call make+.declare-stand-ins,$(ids))
  $(eval .PHONY: $(addprefix .+stop-,$(ids)))
  $(ids)

make+.refill.pool(now) =
  $(foreach name,$(firstword $(make+.pool)),$(call make+.block,$(name)))
  $(set make+.pool,$(call make+.rest,$(make+.pool)))

make+.declare-stand-ins(ids) =
  $(set make+.ids,$(ids))
  $(call make+.declare,make+.stand-in-rules)
  $(if $(make+.extra),$(eval $(foreach kind,+check- .+after- .+stop-,$(addprefix $(kind),$(ids))): .EXTRA_PREREQS :=))

# ".+after-<instance>" follows the chosen rules, to record that they succeeded. A wait may have a job to follow too.
make+.after(instance) =
  $(if $(make+.oldest)$(value make+.$(instance).follows),.+after-$(instance)) \
  $(if $(make+.oldest),,$(value make+.$(instance).waits-in))
make+.finished(instance) =
  $(if $(value make+.$(instance).follows),$(call make+.finish-work,$(instance),$(call make+.expression-of,$(instance))))
  $(if $(make+.oldest),$(call make+.entered,$(instance)))

# A stand-in's recipe runs when its target is about to be remade.
make+.entered(instance) = $(if $(value make+.epoch),$(call make+.engage,$(instance),later))

# The "+" in each recipe keeps -n and -t from taking the file as made.
ifneq ($(make+.lazy),)
  define make+.stand-in-rules
    .INTERMEDIATE: $(addprefix +check-,$(make+.ids))
    .PRECIOUS: $(addprefix +check-,$(make+.ids))
    $(addprefix +check-,$(make+.ids)): +check-%: \
      $$(call make+.reached,$$*) | $$(call make+.after,$$*) ; +$(call make+.entered,$*)
    $(if $(make+.follows),$(addprefix .+after-,$(make+.ids))): .+after-%: \
      $$(call make+.reached,$$*) ; +$(call make+.finished,$*)
  endef
else
  # Older makes expand only pattern rules late.
  define make+.stand-in-rules
    .INTERMEDIATE: $(addprefix +check-,$(make+.ids))
    .PRECIOUS: $(addprefix +check-,$(make+.ids))
    $(if $(make+.oldest)$(make+.follows),$(addprefix .+after-,$(make+.ids))) \
      $(if $(make+.oldest),$(addprefix +check-,$(make+.ids))):
  endef
  +check-%: $$(call make+.reached,$$*) | $$(call make+.after,$$*) ; +$(call make+.entered,$*)

  # With -j, 3.81 waits for ever on an intermediate file whose prerequisites are running, unless another target also
  # makes it.
  .+after-% $(if $(make+.oldest),+check-%): $$(call make+.reached,
    $$*) | $$(value make+.$$*.waits-in) ; +$(call make+.finished,$*)
endif

ifneq ($(make+.oldest),)
  #include stand-ins-3.81.mk
endif
# Under a bare .SECONDARY, make would not run a stop rule that is not phony.
.PHONY: $(addprefix .+stop-,$(make+.dormant-ids))
$(call make+.declare-stand-ins,$(make+.dormant-ids) $(foreach name,$(make+.pool),$(call make+.block,$(name))))
