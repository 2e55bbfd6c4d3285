# Events: how a feature hears of a target's way, without the code that walks it knowing the feature.
# Needs: nothing.
# Offers: listen, listeners.*, tell.
#
# A listener is a macro of one target. runtime/contract.ts lists the events.

make+.listen(event, listener) = $(eval make+.listeners.$(event) += $(listener))

# What the listeners give, with spaces between.
make+.tell(event, target) =
  $(foreach listener,$(value make+.listeners.$(event)),$(call $(listener),$(target)))
