# A pattern rule of make 3.81 accepts only prerequisites that exist, are targets, or come from another pattern rule.
# So each written branch gets a target of its own.
define make+.branch-rules
.INTERMEDIATE: .+then-$1 .+else-$1
.PRECIOUS: .+then-$1 .+else-$1
.+then-$1: $$4 ; +$$(make+.empty)
.+else-$1: $$5 ; +$$(make+.empty)
endef
make+.branch = $(foreach make+.b,then else,$(if $(call make+.equal,$(strip $(make+.$1.rules)),$(strip $(make+.$(make+.occurrence-of).$(make+.b)))),.+$(make+.b)-$(make+.occurrence-of)))

# Other names may be taken for intermediate files, whose absence alone would not count.
make+.for-stand-in = $(or $(firstword $(make+.branch)),$(make+.$1.rules) $(sort $(foreach make+.r,$(make+.$1.rules),$(if $(realpath $(make+.r)),,.+always))))

# If make accepts none of that, this rule is the last it tries. A catch-all rule would come before it.
+check-%: .+lost-% ; +$(make+.empty)
.+lost-%: .+always ; +$(error $(make+.$*.at): No rule to make one of '$(strip $(make+.$*.rules))', which $${$(make+.$(make+.$*.e).text)} chose)
make+.must-be-exact = $(and $(make+.catch-all),$(or $(call make+.is,target),$(if $(value make+.needs.$(make+.$(make+.e).check)),,prints)))
