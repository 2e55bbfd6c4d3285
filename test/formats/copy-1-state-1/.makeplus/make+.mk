# MakePlus v0.1.0 (f3baf99eb8c7), bundled copy, format 1. MIT licence.
# Written by "make +local". Commit it, and do not edit it.
make+.copy-id := 72d92fb2e86f
# What the makefiles were like when this was bundled.
define make+.script.facts
mp_files=($'Makefile')
mp_fragile=
mp_sum='875863288 250'
mp_known=
mp_known+=$'all: $(+once?setup) 0\n'
mp_known+=$'all: ${+every(9999w)?fetch} 0\n'
mp_known+=$'all: ${+output-changed(echo,same)?probe} 0\n'
mp_known+=$'out: ${+changed(src)} 0 first\n'
mp_known+=$'out: ${+changed(src)} 0\n'
mp_known+=$'out: ${+var-changed(FLAGS)} 0 first\n'
mp_known+=$'out: ${+var-changed(FLAGS)} 0\n'
mp_known+=$'all has no recipe\n'
endef

# Whether the plan below still fits them.
make+.self := $(lastword $(MAKEFILE_LIST))
MAKEFILE_LIST := $(subst <+end>,,$(subst $(subst x, ,x)$(make+.self)<+end>,,$(MAKEFILE_LIST)<+end>))
ifeq ($(value make+.loaded)$(value make+.home),)
make+.empty :=
make+.space := $(make+.empty) $(make+.empty)
make+.comma := ,
make+.hash := \#
make+.open := (
make+.close := )
define make+.newline


endef
make+.escape = $(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$1)))
make+.quote = $$'$(make+.escape)'
make+.pack = $(subst $(make+.space),%20,$(subst %,%25,$1))
make+.unpack = $(subst %25,%,$(subst %20,$(make+.space),$1))
make+.spell = $(subst $(make+.space),\ ,$1)
make+.target = $(subst %,\%,$(subst :,\:,$(make+.spell)))
make+.rest = $(wordlist 2,99999999,$1)
make+.chomp = $(subst $(make+.newline)<+end>,<+end>,$(subst $(make+.newline)<+end>,<+end>,<+start>$1<+end>))
make+.equal = $(and $(findstring $1,$2),$(findstring $2,$1),yes)
make+.same-file = $(if $1,$(call make+.equal,$(call make+.chomp,$(file <$1)),$(call make+.chomp,$(file <$2))))
make+.copy-name = $(firstword $(subst :, ,$(make+.p)))
make+.original = $(call make+.unpack,$(patsubst $(make+.copy-name):%,%,$(make+.p)))
make+.unchanged = $(if $(strip $(foreach make+.p,$2,$(if $(call make+.same-file,$1/$(make+.copy-name),$(make+.original)),,differs))),,yes)
make+.given = $(strip $(foreach make+.o,$1,$(findstring $(make+.o),$(filter-out --% -I% -O% -j% -l%,$(filter -%,$(value MFLAGS))))))
make+.reads-files := $(filter-out 3.% 4.0% 4.1 4.1.%,$(MAKE_VERSION))
make+.lazy := $(filter notintermediate,$(.FEATURES))
make+.oldest := $(filter 3.81%,$(MAKE_VERSION))
make+.bash := $(firstword $(wildcard $(addsuffix /bash,$(filter /%,$(subst :, ,$(value PATH))) /bin)))
ifeq ($(make+.bash),)
$(error MakePlus needs Bash, and there is none on PATH)
endif
make+.sh = $(foreach SHELL,$(make+.bash),$(foreach .SHELLFLAGS,-c,$(shell set +eu; $1)))
make+.source = $(foreach make+.s,$1,eval $(call make+.quote,$(value make+.script.$(make+.s)));)

define make+.include
make+.list := $$(MAKEFILE_LIST)
$2include $$(call make+.spell,$$1)
MAKEFILE_LIST := $$(make+.list)
endef
make+.load = $(if $1,$(eval $(make+.include)))

define make+.keeping-goal
make+.goal := $$(.DEFAULT_GOAL)
$(value $1)
.DEFAULT_GOAL := $$(make+.goal)
endef
make+.declare = $(if $1,$(eval $(make+.keeping-goal)))

define make+.hook-rules
$(make+.hooked): override SHELL := $(make+.bash)
$(make+.hooked): override .SHELLFLAGS := -c
$(make+.hooked): .+always ; $(call make+.at-end,now)
endef
make+.hook = $(if $1,$(eval make+.hooked := $$(make+.target))$(call make+.declare,make+.hook-rules))
.PHONY: .+always
.+always:
make+.has-expression = $(findstring $$$(make+.open)+,$1)$(findstring $${+,$1)

ifneq ($(make+.reads-files),)
make+.suspect = $(if $(if $2,$(call make+.has-expression,$2),$(if $(wildcard $1),,absent)),$1)
make+.with-expressions = $(foreach make+.f,$1,$(call make+.suspect,$(make+.f),$(file <$(make+.f))))
else
make+.grep = $(call make+.sh,set -f; set -- $(call make+.quote,$1); set -- $$1; grep -ls '[$$][$(make+.open){]+' -- "$$@"; for f; do [ -e "$$f" ] || echo "$$f"; done)
make+.with-expressions = $(if $1,$(call make+.grep,$(wordlist 1,1000,$1)) $(call make+.with-expressions,$(wordlist 1001,99999999,$1)))
endif
make+.unscanned = $(filter-out $(make+.scanned),$(MAKEFILE_LIST))
make+.with-recipes = $(if $(filter 3 4 5 6 7 8 9,$(value MAKE_RESTARTS)),,$(filter-out $(make+.without-recipes),$1))
make+.unseen = $(strip $(call make+.unseen-among,$(make+.unscanned)))
make+.unseen-among = $(call make+.with-expressions,$1) $(make+.with-recipes)
define make+.script.signature
mp_expression='[$][(][+][^)]*[)]|[$][{][+][^}]*[}]'
mp_sight='filter-out [+]%, *[$].|[$][({]?[?<|^]|[$][+]|[$][({][+][DF]?[)}:]'
mp_assignment='^[[:space:]]*((export|override|private|define)[[:space:]]+)*([^:=#[:space:]]*[^:=#+?![:space:]])[[:space:]]*([:+?!]*=|$)'
mp_read_lines() {
local line text='' define='' prefix=$'\t' kind
while IFS= read -r line || [ -n "$line" ]; do
text+=${line%$'\r'}
[[ $text == *\\ ]] && text="${text%?} " && continue
kind=line
if [ -n "$define" ]; then kind="=$define" && [[ $text =~ ^\ *endef ]] && define=''
elif [[ $text == "$prefix"* ]]; then kind=recipe
else
text=${text%%#*}
[[ $text == *.RECIPEPREFIX*=*[!\ ]* ]] && prefix=${text##*=} && prefix=${prefix// /} && prefix=${prefix:0:1}
if [[ $text =~ $mp_assignment && (-n ${BASH_REMATCH[4]} || ${BASH_REMATCH[1]} == define*) ]]; then
kind="=${BASH_REMATCH[3]}"
[[ ${BASH_REMATCH[1]} != define* ]] || define=${kind#=}
fi
fi
[[ $text != *[![:space:]]* ]] || { mp_kinds+=("$kind") && mp_texts+=("$text"); }
text=''
done < <(for line; do [ ! -f "$line" ] || { cat -- "$line" && echo; }; done)
}
mp_spread() {
local index name grown=1 known=' '
while ((grown--)); do
for index in "${!mp_texts[@]}"; do
name=${mp_kinds[index]#=}
[[ ${mp_kinds[index]} == =* && $known != *" $name "* && ${mp_texts[index]} =~ ${!1} ]] || continue
known+="$name " grown=1
printf -v "$1" %s "${!1}|[\$][({](call +)?${name//[!A-Za-z0-9_-]/.}[)}:,]"
done
done
}
mp_matches() {
local rest=$3 before='' found open close
while [[ $rest =~ $1 ]]; do
found=${BASH_REMATCH[0]} before+=${rest%%"$found"*} rest=${rest#*"$found"} open=${before//[!(]/} close=${before//[!)]/}
[[ $2 == *: ]] && found+=" $((${#open} - ${#close}))${before//[!|]/}" && [[ $before != *[![:space:]]* ]] && echo "$2 $found first"
[[ $found == ?[\(\{]+[\)\}:]* || $found == ?[\(\{]+[DF][\)\}:]* ]] && [[ $2 != sees* ]] || echo "$2 $found"
done
}
mp_signature() {
local LC_ALL=C index text head rest targets='' checked=' ' relevant word pass recipe
mp_kinds=() mp_texts=()
mp_read_lines "$@"
mp_spread mp_expression
mp_spread mp_sight
for pass in expressions recipes; do
for index in "${!mp_texts[@]}"; do
text=${mp_texts[index]} recipe=''
head=${text%%:*} rest=${text#*:}
if [[ ${mp_kinds[index]} == recipe ]]; then recipe=$text
elif [[ ${mp_kinds[index]} != line || $text != *:* || $head == *'$'[\(\{]+* || $text =~ ^\ *(else\ +)?ifn?eq ]]; then
[[ $text =~ ^\ *(if|else|endif) ]] || targets=''
[[ $pass == recipes ]] || mp_matches "$mp_expression" "${mp_kinds[index]}" "$text"
[[ $pass == recipes && $text =~ $mp_expression ]] && [[ ${mp_kinds[index]} == line ]] && echo "${text//[[:space:]]/}"
else
read -r targets <<<"$head"
[[ $rest != *\;* ]] || recipe=" ${rest#*;}" rest=${rest%%;*}
relevant=''
if [[ $rest =~ $mp_expression ]]; then
relevant=all checked+="$targets "
[[ $pass == recipes ]] || mp_matches "$mp_expression" "$targets:" "$rest"
[[ $pass == recipes && -z $recipe && ${mp_kinds[index + 1]} != recipe ]] && echo "$targets has no recipe" && mp_open=1
fi
for word in $targets; do [[ $checked == *" $word "* || ($mp_open && $word$checked == *[\$%]*) ]] && relevant=${relevant:-others}; done
[[ $relevant != others || $rest == *[![:space:]]* ]] || relevant=all
fi
[ -n "$recipe" ] || continue
recipe=${recipe//\$\$/}
if [[ $pass == expressions ]]; then mp_matches "$mp_expression" recipe "$recipe"
elif [[ $relevant == all ]]; then mp_matches "$mp_sight" "sees $targets" "$recipe"
elif [[ $relevant == others ]]; then mp_matches "$mp_sight" "sees $targets" "${recipe//\$</}"; fi
done
done
}
endef
define make+.script.verify
mp_same() {
local LC_ALL=C one='' other=''
[ ! -f "$1" ] || IFS= read -r -d '' one <"$1"
[ ! -f "$2" ] || IFS= read -r -d '' other <"$2"
[ "$one" = "$other" ]
}
mp_unchanged() {
local pair name
for pair in "${@:2}"; do
name=${pair#*:} && name=${name//%20/ }
mp_same "$1/${pair%%:*}" "${name//%25/%}" || return
done
}
mp_structure() {
local index
for index in "${!mp_texts[@]}"; do
[[ ${mp_kinds[index]} == recipe || ${mp_texts[index]} == *include*make[+p]* ]] || echo "${mp_texts[index]}"
done | cksum
}
mp_items() {
set -f
mp_signature "$@"
[ -z "$mp_fragile" ] || mp_structure
local index name all=''
for index in "${!mp_texts[@]}"; do
[[ ${mp_texts[index]} =~ ^\ *export\ *$ ]] && all=1
[[ ${mp_kinds[index]} == line && ${mp_texts[index]} == export\ * ]] && for name in ${mp_texts[index]#export}; do echo "export=$name"; done
[[ ${mp_kinds[index]} == =* && $all${mp_texts[index]} =~ ^(1|\ *export) ]] && echo "export${mp_kinds[index]}"
done
}
mp_checksum() { { echo "$1"; cat -- "${@:2}"; } 2>/dev/null | LC_ALL=C grep -av 'include.*make[+p]' | LC_ALL=C tr -d '\r' | cksum; }
mp_judge_edits() {
local item known=$'\n'$mp_known$'\n' verdict=edited
[ "$(mp_checksum "$mp_roots_now" "$@")" != "$mp_sum" ] || { echo same && return; }
while IFS= read -r item; do
if [[ $item == export=* ]]; then [[ ${item#export=} == *[!A-Za-z0-9_]* ]] || verdict+=" $item"
elif [[ $known != *$'\n'"$item"$'\n'* ]]; then echo outgrown && return
elif [[ $item != sees* ]]; then known=${known%%$'\n'"$item"$'\n'*}$'\n'${known#*$'\n'"$item"$'\n'}; fi
done < <(mp_items "$@")
echo "$verdict"
}
mp_verify() {
local record word pairs=() files=() name='' roots=${1//%/%25} copy more=$2 listed=$'\n'
set -f
roots=roots=${roots// /%20} mp_roots_now=$1
if [[ -z $2 && -f $mp_notes/verdict ]] && read -r record <"$mp_notes/verdict" && [[ $record == *" $roots "*end ]]; then
for word in $record; do [[ $word != file=* ]] || pairs+=("${word#file=}"); done
mp_unchanged "$mp_notes" "${pairs[@]}" && echo "$record" && return
fi
[[ -n $2 || ! -f $mp_notes/more ]] || read -r more <"$mp_notes/more"
for word in "${mp_files[@]}"; do files+=("$word") && listed+=$word$'\n'; done
for word in $1 $more; do
name+=${name:+ }$word
[[ -f $name || -f $word ]] || continue
[ -f "$name" ] || name=$word
[[ $listed == *$'\n'"$name"$'\n'* ]] || { files+=("$name") && listed+=$name$'\n'; }
name=''
done
record="$(mp_judge_edits "${files[@]}") $roots"
{
mp_make_cache "$mp_notes" && rm -f "$mp_notes/verdict"
[ -z "$2" ] || echo "$2" >"$mp_notes/more"
for name in "${files[@]}"; do
copy=${#record} word=${name//%/%25}
record+=" file=$copy:${word// /%20}"
if [ -f "$name" ]; then cat -- "$name"; fi >"$mp_notes/$copy"
done
echo "$record end" >"$mp_notes/verdict.$$" && mv -f "$mp_notes/verdict.$$" "$mp_notes/verdict"
} 2>/dev/null
echo "$record end"
}
endef
define make+.script.fallback
mp_make_cache() { mkdir -p "$1" && { [ -s "$mp_home/cache/.gitignore" ] || echo '*' >"$mp_home/cache/.gitignore"; }; }
mp_bundled() {
local name
case $(uname -m) in x86_64 | amd64) name=x64 ;; aarch64 | arm64) name=arm64 ;; esac
name=makeplus-$(uname -s | tr LD ld)-$name mp_launcher=$mp_notes/bin/make+
[ -f "$mp_home/$name.gz" ] || return
[[ -f $mp_notes/makeplus.mk && -x $mp_notes/$name ]] && return
mp_make_cache "$mp_notes" && gzip -dc <"$mp_home/$name.gz" >"$mp_notes/$$" && chmod +x "$mp_notes/$$" &&
mv -f "$mp_notes/$$" "$mp_notes/$name" && "$mp_notes/$name" --unpack="$mp_notes" && return
rm -f "$mp_notes/$$"
return 1
}
mp_installed() { mp_launcher=$(type -P make+); }
mp_compiler() {
mp_bundled || mp_installed || return
[ ! -t 2 ] || echo "make+: the Makefile has outgrown $mp_home. Run 'make +local' before you commit." >&2
"$mp_launcher"
}
mp_engine() {
if [[ $1 == --update || $1 == --local ]]; then mp_installed || mp_bundled; else mp_bundled || mp_installed; fi && exec "$mp_launcher" "$@"
echo "make+: this target needs make+ on PATH, or a copy bundled with 'make+ --local --binary'." >&2
exit 1
}
endef
ifeq ($(wildcard $(make+.self)),)
$(error The path of a bundled MakePlus cannot hold spaces. Rename its folder)
endif
make+.home := $(patsubst %/,%,$(dir $(make+.self)))
make+.state := $(if $(filter /% ../%,$(make+.self)),$(notdir $(make+.home)),$(make+.home))/state
make+.roots := $(strip $(MAKEFILE_LIST))
make+.notes := $(make+.home)/cache/local-$(make+.copy-id)
make+.engine = $(foreach make+.v,home notes,mp_$(make+.v)=$(call make+.quote,$(make+.$(make+.v)))); $(call make+.source,fallback)
make+.verify = $(if $(make+.copy-id),$(call make+.sh,$(make+.engine) $(call make+.source,facts signature verify) mp_verify $(call make+.quote,$(make+.roots)) $(call make+.quote,$1)))
make+.standing = $(and $(filter roots=$(call make+.pack,$(make+.roots)),$1),$(filter end,$(lastword $1)), \
  $(call make+.unchanged,$(make+.notes),$(patsubst file=%,%,$(filter file=%,$1))),$1)
make+.verdict := $(or $(and $(make+.reads-files),$(wildcard $(make+.notes)/verdict),$(call make+.standing,$(file <$(make+.notes)/verdict))),$(call make+.verify,))

ifeq ($(filter same edited,$(firstword $(make+.verdict))),)
make+.loader := $(call make+.sh,$(make+.engine) mp_compiler)
ifeq ($(make+.loader),)
$(error An edit needs the MakePlus compiler, which $(make+.home) does not hold. Install make+ and run "make +local", or undo the edit)
endif
include $(make+.loader)
else
make+.loaded := yes
make+.edited := $(filter edited,$(firstword $(make+.verdict)))
make+.newly-exported := $(patsubst export=%,%,$(filter export=%,$(make+.verdict)))

# The plan.
make+.version := 0.1.0
make+.scanned := Makefile
make+.without-recipes := %.d %.dep %.deps %.depend %.P %.Po %.Plo %.cmd
make+.specials := +help +why +lint +graph +forget +local +makeplus-update +makeplus
make+.specials-used :=
make+.aliases :=
make+.default-alias :=
make+.own-shell :=
make+.after-reading :=
ifeq ($(SHELL),/bin/sh)
SHELL := $(make+.bash)
endif
make+.goals := $(or $(value MAKECMDGOALS),$(make+.default-alias))
make+.inspecting := $(or $(filter +graph,$(filter $(make+.specials),$(make+.goals))),$(and $(make+.goals), \
  $(if $(filter-out $(make+.specials) $(make+.aliases),$(make+.goals)),,yes)))
make+.overrides := $(if $(value MAKEOVERRIDES),$(MAKEOVERRIDES))
make+.not-own = $(subst +$(make+.close),,$(subst +D$(make+.close),,$(subst +F$(make+.close),,$(subst +:,,$1))))
ifneq ($(call make+.has-expression,$(call make+.not-own,$(make+.overrides))),)
$(error MakePlus cannot see an expression on the command line. Write it in a makefile)
endif
make+.origin-in = $(foreach make+.v,$1,$(if $(filter $2,$(origin $(make+.v))),$(make+.v)))
make+.from-outside = $(strip $(call make+.origin-in,$1,command $(if $(call make+.given,e),environment)) $(call make+.origin-in,$2,command environment))

ifneq ($(and $(make+.lazy),$(findstring --warn-undefined,$(value MAKEFLAGS))),)
GNUMAKEFLAGS ?=
endif
make+.state := $(or $(value make+.state),.makeplus/state)
make+.wanted := $(filter $(make+.specials),$(value MAKECMDGOALS) $(make+.specials-used) $(if $(value make+.edited),+help))
ifneq ($(make+.wanted),)
define make+.script.forget
mp_forget() {
if [ -d "$1" ]; then
rm -rf "$1" && echo "Forgot what the checks remembered in $1."
[[ $1 != .makeplus/state ]] || rmdir .makeplus 2>/dev/null
else
echo 'There is nothing to forget.'
fi
[ ! -d "$1" ]
}
endef
make+.engine-for = @$(make+.engine) mp_engine $1 --make=$(call make+.quote,$(MAKE)) --roots=$(call make+.quote,$(make+.roots))
make+.recipe+makeplus = @echo 'MakePlus v$(make+.version)'
make+.recipe+help = $(call make+.engine-for,--list)
make+.recipe+lint = $(call make+.engine-for,--lint)
make+.recipe+graph = $(call make+.engine-for,--graph=tree) -- $(foreach make+.g,$(filter-out +graph,$(value MAKECMDGOALS)),$(call make+.quote,$(make+.g)))
make+.recipe+local = $(call make+.engine-for,--local)
make+.recipe+makeplus-update = $(call make+.engine-for,--update)
make+.recipe+forget = @$(call make+.source,forget) mp_forget $(call make+.quote,$(make+.state))
make+.recipe+why = +@$(MAKE) --no-print-directory -f $(call make+.quote,$(firstword $(make+.roots)))
ifneq ($(filter +why,$(make+.wanted)),)
export MAKEPLUS_WHY := 1
ifneq ($(filter-out +why,$(value MAKECMDGOALS)),)
make+.recipe+why := $(if $(call make+.given,n),,@:)
$(if $(make+.recipe+why),,$(eval .SILENT:))
endif
endif

define make+.special-rules
.PHONY: $(make+.wanted)
$(make+.wanted): override SHELL := $(make+.bash)
$(make+.wanted): override .SHELLFLAGS := -c
$(filter-out +why,$(make+.wanted)): ; $(make+.recipe$@)
$(filter +why,$(make+.wanted)): ; +$(make+.recipe$@)
endef
$(call make+.declare,make+.special-rules)

ifneq ($(and $(filter +graph,$(value MAKECMDGOALS)),$(filter-out +graph,$(value MAKECMDGOALS))),)
%: override SHELL := true
$(foreach make+.t,$(make+.own-shell),$(eval $(make+.t): override SHELL := true))
.SILENT:
.DEFAULT: ;
endif
endif
make+.unsure := $(or $(value make+.edited),$(call make+.from-outside,,))
make+.exported := $(filter-out SHELL once every changed, $(value make+.newly-exported))
define make+.script.check
mp_reason='' mp_printed='' mp_answer=rules
mp_has() { [[ " $mp_is " == *" $1 "* ]]; }
mp_fail() { printf 'error %s, in %s. %s' "$1" "\${$mp_text}" "$2" && exit; }
mp_run() {
if [ -z "$mp_ran" ]; then
mp_printed=$([ -z "$mp_TRACE" ] || set -x; "$1" "${mp_args[@]}")
mp_status=$?
else
[[ $mp_ran == *' <+status>'* ]] || mp_fail "The check '$mp_check' was killed" 'That is neither true nor false'
mp_status=${mp_ran##*<+status>} mp_printed=${mp_ran% <+status>*}
mp_printed=${mp_printed#* } && mp_printed=${mp_printed% }
fi
((mp_status > 128 && mp_status < 160)) || return 0
[[ $mp_body == *$mp_status* || ($mp_status == 129 && $mp_check$mp_body == *git*) ]] && return
[ -f "$1" ] && grep -qw "$mp_status" "$1" && return
mp_fail "The check '$mp_check' was killed by signal $(kill -l "$mp_status")" 'That is neither true nor false'
}
mp_run_inline() {
local bare=${mp_body//[[:space:]]/} body=$mp_body
[[ $bare == \$\(\(*\)\) && $bare != *\;* ]] && body="echo ${body#"${body%%[$]*}"}"
eval "mp_inline() { $body"$'\n}'
declare -F mp_inline >/dev/null || mp_fail "The check '$mp_check' has a syntax error" 'Its text is the body of a Bash function'
mp_arguments
mp_run mp_inline
[ "$body" != "$mp_body" ] || return 0
((mp_status == 0)) || mp_fail "The check '$mp_check' has an error in its arithmetic" 'See the message above'
[ "$mp_printed" = 0 ] || mp_status=1
mp_printed=''
}
mp_run_program() {
local first
[ -x "$1" ] || mp_fail "The check $1 is not executable" "Run: chmod +x $1"
mp_arguments
mp_run "$1"
[[ $mp_status == 2 || $mp_status == 12[67] ]] && read -r first <"$1" && [[ $first == '#!'* ]] || return 0
first=${first#??} && first=${first#*/env }
set -- "$1" $first
command -v -- "$2" >/dev/null || mp_fail "The check $1 needs '$2', which is missing" 'Install it, or mend the #! line'
[[ $2 != *sh ]] || "$2" -n "$1" 2>/dev/null || mp_fail "The check $1 has a syntax error" 'See the message above'
}
mp_judge() {
local folders folder
[ -z "${mp_body+set}" ] || { mp_run_inline; return; }
if [[ $mp_check == */* ]]; then
[ -f "$mp_check" ] || mp_fail "There is no program $mp_check" "The path starts from $PWD"
mp_run_program "$mp_check"
return
fi
folders=$mp_PATH:
while [ -n "$folders" ]; do
folder=${folders%%:*} folders=${folders#*:}
if [[ -n $folder && -f $folder/$mp_check ]]; then mp_run_program "$folder/$mp_check"; return; fi
done
if declare -F mp_library >/dev/null; then
[ -z "$mp_TRACE" ] || set -x
mp_library
{ mp_status=$?; set +x; } 2>/dev/null
else
command -v -- "$mp_check" >/dev/null || mp_fail "Unknown check '$mp_check'" "$mp_hint"
mp_arguments
mp_run "$mp_check"
fi
}
mp_printed_rules() {
local rest=$mp_printed word="^[[:space:]]*('[^']*'|[^[:space:]]+)(.*)\$" name
if [ "$mp_place" = now ]; then
mp_has flows && [[ $rest == *[\$\;:=\#]* ]] && mp_fail "'$rest' cannot reach a rule through a variable" 'Write the expression in the rule line'
mp_rules=$rest
elif [[ $rest != *[\'\;\|]* ]]; then mp_rules=$rest
else
while [[ $rest =~ $word ]]; do
name=${BASH_REMATCH[1]} rest=${BASH_REMATCH[2]}
if [[ $name != \'*\' ]]; then
[[ $name != *\;* ]] || mp_fail "'$name' cannot be the name of a rule" 'Print it in single quotes, as a value'
elif [ "$mp_place" = later ]; then name=.+always; fi
name=${name//|/\\|}
mp_rules+=" ${name//[[:space:]]/\\ }"
done
fi
}
mp_decide() {
local name=$mp_check
mp_judge
mp_verdict=false mp_rules=''
if mp_has not; then name=!$name; ((mp_status == 0)) || mp_verdict=true; elif ((mp_status == 0)); then mp_verdict=true; fi
if [ $mp_verdict = true ]; then
if [[ $mp_status == 0 && $mp_printed == *[![:space:]]* ]]; then mp_printed_rules; else mp_rules=$mp_then; fi
elif mp_has command; then mp_answer=stop mp_rules=${mp_reason:-$mp_printed}
elif mp_has must; then
mp_reason+=$mp_printed mp_printed=''
mp_answer=stop mp_rules="STOP: prerequisite '+$name' must be true${mp_reason:+: ${mp_reason%.}}"
else mp_rules=$mp_else; fi
[[ -z $mp_snapshot || $mp_answer == stop ]] || mp_begin_work
printf '%s %s' "$mp_answer" "$mp_rules$mp_payload"
}
mp_explain() {
local TIMEFORMAT=%3R report elapsed
{ report=$({ time { mp_decide >&18 2>&19; mp_describe; }; } 2>&1); } 18>&1 19>&2
elapsed=${report##*$'\n'} report=${report%$'\n'*}
[[ $report == *'<time>'* ]] && printf '%s\n' "${report/<time>/$((10#0${elapsed//[!0-9]/})) ms}" >&2
}
mp_describe() {
local IFS=, on='' off='' chosen=${mp_rules:-nothing} said=$mp_reason$mp_printed name=$mp_check
if [[ -t 19 && -z $NO_COLOR && $TERM != dumb ]]; then
off=$'\e[0m' on=$'\e[33m'
[ "$mp_verdict" = false ] || on=$'\e[32m'
fi
! mp_has not || name=!$name
[ "$mp_answer" != stop ] || chosen=stop
printf '%s\n' "${mp_at:+$mp_at: }${mp_target:+$mp_target: }$name${mp_args[*]:+(${mp_args[*]})} is $on$mp_verdict$off (<time>) -> ${chosen# }"
[ -z "$said" ] || printf '%s\n' "  ${mp_printed:+printed: }${said//$'\n'/$'\n'  }"
}
mp_main() {
[ "$mp_TRACE" != 0 ] || mp_TRACE=''
if [[ ${mp_WHY:-0}${mp_DEBUG:-0} == 00 ]]; then mp_decide; else mp_WHY=1 && mp_explain; fi
}
endef
make+.busy :=
make+.dotenv-names :=

define make+.capture
make+.$1.e := $2
make+.$1.args := $$3
make+.$1.then := $$4
make+.$1.else := $$5
make+.$1.vars := $$6
endef
make+.is = $(filter $1,$(make+.$(make+.e).is))
make+.in-target = $(filter automatic,$(origin @))
make+.setting = $(if $(value $1),$($1))
make+.stem = $*
make+.fill = $(subst <+stem>,$(make+.stem),$(subst <+target>,$@,$1))
make+.fill-quoted = $(subst <+stem>,$(call make+.escape,$(make+.stem)),$(subst <+target>,$(call make+.escape,$@),$1))
make+.command-line := $(if $(make+.overrides),$(call make+.origin-in,$(filter-out make+.% .% +%,$(.VARIABLES)),command))
make+.exports = $(foreach make+.v,$(call make+.origin-in,$(if $(make+.lazy),,PATH $(make+.exported) $(make+.command-line) $(make+.dotenv-names)),file override command), \
  export $(call make+.quote,$(make+.v)=$($(make+.v))) 2>/dev/null;)
make+.own-body = $(if $(filter file command,$(origin $1))$(filter override,$(firstword $(origin $1))),$1,$(if $(value make+.body.$1),make+.body.$1))
make+.body = $(foreach make+.v,$(make+.own-body),mp_body=$(call make+.quote,$(value $(make+.v))))
make+.value-of = $(if $(filter environment,$(origin $1)),$(value $1),$(make+.setting))
make+.command = $(make+.exports) \
  $(foreach make+.v,text check is,mp_$(make+.v)=$(call make+.quote,$(make+.$(make+.e).$(make+.v)))) \
  mp_hint=$(call make+.quote,$(value make+.if-unknown.$(make+.$(make+.e).check))) \
  $(foreach make+.v,then else target at key,mp_$(make+.v)=$(call make+.quote,$(value make+.$1.$(make+.v)))) \
  $(foreach make+.v,PATH DEBUG TRACE WHY YES,mp_$(make+.v)=$(call make+.quote,$(call make+.setting,MAKEPLUS_$(make+.v)))) \
  mp_place=$2 mp_options='$(call make+.given,n q t i)' mp_version=$(make+.version) mp_state=$(call make+.quote,$(make+.state)) \
  $(if $(call make+.is,remembers),$(make+.memory-settings)) $(call make+.body,$(make+.$(make+.e).check)) $3; \
  mp_values=($(foreach make+.v,$(make+.$1.vars),$(call make+.quote,$(make+.v)) $(call make+.quote,$(call make+.value-of,$(make+.v))))); \
  $(make+.arguments) $(call make+.source,check $(value make+.needs.$(make+.$(make+.e).check))) mp_arguments() { :; $(make+.$1.args) }; mp_main
make+.arguments := mp_args=(); mp_whole() { mp_args+=("$$1"); }; mp_split() { mp_args+=($$1); };
make+.text-of = $(foreach make+.v,$(call make+.own-body,$1),$(value $(make+.v))$(make+.newline))
make+.unusual = $(or $(value MAKEPLUS_WHY)$(value MAKEPLUS_DEBUG)$(value MAKEPLUS_TRACE),$(if $2,$(filter . set,$(subst ;, ,$2)) \
  ,$(value MAKEPLUS_PATH)$(value make+.needs.$1)$(findstring /,$1)))$(foreach make+.w,exit exec trap source eval kill shopt :? $$$(make+.open)$(make+.open),$(findstring $(make+.w),$(or $2,$1)))
make+.quick = $(if $(if $1,$(strip $(call make+.unusual,$2,$3)),none),,$(call make+.sh,$(make+.exports) $(make+.arguments) $(make+.$1.args) $(if \
  $3,eval $(call make+.quote,mp_inline() { $3}) 2>/dev/null && declare -F mp_inline,command -v -- $(call make+.quote,$2)) >/dev/null || exit 0; \
  printf '<+start> '; $(if $3,mp_inline,$(call make+.quote,$2)) "$${mp_args[@]}"; echo " <+status>$$?"))
make+.plain = $(if $(filter <+status>$(if $(call make+.is,not),1,0),$2),rules $(make+.$1.then),$(if $(call make+.is,must),,rules $(make+.$1.else)))
make+.conclude = $(or $(if $1,,none),$(if $(filter <+status>0 <+status>1,$(word 2,$3)),$(if $(word 3,$3),,$(call make+.plain,$1,$3))),$(call make+.sh,$(call make+.command,$1,$2,$(if $3,mp_ran=$(call make+.quote,$3)))))
make+.answer = $(if $1,$(call make+.conclude,$1,$2,$(call make+.quick,$1,$(make+.$(make+.e).check),$(call make+.text-of,$(make+.$(make+.e).check)))))
make+.run = $(if $1,$(eval make+.busy := yes)$(eval make+.$1.answer := $$(or $$(make+.answer),$$(make+.killed)))$(eval make+.busy :=)$(call \
  make+.act,$1,$(firstword $(make+.$1.answer)),$(call make+.rest,$(make+.$1.answer))))
make+.killed = error The check in $${$(make+.$(make+.e).text)} was killed, or could not be started. If its arguments are too long, pass a folder or a glob
make+.act = $(if $1,$(if $(filter dotenv,$2),$(make+.set-dotenv))$(if $(filter work:%,$2),$(call make+.begin-work,$1,$(2:work:%=%)))$(eval \
  make+.$1.rules := $$(if $$(filter rules work:%,$$2),$$3))$(eval make+.$1.failure := $$(if $$(filter stop error,$$2),$$2 $$3)))
make+.now = $(if $1,$(if $(and $(make+.inspecting),$(if $(filter loads,$(value make+.$1.is)),,skip)),$3,$(if $(make+.busy),,$(foreach make+.e,$1,$(if $(call make+.is,target),$(make+.now-for-target),$(call make+.recall,$1,$1,$2,$3,$4,$5))))))
make+.now-for-target = $(if $1,$(if $(and $(make+.in-target),$(if $(call make+.is,remembers),,yes)),$(eval make+.$1.target := $$@)$(call \
  make+.recall,$1,$1,$(call make+.fill-quoted,$2)$(if $@,: $(call make+.quote,$@);),$(call make+.fill,$3),$(call make+.fill,$4),$5),$(error \
  $${$(make+.$1.text)} needs a target. Write it among the prerequisites of a rule)))
make+.recall = $(if $1,$(if $(and $(call make+.equal,<$3$4$5>,$(value make+.$1.asked)),$(word $(make+.$1.written),$(value make+.$1.runs))),,$(eval \
  $(make+.capture))$(eval make+.$1.asked := <$$3$$4$$5>)$(eval make+.$1.runs += x)$(call make+.run,$1,now))$(if \
  $(make+.$1.failure),$(if $(make+.inspecting),,$(error $(call make+.rest,$(make+.$1.failure)))),$(make+.$1.rules)))

%': ;
make+.pool := p0
make+.remembers := yes
.SECONDEXPANSION:
.PRECIOUS: +check-%
make+.block = $(addprefix $1_,0 1 2 3 4 5 6 7 8 9 a b c d e f g h i j k l m n o p q r s t u v)
make+.new-block = $(if $1,$(eval make+.blocks += x)$(call make+.block,$(words $(make+.blocks))))
make+.refill.read = $(call make+.stand-ins,$(make+.new-block))$(if $1,$(eval .PHONY: $(addprefix .+stop-,$(make+.ids))))
make+.refill.loose = $(make+.new-block)
make+.refill.pool = $(if $1,$(if $(make+.pool),$(call make+.block,$(firstword $(make+.pool)))$(eval make+.pool := $(call make+.rest,$(make+.pool)))))
make+.take = $(if $1,$(if $(value make+.free.$1),,$(eval make+.free.$1 := $(make+.refill.$1)))$(firstword $(make+.free.$1))$(eval \
  make+.free.$1 := $(call make+.rest,$(make+.free.$1))))
make+.stand-ins = $(if $1,$(eval make+.ids := $1)$(call make+.declare,make+.stand-in-rules)$1)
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
define make+.stand-in-rules
.INTERMEDIATE: $(addprefix +check-,$(make+.ids))
.PRECIOUS: $(addprefix +check-,$(make+.ids))
$(if $(make+.oldest)$(make+.remembers),$(addprefix .+after-,$(make+.ids))) $(if $(make+.oldest),$(addprefix +check-,$(make+.ids))):
endef
+check-%: $$(call make+.reached,$$*) | $$(call make+.after,$$*) ; +$(make+.empty)
.+after-% $(if $(make+.oldest),+check-%): $$(call make+.reached,$$*) ; +$(call make+.finished,$*)
endif
make+.branch-rules :=
make+.must-be-exact :=
make+.for-stand-in = $(make+.$1.rules)
ifneq ($(make+.oldest),)
define make+.branch-rules
.INTERMEDIATE: .+then-$1 .+else-$1
.PRECIOUS: .+then-$1 .+else-$1
.+then-$1: $$4 ; +$$(make+.empty)
.+else-$1: $$5 ; +$$(make+.empty)
endef
make+.branch = $(foreach make+.b,then else,$(if $(call make+.equal,$(strip $(make+.$1.rules)),$(strip $(make+.$(make+.occurrence-of).$(make+.b)))),.+$(make+.b)-$(make+.occurrence-of)))
make+.for-stand-in = $(or $(firstword $(make+.branch)),$(make+.$1.rules) $(sort $(foreach make+.r,$(make+.$1.rules),$(if $(realpath $(make+.r)),,.+always))))

+check-%: .+lost-% ; +$(make+.empty)
.+lost-%: .+always ; +$(error $(make+.$*.at): No rule to make one of '$(strip $(make+.$*.rules))', which $${$(make+.$(make+.$*.e).text)} chose)
make+.must-be-exact = $(and $(make+.catch-all),$(or $(call make+.is,target),$(if $(value make+.needs.$(make+.$(make+.e).check)),,prints)))
make+.stem = $(if $(and $(filter $(value make+.$(make+.e).slashless),$(notdir $@)),$(if $(findstring /,$*),,yes)),$(patsubst ./,,$(dir $@)))$*
endif
$(if $(call make+.stand-ins,$(foreach make+.b,$(make+.pool),$(call make+.block,$(make+.b)))),)

define make+.occurrence
$(make+.capture)
make+.$1 = $$(call make+.place,$1)
.+stop-$1: ; +$$(call make+.stop-at,$1)
$(make+.branch-rules)
endef
make+.rule = $(if $(or $(make+.inspecting),$(make+.in-target),$(make+.busy)),$(if $(or $(make+.inspecting),$(filter placed,$(value make+.$1.is))),,$(make+.now)),$(if $1,$(call \
  make+.defer,$(call make+.take,read),$1,$2,$3,$4,$5)))
make+.defer = $(if $1,$(eval $(make+.occurrence))$$(make+.$1))
make+.either = $(if $(or $(make+.in-target),$(make+.busy)),$(make+.now),$(if $1,$(eval make+.uses :=)$(eval $(value make+.$1.uses))$(eval \
  make+.$1.met += x)$(make+.$(or $(word $(words $(make+.$1.met)),$(make+.uses)),now))))
make+.stop = $(if $1,$(if $(and $(filter stop,$(firstword $1)),$(call make+.given,k),$(if $(call make+.given,i q),,yes)),$(warning $(make+.rest))@exit 1,$(error $(make+.rest))))
make+.stop-at = $(if $1,$(call make+.stop,$(or $(value make+.$1.stopped),$(make+.misjudged))))
make+.misjudged = error $${$(make+.$(make+.$1.e).text)} was skipped, as no goal seemed to need it. Name its target as a prerequisite or a goal
make+.site = $(or $(value make+.$(make+.e)@$1),$(value make+.$(make+.e)@$(firstword \
  $(foreach make+.p,$(value make+.$(make+.e).patterns),$(if $(filter $(make+.p),$1),$(make+.p))) %)))
make+.needed = $(or $(make+.lazy),$(make+.unsure),$(filter $(or $(wordlist 3,99999999,$2),%),$(or $(value MAKECMDGOALS),$(.DEFAULT_GOAL))))
make+.seen-as-later :=
make+.seen-as-exact := yes
make+.seen-as-named = $(filter $(make+.seeing),$@)
make+.seen-as-open = $(or $(make+.seen-as-named),$(filter $(make+.seeing-implicitly),$@ $(notdir $@)),$(if $(make+.needed),$(make+.linkable)))
make+.linkable = $(wildcard $(addprefix $@.,o c cc C cpp p f F m r s S mod))
make+.seen-anywhere := $(strip $(foreach make+.c,^ < ? |,$(findstring $$$(make+.c),$(make+.overrides))))
make+.place = $(if $(make+.in-target),$(foreach make+.e,$(make+.$1.e),$(call make+.place-at,$1,$(call make+.site,$@))),$$(make+.$1))
make+.place-at = $(if $(or $(make+.seen-as-$(firstword $2)),$(make+.seen-anywhere),$(make+.must-be-exact),$(make+.pool-is-empty)),$(make+.exactly),+check-$(call make+.instance,$1,pool))
make+.exactly = $(if $(make+.needed),$(call make+.chosen,$(call make+.instance,$1,loose),exact),.+stop-$1)
make+.pool-is-empty = $(if $(make+.per-target),$(if $(filter p%,$(call make+.own-instance,$1,pool)),,yes))
make+.per-target = $(filter target scoped,$(make+.$(make+.e).is))
make+.instance = $(if $1,$(if $(make+.per-target),$(make+.own-instance),$(eval make+.$1.target := $$(wordlist 1,8,$$(sort $$@ $$(value make+.$1.target))))$1))
make+.own-instance = $(if $1,$(or $(value make+.$1@$@),$(foreach make+.i,$(call make+.take,$2),$(eval make+.$1@$$@ := $(make+.i))$(call \
  make+.copy,$(make+.i),$(make+.e),$(call make+.fill-quoted,$(make+.$1.args)),$(call make+.fill,$(make+.$1.then)),$(call \
  make+.fill,$(make+.$1.else)),$(call make+.fill,$(make+.$1.vars)),$1)$(make+.i))))
make+.copy = $(if $1,$(eval $(make+.capture))$(eval make+.$1.of := $7)$(eval make+.$1.target := $$@)$(if $(call make+.is,remembers),$(make+.prepare-work)))
make+.occurrence-of = $(or $(value make+.$1.of),$1)
make+.reached = $(foreach make+.e,$(value make+.$1.e),$(call make+.chosen,$1,later))
make+.locate = $(if $1,$(eval make+.$1.at := $$(call make+.unpack,$$(word 2,$$(call make+.site,$$(firstword $$(make+.$1.target)))))))
make+.chosen = $(if $1,$(if $(value make+.$1.answer),,$(make+.locate)$(make+.run)$(make+.admit))$(if \
  $(make+.$1.failure),$(eval make+.$(make+.occurrence-of).stopped := $$(make+.$1.failure)).+stop-$(make+.occurrence-of),$(if $(filter later,$2),$(make+.for-stand-in),$(make+.$1.rules))))
make+.admit = $(if $1,$(if $(findstring ',$(make+.$1.rules)),,$(eval $$(subst :,\:,$$(make+.$1.rules)): make+.known := yes))$(foreach \
  make+.r,$(firstword $(foreach make+.r,$(if $(make+.unsure)$(findstring ',$(make+.$1.rules)),,$(filter-out $(make+.makeable),$(make+.$1.rules))),$(make+.absent))),$(make+.report-absent)))
make+.absent = $(if $(or $(realpath $(make+.r)),$(wildcard $(make+.r)),$(wildcard $(basename $(make+.r)).* $(make+.r).*),$(filter $(make+.makeable),$(make+.r:./%=%))),,$(make+.r))
make+.no-rule = No rule to make '$(make+.r)', which $${$(make+.$(make+.e).text)} chose for '$(make+.$1.target)'. $(or $(value make+.hint.$(make+.r)),Add a rule for it)
make+.report-absent = $(if $1,$(if $(filter later,$2),$(eval make+.$1.failure := stop $$(make+.no-rule)),$(warning $(make+.no-rule))))

define make+.script.record
mp_state=${0%/*} mp_runs=$1 mp_level=$2 mp_lines=$3
shift 3
[ "${mp_runs##*/}" = "$PPID" ] && [ "${MAKELEVEL-}" = $((mp_level + 1)) ] || exec "$@"
[ -p /dev/fd/1 ] && [ -e "/proc/$PPID/fd/1" ] && ! [ /dev/fd/1 -ef "/proc/$PPID/fd/1" ] && exec "$@"
mp_mark() {
mp_rest=$mp_runs,
while [ -n "$mp_rest" ]; do
{ echo "$1 $mp_count" >"$mp_state/${mp_rest%%,*}.status"; } 2>/dev/null
mp_rest=${mp_rest#*,}
done
}
{ read -r _ mp_count <"$mp_state/${mp_runs%%,*}.status"; } 2>/dev/null
mp_count=$((${mp_count:-0} + 1))
mp_mark running
"$@"
mp_status=$?
if [ "$mp_count" -ge "${mp_lines%-}" ] && kill -0 "$PPID" 2>/dev/null; then
if [ $mp_status = 0 ] || { [ "$mp_lines" = "$mp_count-" ] && [ $mp_status -le 128 ]; }; then mp_mark 'done'; fi
fi
exit $mp_status
endef
make+.remade-enough = $(and $(call make+.given,i),$(filter-out 1,$(value MAKE_RESTARTS)),$(filter $(value make+.$1.target),$(MAKEFILE_LIST)),yes)
make+.memory-settings = mp_recorder=$(call make+.quote,$(value make+.script.record)) mp_remade=$(make+.remade-enough)
make+.members = $(subst :, ,$(make+.g))
make+.group = $(foreach make+.g,$(if $(word 2,$@),,$(value make+.$(make+.e).groups)),$(foreach make+.m,$(make+.members),$(if $(filter $(make+.m),$@),$(foreach \
  make+.n,$(make+.members),$(patsubst $(make+.m),$(make+.n),$@)))))

define make+.work-key
make+.nth.$(make+.e)@$$@ += x
make+.$1.group := $$(make+.group)
make+.$1.key := $$(make+.$(make+.e).key)-$$(words $$(make+.nth.$(make+.e)@$$@)) $$(notdir $$(firstword $$(make+.roots)))/$$(or $$(firstword $$(make+.$1.group)),$$@)
endef
make+.prepare-work = $(if $1,$(eval $(make+.work-key))$(if $(value make+.shell@$@),,$(eval $(make+.watch-recipe))))

define make+.watch-recipe
make+.shell@$$@ := $$(SHELL)
make+.flags@$$@ := $$(call make+.setting,.SHELLFLAGS)
make+.watched.$1 := $$@
$$(call make+.target,$$@): override $(if $(make+.by-flags),.SHELLFLAGS = $$(call make+.wrapped-flags,$$(make+.watched.$1)),SHELL = $$(call make+.wrapped-shell,$$(make+.watched.$1)))
endef
make+.by-flags = $(and $(if $(make+.oldest),,yes),$(filter sh bash dash zsh ksh ash,$(notdir $(SHELL))))
make+.recorder = $(if $(and $(call make+.equal,$1,$@),$(value make+.runs@$1),$(realpath $(make+.state)/record-1.sh)),$(call make+.spell,$(make+.state))/record-1.sh \
  $(subst $(make+.space),$(make+.comma),$(strip $(make+.runs@$1))) $(MAKELEVEL) $(or $(value make+.lines@$1),$(make+.pattern-lines)))
make+.pattern-lines = $(or $(firstword $(foreach make+.p,$(make+.line-patterns),$(if $(filter $(make+.p),$1),$(make+.lines@$(make+.p))))),1)
make+.wrapped-flags = $(if $(make+.recorder),$(make+.recorder) $(make+.shell@$1) )$(make+.flags@$1)
make+.wrapped-shell = $(if $(make+.recorder),$(make+.bash) $(make+.recorder) )$(make+.shell@$1)
make+.begin-work = $(if $1,$(if $(filter recipe:%,$2),$(make+.await-recipe),$(eval make+.$1.run := $(2:rules:%=%))))
make+.await-recipe = $(if $1,$(eval make+.runs@$$(make+.$1.target) += $(2:recipe:%=%))$(if $(foreach \
  make+.m,$(filter-out $(make+.$1.target),$(value make+.$1.group)),$(eval make+.runs@$(make+.m) += $(2:recipe:%=%))),))
make+.finish-work = $(if $1,$(call make+.sh,{ echo done; for f in $(foreach make+.f,$(make+.$1.target) $(make+.$1.rules),$(call make+.quote,$(make+.f))); \
  do [ ! -e "$$f" ] || printf '%s\n' "$$f"; done; } 2>/dev/null >$(call make+.quote,$(make+.state)/$(make+.$1.run).status)))

define make+.script.shared/library
mp_because() { mp_reason=$1 && return 0; }
mp_not() { mp_reason=$1 && return 1; }
mp_expect() {
mp_arguments
set +f
local LC_ALL=C usage=$1 least=$2 most=$3 argument
shift 3
((${#mp_args[@]} >= least && ${#mp_args[@]} <= most)) || mp_fail "Wrong number of arguments (${#mp_args[@]})" "Usage: $usage"
for argument in "${mp_args[@]}"; do
[[ ($1 == . && -n $argument) || $1 == ^ || $argument =~ $1 ]] || mp_fail "Wrong argument '$argument'" "Usage: $usage"
(($# == 1)) || shift
done
}
endef
define make+.script.shared/memory
mp_locate_state() {
local LC_ALL=C name=${mp_key#* }
mp_header="makeplus state 1"$'\n'"$name"$'\n'
if [[ $name == *[!A-Za-z0-9._/-]* || ${#name} -gt 200 ]]; then name=$(printf %s "$name" | cksum); fi
mp_folder=${mp_key%% *}-${name//[\/ ]/+}
}
mp_read_run() {
local status output
mp_before=''
[ -f "$1.seen" ] && IFS= read -r -d '' -n 8000 mp_before <"$1.seen" && { mp_before=$(<"$1.seen"); } 2>/dev/null
[[ ${mp_before:0:${#mp_header}} == "$mp_header" && ${mp_before: -4} == $'\nend' ]] || mp_not 'the saved state is damaged' || return
mp_before=${mp_before:${#mp_header}:${#mp_before}-${#mp_header}-4}
[ -f "$1.status" ] || mp_not 'the last attempt did not finish' || return
{
read -r status _ && [ "$status" = 'done' ] || mp_not 'the last attempt did not finish' || return
while IFS= read -r output; do [ -e "$output" ] || mp_not "$output is missing" || return; done
} <"$1.status"
}
mp_differs() {
local LC_ALL=C run changed=0 runs=0
[ -z "$mp_remade" ] || mp_not 'this run has remade it' || return
mp_locate_state
for run in "$mp_state/$mp_folder"/*.seen; do
[ -e "$run" ] || continue
runs=1
if ! mp_read_run "${run%.seen}" || "$2" "$mp_before" "$1"; then changed=1 && break; fi
done
if ((!runs)); then mp_reason='it has not succeeded before'
elif ((changed)); then :
elif mp_has bare && mp_has recipe && [ ! -e "$mp_target" ]; then mp_reason="$mp_target is missing"
else return 1; fi
mp_snapshot=$mp_header$1$'\nend'
}
mp_begin_work() {
local folder=$mp_state/$mp_folder run status work=recipe gone=()
[[ $mp_options != *[nqt]* ]] || return 0
{
{ [ -d "$folder" ] || { rm -f "$folder" && mkdir -p "$folder"; }; } &&
{ [ -s "$mp_state/.gitignore" ] || echo '*' >"$mp_state/.gitignore"; } &&
mp_write_recorder &&
for run in "$folder"/*.seen; do
run=${run%.seen} status=''
[ ! -f "$run.status" ] || read -r status _ <"$run.status"
[[ ${run##*/} != "$PPID" && $status != 'done' ]] && kill -0 "${run##*/}" 2>/dev/null && continue
[ ! -e "$run.seen" ] || gone+=("$run.seen" "$run.status")
done &&
{ ((!${#gone[@]})) || rm -rf "${gone[@]}"; } &&
echo 'open 0' >"$folder/$PPID.status" && printf %s "$mp_snapshot" >"$folder/$PPID.seen"
} || mp_fail "The state in $mp_state cannot be written" 'Make that folder writable, or run make +forget'
[ -z "$mp_options" ] || return 0
if [ "$mp_place" = later ] && { ! mp_has recipe || { [ -n "$mp_rules" ] && ! mp_has bare; }; }; then work=rules; fi
mp_answer=work:$work:$mp_folder/$PPID
}
mp_write_recorder() {
local file=$mp_state/record-1.sh written=''
[ ! -f "$file" ] || IFS= read -r -d '' written <"$file"
[ "$written" = "$mp_recorder" ] || { printf %s "$mp_recorder" >"$file.$$" && mv -f "$file.$$" "$file"; }
}
endef
define make+.script.shared/time
mp_clock() { mp_now=${EPOCHSECONDS:-$(date +%s)}; }
mp_seconds_in() {
case $1 in *s) mp_seconds=1 ;; *m) mp_seconds=60 ;; *h) mp_seconds=3600 ;; *d) mp_seconds=86400 ;; *w) mp_seconds=604800 ;; esac
mp_seconds=$((10#${1%?} * mp_seconds))
}
endef
define make+.script.shared/hash
if hash sha256sum 2>/dev/null; then mp_sha=(sha256sum)
elif hash openssl 2>/dev/null; then mp_sha=(openssl dgst -sha256 -r)
elif hash shasum 2>/dev/null; then mp_sha=(shasum -a 256)
else mp_sha=(mp_no_sha); fi
mp_no_sha() { echo 'make+: there is no sha256sum, openssl or shasum on PATH' >&2 && return 1; }
endef
define make+.script.shared/files
mp_to_lines() { tr '\n\000' '\001\n'; }
mp_from_lines() { tr '\001\n' '\n\000'; }
mp_expand_braces() {
local braces='^(.*)[{]([^{}]*,[^{}]*)[}](.*)$' start choices end
if [[ -e $1 || ! $1 =~ $braces ]]; then mp_globs+=("$1") && return; fi
start=${BASH_REMATCH[1]} choices=${BASH_REMATCH[2]}, end=${BASH_REMATCH[3]}
while [ -n "$choices" ]; do
mp_expand_braces "$start${choices%%,*}$end"
choices=${choices#*,}
done
}
mp_glob_regex() {
local rest=$1
mp_regex=''
while [ -n "$rest" ]; do
case $rest in
'**/'*) mp_regex+='(.*/)?' rest=${rest:2} ;;
'**'*) mp_regex+='.*' rest=${rest:1} ;;
'*'*) mp_regex+='[^/]*' ;;
'?'*) mp_regex+='[^/]' ;;
'[!'*']'*) rest=${rest:2} && mp_regex+="[^${rest%%]*}]" rest="]${rest#*]}" ;;
'['*']'*) mp_regex+="${rest%%]*}]" rest="]${rest#*]}" ;;
[.+\(\)\{\|\$[]*) mp_regex+="[${rest:0:1}]" ;;
[\\^]*) mp_regex+="\\${rest:0:1}" ;;
*) mp_regex+=${rest:0:1} ;;
esac
rest=${rest:1}
done
mp_regex+='(/.*)?$'
}
mp_walk_input() {
sed 's|^[^/]|./&|' | mp_from_lines | xargs -0 "$BASH" -c "$(declare -f mp_walk); mp_state=\$0 mp_walk \"\$@\"" "$mp_state" | mp_to_lines
}
mp_walk() { (($#)) && find -L "$@" \( -name .git -o -name .makeplus -o -path "./$mp_state" \) -prune -o -type f -print0 2>/dev/null; }
mp_git_decides() {
local folder=$PWD
while [[ -n $folder && ! -e $folder/.git ]]; do folder=${folder%/*}; done
[[ (-e $folder/.git || -n $GIT_DIR) && ! -L $1 ]] || return
[[ $1 == . && $folder == "$PWD" ]] || git check-ignore -q --no-index -- "$1" 2>/dev/null
[[ $? == 1 || ($1 == . && $folder == "$PWD") ]]
}
mp_list() {
local base=$1
shift
(($#)) || return 0
if mp_git_decides "$base"; then
{ printf '%s\0' "$@" | xargs -0 git --literal-pathspecs ls-files -z --cached --others --exclude-standard -- 2>/dev/null || printf '%s\0' "$@"; } |
mp_to_lines | mp_walk_input
elif [[ $# == 1 && $1 != /* ]]; then mp_walk "./$1" | mp_to_lines
else printf '%s\0' "$@" | mp_to_lines | mp_walk_input
fi
}
mp_files_of() {
local base=${1%%[*?[]*} IFS=''
if [ -d "$1" ]; then mp_list "$1" "$1"
elif [[ -e $1 || $base == "$1" ]]; then [ ! -f "$1" ] || printf '%s\0' "$1" | mp_to_lines
else
if [[ $base == */* ]]; then base=${base%/*}; else base=.; fi
if [[ $1 == *'**'* ]]; then
mp_glob_regex "$1"
mp_list "${base:-/}" "${base:-/}" | grep -aE "^([.]/)*$mp_regex"
else
shopt -s nullglob
mp_list "${base:-/}" $1
fi
fi
}
endef
define make+.script.shared/variables
mp_lookup() {
local index
mp_value=''
for ((index = 0; index < ${#mp_values[@]}; index += 2)); do
[ "${mp_values[index]}" != "$1" ] || mp_value=${mp_values[index + 1]}
done
}
mp_is_one_of() {
local name=$1 allowed list
shift
printf -v list '%s, ' "$@"
list=${list%, }
mp_lookup "$name"
[[ $mp_value == *[![:space:]]* ]] || mp_not "The variable '$name' is not set${list:+; it must be one of: $list}" || return
(($#)) || { mp_because "$name is set"; return; }
for allowed; do
[ "$mp_value" != "$allowed" ] || { mp_because "$name is one of: $list"; return; }
done
mp_not "The variable '$name' must be one of: $list"
}
endef
define make+.script.once
mp_compare_nothing() { [ "$1" != "$2" ] || mp_not 'it has succeeded before'; }
mp_test() { mp_differs once mp_compare_nothing; }
mp_library() { mp_expect 'once' '0' '0'; mp_test "${mp_args[@]}"; }
endef
make+.needs.once := shared/library shared/memory once
define make+.script.every
mp_compare_times() {
[[ $1 =~ ^[1-9][0-9]*$ ]] || { mp_because 'the saved state is damaged'; return; }
mp_reason="it last succeeded $(($2 - $1))s ago"
(($2 - $1 >= mp_seconds || $2 < $1))
}
mp_test() {
mp_clock
mp_seconds_in "$1"
mp_differs "$mp_now" mp_compare_times
}
mp_library() { mp_expect 'every(age)' '1' '1' '^[0-9]{1,9}[smhdw]$'; mp_test "${mp_args[@]}"; }
endef
make+.needs.every := shared/library shared/memory shared/time every
define make+.script.output-changed
mp_compare_output() {
[ "$1" != "$2" ] || mp_not 'the output is the same' || return
mp_because 'the output changed'
}
mp_test() {
local sum
command -v -- "$1" >/dev/null || mp_fail "There is no command '$1'" 'Install it, or mend the name'
sum=$(set -o pipefail; "$@" 2>&1 </dev/null | "${mp_sha[@]}") || mp_fail "'$*' failed with status $?" 'Run it to see why'
mp_differs "${sum%% *}" mp_compare_output
}
mp_library() { mp_expect 'output-changed(cmd[,arg...])' '1' '999999' '.' '^'; mp_test "${mp_args[@]}"; }
endef
make+.needs.output-changed := shared/library shared/hash shared/memory output-changed
define make+.script.changed
mp_compare_files() {
local names
[[ $1 != "$2" || $2 == *$'\n'* || $2 != *[\ *]/dev/null ]] || mp_not 'no file matches, as before' || return
[ "$1" != "$2" ] || mp_not 'no file has changed' || return
mp_reason='files have changed'
[ -n "$mp_WHY" ] || return 0
names=$({ printf '%s\n' "$1" | sed 's/^/-/'; printf '%s\n' "$2" | sed 's/^/+/'; } | awk '
{ side = substr($0, 1, 1); name = $0; sub(/^[^ ]* [ *]/, "", name) }
length($0) > 1 && name != "/dev/null" { if (side == "-") before[name] = substr($1, 2); else after[name] = substr($1, 2) }
END {
for (name in after) if (!(name in before)) print name " was added"; else if (before[name] != after[name]) print name " changed"
for (name in before) if (!(name in after)) print name " was removed"
}' | sort | awk 'NR <= 5; END { if (NR > 5) print "and " NR - 5 " more" }')
mp_because "${names:-$mp_reason}"
}
mp_test() {
local path paths=() excluded='^$' plain=1 sums mp_globs=()
export LC_ALL=C
for path; do mp_expand_braces "$path"; done
for path in "${mp_globs[@]}"; do
[[ $path == '!'* ]] && plain=0 && path=${path:1} && set -- exclude || set -- include
path=${path#"$PWD"/} && path=${path#./}
[[ $path != ?*/ ]] || path=${path%/}
[[ -n $path && $path != "$PWD" ]] || path=.
if [ "$1" = include ]; then
paths+=("$path")
[[ -f $path && $path != -* ]] || plain=0
else
mp_glob_regex "$path"
if [[ $path == */* ]]; then excluded+="|^$mp_regex"; else excluded+="|(^|/)$mp_regex"; fi
fi
done
((${#paths[@]})) || mp_fail 'There are only exclusions' 'Usage: changed(path...)'
if ((plain && ${#paths[@]} == 1)); then sums=$("${mp_sha[@]}" "${paths[0]}")
else
sums=$(for path in "${paths[@]}"; do mp_files_of "$path"; done | sed -E -e 's|^([.]/)+||' -e "\\"$'\002'"$excluded"$'\002d' -e 's|^-|./-|' |
sort -u | mp_from_lines | xargs -0 "${mp_sha[@]}" /dev/null)
fi || mp_fail 'A file could not be read' 'See the message above'
mp_differs "$sums" mp_compare_files
}
mp_library() { set -f; mp_expect 'changed(path...)' '1' '999999' '.'; mp_test "${mp_args[@]}"; }
endef
make+.needs.changed := shared/library shared/hash shared/memory shared/files changed
define make+.script.var-changed
mp_compare_variables() {
local line names=''
[ "$1" != "$2" ] || mp_not 'no variable has changed' || return
while read -r line; do [[ -z $line || $1 == *"$line"* ]] || names+=", ${line#* }"; done <<<"$2"
names=${names#, }
mp_because "${names:-the list of variables} changed"
}
mp_test() {
local name sum sums=''
for name; do
mp_lookup "$name"
sum=$(printf '%s=%s' "$name" "$mp_value" | "${mp_sha[@]}") || mp_fail 'A value could not be hashed' 'See the message above'
sums+="${sum%% *} $name"$'\n'
done
mp_differs "$sums" mp_compare_variables
}
mp_library() { mp_expect 'var-changed(NAME...)' '1' '999999' '^[^ =:#$]+$'; mp_test "${mp_args[@]}"; }
endef
make+.needs.var-changed := shared/library shared/hash shared/memory shared/variables var-changed
.PHONY: +changed +var-changed
make+.catch-all := 
make+.seeing = 
make+.seeing-implicitly = 
make+.makeable := all setup fetch probe out -l% %) +changed +var-changed .+%
make+.line-patterns := 
make+.lines@all := $(if $(value make+.edited),1,1)
make+.lines@out := $(if $(value make+.edited),1,1)
make+.e1.text := +once?setup
make+.e1.check := once
make+.e1.is := target remembers recipe flows placed
make+.e1.key := ab1521afbe
make+.e1@all := named Makefile:5 all
make+.e1@% := named Makefile:5 %
$(make+.e1.text) ?= $(call make+.rule,e1,,setup,,)
make+.e2.text := +every(9999w)?fetch
make+.e2.check := every
make+.e2.is := target remembers recipe flows placed
make+.e2.key := f71379caf6
make+.e2@all := named Makefile:5 all
make+.e2@% := named Makefile:5 %
$(make+.e2.text) ?= $(call make+.rule,e2,mp_split $$'9999w';,fetch,,)
make+.e3.text := +output-changed(echo,same)?probe
make+.e3.check := output-changed
make+.e3.is := target remembers recipe flows placed
make+.e3.key := 2d40bffe0a
make+.e3@all := named Makefile:5 all
make+.e3@% := named Makefile:5 %
$(make+.e3.text) ?= $(call make+.rule,e3,mp_split $$'echo'; mp_split $$'same';,probe,,)
make+.e4.text := +changed(src)
make+.e4.check := changed
make+.e4.is := bare target remembers recipe flows placed
make+.e4.key := 74d1031e52
make+.e4@% := later Makefile:6
$(make+.e4.text) ?= $(call make+.rule,e4,mp_split $$'src';,+changed,,)
make+.e5.text := +var-changed(FLAGS)
make+.e5.check := var-changed
make+.e5.is := bare target remembers recipe flows placed
make+.e5.key := 55b5d8b4f9
make+.e5@% := later Makefile:6
$(make+.e5.text) ?= $(call make+.rule,e5,mp_split $$'FLAGS';,+var-changed,,FLAGS)

make+.scanned += $(foreach make+.p,$(filter file=%,$(make+.verdict)),$(make+.original))
make+.judge = $(if $1,$(if $(filter same edited,$(firstword $(call make+.verify,$1))),,$(if $(wildcard $(make+.notes)/more),@touch $(make+.self),$(error \
  $1 needs the MakePlus compiler. Install make+ and run "make +local"))))
make+.at-end = $(if $1,$(or $(if $(make+.unseen),$(call make+.judge,$(filter-out $(filter-out $(make+.unseen),$(make+.unscanned)),$(MAKEFILE_LIST)))),$(make+.after-reading)))
$(call make+.hook,$(make+.self))
endif
endif
