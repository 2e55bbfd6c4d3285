# An expression is a variable that calls make+.now or make+.rule with: its id, arguments, then, else, and variables to pass.
# What is fixed about it is in make+.<id>.*. One use of it is an instance, which keeps those values as they stood.
#embed check.sh
make+.busy :=
make+.dotenv-names :=

define make+.capture
make+.$1.e := $2
make+.$1.args := $$3
make+.$1.then := $$4
make+.$1.else := $$5
make+.$1.vars := $$6
endef

# Whether the current expression has one of the traits in $1.
make+.is = $(filter $1,$(make+.$(make+.e).is))
make+.in-target = $(filter automatic,$(origin @))
make+.setting = $(if $(value $1),$($1))

# Puts in %@ and %*, as plain text or as quoted for Bash.
make+.stem = $*
make+.fill = $(subst <+stem>,$(make+.stem),$(subst <+target>,$@,$1))
make+.fill-quoted = $(subst <+stem>,$(call make+.escape,$(make+.stem)),$(subst <+target>,$(call make+.escape,$@),$1))

# Before 4.4, make gives $(shell) none of the variables that it gives recipes.
make+.command-line := $(if $(make+.overrides),$(call make+.origin-in,$(filter-out make+.% .% +%,$(.VARIABLES)),command))
make+.exports = $(foreach make+.v,$(call make+.origin-in,$(if $(make+.lazy),,PATH $(make+.exported) $(make+.command-line) $(make+.dotenv-names)),file override command), \
  export $(call make+.quote,$(make+.v)=$($(make+.v))) 2>/dev/null;)

# A variable is a check if a makefile or the command line set it. A check used before its definition has a copy in the plan.
make+.own-body = $(if $(filter file command,$(origin $1))$(filter override,$(firstword $(origin $1))),$1,$(if $(value make+.body.$1),make+.body.$1))
make+.body = $(foreach make+.v,$(make+.own-body),mp_body=$(call make+.quote,$(value $(make+.v))))

# A variable's value for a library check. What comes from the environment is text, not make's to expand.
make+.value-of = $(if $(filter environment,$(origin $1)),$(value $1),$(make+.setting))

# The Bash code for instance $1. $2 is its place: now, exact or later. $3 may give the result of a quick run.
make+.command = $(make+.exports) \
  $(foreach make+.v,text check is,mp_$(make+.v)=$(call make+.quote,$(make+.$(make+.e).$(make+.v)))) \
  mp_hint=$(call make+.quote,$(value make+.if-unknown.$(make+.$(make+.e).check))) \
  $(foreach make+.v,then else target at key,mp_$(make+.v)=$(call make+.quote,$(value make+.$1.$(make+.v)))) \
  $(foreach make+.v,PATH DEBUG TRACE WHY YES,mp_$(make+.v)=$(call make+.quote,$(call make+.setting,MAKEPLUS_$(make+.v)))) \
  mp_place=$2 mp_options='$(call make+.given,n q t i)' mp_version=$(make+.version) mp_state=$(call make+.quote,$(make+.state)) \
  $(if $(call make+.is,remembers),$(make+.memory-settings)) $(call make+.body,$(make+.$(make+.e).check)) $3; \
  mp_values=($(foreach make+.v,$(make+.$1.vars),$(call make+.quote,$(make+.v)) $(call make+.quote,$(call make+.value-of,$(make+.v))))); \
  $(make+.arguments) $(call make+.source,check $(value make+.needs.$(make+.$(make+.e).check))) mp_arguments() { :; $(make+.$1.args) }; mp_main

# A bare argument splits and globs, and a quoted one does not. Neither runs code.
make+.arguments := mp_args=(); mp_whole() { mp_args+=("$$1"); }; mp_split() { mp_args+=($$1); };

# Most checks print nothing and are true or false. A subshell would double their cost, so they run directly and make reads the status.
# That is not for a body that may end or change the shell.
make+.text-of = $(foreach make+.v,$(call make+.own-body,$1),$(value $(make+.v))$(make+.newline))
make+.unusual = $(or $(value MAKEPLUS_WHY)$(value MAKEPLUS_DEBUG)$(value MAKEPLUS_TRACE),$(if $2,$(filter . set,$(subst ;, ,$2)) \
  ,$(value MAKEPLUS_PATH)$(value make+.needs.$1)$(findstring /,$1)))$(foreach make+.w,exit exec trap source eval kill shopt :? $$$(make+.open)$(make+.open),$(findstring $(make+.w),$(or $2,$1)))
make+.quick = $(if $(if $1,$(strip $(call make+.unusual,$2,$3)),none),,$(call make+.sh,$(make+.exports) $(make+.arguments) $(make+.$1.args) $(if \
  $3,eval $(call make+.quote,mp_inline() { $3}) 2>/dev/null && declare -F mp_inline,command -v -- $(call make+.quote,$2)) >/dev/null || exit 0; \
  printf '<+start> '; $(if $3,mp_inline,$(call make+.quote,$2)) "$${mp_args[@]}"; echo " <+status>$$?"))
make+.plain = $(if $(filter <+status>$(if $(call make+.is,not),1,0),$2),rules $(make+.$1.then),$(if $(call make+.is,must),,rules $(make+.$1.else)))
make+.conclude = $(or $(if $1,,none),$(if $(filter <+status>0 <+status>1,$(word 2,$3)),$(if $(word 3,$3),,$(call make+.plain,$1,$3))),$(call make+.sh,$(call make+.command,$1,$2,$(if $3,mp_ran=$(call make+.quote,$3)))))
make+.answer = $(if $1,$(call make+.conclude,$1,$2,$(call make+.quick,$1,$(make+.$(make+.e).check),$(call make+.text-of,$(make+.$(make+.e).check)))))

# Runs instance $1. The answer is one of "rules", "work:<run>", "dotenv", "stop" and "error", and then its text.
# "busy" is for exported variables with expressions, which make expands again to start the check.
make+.run = $(if $1,$(eval make+.busy := yes)$(eval make+.$1.answer := $$(or $$(make+.answer),$$(make+.killed)))$(eval make+.busy :=)$(call \
  make+.act,$1,$(firstword $(make+.$1.answer)),$(call make+.rest,$(make+.$1.answer))))
make+.killed = error The check in $${$(make+.$(make+.e).text)} was killed, or could not be started. If its arguments are too long, pass a folder or a glob
make+.act = $(if $1,$(if $(filter dotenv,$2),$(make+.set-dotenv))$(if $(filter work:%,$2),$(call make+.begin-work,$1,$(2:work:%=%)))$(eval \
  make+.$1.rules := $$(if $$(filter rules work:%,$$2),$$3))$(eval make+.$1.failure := $$(if $$(filter stop error,$$2),$$2 $$3)))

# Outside a rule's prerequisites. With the same arguments it runs no more often than it is written.
# While a Makefile is only looked at, just dotenv runs, as names may depend on it. Its failure then stops nothing.
make+.now = $(if $1,$(if $(and $(make+.inspecting),$(if $(filter loads,$(value make+.$1.is)),,skip)),$3,$(if $(make+.busy),,$(foreach make+.e,$1,$(if $(call make+.is,target),$(make+.now-for-target),$(call make+.recall,$1,$1,$2,$3,$4,$5))))))
make+.now-for-target = $(if $1,$(if $(and $(make+.in-target),$(if $(call make+.is,remembers),,yes)),$(eval make+.$1.target := $$@)$(call \
  make+.recall,$1,$1,$(call make+.fill-quoted,$2)$(if $@,: $(call make+.quote,$@);),$(call make+.fill,$3),$(call make+.fill,$4),$5),$(error \
  $${$(make+.$1.text)} needs a target. Write it among the prerequisites of a rule)))
make+.recall = $(if $1,$(if $(and $(call make+.equal,<$3$4$5>,$(value make+.$1.asked)),$(word $(make+.$1.written),$(value make+.$1.runs))),,$(eval \
  $(make+.capture))$(eval make+.$1.asked := <$$3$$4$$5>)$(eval make+.$1.runs += x)$(call make+.run,$1,now))$(if \
  $(make+.$1.failure),$(if $(make+.inspecting),,$(error $(call make+.rest,$(make+.$1.failure)))),$(make+.$1.rules)))

# A value needs no rule.
%': ;
