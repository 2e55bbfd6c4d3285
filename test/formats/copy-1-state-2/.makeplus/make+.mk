# MakePlus v0.1.0 (4a6665dc7fd4), bundled copy, format 1. MIT licence.
# Written by "make +local". Commit it, and do not edit it.
make+.copy-id := c2b731e7bc0a
# What the makefiles were like when this was bundled.
define make+.script.facts
mp_files=($'Makefile')
mp_fragile=
mp_watches=yes
mp_takes=
mp_sum='228824321 251'
mp_known=
mp_known+=$'all: $(+once?setup) 0\n'
mp_known+=$'all: ${+every(9999w)?fetch} 0\n'
mp_known+=$'all: ${+output-changed(echo,same)?probe} 0\n'
mp_known+=$'all has no recipe\n'
mp_known+=$'out: ${+changed(src)} 0 first\n'
mp_known+=$'out: ${+changed(src)} 0\n'
mp_known+=$'out: ${+var-changed(FLAGS)} 0 first\n'
mp_known+=$'out: ${+var-changed(FLAGS)} 0\n'
endef
make+.copy-place := .makeplus/make+.mk Makefile

# Whether the plan below still fits them.
make+.latest := $(lastword $(MAKEFILE_LIST))
MAKEFILE_LIST := $(subst <+end>,,$(subst $(subst x, ,x)$(make+.latest)<+end>,,$(MAKEFILE_LIST)<+end>))
ifeq ($(value make+.loaded)$(value make+.home),)
make+.empty :=
make+.space := $(make+.empty) $(make+.empty)
make+.tab := $(make+.empty)	$(make+.empty)
make+.comma := ,
make+.hash := \#
make+.open := (
make+.close := )
define make+.newline


endef
make+.escape = $(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$1)))
.+mn = $(subst %25,%,$(subst %20,$(make+.space),$(subst %3D,=,$(subst %0A,$(make+.newline),$(subst %09,$(make+.tab),$1)))))
.+mo = $(subst $(make+.space),\ ,$1)
.+mp = $(subst %,\%,$(subst :,\:,$(subst $(make+.space),\ ,$1)))
.+mr = $(and $(findstring $1,$2),$(findstring $2,$1),yes)
.+ms = $(if $(value $1),$($1))
make+.reads-files := $(filter-out 3.% 4.0% 4.1 4.1.%,$(MAKE_VERSION))
make+.lazy := $(filter notintermediate,$(.FEATURES))
make+.oldest := $(filter 3.81%,$(MAKE_VERSION))
.+m0 = $(strip $(foreach .+0l,$1,$(findstring $(.+0l),$(filter-out --% -I% -O% -j% -l%,$(filter -%,$(value MFLAGS))))))
.+m1 = $(foreach .+0n,$1,$(if $(filter $2,$(origin $(.+0n))),$(.+0n)))
make+.bash := $(firstword $(wildcard $(addsuffix /bash,$(filter /%,$(subst :, ,$(value PATH))) /bin)))
ifeq ($(make+.bash),)
$(error MakePlus needs Bash, and there is none on PATH)
endif
.+m2 = $(if $1,$(foreach SHELL,$(make+.bash),$(foreach .SHELLFLAGS,-c,$(foreach IFS,-,$(shell set +eu; $1)))))
.+m3 = $(foreach .+0s,$1,eval $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(value make+.script.$(.+0s)))))';)
make+.is-list-given := $(filter command override,$(origin MAKEFILE_LIST))
.+m4 = $(subst $(make+.newline)<+end>,<+end>,$(subst $(make+.newline)<+end>,<+end>,<+start>$1<+end>))
.+m5 = $(if $1,$(if $(subst <+start>$(file <$1)<+end>,,<+start>$(file <$2)<+end>),$(call .+mr,$(call .+m4,$(file <$1)),$(call .+m4,$(file <$2))),yes))
.+m7 = $(subst %25,%,$(subst %20,$(make+.space),$(patsubst $(firstword $(subst :, ,$1)):%,%,$1)))
.+m8 = $(if $1,$(if $(strip $(foreach .+0p,$2,$(if $(call .+m5,$1/$(firstword $(subst :, ,$(.+0p))),$(call .+m7,$(.+0p))),,differs))),,yes))
.+m9 = $(if $1,$(eval make+.list := $$(MAKEFILE_LIST))$(eval $2include $$(call .+mo,$$1))$(eval MAKEFILE_LIST := $$(make+.list)))
make+.declare = $(if $1,$(eval make+.goal := $$(.DEFAULT_GOAL))$(eval $(value $1))$(eval .DEFAULT_GOAL := $$(make+.goal)))
.+ma = $(if $1,$(eval make+.hooked := $$(subst %,\%,$$(subst :,\:,$$(subst $$(make+.space),\ ,$$1))))$(call make+.declare,make+.hook-rules))
define make+.hook-rules
$(make+.hooked): override SHELL := $(make+.bash)
$(make+.hooked): override .SHELLFLAGS := -c
$(make+.hooked): .EXTRA_PREREQS :=
$(make+.hooked): .+always ; $(call .+mx,now)
endef
.PHONY: .+always
.+always: .EXTRA_PREREQS :=
.+always:
.+mb = $(if $1,$(eval $(value make+.late-faults))$(eval $(value make+.shells))$(eval $(value make+.last-steps)))
.+mc = $(if $1,$(eval make+.last-steps := $$(value make+.last-steps)$$(make+.newline)$$1))
.+md = $(findstring $$$(make+.open)+,$1)$(findstring $${+,$1)
ifneq ($(make+.reads-files),)
.+me = $(if $1,$(foreach .+0p,$1,$(call .+mf,$(.+0p),$(file <$(.+0p)))))
.+mf = $(if $(if $2,$(findstring $$$(make+.open)+,$2)$(findstring $${+,$2),$(if $(wildcard $1),,absent)),$1)
else
.+me = $(if $1,$(if $1,$(call .+mg,$(wordlist 1,1000,$1)) $(call .+me,$(wordlist 1001,99999999,$1))))
.+mg = $(if $1,$(call .+m2,set -f; set -- $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$1)))'; set -- $$1; grep -ls '[$$][$(make+.open){]+' -- "$$@"; for f; do [ -e "$$f" ] || echo "$$f"; done))
endif
.+mh = $(if $1,$(and $(make+.reads-files),$(if $(strip $(file <$1)),,yes)))
make+.unscanned = $(filter-out $(make+.scanned),$(MAKEFILE_LIST))
.+mi = $(if $1,$(strip $(call .+me,$1) $(if $(filter 3 4 5 6 7 8 9,$(value MAKE_RESTARTS)),,$(foreach .+0p,$(filter-out $(make+.without-recipes),$1),$(if $(call .+mh,$(.+0p)),,$(.+0p))))))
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
name=${pair#*:}
name=${name//%20/ }
mp_same "$1/${pair%%:*}" "${name//%25/%}" || return
done
}
mp_retime() { touch -t "200$((RANDOM % 10))01$((10 + RANDOM % 18))$((10 + RANDOM % 14))$((10 + RANDOM % 50))" "$1"; }
mp_assignment='^[[:space:]]*((export|override|private|define)[[:space:]]+)*([^:=#[:space:]]*[^:=#+?![:space:]])[[:space:]]*([:+?!]*=|$)'
mp_classify() {
kind=line
if [ -n "$define" ]; then
kind="=$define"
[[ ! $text =~ ^\ *endef ]] || define=''
elif [[ $text == "$prefix"* ]]; then
kind=recipe
else
text=${text%%#*}
[[ ! $text =~ [.]RECIPEPREFIX.*=\ *([^\ ]) ]] || prefix=${BASH_REMATCH[1]}
[[ $text =~ $mp_assignment ]] || return
[[ ${BASH_REMATCH[1]} != define* ]] || define=${BASH_REMATCH[3]}
[ -z "$define${BASH_REMATCH[4]}" ] || kind="=${BASH_REMATCH[3]}"
fi
}
mp_read_lines() {
local file line text='' define='' prefix=$'\t' kind
mp_kinds=() mp_texts=()
for file; do
[ -f "$file" ] || continue
while IFS= read -r line || [ -n "$line" ]; do
text+=${line%$'\r'}
if [[ $text == *\\ ]]; then
text="${text%?} "
continue
fi
mp_classify
[[ $text != *[![:space:]]* ]] || mp_kinds+=("$kind") mp_texts+=("$text")
text=''
done <"$file"
done
}
mp_expression='[$][(][+][^)]*[)]|[$][{][+][^}]*[}]'
mp_sight='filter-out [+]%, *[$].|[$][({]?[?<|^]|[$][+]|[$][({][+][DF]?[)}:]'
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
found=${BASH_REMATCH[0]}
before+=${rest%%"$found"*} rest=${rest#*"$found"}
[[ $2 == sees* || ! $found =~ ^..[+][DF]?[\)\}:] ]] || continue
if [[ $2 == *: ]]; then
open=${before//[!(]/} close=${before//[!)]/}
found+=" $((${#open} - ${#close}))${before//[!|]/}"
[[ $before == *[![:space:]]* ]] || echo "$2 $found first"
fi
echo "$2 $found"
done
}
mp_split_rule() {
local text=${mp_texts[$1]}
[[ ${mp_kinds[$1]} == line && $text == *:* && ${text%%:*} != *'$'[\(\{]+* ]] || return
[[ ! $text =~ ^\ *(else\ +)?ifn?eq ]] || return
read -r targets <<<"${text%%:*}"
prerequisites=${text#*:} recipe=''
[[ $prerequisites != *\;* ]] || recipe=" ${prerequisites#*;}" prerequisites=${prerequisites%%;*}
}
mp_list_expressions() {
local index text targets prerequisites recipe
for index in "${!mp_texts[@]}"; do
text=${mp_texts[index]}
[[ $text =~ $mp_expression ]] || continue
if mp_split_rule "$index"; then
mp_matches "$mp_expression" "$targets:" "$prerequisites"
mp_matches "$mp_expression" recipe "${recipe//\$\$/}"
[[ $prerequisites =~ $mp_expression ]] || continue
checked+="$targets "
[[ -z $recipe && ${mp_kinds[index + 1]} != recipe ]] || continue
echo "$targets has no recipe"
open=1
else
[ "${mp_kinds[index]}" != recipe ] || text=${text//\$\$/}
mp_matches "$mp_expression" "${mp_kinds[index]}" "$text"
[ "${mp_kinds[index]}" != line ] || echo "${text//[[:space:]]/}"
fi
done
}
mp_nearness() {
local word
near=''
for word in $targets; do
[[ $checked != *" $word "* && ! ($open && $word$checked == *[\$%]*) ]] || near=others
done
[[ ! $prerequisites =~ $mp_expression && ! ($near && $prerequisites != *[![:space:]]*) ]] || near=all
}
mp_list_sights() {
local index targets prerequisites recipe near
for index in "${!mp_texts[@]}"; do
if [ "${mp_kinds[index]}" = recipe ]; then
recipe=${mp_texts[index]}
elif mp_split_rule "$index"; then
mp_nearness
else
continue
fi
recipe=${recipe//\$\$/}
[ "$near" != others ] || recipe=${recipe//\$</}
[ -z "$near" ] || mp_matches "$mp_sight" "sees $targets" "$recipe"
done
}
mp_signature() {
local checked=' ' open=''
mp_spread mp_expression
mp_spread mp_sight
mp_list_expressions
mp_list_sights
}
mp_write_steps() {
local index targets prerequisites recipe owners='' word inner='[$]([(][^()]*[)]|[{][^{}]*[}]|[^({])'
for index in "${!mp_texts[@]}"; do
if [ "${mp_kinds[index]}" = recipe ]; then
recipe=${mp_texts[index]:1}
elif mp_split_rule "$index"; then
owners=''
for word in $targets; do
[[ $word != *[\$%]* ]] || word=any
owners+="<+for $word>"
done
else
continue
fi
recipe=${recipe//\$\$/$'\001'}
while [[ $recipe =~ $inner ]]; do
recipe=${recipe%%"${BASH_REMATCH[0]}"*}'<+any>'${recipe#*"${BASH_REMATCH[0]}"}
done
[ -z "$recipe" ] || printf '%s\t<+maybe>%s\n' "$owners" "${recipe//$'\001'/\$}"
done >"$mp_notes/steps"
}
mp_describe_recipes() {
local LC_ALL=C sum
mp_read_lines "${@:2}"
mp_make_cache 2>/dev/null && mp_write_steps
sum=$(mp_checksum "$@")
printf ' sum=%s' "${sum// /-}"
printf '%s\n' "${mp_texts[@]}" | grep -aoE '([$][({$]+(call +)?|ifn?def +)[A-Za-z_][A-Za-z0-9_.-]*' | sed 's/.*[({$ ]/ use=/' |
grep -avE '=(MAKE.*|MFLAGS|SHELL|PATH|(OLD)?PWD)$' | sort -u | tr -d '\n'
! printf '%s\n' "${mp_texts[@]}" | grep -aq '[.]SILENT *: *$' || printf ' silent=yes'
}
mp_structure() {
local index
for index in "${!mp_texts[@]}"; do
[[ ${mp_kinds[index]} == recipe || ${mp_texts[index]} == *include*make[+p]* ]] || echo "${mp_texts[index]}"
done | cksum
}
mp_list_exports() {
local index text name all=''
for index in "${!mp_texts[@]}"; do
text=${mp_texts[index]}
[[ ! $text =~ ^\ *export\ *$ ]] || all=1
if [[ ${mp_kinds[index]} == =* && $all$text =~ ^(1|\ *export) ]]; then
echo "export${mp_kinds[index]}"
elif [[ ${mp_kinds[index]} == line && $text == export\ * ]]; then
printf 'export=%s\n' ${text#export}
fi
done
}
mp_list_targets() {
local index targets prerequisites recipe
for index in "${!mp_texts[@]}"; do
! mp_split_rule "$index" || printf 'target %s\n' $targets
done | sort -u
}
mp_items() {
local LC_ALL=C
set -f
mp_read_lines "$@"
mp_signature
[ -z "$mp_fragile" ] || mp_structure
[ -z "$mp_takes" ] || mp_list_targets
mp_list_exports
}
mp_find_file() {
for mp_known_name in "${mp_files[@]}"; do
[[ $1 != "$mp_known_name" && ! $1 -ef $mp_known_name ]] || return 0
done
mp_known_name=$1
return 1
}
mp_checksum() {
local word roots=''
for word in $1; do
mp_find_file "$word"
roots+="$mp_known_name "
done
cat -- - "${@:2}" <<<"$roots" 2>/dev/null | LC_ALL=C grep -av 'include.*make[+p]' | LC_ALL=C tr -d '\r' | cksum
}
mp_judge_edits() {
local item known=$'\n'$mp_known$'\n' verdict=edited
if [ "$(mp_checksum "$@")" = "$mp_sum" ]; then
echo same
return
fi
while IFS= read -r item; do
if [[ $item == export=* ]]; then
[[ ${item#export=} == *[!A-Za-z0-9_]* ]] || verdict+=" $item"
elif [[ $known != *$'\n'"$item"$'\n'* ]]; then
verdict=outgrown
break
elif [[ $item != sees* ]]; then
known=${known%%$'\n'"$item"$'\n'*}$'\n'${known#*$'\n'"$item"$'\n'}
fi
done < <(mp_items "${@:2}")
[[ $verdict == outgrown || -z $mp_watches ]] || verdict+=$(mp_describe_recipes "$@")
echo "$verdict"
}
mp_standing_verdict() {
local record word pairs=()
[ -f "$mp_notes/verdict" ] || return
read -r record <"$mp_notes/verdict"
[[ $record == *" $1 "*end ]] || return
for word in $record; do
[[ $word != file=* ]] || pairs+=("${word#file=}")
done
mp_unchanged "$mp_notes" "${pairs[@]}" && echo "$record"
}
mp_add_files() {
local word name=''
for word in $1; do
name+=${name:+ }$word
[[ -f $name || -f $word ]] || continue
[ -f "$name" ] || name=$word
mp_find_file "$name" || mp_files+=("$name")
[ "$name" = "$mp_known_name" ] || mp_aliases+=("$name")
name=''
done
}
mp_keep_verdict() {
local name copy word
mp_make_cache
rm -f "$mp_notes/verdict"
[ -z "$1" ] || echo "$1" >"$mp_notes/more"
for name in "${mp_files[@]}" "${mp_aliases[@]}"; do
copy=${#record} word=${name//%/%25}
record+=" file=$copy:${word// /%20}"
cat -- "$name" >"$mp_notes/$copy"
done
echo "$record end" >"$mp_notes/verdict.$$" && mv -f "$mp_notes/verdict.$$" "$mp_notes/verdict"
}
mp_verify() {
local record roots=${1//%/%25} more=$2
set -f
roots=roots=${roots// /%20}
if [ -z "$more" ]; then
! mp_standing_verdict "$roots" || return 0
[ ! -f "$mp_notes/more" ] || read -r more <"$mp_notes/more"
fi
mp_add_files "$1 $more"
record="$(mp_judge_edits "$1" "${mp_files[@]}") $roots"
mp_keep_verdict "$2" 2>/dev/null
echo "$record end"
}
endef
define make+.script.fallback
mp_make_cache() {
mkdir -p "$mp_notes" || return
[ -s "$mp_home/cache/.gitignore" ] || echo '*' >"$mp_home/cache/.gitignore"
}
mp_unpack() {
mp_make_cache &&
gzip -dc <"$mp_home/$1.gz" >"$mp_notes/$$" &&
chmod +x "$mp_notes/$$" &&
mv -f "$mp_notes/$$" "$mp_notes/$1" &&
"$mp_notes/$1" --unpack="$mp_notes" &&
return
rm -f "$mp_notes/$$"
return 1
}
mp_bundled() {
local name
case $(uname -m) in
x86_64 | amd64) name=x64 ;;
aarch64 | arm64) name=arm64 ;;
esac
name=makeplus-$(uname -s | tr LD ld)-$name
mp_launcher=$mp_notes/bin/make+
[ -f "$mp_home/$name.gz" ] || return
[[ -f $mp_notes/makeplus.mk && -x $mp_notes/$name ]] || mp_unpack "$name"
}
mp_installed() { mp_launcher=$(type -P make+); }
mp_compiler() {
mp_bundled || mp_installed || return
[ ! -t 2 ] || echo "make+: the Makefile has outgrown $mp_home. Run 'make +local' before you commit." >&2
"$mp_launcher"
}
mp_engine() {
case $1 in
--update | --local) mp_installed || mp_bundled ;;
*) mp_bundled || mp_installed ;;
esac && exec "$mp_launcher" "$@"
echo "make+: this target needs make+ on PATH, or a copy bundled with 'make+ --local --binary'." >&2
exit 1
}
endef
make+.whereabouts := $(if $(make+.is-list-given),$(make+.copy-place),$(make+.latest) $(MAKEFILE_LIST))
make+.self := $(firstword $(make+.whereabouts))
ifeq ($(wildcard $(make+.self)),)
$(error $(if $(make+.is-list-given),With MAKEFILE_LIST on the command line$(make+.comma) a bundled MakePlus has to be where it was written. Run "make +local",The path of a bundled MakePlus cannot hold spaces. Rename its folder))
endif
make+.home := $(patsubst %/,%,$(dir $(make+.self)))
make+.state := $(if $(filter /% ../%,$(make+.self)),$(notdir $(make+.home)),$(make+.home))/state
make+.roots := $(wordlist 2,99999999,$(make+.whereabouts))
make+.notes := $(make+.home)/cache/local-$(make+.copy-id)
make+.engine = mp_home=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.home))))' mp_notes=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.notes))))'; $(call .+m3,fallback)
.+my = $(if $1,$(call .+m2,$(make+.engine) $(call .+m3,facts verify) mp_verify $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.roots))))' $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$2)))'))
.+mz = $(if $1,$(and $(filter roots=$(subst $(make+.space),%20,$(subst %,%25,$(make+.roots))),$1),$(filter end,$(lastword $1)),$(call .+m8,$(make+.notes),$(patsubst file=%,%,$(filter file=%,$1))),$1))
make+.verdict := $(or $(and $(make+.reads-files),$(wildcard $(make+.notes)/verdict),$(call .+mz,$(file <$(make+.notes)/verdict))),$(call .+my,now,))
ifeq ($(filter same edited,$(firstword $(make+.verdict))),)
make+.loader := $(call .+m2,$(make+.engine) mp_compiler)
ifeq ($(make+.loader),)
$(error An edit needs the MakePlus compiler, which $(make+.home) does not hold. Install make+ and run "make +local", or undo the edit)
endif
include $(make+.loader)
else
make+.loaded := yes
make+.edited := $(filter edited,$(firstword $(make+.verdict)))
make+.edits-use := $(patsubst use=%,%,$(filter use=%,$(make+.verdict)))
make+.edits-sum := $(patsubst sum=%,%,$(filter sum=%,$(make+.verdict)))
make+.edits-silence := $(filter silent=%,$(make+.verdict))
make+.newly-exported := $(patsubst export=%,%,$(filter export=%,$(make+.verdict)))

# The plan.
make+.version := 0.1.0
make+.scanned := Makefile
make+.without-recipes := %.d %.dep %.deps %.depend %.P %.Po %.Plo %.cmd
ifeq ($(SHELL),/bin/sh)
SHELL := $(make+.bash)
endif
make+.specials := +help +why +watch +lint +graph +tools +lock +shell +forget +local +makeplus-update +makeplus
make+.specials-used :=
make+.forwards :=
make+.computed-includes :=
make+.aliases :=
make+.default-alias :=
make+.own-shell :=
make+.plus-targets := %) +changed +var-changed
make+.goals := $(or $(value MAKECMDGOALS),$(make+.default-alias))
make+.inspecting := $(or $(filter +graph +watch,$(filter $(make+.specials),$(make+.goals))),$(and $(make+.goals),$(if $(filter-out $(make+.specials) $(make+.aliases),$(make+.goals)),,yes)))
.+m77 = $(subst +$(make+.close),,$(subst +D$(make+.close),,$(subst +F$(make+.close),,$(subst +:,,$1))))
make+.shows-expression = $(call .+md,$(.+m77))
make+.overrides := $(if $(value MAKEOVERRIDES),$(MAKEOVERRIDES))
ifneq ($(call make+.shows-expression,$(make+.overrides) $(value -*-eval-flags-*-)),)
$(error MakePlus cannot see an expression on the command line. Write it in a makefile)
endif
make+.from-outside = $(strip $(call .+m1,$1,command $(if $(call .+m0,e),environment)) $(call .+m1,$2,command environment) $(filter $(value make+.given-names),$1))
ifneq ($(and $(make+.lazy),$(findstring --warn-undefined,$(value MAKEFLAGS))),)
GNUMAKEFLAGS ?=
endif
make+.state := $(or $(value make+.state),.makeplus/state)
ifeq ($(origin .WARNINGS),default)
.WARNINGS += invalid-ref:ignore invalid-var:ignore
endif
ifneq ($(and $(make+.is-list-given),$(make+.computed-includes),$(filter undefine,$(.FEATURES))),)
make+.given-list := $(MAKEFILE_LIST)
$(eval override undefine MAKEFILE_LIST)
MAKEFILE_LIST := $(make+.given-list)
$(call .+mc,override MAKEFILE_LIST := $$(make+.given-list))
endif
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
.+m78 = @$(make+.engine) mp_engine $1 --make=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(MAKE))))' --roots=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.roots))))'
make+.recipe.+makeplus = @echo 'MakePlus v$(make+.version)'
make+.recipe.+help = $(call .+m78,--list)
make+.recipe.+lint = $(call .+m78,--lint)
make+.recipe.+local = $(call .+m78,--local)
make+.recipe.+makeplus-update = $(call .+m78,--update)
make+.recipe.+forget = @$(call .+m3,forget) mp_forget $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.state))))'
make+.open-shell = unset MAKEFLAGS MFLAGS MAKELEVEL MAKEOVERRIDES; $(if $(filter command,$(origin cmd)),unset cmd; exec $(make+.bash) -c $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(value cmd))))',exec "$${SHELL:-/bin/sh}")
make+.recipe.+shell = @$(make+.open-shell)
make+.recipe.+tools = @echo 'This Makefile pins no tools.'
make+.recipe.+lock = $(make+.recipe.+tools); [ ! -f makeplus.lock ] || { head=$$(head -n 1 makeplus.lock); echo "$$head" >makeplus.lock; }
make+.recipe.+graph = $(call .+m78,--graph=tree) -- $(foreach .+0g,$(filter-out +graph,$(value MAKECMDGOALS)),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0g))))')
ifneq ($(filter +watch,$(make+.wanted)),)
make+.recipe.+watch = $(error +watch has to be a goal. In a recipe$(make+.comma) write $$(MAKE) +watch GOAL)
ifneq ($(value MAKEPLUS_SURVEY),)
make+.recipe.+watch :=
else ifneq ($(filter +watch,$(value MAKECMDGOALS)),)
make+.watched := $(or $(value make+.typed-goals),$(foreach .+0g,$(MAKECMDGOALS),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0g))))'))
make+.recipe.+watch = $(call .+m78,--watch=) -- $(filter-out $$'+watch',$(make+.watched))
+watch: export MAKEPLUS_START := $(call .+m2,for name in $$(compgen -e); do printf '%s=%s\0' "$$name" "$${!name}"; done | base64)$(make+.comma)$(call .+m0,s)
endif
endif
make+.recipe.+why = +@$(MAKE) --no-print-directory -f $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(firstword $(make+.roots)))))'
ifneq ($(if $(filter +watch,$(make+.wanted)),,$(filter +why,$(make+.wanted))),)
export MAKEPLUS_WHY := 1
ifneq ($(filter-out +why,$(value MAKECMDGOALS)),)
make+.recipe.+why := $(if $(call .+m0,n),,@:)
$(if $(make+.recipe.+why),,$(eval .SILENT:))
endif
else
make+.recipe.+why :=
endif
.+m79 = $(if $(make+.forwards),%$(1:+%=%): .+always,.PHONY: $1$(make+.newline)$1:) ; $(if $(filter +why +watch,$1),+)$$(make+.recipe.$1)$(make+.newline)
.+m7a = $(if $1,$(strip $(foreach .+0n,$1,$(eval $(call .+m79,$(.+0n))))))
define make+.special-rules
$(make+.wanted): override SHELL := $(make+.bash)
$(make+.wanted): override .SHELLFLAGS := -c
$(call .+m7a,$(make+.wanted))
endef
$(call make+.declare,make+.special-rules)
make+.looks-only := $(or $(filter +graph +watch,$(filter $(make+.specials),$(make+.goals))),$(if $(make+.forwards)$(filter +why +local +makeplus-update +tools +lock +shell,$(make+.wanted)),,$(make+.inspecting)))
ifneq ($(make+.looks-only),)
%: override SHELL := true
$(foreach .+0t,$(make+.own-shell),$(eval $(.+0t): override SHELL := true))
.SILENT:
endif
ifneq ($(and $(filter +graph +watch,$(filter $(make+.specials),$(make+.goals))),$(word 2,$(make+.goals))),)
.DEFAULT: ;
endif
ifneq ($(filter +why +watch,$(make+.wanted)),)
MAKECMDGOALS := $(filter-out $(filter +why +watch,$(make+.wanted)),$(value MAKECMDGOALS))
unexport MAKECMDGOALS
endif
endif
make+.slip := $(firstword $(filter-out $(make+.specials) $(make+.plus-targets),$(filter +%,$(value MAKECMDGOALS))))
ifneq ($(if $(value make+.edited)$(wildcard $(make+.slip)),,$(make+.slip)),)
define make+.script.nearest
mp_shortenings() {
local index
echo "$1"
for ((index = 1; index < ${#1}; index++)); do
echo "${1:0:index}${1:index+1}"
done
}
mp_nearest() {
local typed candidate
typed=$(tr '[:upper:]' '[:lower:]' <<<"$1")
for candidate in "${@:2}"; do
if [[ $candidate == "$typed"* && $typed == +??* ]] ||
mp_shortenings "$candidate" | grep -qxF -e "$(mp_shortenings "$typed")"; then
echo "$candidate"
return
fi
done
}
endef
make+.meant := $(call .+m2,$(call .+m3,nearest) mp_nearest $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.slip))))' $(make+.specials))
make+.slip-report := No rule to make target '$(make+.slip)'. $(if $(make+.meant),Did you mean '$(make+.meant)'? If not$(make+.comma) see,See) "make +help"
.SECONDEXPANSION:
.+always: $$(error $$(make+.slip-report))
endif
make+.unsure := $(or $(value make+.edited),$(call make+.from-outside,,))
make+.exported := $(filter-out SHELL once, $(value make+.newly-exported))
.+m6f = $(if $1,$(eval make+.$$1.expression := $$2$(make+.newline)make+.$$1.args := $$3$(make+.newline)make+.$$1.then := $$4$(make+.newline)make+.$$1.else := $$5$(make+.newline)make+.$$1.vars := $$6))
.+m5r = $(value *)
.+m6j = $@$(if $(value %),($%))
.+m6m = $(if $(findstring <+,$2),$(subst <+stem>,$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$1.stem)))),$(subst <+target>,$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$1.target)))),$2)),$2)
.+m6o = $(subst <+stem>,$(make+.$1.stem),$(subst <+target>,$(make+.$1.target),$(make+.$(or $(value make+.$1.of),$1).vars)))
define make+.script.check
mp_reason='' mp_printed='' mp_answer=rules
mp_has() { [[ " $mp_traits " == *" $1 "* ]]; }
mp_fail() {
printf 'error %s, in %s. %s' "$1" "\${$mp_text}" "$2"
exit
}
mp_killed() { mp_fail "The check '$mp_check' was killed$1" 'That is neither true nor false'; }
mp_is_signal() {
((mp_status > 128 && mp_status < 160)) || return
[[ $mp_body != *$mp_status* ]] || return
[[ $mp_status != 129 || $mp_check$mp_body != *git* ]] || return
[ ! -f "$1" ] || ! grep -qw "$mp_status" "$1"
}
mp_run() {
if [ -z "$mp_ran" ]; then
mp_printed=$(
[ -z "$mp_TRACE" ] || set -x
"$1" "${mp_args[@]}"
)
mp_status=$?
else
[[ $mp_ran == *' <+status>'* ]] || mp_killed
mp_status=${mp_ran##*<+status>}
mp_printed=${mp_ran% <+status>*}
mp_printed=${mp_printed#* }
mp_printed=${mp_printed% }
fi
! mp_is_signal "$1" || mp_killed " by signal $(kill -l "$mp_status")"
}
mp_run_inline() {
local bare=${mp_body//[[:space:]]/} body=$mp_body
[[ $bare != \$\(\(*\)\) || $bare == *\;* ]] || body="echo ${body#"${body%%[$]*}"}"
eval "mp_inline() { $body"$'\n}'
declare -F mp_inline >/dev/null ||
mp_fail "The check '$mp_check' has a syntax error" 'Its text is the body of a Bash function'
mp_arguments
mp_run mp_inline
[ "$body" != "$mp_body" ] || return 0
((mp_status == 0)) ||
mp_fail "The check '$mp_check' has an error in its arithmetic" 'See the message above'
[ "$mp_printed" = 0 ] || mp_status=1
mp_printed=''
}
mp_run_program() {
local first
[ -x "$1" ] || mp_fail "The check $1 is not executable" "Run: chmod +x $1"
mp_arguments
mp_run "$1"
[[ $mp_status == 2 || $mp_status == 12[67] ]] || return 0
read -r first <"$1"
[[ $first == '#!'* ]] || return 0
first=${first#??}
set -- "$1" ${first#*/env }
command -v -- "$2" >/dev/null ||
mp_fail "The check $1 needs '$2', which is missing" 'Install it, or mend the #! line'
[[ $2 == *sh ]] || return 0
"$2" -n "$1" 2>/dev/null || mp_fail "The check $1 has a syntax error" 'See the message above'
}
mp_find_program() {
local folders=$mp_PATH: folder
mp_program=$mp_check
if [[ $mp_check == */* ]]; then
[ -f "$mp_check" ] || mp_fail "There is no program $mp_check" "The path starts from $PWD"
return
fi
while [ -n "$folders" ]; do
folder=${folders%%:*} folders=${folders#*:}
mp_program=$folder/$mp_check
[[ -z $folder || ! -f $mp_program ]] || return 0
done
return 1
}
mp_judge() {
if [ -n "${mp_body+set}" ]; then
mp_run_inline
elif mp_find_program; then
mp_run_program "$mp_program"
elif declare -F mp_library >/dev/null; then
[ -z "$mp_TRACE" ] || set -x
mp_library
{
mp_status=$?
set +x
} 2>/dev/null
else
command -v -- "$mp_check" >/dev/null || mp_fail "Unknown check '$mp_check'" "$mp_hint"
mp_arguments
mp_run "$mp_check"
fi
}
mp_printed_rules() {
local rest=$mp_printed word="^[[:space:]]*('[^']*'|[^[:space:]]+)(.*)\$" name
if [[ $mp_place == now && $rest == *[\$\;:=\#]* ]] && mp_has flows; then
mp_fail "'$rest' cannot reach a rule through a variable" 'Write the expression in the rule line'
elif [[ $mp_place == now || $rest != *[\'\;\|]* ]]; then
mp_rules=$rest
return
fi
while [[ $rest =~ $word ]]; do
name=${BASH_REMATCH[1]} rest=${BASH_REMATCH[2]}
case $name in
\'*\') [ "$mp_place" != later ] || name=.+always ;;
*\;*) mp_fail "'$name' cannot be the name of a rule" 'Print it in single quotes, as a value' ;;
esac
name=${name//|/\\|}
mp_rules+=" ${name//[[:space:]]/\\ }"
done
}
mp_guards_work() {
local target
mp_has guards || return
for target in $mp_target; do
[ -e "$target" ] || return 0
done
return 1
}
mp_decide() {
local holds=0
mp_judge
mp_verdict=false mp_rules='' mp_name=$mp_check
((mp_status)) || holds=1
! mp_has not || mp_name=!$mp_check holds=$((!holds))
if ((holds)); then
mp_verdict=true
if [[ $mp_status == 0 && $mp_printed == *[![:space:]]* ]]; then
mp_printed_rules
else
mp_rules=$mp_then
fi
elif mp_has command; then
mp_answer=stop mp_rules=${mp_reason:-$mp_printed}
elif mp_has must || mp_guards_work; then
mp_reason+=$mp_printed mp_printed=''
mp_answer=stop mp_rules="STOP: prerequisite '+$mp_name' must be true${mp_reason:+: ${mp_reason%.}}"
else
mp_rules=$mp_else
fi
printf '%s %s' "$mp_answer$mp_seen" "$mp_rules$mp_payload"
}
mp_explain() {
local TIMEFORMAT=%3R report elapsed
{ report=$({ time mp_describe; } 2>&1); } 18>&1 19>&2
elapsed=${report##*$'\n'} report=${report%$'\n'*}
[[ $report != *'<time>'* ]] || printf '%s\n' "${report/<time>/$((10#0${elapsed//[!0-9]/})) ms}" >&2
}
mp_describe() {
mp_decide >&18 2>&19
local IFS=, on='' off='' chosen=${mp_rules:-nothing} said=$mp_reason$mp_printed
if [[ -t 19 && -z $NO_COLOR && $TERM != dumb ]]; then
off=$'\e[0m' on=$'\e[33m'
[ "$mp_verdict" = false ] || on=$'\e[32m'
fi
[ "$mp_answer" != stop ] || chosen=stop
printf %s "${mp_at:+$mp_at: }${mp_target:+$mp_target: }$mp_name${mp_args[*]:+(${mp_args[*]})}"
printf '%s\n' " is $on$mp_verdict$off (<time>) -> ${chosen# }"
[ -z "$said" ] || printf '%s\n' "  ${mp_printed:+printed: }${said//$'\n'/$'\n'  }"
}
mp_main() {
[ "$mp_TRACE" != 0 ] || mp_TRACE=''
if [[ ${mp_WHY:-0}${mp_DEBUG:-0} == 00 ]]; then
mp_decide
else
mp_WHY=1
mp_explain
fi
}
endef
make+.busy :=
make+.is-explaining = $(filter-out 0,$(value MAKEPLUS_WHY) $(value MAKEPLUS_DEBUG))
make+.loaded-names :=
make+.command-line := $(if $(make+.overrides),$(call .+m1,$(filter-out make+.% .% +%,$(.VARIABLES)),command)) $(value make+.given-names)
.+m53 = $(foreach .+0n,$(call .+m1,$(if $(make+.lazy),,PATH $(make+.exported) $(make+.command-line) $(make+.loaded-names)),file override command),export $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0n)=$($(.+0n)))))' 2>/dev/null;)
.+m54 = $(if $(filter environment,$(origin $1)),$(value $1),$(if $(value $1),$($1)))
make+.arguments := mp_args=(); mp_whole() { mp_args+=("$$1"); }; mp_split() { local w; for w in $$1; do case $$w in \~/*) mp_args+=("$$HOME"$${w:1});; *) mp_args+=("$$w");; esac; done; };
.+m55 = $(.+m53) mp_text=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$3.text))))' mp_check=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$4)))' mp_traits='$(make+.$3.traits)' mp_hint=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(value make+.if-unknown.$4))))' mp_then=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$1.then))))' mp_else=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$1.else))))' mp_target=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(value make+.$1.target))))' mp_at=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(value make+.$1.at))))' $(foreach .+0n,PATH DEBUG TRACE WHY YES,mp_$(.+0n)=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(call .+ms,MAKEPLUS_$(.+0n)))))') mp_place=$2 mp_options='$(call .+m0,n q t i)' mp_version=$(make+.version) mp_state=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.state))))' $(if $(filter remembers,$(make+.$3.traits)),$(call .+m33,$1,$3)) $(if $(filter loads,$(make+.$3.traits)),mp_own='$(.+m62)') $(if $(filter waits,$(make+.$3.traits)),$(call .+m7b,$1,$3)) mp_ran=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$5)))'; $(foreach .+0n,$(call .+m64,$4),mp_body=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(value $(.+0n)))))'; $(if $5,,$(call .+m6e,$1,$4,$(value $(.+0n))))) mp_values=($(foreach .+0n,$(patsubst %...,%,$(make+.$1.vars)),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0n))))' $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(call .+m54,$(.+0n)))))')); $(make+.arguments) $(call .+m3,check $(value make+.needs.$4)) mp_arguments() { :; $(make+.$1.args) }; mp_main
.+m56 = $(strip $(value MAKEPLUS_WHY)$(value MAKEPLUS_DEBUG)$(value MAKEPLUS_TRACE)$(if $2,$(filter . set,$(subst ;, ,$2)),$(value MAKEPLUS_PATH)$(value make+.needs.$1)$(findstring /,$1))$(foreach .+0w,exit exec trap source eval kill shopt :? $$$(make+.open)$(make+.open),$(findstring $(.+0w),$(or $2,$1))))
.+m57 = $(if $1,$(if $(call .+m56,$2,$3),,$(call .+m2,$(.+m53) $(make+.arguments) $(make+.$1.args) $(if $3,$(.+m6e) eval $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,mp_inline() { $3})))' 2>/dev/null && declare -F mp_inline,command -v -- $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$2)))') >/dev/null || exit 0; printf '<+start> '; $(if $3,mp_inline,$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$2)))') "$${mp_args[@]}"; echo " <+status>$$?")))
.+m59 = $(if $(filter <+status>$(if $(filter not,$(make+.$2.traits)),1,0),$3),rules $(make+.$1.then),$(if $(filter must,$(make+.$2.traits)),,rules $(make+.$1.else)))
.+m5a = $(if $1,$(or $(if $(if $(word 3,$5),,$(filter <+status>0 <+status>1,$(word 2,$5))),$(call .+m59,$1,$3,$5)),$(call .+m2,$(.+m55)),error The check in $${$(make+.$3.text)} was killed$(make+.comma) or could not be started. If its arguments are too long$(make+.comma) pass a folder or a glob))
.+m5b = $(call .+m5a,$1,$2,$3,$4,$(call .+m57,$1,$4,$(foreach .+0n,$(call .+m64,$4),$(value $(.+0n))$(make+.newline))))
.+m5d = $(if $1,$(if $(filter variables,$(firstword $(subst :, ,$2))),$(call .+m61,$1,$(wordlist 2,99999999,$2)))$(eval make+.$$1.rules := $$(if $$(filter rules work,$$(firstword $$(subst :, ,$$2))),$$(wordlist 2,99999999,$$2))$(make+.newline)make+.$$1.failure := $$(if $$(filter stop error,$$(firstword $$(subst :, ,$$2))),$$2)))
.+m5e = $(if $1,$(eval make+.busy := yes$(make+.newline)make+.$$1.answer := $$(call .+m5b,$$1,$$2,$$3,$$(make+.$$3.check))$(make+.newline)make+.busy := )$(if $(value make+.has-tools),$(call .+m8l,now))$(if $(and $(value make+.epoch),$(if $(filter quick,$(make+.$3.traits)),,yes)),$(call .+m22,now))$(call .+m5d,$1,$(make+.$1.answer)))
%': ;
.+m64 = $(foreach .+0n,$(if $(filter file command,$(origin $1))$(filter override,$(firstword $(origin $1))),$1,$(if $(value make+.body.$1),make+.body.$1)),$(if $(and $(filter $(.+0n),$(make+.loaded-names)),$(filter simple,$(flavor $(.+0n)))),,$(if $(if $(value make+.fed.$1),$(call .+m67,$(value $(.+0n))),yes),$(.+0n))))
.+m65 = $(or $(if $(filter undefined,$(origin $1)),,$(.+m64)),$(if $(value MAKEPLUS_PATH),$(wildcard $(addsuffix /$1,$(subst :, ,$(MAKEPLUS_PATH))))))
.+m66 = $(strip $(foreach .+0n,$(make+.make-only),$(if $(findstring $$$(make+.open)$(.+0n) ,$1),$(.+0n))))
.+m67 = $(if $(.+m66),,$(strip $(foreach .+0s,$(make+.argument-signs),$(findstring $(.+0s),$1))$(filter shift getopts for eval source,$(subst ;, ,$1))$(if $(word 2,$1),$(filter .,$(firstword $1)))))
make+.punctuation := " ' ` \ / : ; - + * ? ! . = % | & < > [ ] { } @ ^ ~ $(make+.comma) $(make+.hash) $(make+.open) $(make+.close)
.+m68 = $(if $(and $1,$2),$(call .+m68,$(subst $(firstword $2), ,$1),$(wordlist 2,99999999,$2)),$1)
.+m69 = $(filter-out $$1% $$2% $$@%,$(filter $$%,$(subst $$, $$,$(subst $$!,$$,$(subst $$$(make+.hash),$$,$(subst $${,$$,$1))))))
.+m6a = $(if $(findstring $(make+.open)$(make+.open),$1),$(call .+m68,$1,$$ $(make+.punctuation)),$(patsubst $$%,%,$(filter $$%,$(call .+m68,$(.+m69),$(make+.punctuation)))))
.+m6b = $(patsubst <+name>%<+end>,%,$(filter <+name>%<+end>,$(subst $(make+.close),<+end> ,$(subst $$$(make+.open), <+name>,$1))))
.+m6c = $(call .+m1,$(filter-out $1 SHELL IFS PATH MAKEFLAGS,$(sort $2)),file override command default)
.+m6d = $(if $(value make+.$1.of),$(foreach @,$(firstword $(make+.$1.target)),$(foreach *,$(firstword $(make+.$1.stem) -),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(if $(filter environment,$(origin $2)),$(value $2),$(if $(value $2),$($2))))))')),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(if $(filter environment,$(origin $2)),$(value $2),$(if $(value $2),$($2))))))')
.+m6e = $(if $(findstring $$,$3)$(findstring $(make+.open)$(make+.open),$3),$(foreach .+0n,$(call .+m6c,$2,$(call .+m6a,$3)),printf -v $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0n))))' %s $(call .+m6d,$1,$(.+0n)) 2>/dev/null;) $(if $(findstring $$$(make+.open),$3),$(foreach .+0n,$(call .+m1,$(filter-out $2,$(sort $(call .+m6b,$3))),file override command default environment),type $(.+0n) &>/dev/null || $(.+0n)() { printf %s $(call .+m6d,$1,$(.+0n)); };) $(foreach .+0n,$(call .+m66,$3),type $(.+0n) &>/dev/null || $(.+0n)() { echo 'make+: a check is Bash$(make+.comma) so it cannot call $$($(.+0n) ...). Set a variable to that$(make+.comma) and name the variable.' >&2; kill $$$$; exit 1; };)))
make+.pool := p0
make+.direct-ids :=
make+.follows := yes
make+.serial :=
make+.extra :=
.SECONDEXPANSION:
ifeq ($(filter grouped-target,$(.FEATURES)),)
.+m5r = $(if $(and $(filter $(value make+.$1.slashless),$(notdir $@)),$(if $(findstring /,$*),,yes)),$(patsubst ./,,$(dir $@)))$*
endif
make+.rule = $(if $1,$(if $(and $(value make+.has-tools),$(and $(filter pins,$(make+.$1.traits)),$(if $(call .+m65,tool),,yes))),$(call .+m7m,$5))$(if $(and $(make+.inspecting),$(value make+.$1.uses)),$(eval make+.$1.met += x))$(if $(or $(make+.inspecting),$(filter automatic,$(origin @)),$(make+.busy)),$(if $(or $(make+.inspecting),$(filter placed,$(make+.$1.traits))),,$(make+.now)),$(call .+m5s,$(call .+m72,read),$1,$2,$3,$4,$5)))
.+m5s = $(if $1,$(.+m6f)$(eval make+.$1.word = $$(call .+m5x,$1,$2))$(if $(value make+.epoch),$(.+m1p))$(eval .+stop-$1: ; +$$(call .+m5p,$1))$(if $(make+.oldest),$(.+m6w))$(if $(filter chooser,$(make+.$2.traits)),$(.+m17))$(if $(value make+.$2.counted)$(value make+.$2.ordered),$(call .+m6s,$1,$2,$(if $(value make+.edited),,$(call .+m5t,$2))),$$(make+.$1.word))$(if $(value make+.$2.counted)$(value make+.$2.uses),$(eval make+.$2.met += x)))
make+.direct = $(if $1,$(if $(make+.inspecting)$(make+.seen-anywhere)$(make+.unsure)$(make+.oldest)$(value @)$(make+.busy)$(value make+.$1.target),$(make+.rule),$(eval make+.$$1.expression := $$1$(make+.newline)make+.$$1.args := $$2$(make+.newline)make+.$$1.then := $$3$(make+.newline)make+.$$1.else := $$4$(make+.newline)make+.$$1.vars := $$5$(make+.newline)make+.$$1.target := $$6)$(eval .+stop-$1: ; +$$(call .+m5p,$1))+check-$1))
make+.either = $(if $1,$(if $(or $(filter automatic,$(origin @)),$(make+.busy),$(filter now,$(.+m5t))),$(if $(filter automatic,$(origin @))$(make+.busy),,$(eval make+.$1.met += x))$(make+.now),$(make+.rule)))
.+m5t = $(if $1,$(if $(value make+.$1.uses),$(eval make+.use-list := )$(eval $(value make+.$1.uses))$(or $(word $(words x $(value make+.$1.met)),$(make+.use-list)),now),$(words x $(value make+.$1.met))))
.+m5u = $(or $(value make+.$1.site.$2),$(value make+.$1.site.$(firstword $(foreach .+0p,$(value make+.$1.patterns),$(if $(filter $(.+0p),$2),$(.+0p))) %)))
.+m5v = $(or $(make+.lazy),$(make+.unsure),$(filter $(or $(wordlist 3,99999999,$1),%),$(or $(value MAKECMDGOALS),$(.DEFAULT_GOAL))))
.+m5w = $(call make+.is-seen.$(firstword $1),$1)
make+.is-seen.later = 
make+.is-seen.exact = yes
make+.is-seen.if-explicit = $(filter $(make+.seeing),$@)
make+.is-seen.if-any = $(or $(filter $(make+.seeing),$@),$(filter $(make+.seeing-implicitly),$@ $(notdir $@)),$(if $(.+m5v),$(wildcard $(addprefix $@.,o c cc C cpp p f F m r s S mod))))
make+.seen-anywhere := $(strip $(foreach .+0s,^ < ? |,$(findstring $$$(.+0s),$(make+.overrides))))
.+m5x = $(if $1,$(if $(filter automatic,$(origin @)),$(if $(and $(make+.serial),$(filter $(value make+.$2.ordered),$@)),$(call .+m6v,$2,$@,Take it out of .NOTPARALLEL$(make+.comma) and write .WAIT between them in an explicit rule))$(if $(and $(value make+.has-tools),$(and $(filter pins,$(make+.$2.traits)),$(if $(call .+m65,tool),,yes))),$(call .+m7v,$(.+m7l),$2,),$(call .+m5y,$1,$2,$(call .+m5u,$2,$@))),$$(make+.$1.word)))
.+m5y = $(if $1,$(or $(if $(or $(call make+.is-seen.$(firstword $3),$3),$(make+.seen-anywhere),$(if $(make+.oldest),$(call .+m70,$2))),,$(addprefix +check-,$(call .+m5z,$1,$2,pool))),$(if $(call .+m5v,$3),$(call .+m5g,$(call .+m5z,$1,$2,unlisted),exact),.+stop-$1)))
.+m5z = $(if $1,$(if $(filter target scoped,$(make+.$2.traits)),$(or $(value make+.$1.for.$@$(if $(value %),($%))),$(call .+m60,$(call .+m72,$3),$1,$2,$(if $(value %),$(if $(filter remembers skips,$(make+.$2.traits)),$@$(if $(value %),($%)),$@),$@))),$(eval make+.$$1.target := $$(wordlist 1,8,$$(sort $$@ $$(value make+.$$1.target))))$1))
.+m60 = $(if $1,$(eval make+.$$2.for.$$4 := $$1$(make+.newline)make+.$$1.of := $$2$(make+.newline)make+.$$1.expression := $$3$(make+.newline)make+.$$1.target := $$4$(make+.newline)make+.$$1.stem := $$(call .+m5r,$$3))$(if $(filter enlists,$(make+.$3.traits)),$(call .+m2v,$1,$3,$4))$1)
.+m6s = $(if $1,$(or $(call .+m6u,$1,$2,$(call .+ms,make+.$2.targets.$3)),$(call .+ms,make+.$2.names.$3)$(if $(and $(make+.lazy),$(value make+.$2.ordered),$(if $(make+.serial),,yes)),$(eval .NOTPARALLEL:))$$(make+.$1.word)))
.+m6t = $(and $2,$(if $(make+.oldest)$(make+.seen-anywhere),,yes),$(if $(findstring %,$2),$(if $(make+.is-explaining),,yes),$(make+.lazy)),$(if $(filter target scoped,$(make+.$1.traits)),$(if $(word 2,$2)$(value make+.private),,yes),yes),$(if $(strip $(foreach @,$2,$(call .+m5w,$(call .+m5u,$1,$@)))),,yes))
.+m6u = $(if $1,$(if $(filter pins,$(make+.$2.traits)),$(if $(and $(make+.lazy),$3,$(and $(filter pins,$(make+.$2.traits)),$(if $(call .+m65,tool),,yes))),$(foreach @,$3,$(call .+m7v,$(.+m7l),$2,early))$(make+.space)),$(if $(call .+m6t,$2,$3),$(addprefix +check-,$(lastword $(foreach @,$3,$(call .+m5z,$1,$2,pool)))))))
make+.mention = $(if $1,$(if $(make+.lazy),$(eval make+.names := $$1)$(eval .+named: $$(make+.names))))
make+.offer-sources = $(if $1,$(strip $(foreach .+0t,$(if $(make+.lazy),$1),$(foreach .+1n,$(filter $(.+0t).% $(basename $(.+0t)).%,$2),$(eval $$(.+0t): .EXTRA_PREREQS += $(.+1n) $$(value .EXTRA_PREREQS))))))
.+m6v = $(if $1,$(if $(and $(make+.lazy),$(filter-out -j1,$(filter -j% --jobserver%,$(value MFLAGS)))),$(error $(subst %25,%,$(subst %20,$(make+.space),$(word 2,$(.+m5u)))): With -j$(make+.comma) make cannot keep the prerequisites of '$2' in order beside $${$(make+.$1.text)}. $3)))
.+m5f = $(if $(value make+.$1.expression),$(call .+m5g,$1,later))
.+m5g = $(if $1,$(if $(value make+.$1.answer),,$(call .+m5h,$1,$2,$(value make+.$1.expression)))$(if $(value make+.$1.failure),$(call .+m5o,$(or $(value make+.$1.of),$1),$(make+.$1.failure)),$(if $(and $(value make+.$1.rules),$(make+.oldest),$(filter later,$2)),$(.+m6y),$(value make+.$1.rules))))
.+m5h = $(if $(filter remembers,$(make+.$3.traits)),$(.+m2z),$(.+m5j))$(if $(filter skips,$(make+.$3.traits)),$(call .+m3q,$1,$2,$(make+.$1.target)))$(if $(value make+.$1.rules),$(if $(findstring ',$(make+.$1.rules)),,$(call .+m5k,$1,$2,$(make+.$1.rules))))
.+m5i = $(subst %25,%,$(subst %20,$(make+.space),$(word 2,$(call .+m5u,$2,$(firstword $(make+.$1.target))))))
.+m5j = $(if $1,$(foreach .+0o,$(value make+.$1.of),$(call .+m6f,$1,$3,$(call .+m6m,$1,$(make+.$(or $(value make+.$1.of),$1).args)),$(subst <+stem>,$(make+.$1.stem),$(subst <+target>,$(make+.$1.target),$(make+.$(.+0o).then))),$(subst <+stem>,$(make+.$1.stem),$(subst <+target>,$(make+.$1.target),$(make+.$(.+0o).else))),$(.+m6o)))$(eval make+.$$1.at := $$(call .+m5i,$$1,$$3))$(if $(and $(filter later,$2),$(filter waits,$(make+.$3.traits)),$(call .+m7d,$1,$3)),,$(.+m5e)))
.+m5k = $(if $1,$(foreach .+0t,$(if $(word 2,$3),$(firstword $(filter $(make+.serial),$(make+.$1.target)))),$(call .+m6v,$(value make+.$1.expression),$(.+0t),Have it choose one rule that needs the others$(make+.comma) and name that in .NOTPARALLEL too))$(eval $$(subst :,\:,$$3): .+known := yes)$(foreach .+1r,$(firstword $(foreach .+1r,$(if $(make+.unsure),,$(filter-out $(make+.makeable),$3)),$(if $(call .+m5l,$(.+1r)),,$(.+1r)))),$(call .+m5m,$1,$2,$(.+1r))))
.+m5l = $(or $(realpath $1),$(wildcard $1 $(basename $1).* $1.*),$(filter $(make+.makeable),$(patsubst ./%,%,$1)))
.+m5m = $(if $1,$(if $(filter later,$2),$(eval make+.$$1.failure := stop $$(call .+m5n,$$1,$$3)),$(warning $(call .+m5n,$1,$3))))
.+m5n = No rule to make '$2'$(make+.comma) which $${$(make+.$(value make+.$1.expression).text)} chose for '$(make+.$1.target)'. $(or $(value make+.hint.$2),Add a rule for it)
.+m5o = $(if $1,$(eval make+.$$1.stopped := $$2).+stop-$1)
.+m5p = $(if $1,$(if $(and $(value make+.$1.job),$(if $(value make+.$1.stopped),,yes)),$(.+m7e),$(call .+m5q,$(or $(value make+.$1.stopped),error $${$(make+.$(value make+.$1.expression).text)} was skipped$(make+.comma) as no goal seemed to need it. Name its target as a prerequisite or a goal))))
.+m5q = $(if $1,$(if $(and $(filter stop,$(firstword $(subst :, ,$1))),$(call .+m0,k),$(if $(call .+m0,i q),,yes)),$(warning $(wordlist 2,99999999,$1))@exit 1,$(error $(wordlist 2,99999999,$1))))
.PRECIOUS: +check-%
.+m72 = $(if $1,$(if $(value make+.free.$1),,$(eval make+.free.$$1 := $$(call make+.refill.$$1,now)))$(firstword $(make+.free.$1))$(eval make+.free.$$1 := $$(wordlist 2,99999999,$$(make+.free.$$1))))
make+.refill.unlisted = $(if $1,$(eval make+.blocks += x)$(addprefix $(words $(make+.blocks))_,0 1 2 3 4 5 6 7 8 9 a b c d e f g h i j k l m n o p q r s t u v))
make+.refill.read = $(if $1,$(call .+m73,$(call make+.refill.unlisted,now))$(eval .PHONY: $(addprefix .+stop-,$(make+.ids)))$(make+.ids))
make+.refill.pool = $(if $1,$(foreach .+0n,$(firstword $(make+.pool)),$(addprefix $(.+0n)_,0 1 2 3 4 5 6 7 8 9 a b c d e f g h i j k l m n o p q r s t u v))$(eval make+.pool := $$(wordlist 2,99999999,$$(make+.pool))))
.+m73 = $(if $1,$(eval make+.ids := $$1)$(call make+.declare,make+.stand-in-rules)$(if $(make+.extra),$(eval $(foreach .+0k,+check- .+after- .+stop-,$(addprefix $(.+0k),$1)): .EXTRA_PREREQS :=)))
.+m74 = $(if $(make+.oldest)$(value make+.$1.follows),.+after-$1) $(if $(make+.oldest),,$(value make+.$1.waits-in))
.+m75 = $(if $(value make+.$1.follows),$(call .+m1i,$1,$(value make+.$1.expression)))$(if $(make+.oldest),$(.+m76))
.+m76 = $(if $(value make+.epoch),$(call .+m48,$1,later))
ifneq ($(make+.lazy),)
define make+.stand-in-rules
.INTERMEDIATE: $(addprefix +check-,$(make+.ids))
.PRECIOUS: $(addprefix +check-,$(make+.ids))
$(addprefix +check-,$(make+.ids)): +check-%: $$(call .+m5f,$$*) | $$(call .+m74,$$*) ; +$(call .+m76,$*)
$(if $(make+.follows),$(addprefix .+after-,$(make+.ids))): .+after-%: $$(call .+m5f,$$*) ; +$(call .+m75,$*)
endef
else
define make+.stand-in-rules
.INTERMEDIATE: $(addprefix +check-,$(make+.ids))
.PRECIOUS: $(addprefix +check-,$(make+.ids))
$(if $(make+.oldest)$(make+.follows),$(addprefix .+after-,$(make+.ids))) $(if $(make+.oldest),$(addprefix +check-,$(make+.ids))):
endef
+check-%: $$(call .+m5f,$$*) | $$(call .+m74,$$*) ; +$(call .+m76,$*)
.+after-% $(if $(make+.oldest),+check-%): $$(call .+m5f,$$*) | $$(value make+.$$*.waits-in) ; +$(call .+m75,$*)
endif
ifneq ($(make+.oldest),)
.+m6w = $(if $1,$(eval .INTERMEDIATE: .+then-$1 .+else-$1)$(eval .PRECIOUS: .+then-$1 .+else-$1)$(eval .+then-$1: $$(make+.$1.then) ; +$$(make+.empty))$(eval .+else-$1: $$(make+.$1.else) ; +$$(make+.empty)))
.+m6x = $(or $(if $(call .+mr,$2,$(strip $(make+.$1.then))),.+then-$1),$(if $(call .+mr,$2,$(strip $(make+.$1.else))),.+else-$1))
.+m6y = $(or $(call .+m6x,$(or $(value make+.$1.of),$1),$(strip $(make+.$1.rules))),$(make+.$1.rules) $(sort $(foreach .+0r,$(make+.$1.rules),$(if $(realpath $(.+0r)),,.+always))))
+check-%: .+lost-% ; +$(make+.empty)
.+lost-%: .+always ; +$(call .+m6z,$*)
.+m6z = $(if $1,$(error $(make+.$1.at): No rule to make one of '$(strip $(make+.$1.rules))', which $${$(make+.$(value make+.$1.expression).text)} chose))
.+m70 = $(and $(make+.catch-all),$(or $(filter target,$(make+.$1.traits)),$(if $(value make+.needs.$(make+.$1.check)),,prints)))
endif
$(call .+m73,$(make+.direct-ids) $(foreach .+0n,$(make+.pool),$(addprefix $(.+0n)_,0 1 2 3 4 5 6 7 8 9 a b c d e f g h i j k l m n o p q r s t u v)))
.PHONY: $(addprefix .+stop-,$(make+.direct-ids))
make+.argument-signs := $$1 $${1 $$2 $${2 $$3 $${3 $$4 $${4 $$5 $${5 $$6 $${6 $$7 $${7 $$8 $${8 $$9 $${9 $$@ $${@ $$* $${* $$$(make+.hash) $${$(make+.hash) $$! $${!
make+.make-only := abspath addprefix addsuffix call filter filter-out findstring firstword foreach lastword notdir origin patsubst shell subst wildcard word wordlist words
define make+.script.shared/library
mp_because() { mp_reason=$1; }
mp_not() { ! mp_reason=$1; }
mp_misused() {
if [[ $mp_traits != *yields* ]] || ! type -P -- "$mp_check" >/dev/null; then
mp_fail "$@"
fi
mp_traits=" $mp_traits "
mp_traits=${mp_traits/ command / }
mp_run "$mp_check"
return "$mp_status"
}
mp_expect() {
mp_arguments
set +f
local LC_ALL=C least=$1 most=$2 argument
shift 2
mp_misfit="Wrong number of arguments (${#mp_args[@]})"
((${#mp_args[@]} >= least && ${#mp_args[@]} <= most)) || return
for argument in "${mp_args[@]}"; do
mp_misfit="Wrong argument '$argument'"
[[ ($1 == . && -n $argument) || $1 == ^ || $argument =~ $1 ]] || return
(($# == 1)) || shift
done
}
endef
define make+.script.shared/memory
mp_test() {
[ -n "$mp_stamp" ] || mp_measure "$@"
if [ -n "$mp_lean" ]; then
echo "$mp_stamp@$mp_touched"
return
fi
mp_seen=:$mp_stamp@$mp_touched
[ -z "$mp_remade" ] || mp_not 'this run has remade it' || return
if [ -n "$mp_doubt" ]; then
mp_because "$mp_doubt"
elif [ -z "$mp_before" ]; then
mp_because 'it has not succeeded before'
else
mp_compare
[ "$mp_stamp" != "$mp_before" ] || return
fi
mp_answer=work
}
endef
define make+.script.shared/time
mp_clock() { mp_now=${EPOCHSECONDS:-$(date +%s)}; }
mp_seconds_in() {
case $1 in
*s) mp_seconds=1 ;;
*m) mp_seconds=60 ;;
*h) mp_seconds=3600 ;;
*d) mp_seconds=86400 ;;
*w) mp_seconds=604800 ;;
esac
mp_seconds=$((10#${1%?} * mp_seconds))
}
endef
define make+.script.shared/hash
if hash sha256sum 2>/dev/null; then
mp_sha=(sha256sum)
elif hash openssl 2>/dev/null; then
mp_sha=(openssl dgst -sha256 -r)
elif hash shasum 2>/dev/null; then
mp_sha=(shasum -a 256)
else mp_sha=(mp_no_sha); fi
mp_no_sha() { echo 'make+: there is no sha256sum, openssl or shasum on PATH' >&2 && return 1; }
endef
define make+.script.shared/pending
mp_is_pending() {
[[ $PATH == */shims/* && $(type -P -- "$1") == */1/shims/* ]] || return
mp_pinned=$(MAKEPLUS_TOOL_ASK=pending "$1")
[ -n "$mp_pinned" ]
}
mp_get_pending() { MAKEPLUS_TOOL_ASK=install "$1" || mp_fail "The tool '$1' could not be installed" 'See the message above'; }
endef
define make+.script.shared/walk
mp_find_anchor() {
anchor=$1
[[ $1 != /* && $1 != ../* ]] || return 0
while [[ -n $anchor && ! -e $anchor.git && ! -L ${anchor%/} ]]; do
anchor=/${anchor%/}
anchor=${anchor%/*}/
anchor=${anchor#/}
done
}
mp_may_be_in_git() {
local folder=$PWD
while [[ -n $folder && ! -e $folder/.git ]]; do
folder=${folder%/*}
done
[[ -n $1 || -e $folder/.git ]]
}
mp_ask_git() {
local git=(git -C "${1:-.}" -c core.quotePath=false -c core.fsmonitor=) named='' path paths=() anchor=$1
shift
mp_may_be_in_git "$anchor" || return 0
for path; do
[[ $path == . && -e $anchor.git ]] || paths+=("$path")
done
((!${#paths[@]})) || named=$("${git[@]}" check-ignore --no-index -- "${paths[@]}" 2>/dev/null)
[ -z "$named" ] || printf '// named %s\n%s\n' "$anchor" "$named"
paths=()
for path; do
[[ $'\n'$named$'\n' == *$'\n'"$path"$'\n'* ]] || paths+=("$path")
done
((${#paths[@]})) || return 0
named=$("${git[@]}" --literal-pathspecs ls-files -oi --exclude-standard --directory -- "${paths[@]}" 2>/dev/null) || return 0
[ -z "$named" ] || printf '// ignored %s\n%s\n' "$anchor" "$named"
for path in $named; do
[[ $path != */ || $anchor$path == *[*?[\\]* || ${#prunes[@]} -gt 200 ]] || prunes+=("$anchor$path")
done
}
mp_ask_git_about() {
local folder anchor here=()
for folder; do
mp_find_anchor "$folder"
folder=./${folder#"$anchor"}
if [ -n "$anchor" ]; then
mp_ask_git "$anchor" "${folder%/}"
else
here+=("${folder%/}")
fi
done
((!${#here[@]})) || mp_ask_git '' "${here[@]}"
}
mp_find() {
local at
for ((at = 0; at < ${#roots[@]}; at += 1000)); do
find -L "${roots[@]:at:1000}" \( -name .makeplus -o -path ./.git -o -path "./$mp_state" "${skips[@]}" \) -prune -o \
-name .git -prune -exec sh -c 'printf ":%s\n" "$@" >&2' sh {} + -o -type f "$@" || echo failed >&2
done
}
mp_find_files() {
{ said=$(mp_find -printf '%i %C@ %T@ %s %m %p//\n' 2>&1 >&3); } 3>&1
[[ $said == *-printf* ]] || return 0
set -- -f '%i %Fc %Fm %z %Lp %N//'
! stat -c %i . >/dev/null 2>&1 || set -- -c '%i %Z %Y %s %a %n//'
{ said=$(mp_find -exec stat -L "$@" {} + 2>&1 >&3); } 3>&1
}
mp_walk() {
local how=$1 path roots=() folders=() prunes=() skips=() said='' errors=''
shift
for path; do
if [[ $path == =* ]]; then
[ -d "${path:1}." ] || continue
folders+=("${path:1}")
[[ -r ${path:1}. ]] || roots+=("./${path:1}")
elif [[ ! -L $path || -e $path ]]; then
roots+=("$path")
fi
done
printf '// folders\n'
((!${#folders[@]})) || printf '=%s\n' "${folders[@]}"
[ "$how" = ignorant ] || mp_ask_git_about "${folders[@]}"
[ "$how" = pruned ] || prunes=()
printf '// pruned\n'
for path in "${prunes[@]}"; do
printf '%s\n' "$path"
skips+=(-o -path "./${path%/}" -o -path "${path%/}")
done
printf '// files\n'
mp_find_files
for path in $said; do
if [[ $path == :*.git ]]; then
path=${path:1}
path=${path#./}
[ "$how" = ignorant ] || mp_ask_git "${path%.git}" .
elif [[ $path != failed || -z $errors ]]; then
errors+=${path/#failed/find failed}$'\n'
fi
done
printf '// errors\n%s// end\n' "$errors"
}
endef
define make+.script.shared/files
mp_patterns_awk='
function literal(name) {
gsub(/[].+(){}|$*?[]/, "[&]", name)
gsub(/[\\^]/, "\\\\&", name)
return name
}
function brackets(group,    inside, at) {
inside = substr(group, 2, length(group) - 2)
sub(/^!/, "^", inside)
if (inside ~ /[][\\]/ && inside !~ /^\^?\[:[a-z]+:\]$/ || inside == "^") return literal(group)
for (at = 2; at < length(inside); at++)
if (substr(inside, at, 1) == "-" && substr(inside, at - 1, 1) > substr(inside, at + 1, 1))
return literal(group)
return "(" literal(group) "|[" inside "])"
}
function regexOf(glob,    result, size) {
for (; glob != ""; glob = substr(glob, size + 1)) {
size = 1
if (glob ~ /^\*\*\//) { result = result "(.*/)?"; size = 3 }
else if (glob ~ /^\*\*/) { result = result ".*"; size = 2 }
else if (glob ~ /^\*/) result = result "[^/]*"
else if (glob ~ /^\?/) result = result "[^/]"
else if (match(glob, "^[[][^]/]+[]]+")) { size = RLENGTH; result = result brackets(substr(glob, 1, size)) }
else result = result literal(substr(glob, 1, 1))
}
return result "(/.*)?$"
}
function within(path, folder) {
return index(path "/", folder "/") == 1 ? "./" substr(path, length(folder) + 2) : path
}
function tidy(path) {
path = within(within(path, ENVIRON["PWD"]), ENVIRON["OLDPWD"])
while (sub(/\/\.?\//, "/", path)) continue
sub(/^\.\//, "", path)
if (path ~ /.\/\.?$/) sub(/\/\.?$/, "", path)
return path == "" ? "." : path
}
function addPattern(path, itsKind, isOptional,    start, choices, count, at, end) {
if (match(path, /[{][^{}]*,[^{}]*[}]/)) {
start = substr(path, 1, RSTART - 1)
end = substr(path, RSTART + RLENGTH)
count = split(substr(path, RSTART + 1, RLENGTH - 2), choices, ",")
for (at = 1; at <= count; at++) addPattern(start choices[at] end, itsKind, isOptional)
isOptional = 1
}
text[++patterns] = path = tidy(path)
kind[patterns] = itsKind
optional[patterns] = isOptional
if (itsKind != "in") {
regex[patterns] = (itsKind == "out" && path !~ /\// ? "(^|/)" : "^") regexOf(path)
} else if (match(path, "[^/]*[*?[\\\\]")) {
match(path, "[*?[\\\\]")
base[patterns] = substr(path, 1, RSTART - 1)
sub("[^/]*$", "", base[patterns])
regex[patterns] = "^" regexOf(path)
} else {
base[patterns] = path == "." ? "" : path == "/" ? path : path "/"
}
}
function addQuestion(path, itsSpec, word,    items, count, at) {
listing[++questions] = path
spec[questions] = itsSpec
asked[questions] = word
count = split(itsSpec, items, "\002")
wantsOutputs[questions] = items[1] == "outputs"
first[questions] = patterns + 1
for (at = 2; at <= count; at++) {
if (items[at] ~ /^\003!/) continue
if (items[at] ~ /^\003/) addPattern(substr(items[at], 2), "output")
else if (items[at] ~ /^!/) addPattern(substr(items[at], 2), "out")
else addPattern(items[at], "in")
}
last[questions] = patterns
}
function addListed(path,    line, header) {
if ((getline line < path) > 0 && split(line, header, "\t") == 5 && header[4] + 0 <= 500)
addQuestion(path, header[5], header[2])
close(path)
}
BEGIN {
single = ENVIRON["mp_spec"] != ""
if (single) addQuestion(ENVIRON["mp_listing"], ENVIRON["mp_spec"])
}
/^\/\/ / { section = $2; anchor = substr($0, length(section) + 5); next }
section == "listings" { addListed($0); next }
'
mp_roots_awk='
function once(line) {
if (!printed[line]++) print line
}
END {
for (pattern = 1; pattern <= patterns; pattern++) {
if (kind[pattern] != "in") continue
root = text[pattern]
sub("[^/]*[*][*].*", "", root)
gsub("[[][^]/]+[]]+|[[\\\\\004]", "*", root)
gsub("\001", "?", root)
if (root ~ /.\/$/) sub(/\/$/, "", root)
once(root ~ /^\// ? root : root == "" || root == "." ? "./" : "./" root)
once("=" base[pattern])
}
}
'
mp_judge_awk='
section == "folders" { isFolder[substr($0, 2)] = 1; next }
section == "named" { sub(/^\.\/?/, ""); isNamed[anchor $0 ($0 == "" ? "" : "/")] = 1; next }
section == "ignored" { sub(/\/$/, ""); isIgnored[anchor $0] = 1; next }
section == "pruned" { pruned[++prunings] = $0; next }
section == "errors" { if ($0 != "") errors[++errorCount] = $0; next }
section == "files" {
if (substr($0, length($0) - 1) != "//") { unfinished = unfinished $0 "\001"; next }
if (unfinished != "") { $0 = unfinished $0; unfinished = "" }
facts[++files] = $1 " " $2 " " $3 " " $4 " " $5
changedAt[files] = $2
path = substr($0, length(facts[files]) + 2, length($0) - length(facts[files]) - 3)
if (substr(path, 1, 2) == "./") sub(/^\.\/+/, "", path)
if (index(path, "\t")) gsub("\t", "\004", path)
name[files] = path
}
function folderOf(path) {
return match(path, "/[^/]+/?$") ? substr(path, 1, RSTART) : ""
}
function survey(folder,    parent) {
if (folder in over) return
parent = folderOf(folder)
if (folder == "" || folder == "/" || folder ~ /(^|\/)\.\.\/$/) {
over[folder] = startingAt[folder]
return
}
survey(parent)
over[folder] = over[parent] startingAt[folder]
hidden[folder] = hidden[parent] || (substr(folder, 1, length(folder) - 1) in isIgnored)
}
function matchFiles(    file, path, folder, count, list, at, pattern) {
for (pattern = 1; pattern <= patterns; pattern++) {
if (kind[pattern] != "in") continue
startingAt[base[pattern]] = startingAt[base[pattern]] " " pattern
if (regex[pattern] == "") naming[text[pattern]] = naming[text[pattern]] " " pattern
}
for (file = 1; file <= files; file++) {
path = name[file]
survey(folder = folderOf(path))
ignored[file] = hidden[folder] || (path in isIgnored)
count = split(path in naming ? over[folder] naming[path] : over[folder], list, " ")
for (at = 1; at <= count; at++) {
pattern = list[at] + 0
if (regex[pattern] != "" && path !~ regex[pattern]) continue
hit[pattern, ++hits[pattern]] = file
if (!ignored[file]) hasVisible[pattern] = 1
}
}
}
function takesIgnored(question, pattern) {
return wantsOutputs[question] || !hasVisible[pattern] || (base[pattern] in isNamed)
}
function exclusionsFor(question, pattern,    other, result) {
for (other = first[question]; other <= last[question]; other++) {
if (kind[other] == "in") continue
if (kind[other] == "out" && other < pattern && text[pattern] ~ regex[other]) continue
result = result (result == "" ? "" : "|") "(" regex[other] ")"
}
return result
}
function overlaps(one, other) {
return one == "" || index(one, other) == 1 || index(other, one) == 1
}
function errorFor(pattern, excluded,    at, path) {
for (at = 1; at <= errorCount; at++) {
if (errors[at] ~ /[Ll]oop|cycle|Too many levels|No such file|Not a directory/) continue
path = errors[at]
if (!sub(/^[^:]*find: \047?/, "", path) || !sub(/\047?: [^:]*$/, "", path) || path !~ /^\.?\//) return errors[at]
path = tidy(path)
if (excluded != "" && path ~ excluded) continue
if (path == "." || path ~ /\\/ || overlaps(base[pattern], path "/")) return errors[at]
}
return ""
}
function choose(question,    pattern, all, excluded, at, file, taken) {
total = missing = 0
for (pattern = first[question]; pattern <= last[question]; pattern++) {
if (kind[pattern] != "in") continue
all = takesIgnored(question, pattern)
for (at = 1; all && at <= prunings; at++)
if (overlaps(base[pattern], pruned[at]) && (regex[pattern] != "" || (base[pattern] in isFolder))) return "unpruned"
excluded = exclusionsFor(question, pattern)
if ((at = errorFor(pattern, excluded)) != "") return "error " at
if (!hits[pattern] && !optional[pattern] && (regex[pattern] != "" || !(base[pattern] in isFolder)))
missing = pattern
for (at = 1; at <= hits[pattern]; at++) {
file = hit[pattern, at]
if (ignored[file] && !all || excluded != "" && name[file] ~ excluded || taken[name[file]]++) continue
chosen[++total] = file
}
}
return ""
}
function confirmed(question,    path, line, header, fields, at, file) {
split("", known)
path = listing[question]
if (path != "" && (getline line < path) > 0) {
split(line, header, "\t")
while ((getline line < path) > 0) {
split(line, fields, "\t")
known[fields[1]] = fields[3]
sums[fields[1]] = fields[2]
}
}
close(path)
if (header[5] != spec[question] || header[4] != total "" || header[3] !~ /^[0-9a-f]+$/) return ""
for (at = 1; at <= total; at++) {
file = chosen[at]
if (known[name[file]] != facts[file]) return ""
}
return header[3]
}
function lastChange(    at, newest) {
newest = 0
for (at = 1; at <= total; at++) if (changedAt[chosen[at]] + 0 > newest + 0) newest = changedAt[chosen[at]]
return newest
}
function isRacy(file) {
return changedAt[file] + (changedAt[file] ~ /\.0*[1-9]/ ? 0.05 : 2) >= ENVIRON["mp_now"] + 0
}
function isKnown(file) {
return known[name[file]] == facts[file] && sums[name[file]] ~ /^[0-9a-f]+x?$/
}
function printWork(    at, file, sum) {
for (at = 1; at <= total; at++) if (!isKnown(chosen[at])) print name[chosen[at]]
print "//"
for (at = 1; at <= total; at++) {
file = chosen[at]
sum = isKnown(file) ? sums[name[file]] : facts[file] ~ /[1357][0-7][0-7]$/ ? "?x" : "?"
print name[file] "\t" sum "\t" (isRacy(file) ? "-" : facts[file])
}
}
END {
matchFiles()
for (question = 1; question <= questions; question++) {
trouble = choose(question)
if (trouble == "" && missing && wantsOutputs[question]) trouble = "missing " text[missing]
stamp = trouble == "" ? confirmed(question) : ""
if (!single) {
if (stamp != "" && total) print stamp "@" lastChange() "|" asked[question]
} else if (trouble != "") {
print trouble
} else if (stamp != "") {
print "same", stamp, lastChange(), total
} else {
print "differs", "-", lastChange(), total
printWork()
}
}
}
'
mp_sums_awk='
BEGIN { FS = OFS = "\t"; used = 1 }
$0 == "//" { inListing = 1; next }
!inListing {
sub(/^\\/, "")
if (match($0, /^[0-9a-f]+ /) && RLENGTH == 65) sums[++count] = substr($0, 1, 64)
next
}
{ if ($2 ~ /^[?]/) $2 = sums[++used] substr($2, 2); print }
END { exit used != count }
'
mp_judge_files() {
local IFS=$'\n' how=$1 roots
shift
unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE GIT_COMMON_DIR GIT_PREFIX "${!GIT_LITERAL@}" "${!GIT_GLOB@}" "${!GIT_ICASE@}" "${!GIT_NOGLOB@}" 2>/dev/null
cd -P . || return
export LC_ALL=C PWD OLDPWD mp_spec mp_listing mp_now=${EPOCHREALTIME:-$(date +%s)}
mp_now=${mp_now/,/.}
set +f
shopt -s nullglob dotglob
roots=($(printf '%s\n' '// listings' "$@" | awk "$mp_patterns_awk$mp_roots_awk")) || return
set -f
{
printf '%s\n' '// listings' "$@"
mp_walk "$how" "${roots[@]}"
} | awk "$mp_patterns_awk$mp_judge_awk"
}
mp_complete() {
local name
read -r name || return
printf '%s\n' "$name"
[[ $name == differs* ]] || return 0
set -o pipefail
{
while IFS= read -r name && [ "$name" != // ]; do
name=${name//$'\001'/$'\n'}
[[ $name != -* ]] || name=./$name
printf '%s\0' "${name//$'\004'/$'\t'}"
done | xargs -0 "${mp_sha[@]}" /dev/null || exit
echo //
cat
} | LC_ALL=C awk "$mp_sums_awk" | LC_ALL=C sort
}
mp_keep_listing() {
local old=''
[[ -n $mp_listing && $mp_options != *[nqt]* ]] || return 0
[ -d "${mp_listing%/*}" ] || mkdir -p "${mp_listing%/*}"
[ -s "$mp_state/.gitignore" ] || echo '*' >"$mp_state/.gitignore"
[ ! -f "$mp_listing" ] || IFS=$'\t' read -r _ _ old _ <"$mp_listing"
[[ -z $old || $old != "$mp_before" || $old == "$mp_stamp" ]] || mv -f "$mp_listing" "$mp_listing.before"
printf 'files\t%s\t%s\t%s\t%s\n%s\n' "${mp_question//$'\t'/ }" "$mp_stamp" "$1" "$mp_spec" "$mp_entries" >"$mp_listing.$$" &&
mv -f "$mp_listing.$$" "$mp_listing"
}
mp_specify() {
local IFS=$'\002' mp_args=() path
for path in "${@:2}" ''; do
[[ $path == '!'* ]] || break
done
[ -n "$path" ] || mp_fail 'There are only exclusions' "Usage: $1(path...)"
set -f
[ "$1" = outputs ] || IFS=$' \t\n' mp_outputs
set -- "$@" "${mp_args[@]/#/$'\003'}"
mp_spec="$*"
mp_spec=${mp_spec//$'\n'/$'\001'}
mp_spec=${mp_spec//$'\t'/$'\004'}
}
mp_stamp_files() {
local how=pruned said verdict count
mp_specify "$@"
[ ! -d "$mp_listing" ] || rm -rf "$mp_listing"
[ "$1" != outputs ] || how=ignorant
said=$(mp_judge_files $how | mp_complete) &&
{ [ "$said" != unpruned ] || said=$(mp_judge_files whole | mp_complete); } ||
mp_fail 'A file could not be read' 'See the message above'
read -r verdict mp_stamp mp_touched count <<<"${said:0:1000}"
case $verdict in
error) mp_fail "The files could not be listed: ${said#* }" 'Mend that, or leave the folder out with !' ;;
missing) mp_stamp=missing mp_missing=${said#* } ;;
differs)
mp_entries=${said:$((${#mp_touched} + ${#count} + 12))}
mp_stamp=$(printf '%s\n' "$mp_entries" | LC_ALL=C cut -f 1,2 | "${mp_sha[@]}") ||
mp_fail 'The files could not be hashed' 'See the message above'
mp_stamp=${mp_stamp:0:24}
mp_keep_listing "$count" 2>/dev/null
;;
esac
[[ $count != 0 || $1 == outputs ]] || mp_stamp=none
}
mp_confirm_listings() {
local mp_spec='' mp_listing=''
set +f
mp_judge_files pruned "$1"/*.list
}
endef
define make+.script.shared/differences
mp_differences_awk='
BEGIN { FS = "\t" }
$0 == "//" { isNow = 1; next }
NF != 3 { next }
!isNow { order[++before] = $1; sum[$1] = $2; next }
{ if (!($1 in sum)) print $1 " was added"; else if (sum[$1] != $2 "") print $1 " changed"; delete sum[$1] }
END {
for (at = 1; at <= before; at++) if (order[at] in sum) print order[at] " was removed"
}
'
mp_name_differences() {
local old stamp names
[ -n "$mp_WHY" ] || return 0
for old in "$mp_listing" "$mp_listing.before"; do
[ -f "$old" ] || continue
IFS=$'\t' read -r _ _ stamp _ <"$old"
[ "$stamp" = "$mp_before" ] || continue
names=$(printf '//\n%s\n' "${mp_entries-$(<"$mp_listing")}" | LC_ALL=C awk "$mp_differences_awk" "$old" - |
LC_ALL=C sort | awk 'NR <= 5; END { if (NR > 5) print "and " NR - 5 " more" }')
mp_reason=${names:-$mp_reason}
return
done
}
endef
define make+.script.shared/named-stamps
mp_differing_names() {
local rest=$1$2 pair
mp_names=''
while [[ $rest == *,* ]]; do
pair=${rest%%,*} rest=${rest#*,}
[[ (,$1 == *",$pair,"* && ,$2 == *",$pair,"*) || "$mp_names," == *", ${pair%:*},"* ]] || mp_names+=", ${pair%:*}"
done
mp_names=${mp_names#, }
mp_names=${mp_names//+recipe/the recipe}
}
mp_compare() {
mp_differing_names "$mp_before" "$mp_stamp"
mp_reason="${mp_names:-the list of variables} changed"
[ "$mp_stamp" != "$mp_before" ] || mp_reason=$mp_unchanged
}
endef
define make+.script.once
mp_compare() { mp_reason='it has succeeded before'; }
mp_library() { if mp_expect '0' '0'; then mp_test "${mp_args[@]}"; else mp_misused "$mp_misfit" 'Usage: once'; fi; }
endef
make+.needs.once := shared/library shared/memory once
define make+.script.every
mp_measure() {
mp_clock
mp_seconds_in "$1"
mp_stamp=due
[[ $mp_before =~ ^[1-9][0-9]*$ ]] || return 0
((mp_now - mp_before >= mp_seconds || mp_now < mp_before)) || mp_stamp=$mp_before
}
mp_compare() {
mp_clock
mp_reason='the saved state is damaged'
[[ ! $mp_before =~ ^[1-9][0-9]*$ ]] || mp_reason="it last succeeded $((mp_now - mp_before))s ago"
}
mp_library() { if mp_expect '1' '1' '^[0-9]{1,9}[smhdw]$'; then mp_test "${mp_args[@]}"; else mp_misused "$mp_misfit" 'Usage: every(age)'; fi; }
endef
make+.needs.every := shared/library shared/memory shared/time every
make+.fed.every := yes
define make+.script.output-changed
mp_measure() {
command -v -- "$1" >/dev/null || mp_fail "There is no command '$1'" 'Install it, or mend the name'
if mp_is_pending "$1"; then
mp_stamp=pending
[[ $mp_options != *[nq]* ]] || return 0
[ -z "$mp_lean" ] || exit
mp_get_pending "$1"
fi
mp_stamp=$(
set -o pipefail
"$@" 2>&1 </dev/null | "${mp_sha[@]}"
) || mp_fail "'$*' failed with status $?" 'Run it to see why'
mp_stamp=${mp_stamp:0:24}
}
mp_compare() {
mp_reason='the output is the same'
[ "$mp_stamp" = "$mp_before" ] || mp_reason='the output changed'
}
mp_library() { if mp_expect '1' '999999' '.' '^'; then mp_test "${mp_args[@]}"; else mp_misused "$mp_misfit" 'Usage: output-changed(cmd[,arg...])'; fi; }
endef
make+.needs.output-changed := shared/library shared/hash shared/memory shared/pending output-changed
make+.fed.output-changed := yes
define make+.script.changed
mp_measure() { mp_stamp_files changed "$@"; }
mp_compare() {
if [ "$mp_stamp" != "$mp_before" ]; then
mp_reason='files have changed'
mp_name_differences
elif [ "$mp_stamp" = none ]; then
mp_reason='no file matches, as before'
else
mp_reason='no file has changed'
fi
}
mp_library() { set -f; if mp_expect '1' '999999' '.'; then mp_test "${mp_args[@]}"; else mp_misused "$mp_misfit" 'Usage: changed(path...)'; fi; }
endef
make+.needs.changed := shared/library shared/memory shared/hash shared/walk shared/files shared/differences changed
make+.fed.changed := yes
define make+.script.var-changed
mp_unchanged='no variable has changed'
mp_library() { if mp_expect '1' '999999' '^[^ =:#$]+$'; then mp_test "${mp_args[@]}"; else mp_misused "$mp_misfit" 'Usage: var-changed(NAME...)'; fi; }
endef
make+.needs.var-changed := shared/library shared/memory shared/named-stamps var-changed
make+.fed.var-changed := yes
.PHONY: +changed +var-changed
make+.catch-all :=
make+.seeing =
make+.seeing-implicitly =
make+.makeable := all setup fetch probe out -l% %) +changed +var-changed .+%
make+.keys := ab1521afbe f71379caf6 2d40bffe0a 74d1031e52 55b5d8b4f9
make+.shared-keys := 74d1031e52 55b5d8b4f9
make+.input-keys := 74d1031e52
make+.sets-ifs :=
make+.ordered :=
make+.private :=
make+.scoped-exports := $(sort $(filter PATH $(make+.exported),) $(call make+.from-outside,,))
make+.phony = all setup fetch probe
make+.unsure-phony :=
make+.silent := $(value make+.edits-silence)
make+.silent-targets :=
make+.task-patterns := out
make+.skippable :=
make+.double-colon :=
make+.searched =
make+.recipe-patterns :=
make+.one-shell :=
make+.r1.digest := 133bcc4993eae3e98d2c2f79
make+.r1.reads := ASFLAGS CC CFLAGS CPPFLAGS CXX CXXFLAGS LDFLAGS LDLIBS LOADLIBES TARGET_ARCH
make+.r1.least := 1
make+.r1.inert := yes
make+.recipe-id.all := r1
make+.r2.digest := 2539e5329e4a415123c9d8a9
make+.r2.least := 1
make+.r2.inert := yes
define make+.r2.steps
<+sure> @echo $@ | tee $@ 
endef
make+.recipe-id.out := r2
make+.epoch := 0
make+.any-started :=
.+m22 = $(if $1,$(eval make+.epoch := $$(call .+m72,unlisted)))
.+m24 = $(if $1,$(if $(make+.busy)$(filter +check-% .+% $(make+.hooked),$1),,$(if $(value make+.started.$1),,$(eval make+.started.$$1 := yes)$(if $(value make+.choosers.$1),$(.+m19)))$(if $(value make+.skipped.$1),,$(eval make+.any-started := yes)$(call .+m22,now))))
ifneq ($(filter environment,$(origin IFS)),)
make+.given-ifs := $(value IFS)
override IFS = $(call .+m24,$(value @))$(make+.given-ifs)
else ifeq ($(origin IFS),undefined)
IFS = $(call .+m24,$(value @))
unexport IFS
endif
.+m27 = $(and $(if $(make+.sets-ifs),,$(findstring (value @),$(value IFS))),$(if $(and $(make+.ordered),$(and $(make+.any-started),$(filter-out -j1,$(filter -j% --jobserver%,$(value MFLAGS))))),,yes))
define make+.script.records
mp_read_record() {
mp_record=$mp_book/targets/${1//..\//%2E/}%r mp_fields=()
[ ! -f "$mp_record" ] || IFS=' ' read -r -a mp_fields <"$mp_record"
}
mp_write_record() {
[ ! -d "$mp_record" ] || rm -rf "$mp_record"
[ -d "${mp_record%/*}" ] || mkdir -p "${mp_record%/*}"
printf '%s\n' "2 $* end" >"$mp_record"
}
mp_open() {
local pid
mp_read_record "$1"
pid=${mp_fields[4]%%-*} mp_count=$2 mp_rival=alone
if [[ ${mp_fields[4]} == "$mp_token" && ${mp_fields[5]:-x} != *[!0-9]* ]]; then
mp_count=$((mp_fields[5] + $2)) mp_rival=${mp_fields[6]}
elif [[ ${mp_fields[1]} == open && $pid == [1-9]* && $pid != "${mp_token%%-*}" ]] && kill -0 "$pid" 2>/dev/null; then
mp_rival=rival
fi
mp_write_record open "$1" "${mp_fields[3]:--}" "$mp_token" "$mp_count" "$mp_rival"
}
mp_close() {
local status=$2
mp_read_record "$1"
[[ ${mp_fields[4]} == "$mp_token" && ${mp_fields[6]} == alone ]] || status=failed mp_fields[6]=rival
mp_write_record "$status" "$1" "${3:-${mp_fields[3]:--}}" "$mp_token" "${mp_fields[5]:-0}" "${mp_fields[6]}" "${@:4}"
}
endef
define make+.script.prepare
mp_prepare() {
local file=${mp_book%/*}/line.sh written='' listing name gone=()
[ -d "$mp_book" ] || mkdir -p "$mp_book" || return
[ -w "$mp_book" ] || return
[ -s "$mp_state/.gitignore" ] || echo '*' >"$mp_state/.gitignore" || return
[ ! -d "$file" ] || rm -rf "$file"
[ ! -f "$file" ] || IFS= read -r -d '' written <"$file"
[ "$written" = "$1" ] || { printf %s "$1" >"$file.$$" && mv -f "$file.$$" "$file"; } || return
for listing in "$mp_book"/files/*; do
name=${listing##*/}
[[ ! -e $listing || $2 == *"${name:0:10}"* ]] || gone+=("$listing")
done
((!${#gone[@]})) || printf '%s\0' "${gone[@]}" | xargs -0 rm -rf
echo "$PPID-$$.$RANDOM$RANDOM${EPOCHREALTIME//[!0-9]/}"
}
endef
define make+.script.migrate
mp_token=0-format1
mp_read_old_runs() {
local run text status
seen='' name='' outputs=()
for run in "$1"/*.seen; do
[ -f "$run" ] || continue
text=$(<"$run") status=''
[[ $text == $'makeplus state 1\n'"$mp_root"/*$'\n'* ]] || continue
text=${text#*/}
[ ! -f "${run%seen}status" ] || {
read -r status _
while IFS= read -r run; do
run=${run//%/%25}
outputs+=("has:${run// /%20}")
done
} <"${run%seen}status"
[[ $status == 'done' && ${text: -4} == $'\nend' && (-z $name || $seen == "$text") ]] || status=''
seen=${status:+$text}
IFS= read -r name <<<"$text"
done
[ -n "$name" ] || return
[ -z "$seen" ] || seen=${seen:${#name}+1:${#seen}-${#name}-5}
}
mp_old_listing() {
local sum path
while read -r sum path; do
path=${path#\*}
[[ ! -x $path ]] || sum+=x
[ "$path" = /dev/null ] || printf '%s\t%s\n' "${path#./}" "$sum"
done <<<"$seen" | sort
}
mp_convert() {
local sum variable
stamp=''
if [[ $mp_inputs == *"$1"* ]]; then
stamp=$(mp_old_listing | "${mp_sha[@]}")
stamp=${stamp:0:24}
[[ $seen == *$'\n'* || $seen != */dev/null ]] || stamp=none
elif [[ $seen == *' '* ]]; then
while read -r sum variable; do
stamp+=${variable:+$variable:${sum:0:24},}
done <<<"$seen"
else
stamp=${seen:0:24}
fi
}
mp_import() {
local key=${1##*/} nth unit=${name//%/%25} stamp word words=()
nth=${key#*-} key=${key%%-*} unit=${unit// /%20}
if [[ $mp_shared != *"$key"* || " $mp_apart " == *" $name "* ]]; then
unit+=%$key-${nth%%-*}
fi
mp_read_record "$unit"
if [ "${mp_fields[4]}" = "$mp_token" ]; then
for word in "${mp_fields[@]:7}"; do
[ "$word" = end ] || words+=("$word")
done
fi
mp_convert "$key"
[ -z "$seen" ] || words+=("$key=$stamp" "${outputs[@]}")
mp_write_record 'done' "$unit" file "$mp_token" 0 alone "${words[@]}"
}
mp_migrate() {
local folder seen name outputs
export LC_ALL=C
mp_token+=.$$
for folder in "$mp_state"/*-*-*; do
[ ! -e "$folder/imported" ] && mp_read_old_runs "$folder" && mp_import "$folder" || continue
if [ "$seen" = once ]; then
: >"$folder/imported"
else
rm -rf "$folder"
fi
done
}
endef
define make+.script.line
mp_is_plain() {
case $1 in
*[!A-Za-z0-9_./+,:@%=\ -]* | echo\ * | printf\ * | test\ * | kill\ * | time\ * | pwd* | cd\ * | command\ *) return 1 ;;
esac
[ -z "${BASH_ENV-}" ] || return
mp_folders=${PATH-}:
while [ -n "$mp_folders" ]; do
mp_program=${mp_folders%%:*}/${1%% *}
[ ! -f "$mp_program" ] || [ ! -x "$mp_program" ] || return 0
mp_folders=${mp_folders#*:}
done
return 1
}
mp_briefly() {
mp_bash=$1 mp_line=$4 mp_was=''
set -f -- $MAKEPLUS_BRIEF
mp_record=$1 mp_target=$2 mp_token=$3
shift 3
[ "${mp_token%%-*}" = "$PPID" ] && [ -d "${mp_record%/*}" ] && [ ! -d "$mp_record" ] || return 0
[ ! -f "$mp_record" ] || read -r mp_was <"$mp_record"
case $mp_was in '' | "2 done $mp_target file "*) ;; *) return 0 ;; esac
mp_job=$MAKEPLUS_JOB mp_open="2 open $mp_target file $mp_token 0 alone end"
unset MAKEPLUS_JOB MAKEPLUS_BRIEF
printf '%s\n' "$mp_open" >"$mp_record" || exit
trap 'trap - TERM; kill -TERM $$' TERM
if mp_is_plain "$mp_line"; then $mp_line; else "$mp_bash" -c "$mp_line"; fi || exit
mp_was=''
[ ! -f "$mp_record" ] || read -r mp_was <"$mp_record"
if [ "$mp_was" != "$mp_open" ] || [ ! -f "$mp_target" ] || ! kill -0 $PPID 2>/dev/null; then
MAKEPLUS_JOB=$mp_job exec "$mp_bash" "$0" "$mp_bash" true
fi
printf '%s\n' "2 done $mp_target file $mp_token 1 alone $* end" >"$mp_record"
exit
}
if [ -n "${MAKEPLUS_BRIEF-}" ]; then
[ -z "${MAKEPLUS_JOB-}" ] || mp_briefly "$@"
set +f
unset MAKEPLUS_BRIEF
fi
[ -n "${BASH_VERSION-}" ] || exec "$1" "$0" "$@"
mp_bash=$1
shift
[ -n "${MAKEPLUS_JOB-}" ] || exec "$@"
mp_inherited=$SHELLOPTS
set +aeu +o noclobber
eval "$MAKEPLUS_JOB"
unset MAKEPLUS_JOB
mp_become() {
local option
for option in allexport errexit nounset noclobber; do
[[ $mp_inherited != *$option* ]] || set -o $option
done
exec "$@"
}
[ "${mp_token%%-*}" = "$PPID" ] || mp_become "$@"
[ -z "$mp_skip" ] || exit 0
mp_read_record() {
mp_record=$mp_book/targets/${1//..\//%2E/}%r mp_fields=()
[ ! -f "$mp_record" ] || IFS=' ' read -r -a mp_fields <"$mp_record"
}
mp_write_record() {
[ ! -d "$mp_record" ] || rm -rf "$mp_record"
[ -d "${mp_record%/*}" ] || mkdir -p "${mp_record%/*}"
printf '%s\n' "2 $* end" >"$mp_record"
}
mp_open() {
local pid
mp_read_record "$1"
pid=${mp_fields[4]%%-*} mp_count=$2 mp_rival=alone
if [[ ${mp_fields[4]} == "$mp_token" && ${mp_fields[5]:-x} != *[!0-9]* ]]; then
mp_count=$((mp_fields[5] + $2)) mp_rival=${mp_fields[6]}
elif [[ ${mp_fields[1]} == open && $pid == [1-9]* && $pid != "${mp_token%%-*}" ]] && kill -0 "$pid" 2>/dev/null; then
mp_rival=rival
fi
mp_write_record open "$1" "${mp_fields[3]:--}" "$mp_token" "$mp_count" "$mp_rival"
}
mp_close() {
local status=$2
mp_read_record "$1"
[[ ${mp_fields[4]} == "$mp_token" && ${mp_fields[6]} == alone ]] || status=failed mp_fields[6]=rival
mp_write_record "$status" "$1" "${3:-${mp_fields[3]:--}}" "$mp_token" "${mp_fields[5]:-0}" "${mp_fields[6]}" "${@:4}"
}
mp_bare() { bare=${1//[[:space:]\\]/}; }
mp_read_steps() {
local line held='' own shared='' certainty='' count=0 bare
mp_is_whole=${mp_steps:+yes}
while IFS= read -r line; do
line=$held$line held=''
if [[ $line =~ (^|[^\\])(\\\\)*\\$ ]]; then
held=$line
continue
fi
mp_bare "$line"
[[ $bare != '<+sure>'* && $bare != '<+maybe>'* ]] || certainty=${bare%%>*} shared=${bare#*>} bare=${bare#*>}
shared=${shared%%[!@+-]*} own=${bare%%[!@+-]*}
bare=${bare#"$own"}
[ -n "$bare" ] || continue
[[ $bare != '<+any>'* ]] || own+=@
texts+=("$bare") signs+=("$shared$own")
if [[ $certainty == '<+sure' && -n ${bare//'<+any>'/} ]]; then
count=$((count + 1))
else
mp_is_whole=''
fi
done <<<"$mp_steps"
[[ $count -le $mp_least || -n $mp_one_shell ]] || mp_least=$count
}
mp_fits() {
local rest=$1 text=$2 piece
[[ $text == *'<+any>'* ]] || {
[ "$rest" = "$text" ]
return
}
[[ $rest == "${text%%'<+any>'*}"* && $rest == *"${text##*'<+any>'}" ]] || return
while [[ $text == *'<+any>'* ]]; do
piece=${text%%'<+any>'*} text=${text#*'<+any>'}
[[ $rest == *"$piece"* ]] || return
rest=${rest#*"$piece"}
done
}
mp_identify() {
local LC_ALL=C texts=() signs=() at bare found=''
mp_read_steps
mp_bare "$1"
mp_signs=''
for at in "${!texts[@]}"; do
if [ -n "$mp_one_shell" ]; then
[[ $at == 0 || -z $mp_is_whole ]] || continue
elif ! mp_fits "$bare" "${texts[at]}"; then
continue
elif [[ -n $mp_is_whole && $((at + 1)) == "$2" && $mp_steps != *'<+any>'* ]]; then
mp_signs=${signs[at]}
return
fi
if [[ -z $mp_one_shell && ${texts[at]} != *'<+any>'* ]]; then
[ "$found" = exactly ] || mp_signs=''
found=exactly
elif [ "$found" = exactly ]; then
continue
fi
found=${found:-yes}
mp_signs+=${signs[at]//[!@]/}
[[ ${signs[at]} == *-* ]] || mp_signs+='!'
done
[ -n "$found" ] || mp_signs='@!'
[[ $mp_signs == *'!'* ]] || mp_signs+=-
}
mp_run_line() {
local child signal='' again=yes
if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 404)); then
(mp_become "$@")
mp_status=$?
return
fi
if [[ $# == 3 && $1 == "$mp_bash" && $2 == -c ]] && mp_is_plain "$3" && ! declare -F -- "${3%% *}" &>/dev/null; then
set -- $3
fi
trap 'signal=TERM again=yes; kill -TERM $child 2>/dev/null' TERM
trap 'signal=INT again=yes' INT
(
trap - INT QUIT
mp_become "$@"
) <&0 &
child=$!
while [ -n "$again" ]; do
again=''
wait $child 2>/dev/null
mp_status=$?
done
trap - TERM INT
[ -z "$signal" ] || kill -"$signal" $$
}
mp_find_kind() {
local folder
mp_kind='file'
[ -n "$mp_may_be_task" ] || return 0
[[ ! -d $mp_target || $mp_was == file || -n $mp_phony ]] || mp_kind=${mp_found_folder:-file}
[[ ! -e $mp_target && ! -L $mp_target ]] || return 0
for folder in "${mp_searched[@]}"; do
[ ! -e "$folder/$mp_target" ] || return 0
done
mp_kind=task
}
mp_mark_task() {
local name=${mp_target// /%20}
name=$mp_book/tasks/${name//\//%2F}
if [[ $mp_kind$mp_phony == file || $mp_target == *[\$%\;=\#*?[\\\|\(]* ]]; then
[ ! -e "$name" ] || rm -f "$name"
elif [ ! -e "$name" ]; then
mkdir -p "$mp_book/tasks" && : >"$name"
fi
}
mp_outlast_files() {
local file
for file in "${mp_files[@]}"; do
[[ ! $mp_record -nt $file ]] || continue
sleep 0.02
touch -c "$mp_record"
return
done
}
mp_count=0
for mp_unit in "${mp_units[@]}"; do
mp_open "$mp_unit" 1 || exit
done
if [[ -d $mp_target && ($mp_count == 1 || ${mp_fields[3]} == folder) && $mp_was != file && -n $mp_units ]]; then
mp_found_folder=folder
mp_write_record open "$mp_unit" folder "$mp_token" "$mp_count" "$mp_rival"
fi
mp_identify "${*: -1}" "$mp_count"
[[ -z $mp_echo || $mp_signs == *@* ]] || printf '%s\n' "${*: -1}"
[ -n "$mp_units" ] || mp_become "$@"
mp_run_line "$@"
[[ $mp_signs != *-* && ($mp_count != "$mp_least" || -z $mp_lenient) ]] || mp_lenient=now
if [[ $mp_status != 0 && ($mp_lenient != now || $mp_status -gt 128) ]]; then
for mp_unit in "${mp_units[@]}"; do
mp_close "$mp_unit" failed
done
elif ((mp_count >= mp_least)) && kill -0 $PPID 2>/dev/null; then
mp_sure=$mp_is_whole$mp_one_shell
mp_find_kind
eval "$mp_closing"
mp_mark_task
[ "$mp_kind$mp_phony" = file ] || mp_outlast_files
fi
exit "$mp_status"
endef
make+.root := $(firstword $(make+.roots))
make+.book := $(make+.state)/2/$(if $(and $(filter Gm%,$(notdir $(make+.root))),$(filter-out $(CURDIR)/%,$(abspath $(make+.root)))),-,$(subst /,+,$(subst <+start>,,$(subst $(make+.space),%20,$(subst %,%25,$(subst <+start>$(CURDIR)/,,<+start>$(abspath $(make+.root))))))))
.+m2i = mp_state=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.state))))' mp_book=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.book))))';
ifneq ($(make+.reads-files),)
.+m2j = $(if $1,$(if $(wildcard $1/.),damaged,$(file <$1)))
else
.+m2j = $(if $1,$(or $(if $(make+.any-started)$(make+.own-token),,$(.+m2k)),$(if $(realpath $1),$(or $(call .+m2,read -r line 2>/dev/null <$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$1)))'; printf %s "$$line"),damaged))))
make+.reads-so-far :=
.+m2k = $(if $1,$(if $(word 4,$(make+.reads-so-far)),,$(eval make+.reads-so-far := $$(make+.reads-so-far) x)$(if $(word 4,$(make+.reads-so-far)),$(call .+m2l,$(make+.book)/targets)))$(value make+.ahead.$1))
.+m2l = $(if $1,$(strip $(foreach .+0l,$(call .+m2,grep -r '^2 done [^;]* end$$' $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$1)))' 2>/dev/null | LC_ALL=C sed -n 's/%r:2 /%r;2 /; y/ /;/; /%r;2;/p'),$(eval make+.ahead.$$(firstword $$(subst ;, ,$$(.+0l))) := $$(wordlist 2,99999999,$$(subst ;, ,$$(.+0l)))))))
endif
.+m2m = $(if $1,$(call .+m2j,$(make+.book)/targets/$(subst ../,%2E/,$1)%r))
.+m2n = $(and $(findstring <+>2 done $1 ,<+>$2),$(filter end,$(lastword $2)),$2)
make+.last-read :=
.+m2o = $(if $1,$(if $(findstring <$(make+.epoch) $1>,$(make+.last-read)),,$(eval make+.last-read := <$$(make+.epoch) $$1>$(make+.newline)make+.last-record := $$(call .+m2n,$$1,$$(.+m2m))))$(make+.last-record))
.+m2p = $(if $(and $(findstring <+>2 done $1 ,<+>$2),$(filter end,$(lastword $2)),$2),,$(or $(if $2,,it has not succeeded before),$(if $(filter open failed,$(word 2,$2)),the last attempt did not finish),$(if $(filter moved,$(word 2,$2)),its inputs changed during the last attempt),the saved state is damaged))
make+.own-token :=
.+m2r = $(if $1,$(if $(and $(make+.own-token),$(realpath $(make+.state)/2/line.sh)),,$(call .+m2s,now))$(make+.own-token))
.+m2s = $(if $1,$(eval make+.own-token := $$(firstword $$(make+.own-token) $$(or $$(call .+m2,$$(.+m2i) $$(call .+m3,prepare) mp_prepare $$$$'$$(subst $$(make+.newline),\n,$$(subst ',\',$$(subst \,\\,$$(value make+.script.line))))' '$$(make+.keys)'),$$(error The state in $$(make+.state) cannot be written. Make that folder writable, or run make +forget)))))
.+m2t = $(dir $(wildcard $(foreach .+0n,$(notdir $(make+.root)) [0-9]*,$(make+.state)/*-*-$(.+0n)+*/$1)))
ifneq ($(if $(make+.inspecting),,$(wildcard $(make+.state)/record-1.sh)),)
ifneq ($(filter-out $(call .+m2t,imported),$(call .+m2t,*.seen)),)
$(call .+m2,$(call .+m2i) $(call .+m3,shared/hash records migrate) mp_root=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(notdir $(make+.root)))))' mp_apart=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.double-colon))))' mp_shared='$(make+.shared-keys)' mp_inputs='$(make+.input-keys)'; mp_migrate >&2)
endif
endif
make+.is-risky := $(strip $(foreach .+0f,shell eval info warning error file,$(findstring $(make+.open)$(.+0f) ,$(make+.overrides))$(findstring {$(.+0f) ,$(make+.overrides))))
.+m2e = $(or $(value make+.recipe-id.$1),$(firstword $(foreach .+0p,$(make+.recipe-patterns),$(if $(filter $(.+0p),$1 $(notdir $1)),$(make+.recipe-id.$(.+0p))))),none)
.+m2f = $(if $2,$(.+m3b))
.+m2g = $(if $1,$(foreach .+0i,$(.+m2e),$(if $(value make+.edited),+recipe:$(make+.edits-sum)$(make+.comma)$(call .+m2f,variables,$(foreach .+1n,$(make+.edits-use),$(value $(.+1n)))),+recipe:$(value make+.$(.+0i).digest)$(make+.comma)$(foreach .+1n,$(value make+.$(.+0i).reads),$(call .+m2f,$(.+1n),$(if $(make+.is-risky),$(value $(.+1n)),$(call .+m54,$(.+1n)))))$(foreach .+1n,$(value make+.$(.+0i).mentions),$(call .+m2f,$(.+1n),$(value $(.+1n))))$(if $(make+.is-risky),$(call .+m2f,arguments,$(make+.overrides)),$(if $(value make+.$(.+0i).computes),$(call .+m2f,functions,$(make+.$(.+0i).computes)))))))
.+m2h = $(if $1,$(if $(value make+.edited),$(subst <+maybe>,$(make+.newline)<+maybe>,$(call .+m2,grep -aF -e $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,<+for $@>)))' -e '<+for any>' $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.notes)/steps)))' | cut -f 2-)),$(if $(make+.is-risky),,$(if $(value make+.$1.steps),$(make+.$1.steps)))))
make+.measure.nothing = once@
.+m38 = $(if $1,$(or $(value make+.hash-of.$1.),$(if $(word 2000,$1),,$(eval make+.hash-of.$$1. := $$(call .+m2,$$(call .+m3,shared/hash) sum=$$$$(printf %s $$$$'$$(subst $$(make+.newline),\n,$$(subst ',\',$$(subst \,\\,$$1)))' | "$$$${mp_sha[@]}") && echo "$$$${sum:0:24}"))),$(value make+.hash-of.$1.),$(call .+m39,$1)))
.+m39 = $(if $1,$(if $(word 201,$1),$(call .+m38,$(call .+m3a,$1)),$(error MakePlus cannot hash a variable for '$@'. It needs sha256sum, openssl or shasum, and words under 100 kB)))
.+m3a = $(if $1,$(if $1,$(call .+m38,$(wordlist 1,200,$1)) $(call .+m3a,$(wordlist 201,99999999,$1))))
.+m3b = $(if $1,$1:$(call .+m38,$1=$2)$(make+.comma))
.+m3c = $(subst $(make+.space),,$(foreach make+.busy,yes,$(foreach @,$(firstword $(make+.$1.target)),$(foreach *,$(firstword $(make+.$1.stem) -),$(call $2,$1)))))
make+.stamps.variables = $(if $1,$(foreach .+0n,$(.+m6o),$(call .+m3b,$(.+0n),$(call .+m54,$(.+0n)))))
make+.stamps.recipe = $(if $1,$(call .+m2g,$(make+.$1.target)))
.+m3d = $(if $1,$(foreach .+0k,$(filter variables recipe,$(make+.$2.measure)),$(eval make+.$$1.private := $$(call .+m3c,$$1,make+.stamps.$$(.+0k)))))
.+m3e = $(if $2,$2$(subst $2,,$(value make+.$1.private))@)
make+.measure.variables = $(call .+m3e,$1,$(call .+m3c,$1,make+.stamps.variables))
make+.measure.recipe = $(call .+m3e,$1,$(call .+m3c,$1,make+.stamps.recipe))
.+m3g = $(if $1,$(if $(.+m27),$(eval make+.stamp.$$1. := $$(make+.epoch)/$$2))$2)
.+m3h = $(if $1,$(eval make+.busy := yes)$(call .+m2,$(.+m53) $3 mp_lean=yes; mp_fail() { exit; }; $(make+.arguments) $(call .+m3,$(filter-out shared/differences,$(value make+.needs.$(make+.$2.check)))) mp_arguments() { :; $(call .+m6m,$1,$(make+.$(or $(value make+.$1.of),$1).args)) }; mp_library 2>/dev/null)$(eval make+.busy := ))
.+m3i = $(if $1,$(or $(patsubst $(make+.epoch)/%,%,$(filter $(make+.epoch)/%,$(value make+.stamp.$3.))),$(call .+m3g,$3,$(call .+m3h,$1,$2,$4))))
.+m3j = $(firstword $(subst <+key>,,$(filter <+key>%,$(subst $(make+.space)$(make+.$2.key)=, <+key>,$(call .+m2o,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))))))))
make+.measure.time = $(foreach .+0b,$(or $(.+m3j),never),$(call .+m3i,$1,$2,every $(.+0b) $(call .+m6m,$1,$(make+.$(or $(value make+.$1.of),$1).args)),mp_before=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0b))))'))
.+m1j = $(strip $(if $(value make+.pins),$(make+.pins)))$(foreach .+0n,$(make+.scoped-exports) $(make+.loaded-names),$(call .+m54,$(.+0n)))
make+.measure.command = $(call .+m1k,$1,$2,$(call .+m6m,$1,$(make+.$(or $(value make+.$1.of),$1).args))$(.+m1j))
.+m1k = $(if $1,$(or $(patsubst $(make+.epoch)/%,%,$(filter $(make+.epoch)/%,$(value make+.stamp.$3.))),$(call .+m3g,$3,$(if $(word 8,$(value make+.asked.$3.)),$(call .+m1o,$1,$2,$3,$(call .+m1l,$1,$3)),$(eval make+.asked.$$3. += x)$(if $(word 8,$(make+.asked.$3.)),$(eval make+.direct.$$3. := $$(.+m1n)))$(call .+m3h,$1,$2,)))))
.+m1l = $(if $1,$(foreach make+.busy,yes,$(if $(value make+.direct.$2.),$(foreach SHELL,/bin/sh,$(foreach .SHELLFLAGS,-c,$(shell $(make+.direct.$2.)))),$(call .+m1m,$1,exec "$${mp_args[@]}" 2>&1 </dev/null)))<$(value .SHELLSTATUS)>)
.+m1m = $(if $1,$(call .+m2,$(.+m53) $(make+.arguments) $(call .+m6m,$1,$(make+.$(or $(value make+.$1.of),$1).args)) $2))
.+m1n = $(if $(strip $(.+m53)),,$(call .+m1m,$1,[[ $${$(make+.hash)mp_args[@]} == 2 && $${mp_args[0]}$${mp_args[1]} != *[!A-Za-z0-9_./+-]* && $${mp_args[1]} == *version ]] && [ -z "$$("$${mp_args[@]}" 2>&1 >/dev/null </dev/null)" ] && echo "$${mp_args[*]}"))
.+m1o = $(if $1,$(or $(value make+.stamp-of.$4),$(foreach .+0s,$(call .+m3h,$1,$2,),$(if $(call .+mr,$4,$(call .+m1l,$1,$3)),$(eval make+.stamp-of.$$4 := $$(.+0s)))$(.+0s))))
.+m29 = $(subst $(make+.space),%20,$(subst %,%25,$(make+.$2.check)$(call .+m6m,$1,$(make+.$(or $(value make+.$1.of),$1).args))$(value make+.outputs-of.$(make+.$1.target))))
.+m2a = $(.+m2i) mp_options='$(call .+m0,n q t i)' mp_before=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+m3j))))' mp_question=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+m29))))' mp_listing=$$mp_book/files/$(make+.$2.key)$(if $(filter varies,$(make+.$2.traits))$(value make+.outputs-of.$(make+.$1.target)),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,-$(value make+.$1.nth)-$(subst /,%2F,$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))))))').list; mp_outputs() { :; $(value make+.outputs-of.$(make+.$1.target)) };
make+.measure.files = $(if $1,$(foreach .+0q,$(subst $(make+.tab),%09,$(.+m29)),$(or $(patsubst $(make+.epoch)/%,%,$(filter $(make+.epoch)/%,$(value make+.stamp.$(.+0q).))),$(call .+m2b,$2)$(patsubst $(make+.epoch)/%,%,$(filter $(make+.epoch)/%,$(value make+.stamp.$(.+0q).))),$(call .+m3g,$(.+0q),$(call .+m3h,$1,$2,$(.+m2a))))))
make+.misses :=
.+m2b = $(if $1,$(eval make+.misses := $$(filter $$(make+.epoch),$$(make+.misses)) $$(make+.epoch))$(if $(filter $(if $(make+.any-started),16,3),$(words $(make+.misses))),$(call .+m2c,now)))
.+m2c = $(if $1,$(if $(and $(.+m27),$(if $(value make+.confirmed.$(make+.epoch)),,yes)),$(eval make+.confirmed.$$(make+.epoch) := yes)$(strip $(foreach .+0a,$(call .+m2,$(.+m2i) $(call .+m3,shared/walk shared/files) mp_confirm_listings "$$mp_book/files" 2>/dev/null),$(call .+m2d,$(subst |, ,$(.+0a)))))))
.+m2d = $(if $1,$(if $(word 3,$1),,$(eval make+.stamp.$$(word 2,$$1). := $$(make+.epoch)/$$(word 1,$$1))))
.+m16 = $(sort $(foreach .+0r,$(filter-out +skip,$1),$(filter-out -,$(or $(value make+.work.$(.+0r)),$(filter $(make+.makeable),$(.+0r))))))
.+m17 = $(if $1,$(strip $(foreach .+0n,$(call .+m16,$(if $(filter not,$(make+.$2.traits)),$(make+.$1.else),$(make+.$1.then))),$(eval make+.choosers.$$(.+0n) += $1))))
.+m19 = $(if $1,$(strip $(foreach .+0o,$(make+.choosers.$1),$(call .+m1a,$1,$(.+0o),$(value make+.$(.+0o).expression))))$(if $(call .+m0,n q t),,$(call .+m1b,mp_read_record $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(subst $(make+.space),%20,$(subst %,%25,$1))%note)))'; mp_write_record done $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(subst $(make+.space),%20,$(subst %,%25,$1))%note)))' - "$$mp_token" 0 alone $(foreach .+0o,$(make+.choosers.$1),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$(.+0o).noted.$1))))'))))
.+m1a = $(if $1,$(eval make+.$$2.target := $$(or $$(value make+.$$2.chose-for),$$1)$(make+.newline)make+.$$2.stem := $(make+.newline)make+.$$2.noted.$$1 := $$(make+.$$3.key)=$$(firstword $$(subst @, ,$$(call make+.measure.$$(make+.$$3.measure),$$2,$$3)))))
.+m1b = $(if $1,$(if $(call .+m2,$(.+m2i) mp_token=$(call .+m2r,now); $(call .+m3,records finish) { $1; } >&2 || echo failed),$(error The state in $(make+.state) cannot be written. Make that folder writable, or run make +forget)))
.+m1c = $(if $1,$(eval make+.$$(make+.$$1.of).chose-for := $$(make+.$$1.target)$(make+.newline)make+.$$1.again := $$(.+m36)$(make+.newline)make+.$$1.work := $$(if $$(and $$(filter bare,$$(make+.$$3.traits)),$$(filter recipe,$$(make+.$$3.traits))),,$$(call .+m16,$$(make+.$$1.rules)))$(make+.newline)make+.$$1.early := $$(foreach .+0n,$$(make+.$$1.work),$$(if $$(value make+.started.$$(.+0n)),$$(.+0n)))$(make+.newline)make+.$$1.follows := $$(and $$(filter later,$$2),$$(if $$(filter recipe,$$(make+.$$3.traits)),$$(if $$(filter bare,$$(make+.$$3.traits)),,$$(filter-out +skip,$$(make+.$$1.rules))),yes)))$(if $(call .+m0,n q t),,$(call .+m1b,mp_open $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))))))' 0)$(eval make+.$$1.open := yes)))
.+m1d = $(if $1,$(or $(if $(call .+m1e,$2),$(if $(realpath $(make+.$1.target)),,$(make+.$1.target) is missing)),$(foreach .+0n,$(firstword $(foreach .+1w,$(filter has:%,$3),$(if $(realpath $(subst %25,%,$(subst %20,$(make+.space),$(.+1w:has:%=%)))),,$(.+1w:has:%=%)))),$(subst %25,%,$(subst %20,$(make+.space),$(.+0n))) is missing),$(foreach .+0n,$(firstword $(foreach .+1w,$(filter after:%,$3),$(call .+m1f,$(subst |, ,$(.+1w:after:%=%))))),$(subst %25,%,$(subst %20,$(make+.space),$(.+0n))) has run for something else since)))
.+m1e = $(and $(filter bare,$(make+.$1.traits)),$(filter recipe,$(make+.$1.traits)),$(if $(filter task,$(make+.$1.traits)),,yes))
.+m1f = $(if $1,$(if $(findstring $(make+.space)$(word 2,$1) ,$(call .+m2m,$(word 1,$1)%note)),,$(word 1,$1)))
.+m1g = $(if $(if $(make+.sets-ifs),,$(findstring (value @),$(value IFS))),$(and $(value make+.started.$2),$(if $(and $(filter $2,$(make+.$1.early)),$(value make+.$(make+.$1.of).noted.$2)),$(call .+m2y,$3,$(make+.$1.seen),$(make+.space)$(make+.$(make+.$1.of).noted.$2) ),yes)),$(or $(call .+m3k,$2),$(if $(realpath $2),,yes)))
.+m1h = $(foreach .+0n,$(value make+.$1.work),$(if $(call .+m1g,$1,$(.+0n),$2),$(foreach .+1w,$(value make+.$(make+.$1.of).noted.$(.+0n)),mp_keep $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,after:$(subst $(make+.space),%20,$(subst %,%25,$(.+0n)))|$(.+1w))))';),mp_outcome=failed;)) $(if $(value make+.$1.follows),mp_keep_files $(foreach .+0n,$(make+.$1.target) $(make+.$1.rules),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0n))))');)
.+m1i = $(if $1,$(if $(call .+m0,n q t i),,$(call .+m1b,mp_target=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$1.target))))' mp_sure=yes; mp_start_record; $(.+m35) $(.+m1h) mp_end_record $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))))))')))
.+m48 = $(if $1,$(if $(value make+.pending.$(value make+.$1.target)),$(if $(value make+.shell.$(make+.$1.target)),,$(call .+m49,$1,$(make+.$1.target)))$(if $(and $(filter exact,$2),$(if $(make+.lazy),,yes)),$(eval make+.early.$$(make+.$$1.target) := yes))))
.+m49 = $(if $1,$(eval make+.shell.$$2 := $$(SHELL))$(eval $$(call .+mp,$$2): override SHELL = $$(call .+m4g,$$(make+.$1.target)))$(.+m4a))
.+m4a = $(if $1,$(eval make+.flags.$$2 := $$(if $$(value .SHELLFLAGS),$$(.SHELLFLAGS)))$(if $(make+.oldest),,$(eval $$(call .+mp,$$2): override .SHELLFLAGS = $$(call .+m4h,$$(make+.$1.target)))))
.+m4c = $(or $(if $(value make+.repeated..SHELLFLAGS),$(make+.repeated..SHELLFLAGS)),$(value make+.flags.$1))
.+m4d = $(if $(or $(call .+mr,$1,$@$(if $(value %),($%))),$(and $(value GPATH),$(filter %/$1,$@))),$(.+m1z)$(if $(make+.busy),,$(if $(value make+.pending.$1),$(call .+m4j,$1,$(make+.pending.$1))))$(or $(value make+.way.$1),plain),plain)
.+m4e = $(if $(and $(filter watched,$(.+m4d)),$(realpath $(make+.state)/2/line.sh)),$(subst $(make+.space),\ ,$(make+.state))/2/line.sh $(make+.bash))
.+m4f = $(if $(make+.oldest)$(word 2,$1),,$(filter sh bash dash zsh ksh ash,$(notdir $1)))
.+m4g = $(if $(filter skipped,$(.+m4d)),true,$(if $(and $(.+m4e),$(if $(call .+m4f,$(or $(if $(value make+.repeated.SHELL),$(make+.repeated.SHELL)),$(value make+.shell.$1))),,yes)),$(if $(make+.oldest),$(make+.bash) $(.+m4e) $(or $(if $(value make+.repeated.SHELL),$(make+.repeated.SHELL)),$(value make+.shell.$1)),/usr/bin/env),$(if $(and $(value make+.brief-job.$1),$(.+m4e)),/bin/sh,$(or $(if $(value make+.repeated.SHELL),$(make+.repeated.SHELL)),$(value make+.shell.$1)))))
.+m4h = $(if $(.+m4e),$(call .+m4i,$1,$(.+m4e) $(or $(if $(value make+.repeated.SHELL),$(make+.repeated.SHELL)),$(value make+.shell.$1)) $(.+m4c)),$(.+m4c))
ifeq ($(filter 3.82%,$(MAKE_VERSION)),)
.+m4i = $(if $(call .+m4f,$(or $(if $(value make+.repeated.SHELL),$(make+.repeated.SHELL)),$(value make+.shell.$1))),,$(make+.bash) )$2
else
.+m4i = $(if $1,$(foreach .+0p,$(make+.state)/2/line-$(call .+m38,$2),$(call .+m2,[ -x $(.+0p) ] || { printf '%s\n' '$(make+.hash)!/bin/sh' $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,exec $(make+.bash) $2 "$$@")))' >$(.+0p) && chmod +x $(.+0p); })$(.+0p)))
endif
.+m4j = $(if $1,$(eval make+.pending.$$1 := )$(strip $(foreach SHELL,$(make+.bash),$(foreach .SHELLFLAGS,-c,$(.+m3r)$(call .+m4l,$1,$2,$(.+m2e))))))
.+m4k = $(if $(value make+.edited)$(make+.is-risky)$(filter $(make+.double-colon),$1),,$(value make+.$2.inert))
.+m4l = $(if $1,$(eval make+.way.$$1 := $$(if $$(call .+m0,n q t),$$(if $$(make+.skipped.$$1),skipped,plain),$$(if $$(and $$(make+.skipped.$$1),$$(call .+m4k,$$1,$$3)),skipped,watched)))$(if $(filter watched,$(make+.way.$1)),$(eval make+.job.$$1 := $$(if $$(make+.skipped.$$1),mp_skip=yes;,$$(.+m4r))$(make+.newline)make+.job-token := $$(call .+m2r,now))$(eval $$(call .+mp,$$(call .+m6j)): export MAKEPLUS_JOB = $$(call .+m4n,$$(make+.$(firstword $2).target)))$(.+m15)))
.+m4m = $(if $1,$(call .+m4m,),yes)
.+m4n = $(if $1,$(if $(call .+m4m,once),mp_token=$(make+.job-token); $(make+.job.$1) $(call .+m4o,$1,$(.+m2e))$(eval make+.job.$$1 := )))
.+m4o = $(if $1,$(if $(findstring mp_skip=,$(firstword $(make+.job.$1))),,$(eval make+.busy := yes$(make+.newline)make+.lines := $$(call .+m2h,$$2)$(make+.newline)make+.busy := )mp_steps=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(if $(word 3000,$(make+.lines)),,$(make+.lines)))))' mp_least=$(or $(if $(value make+.edited),,$(value make+.$2.least)),1) mp_lenient=$(if $(value make+.edited),,$(value make+.$2.lenient)) mp_one_shell=$(if $(make+.oldest),,$(make+.one-shell)) mp_echo=$(.+m3p)))
.+m4p = $(if $(and $(value make+.early.$1),$(value make+.$(.+m2e).several)),,$(foreach .+0i,$2,$(if $(value make+.$(.+0i).open)$(call .+m3l,$(.+0i)),$(.+0i))))
.+m4q = $(sort $(foreach .+0i,$1,$(call .+m2w,$(.+0i))))
.+m4r = $(if $1,$(.+m2i) mp_target=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$@)))' mp_phony=$(if $(.+m3k),yes) mp_may_be_task=$(if $(call .+m3m,$2),yes) mp_was=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(word 4,$(call .+m2m,$(call .+m2w,$(firstword $(call .+m3m,$2) $2)))))))' mp_searched=($(foreach .+0f,$(subst :, ,$(if $(value VPATH),$(VPATH)) $(make+.searched)),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0f))))')) mp_files=($(foreach .+1f,$(wordlist 1,1000,$(value make+.files-of.$1)),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+1f))))')) mp_units=($(foreach .+2u,$(call .+m4q,$(.+m4p)),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+2u))))')) mp_closing=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(if $(call .+m0,i),,$(call .+m3,finish) $(call .+m4s,$1,$(.+m4p))))))';)
.+m4s = $(if $1,$(foreach .+0u,$(call .+m4q,$2),mp_start_record; $(foreach .+1i,$2,$(if $(call .+mr,$(.+0u),$(call .+m2w,$(.+1i))),$(call .+m35,$(.+1i),$(value make+.$(.+1i).expression)) $(call .+m1h,$(.+1i),$(value make+.$(.+1i).expression)))) mp_keep $(foreach .+2w,$(value make+.task-words.$1),$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+2w))))'); mp_end_record $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+0u))))';))
define make+.script.newer
mp_newer() {
local file
set -f
for file in $2; do
[[ ! $1 -nt $file ]] || continue
[[ $file == /* ]] || file=./$file
[ -z "$(find -L "$1" -newer "$file")" ] || continue
echo "${file#./} is newer"
return
done
}
endef
.+m3k = $(findstring $(make+.space)$(subst $(make+.space),%20,$(subst %,%25,$1)) , $(make+.phony) )
.+m3l = $(and $(value make+.$1.seen),$(filter task,$(make+.$(value make+.$1.expression).traits)))
.+m3m = $(strip $(foreach .+0i,$1,$(if $(call .+m3l,$(.+0i)),$(.+0i))))
.+m3n = $(if $1,$(strip $(foreach .+0n,$1,$(eval make+.silenced.$$(subst %25,%,$$(subst %20,$$(make+.space),$$(.+0n))) := yes)))$(if $(make+.silent)$(make+.inspecting)$(call .+m0,n q t s),,$(eval make+.names := $$(foreach .+0n,$$1,$$(subst %,\%,$$(subst :,\:,$$(subst $$(make+.space),\ ,$$(subst %25,%,$$(subst %20,$$(make+.space),$$(.+0n))))))))$(if $(value make+.hushed),,$(call make+.declare,make+.silent-rule))$(eval make+.echoes := yes)))
make+.silent-rule = .SILENT: $(make+.names)
$(call .+m3n,$(strip $(filter $(make+.task-patterns),$(subst %2F,/,$(notdir $(wildcard $(make+.book)/tasks/*)))) $(foreach .+0n,$(make+.skippable),$(if $(findstring %,$(.+0n)),$(filter $(.+0n),$(value MAKECMDGOALS)),$(.+0n)))))
.+m3p = $(and $(value make+.echoes),$(value make+.silenced.$1),$(if $(make+.silent)$(call .+m0,s)$(filter $(make+.silent-targets),$1)$(filter --trace,$(value MFLAGS)),,yes))
.+m3q = $(if $1,$(if $(filter +skip,$(value make+.$1.rules)),$(eval make+.$$1.skips := yes$(make+.newline)make+.$$1.rules := $$(filter-out +skip,$$(make+.$$1.rules))))$(eval make+.may-skip.$$3 := yes$(make+.newline)make+.pending.$$3 := $$(filter-out $$1,$$(value make+.pending.$$3)) $$1)$(if $(filter exact,$2),$(call .+m48,$1,exact)))
.+m3r = $(if $1,$(eval make+.skipped.$$1 := $$(strip $$(foreach .+0i,$$2,$$(value make+.$$(.+0i).skips))))$(if $(make+.skipped.$1),$(call .+m46,$1,$(firstword $2),a check chose +skip,is skipped),$(if $(and $(value make+.may-skip.$1),$(if $(call .+m0,n q t),,yes)),$(call .+m3t,$(make+.book)/targets/$(subst ../,%2E/,$(subst $(make+.space),%20,$(subst %,%25,$1)))%s))$(foreach .+1f,$(firstword $(call .+m3m,$2)),$(call .+m3u,$1,$(call .+m3m,$2),$(call .+m2w,$(.+1f))))))
.+m3t = $(if $1,$(if $(call .+m2r,now),$(if $(call .+m2,note=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$1)))'; mkdir -p "$${note%/*}" && echo $(make+.own-token) >"$$note" && echo yes),,$(error The state in $(make+.state) cannot be written. Make that folder writable$(make+.comma) or run make +forget))))
.+m3u = $(if $1,$(if $(and $(value make+.silenced.$1),$(and $(make+.any-started),$(filter-out -j1,$(filter -j% --jobserver%,$(value MFLAGS))))),$(call .+m22,now))$(foreach .+0i,$2,$(call .+m3v,$(.+0i),$(value make+.$(.+0i).expression)))$(eval make+.record-of.$$1 := $$3)$(call .+m3z,$1,$(filter-out $(foreach .+0i,$2,$(make+.$(make+.$(.+0i).of).then)),$(foreach .+2n,$^,$(if $(filter +check-%,$(.+2n)),$(value make+.$(.+2n:+check-%=%).rules),$(.+2n)))))$(if $(strip $(foreach .+0i,$2,$(filter inputs,$(make+.$(value make+.$(.+0i).expression).traits)))),$(eval make+.busy := yes)$(eval make+.task-words.$$1 += recipe=$$(subst $$(make+.space),,$$(call .+m2g,$$1)))$(eval make+.busy := ))$(if $(strip $(if $(value make+.pins),$(make+.pins))),$(eval make+.task-words.$$1 += tools=$$(subst $$(make+.space),/,$$(sort $$(make+.pins)))))$(call .+m45,$1,$(firstword $2),$(call .+m40,$1,$2,$3,$(call .+m2m,$3))))
.+m3v = $(if $1,$(if $(filter files command,$(make+.$2.measure)),$(eval make+.$$1.seen := $$(or $$(call make+.measure.$$(make+.$$2.measure),$$1,$$2),unreadable@))))
.+m3w = $(if $1,$(if $(call .+m3y,$1,$(word 4,$(foreach .+0u,$(value make+.record-of.$1),$(call .+m2m,$(.+0u))))),task,$(if $(or $(.+m3k),$(and $(make+.unsure-phony)$(value make+.edited)$(call .+m0,n),$(value make+.started.$1))),$(if $(and $(value make+.may-skip.$1),$(value make+.way.$1)),skippable,phony),$(if $(realpath $1),file,$(if $(and $(value make+.may-skip.$1),$(value make+.way.$1)),skippable,phony)))))
.+m3y = $(or $(filter task folder,$2),$(and $2,$(.+m3k)))
.+m3z = $(if $1,$(eval make+.sorted := $$(foreach .+0n,$$2,$$(call .+m3w,$$(.+0n)):$$(.+0n))$(make+.newline)make+.files-of.$$1 := $$(patsubst file:%,%,$$(filter file:%,$$(make+.sorted)))$(make+.newline)make+.task-words.$$1 := $$(foreach .+0n,$$(patsubst task:%,%,$$(filter task:%,$$(make+.sorted))),needs:$$(.+0n)=$$(if $$(and $$(call .+m0,n),$$(if $$(make+.skipped.$$(.+0n)),,yes)),dry,$$(word 5,$$(call .+m2m,$$(make+.record-of.$$(.+0n)))))) $$(foreach .+0n,$$(patsubst skippable:%,%,$$(filter skippable:%,$$(make+.sorted))),needs:$$(.+0n)=$$(if $$(and $$(call .+m0,n),$$(if $$(make+.skipped.$$(.+0n)),,yes)),dry,$$(firstword $$(call .+m2j,$$(make+.book)/targets/$$(subst ../,%2E/,$$(subst $$(make+.space),%20,$$(subst %,%25,$$(.+0n))))%s) never)))))
.+m40 = $(if $1,$(or $(if $(call .+m3y,$1,$(or $(word 4,$4),-)),,$(if $(filter file,$(word 4,$4))$(realpath $@),file)),$(if $(call .+m0,B),-B was given),$(call .+m2p,$3,$4),$(if $(filter task,$(word 4,$4))$(realpath $@),,$@ is missing),$(subst %25,%,$(subst %20,$(make+.space),$(firstword $(foreach .+0i,$2,$(call .+m42,$(.+0i),$(value make+.$(.+0i).expression),$4))))),$(foreach .+1n,$(firstword $(filter phony:%,$(make+.sorted))),it needs '$(.+1n:phony:%=%)'$(make+.comma) which is not a file or a task),$(subst %25,%,$(subst %20,$(make+.space),$(firstword $(foreach .+2w,$(make+.task-words.$1),$(if $(findstring $(make+.space)$(.+2w) ,$4),,$(subst $(make+.space),%20,$(subst %,%25,$(call .+m43,$(.+2w),$4)))))))),$(if $(strip $(if $(value make+.pins),$(make+.pins))),,$(if $(filter tools=%,$4),its tools changed)),$(if $(make+.files-of.$1),$(call .+m44,$(make+.book)/targets/$(subst ../,%2E/,$3)%r,$(make+.files-of.$1))),$(if $(value make+.silenced.$1),,it was not known to be a task)))
.+m42 = $(subst $(make+.space),%20,$(subst %,%25,$(if $(filter none@% unreadable@,$(make+.$1.seen)),$${$(make+.$2.text)} matches no file,$(if $(call .+m2y,$2,$(make+.$1.seen),$3),,$${$(make+.$2.text)} is true))))
.+m43 = $(if $1,$(if $(filter needs:%,$1),the task '$(firstword $(subst =, ,$(1:needs:%=%)))' has run since,$(if $(filter tools=%,$1),its tools)$(if $(and $(make+.is-explaining),$(filter recipe=%,$1)),$(call .+m2,$(call .+m3,shared/named-stamps) mp_differing_names $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(firstword $(subst <+key>,,$(filter <+key>%,$(subst $(make+.space)recipe=, <+key>,$2)))))))' $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(patsubst recipe=%,%,$1))))'; echo "$$mp_names")) changed))
.+m44 = $(if $1,$(or $(call .+m2,$(call .+m3,newer) mp_newer $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$1)))' $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(wordlist 1,500,$2))))'),$(if $(word 501,$2),$(call .+m44,$1,$(wordlist 501,99999999,$2)))))
.+m45 = $(if $1,$(if $3,$(if $(subst file,,$3),$(call .+m47,$1,$2,runs: $3)),$(eval make+.skipped.$$1 := yes)$(call .+m46,$1,$2,nothing has changed since it last succeeded,is up to date)))
.+m46 = $(if $1,$(call .+m47,$1,$2,is skipped: $3)$(if $(make+.silent)$(call .+m0,s)$(call .+m0,q t)$(make+.is-explaining),,$(info make+: '$1' $4$(if $(call .+m0,n),; these lines would not run:,.))))
.+m47 = $(if $1,$(if $(make+.is-explaining),$(call .+m2,printf '%s\n' $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(call .+m5i,$2,$(value make+.$2.expression)): $1 $3)))' >&2)))
make+.hurried :=
make+.leader :=
.+m1p = $(if $1,$(if $(and $(value make+.$2.eager),$(filter undefined,$(origin $(make+.$2.check))),$(if $(make+.unsure)$(make+.is-explaining)$(value MAKEPLUS_PATH),,yes)),$(eval make+.hurried := $$(make+.hurried) $$1$(make+.newline)make+.plain-shell := $$(SHELL))$(eval $$(make+.$2.eager): override SHELL = $$(call .+m1y,$$(value @)))$(if $(and $(make+.leader),$(filter joins,$(make+.$2.traits))),$(eval make+.$$1.word := ),$(eval make+.leader := $$1)$(eval make+.$1.word = $$(if $$(call .+m1r,$$(value make+.$1.wants.$$(make+.epoch))),,$$(call .+m1s,$1))))$(eval make+.$(make+.leader).group += $1),$(eval make+.leader := )))
.+m1r = $(if $1,$(and $1,$(findstring <$1>,<$(sort $(filter open failed moved $1,$(file <$(make+.book)/targets/$(subst ../,%2E/,$(value @))%r)))>)))
.+m1s = $(if $1,$(if $(filter automatic,$(origin @)),$(if $(call .+m1u,$1,$(sort done file $(foreach .+0o,$(make+.$1.group),$(call .+m1t,$(.+0o),$(value make+.$(.+0o).expression))))),,$(foreach .+0o,$(make+.$1.group),$(call .+m5x,$(.+0o),$(value make+.$(.+0o).expression)))),$$(make+.$1.word)))
.+m1t = $(make+.$2.key)=$(call make+.glance.$(make+.$2.measure),$1)
.+m1u = $(if $1,$(if $(findstring <$2>,<$(sort $(filter open failed moved $2,$(call .+m2m,$@)))>),yes$(if $(and $(.+m1v),$(.+m1w)),$(eval make+.$$1.wants.$$(make+.epoch) := $$2))))
.+m1v = $(if $(strip $(foreach .+0o,$(make+.$1.group),$(if $(filter uniform,$(make+.$(value make+.$(.+0o).expression).traits)),,varies))),,yes)
.+m1w = $(and $(make+.reads-files),$(.+m27),$(if $(strip $(make+.scoped-exports) $(findstring $$,$(make+.overrides))),,yes))
make+.glance.variables = $(subst $(make+.space),,$(foreach make+.busy,yes,$(foreach .+0n,$(make+.$1.vars),$(.+0n):$(value make+.hash-of.$(.+0n)=$(call .+m54,$(.+0n)).)$(make+.comma))))
make+.glance.command = $(firstword $(subst @, ,$(patsubst $(make+.epoch)/%,%,$(filter $(make+.epoch)/%,$(value make+.stamp.$(make+.$1.args)$(.+m1j).)))))
make+.glance.files = $(firstword $(subst @, ,$(call .+m1x,$(subst $(make+.space),%20,$(subst %,%25,changed$(subst <+stem>,$*,$(subst <+target>,$@,$(make+.$1.args))))))))
.+m1x = $(if $1,$(or $(patsubst $(make+.epoch)/%,%,$(filter $(make+.epoch)/%,$(value make+.stamp.$1.))),$(if $(make+.any-started)$(value make+.confirmed.$(make+.epoch)),,$(call .+m2c,now)$(patsubst $(make+.epoch)/%,%,$(filter $(make+.epoch)/%,$(value make+.stamp.$1.))))))
.+m1y = $(.+m1z)$(if $(value make+.shell.$1),$(.+m4g),$(make+.plain-shell))
.+m1z = $(if $1,$(if $(and $(make+.hurried),$(if $(make+.busy)$(value make+.woken.$1)$(.+m3k),,yes)),$(eval make+.woken.$$1 := yes)$(call .+m21,$1,$(strip $(foreach .+0o,$(make+.hurried),$(if $(value make+.$(.+0o).for.$1),,$(if $(call .+m20,$1,$(value make+.$(.+0o).expression)),$(.+0o))))))))
.+m20 = $(and $(filter $(make+.$2.eager),$1),$(findstring $(make+.space)$(make+.$2.key)=,$(call .+m2n,$1 file,$(.+m2o))))
.+m21 = $(if $1,$(if $2,$(if $(foreach SHELL,$(make+.bash),$(foreach .+0o,$2,$(call .+m5g,$(call .+m5z,$(.+0o),$(value make+.$(.+0o).expression),unlisted),woken))),)$(if $(value make+.shell.$1),,$(eval make+.shell.$$1 := $$(make+.plain-shell))$(call .+m4a,$(lastword $(value make+.pending.$1)),$1))))
make+.odd-names :=
.+m11 = $(if $1,$(if $(make+.odd-names),,$(eval make+.odd-names := none $$(call .+m1,$$(foreach .+0n,$$(filter-out make+.% .% +%,$$(.VARIABLES)),$$(if $$(findstring -,$$(.+0n))$$(findstring .,$$(.+0n))$$(findstring %,$$(.+0n)),$$(.+0n))),environment command)))$(word 2,$(make+.odd-names)))
.+m12 = $(if $1,$(and $(value make+.$3.inert),$(suffix $1),$(call .+mr,$(subst $(make+.space),%20,$(subst %,%25,$(subst ../,,$1))),$@),$(call .+mr,$(or $(if $(value make+.repeated.SHELL),$(make+.repeated.SHELL)),$(value make+.shell.$1)) $(.+m4c),$(make+.bash) -c),$(if $(strip $(word 2,$(make+.book))$(value make+.silenced.$1)$(make+.skipped.$1)$(value make+.edited)$(.+m3k)$(call .+m0,i)$(make+.one-shell)$(make+.is-risky)$(call .+m11,now)$(foreach .+0i,$2,$(if $(call .+m14,$(.+0i),$(value make+.$(.+0i).expression)),,unfit))),,$(foreach make+.busy,yes,$(call .+m13,$(subst $(make+.space),,$(call .+m2h,$3)))))))
.+m13 = $(and $(findstring <+start><+sure>,<+start>$1),$(if $(findstring <+,$(subst <+start><+sure>,,<+start>$1))$(findstring $(make+.newline),$1),,yes),$(if $(findstring sure>-,$(subst @,,$(subst +,,$1))),,yes))
.+m14 = $(and $(value make+.$2.eager),$(filter variables command,$(make+.$2.measure)),$(value make+.$1.seen),$(make+.$2.key)=$(firstword $(subst @, ,$(make+.$1.seen))))
.+m15 = $(if $1,$(if $(.+m12),$(eval make+.brief-job.$$1 := $$(make+.book)/targets/$$1%r $$1 $$(make+.job-token) $$(foreach .+0i,$$2,$$(call .+m14,$$(.+0i),$$(value make+.$$(.+0i).expression))))$(eval $$(call .+mp,$$1): export MAKEPLUS_BRIEF = $$(value make+.brief-job.$$@))))
define make+.script.finish
mp_start_record() { mp_words=() mp_outcome='done'; }
mp_keep() { mp_words+=("$@"); }
mp_keep_time() { mp_keep "$1=${EPOCHSECONDS:-$(date +%s)}"; }
mp_keep_files() {
local name
for name; do
[ -e "$name" ] || continue
name=${name//%/%25}
mp_keep "has:${name// /%20}"
done
}
mp_stamp_again() {
now=$(
mp_fail() { exit; }
mp_stamp_files "$1" "${mp_args[@]}" 2>/dev/null
echo "$mp_stamp@${mp_missing:-$mp_touched}"
)
}
mp_keep_inputs() {
local now
mp_stamp_again changed
[[ $now == "$2" || (-n $3 && ${now%@*} == "${2%@*}") ]] || mp_outcome=moved
mp_keep "$1=${2%@*}"
}
mp_keep_outputs() {
local now
mp_stamp_again outputs
[[ -n $now && $now != missing@* ]] || mp_outcome=failed
[[ $now != missing@* || -z $mp_sure ]] ||
echo "$2: warning: the work for '$mp_target' did not make its output ${now#*@}, so it does not count as done." >&2
mp_keep "$1=${now%%@*}"
}
mp_end_record() { mp_close "$1" "$mp_outcome" "$mp_kind" "${mp_words[@]}"; }
endef
.+m2u = $(foreach .+0g,$(if $(word 2,$@),,$(value make+.$1.groups)),$(foreach .+1m,$(subst :, ,$(.+0g)),$(if $(filter $(.+1m),$@),$(foreach .+2o,$(subst :, ,$(.+0g)),$(patsubst $(.+1m),$(.+2o),$@)))))
.+m2v = $(if $1,$(eval make+.$2.nth.$$3 += x)$(eval make+.$$1.nth := $$(words $$(make+.$$2.nth.$$3))$(make+.newline)make+.$$1.unit := $$(subst $$(make+.space),%20,$$(subst %,%25,$$(or $$(firstword $$(call .+m2u,$$2)),$$3)))$$(if $$(filter $$(make+.double-colon),$$3)$$(if $$(filter task,$$(make+.$$2.traits)),,apart),%$$(make+.$$2.key)-$$(make+.$$1.nth)))$(if $(filter outputs,$(make+.$2.traits)),$(eval make+.outputs-of.$$3 := $$(value make+.outputs-of.$$3)$$(call .+m6m,$$1,$$(make+.$$(or $$(value make+.$$1.of),$$1).args))))$(if $(make+.private),$(.+m3d)))
.+m2w = $(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target))))
.+m2y = $(and $2,$(findstring $(make+.space)$(make+.$1.key)=$(firstword $(subst @, ,$2)) ,$3))
.+m2z = $(if $1,$(if $(call .+m65,$(make+.$3.check)),$(.+m5j),$(eval make+.$$1.seen := $$(call make+.measure.$$(make+.$$3.measure),$$1,$$3))$(if $(call .+m30,$1,$3,$(call .+m2o,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))))),$(eval make+.$$1.answer := idle)$(if $(filter task,$(make+.$3.traits)),,$(eval make+.$$1.rules := $$(subst <+stem>,$$(make+.$$1.stem),$$(subst <+target>,$$(make+.$$1.target),$$(make+.$$(make+.$$1.of).else))))),$(.+m31))$(if $(value make+.$1.follows),,$(eval make+.pending.$$(make+.$1.target) += $1)$(if $(filter exact,$2),$(call .+m48,$1,exact)))))
.+m30 = $(and $(if $(make+.is-explaining),,yes),$(call .+m2y,$2,$(make+.$1.seen),$3),$(if $(filter task,$(make+.$2.traits)),$(filter-out folder,$(word 4,$3)),$(if $(filter not must,$(make+.$2.traits))$(.+m1d),,yes)))
.+m31 = $(if $1,$(if $(and $(filter task,$(make+.$3.traits)),$(value make+.$3.proven),$(make+.$1.seen),$(if $(make+.is-explaining)$(call .+m0,i),,yes),$(if $(call .+m2y,$3,$(make+.$1.seen),$(call .+m2o,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))))),,yes)),$(eval make+.$$1.rules := $$(make+.$$(make+.$$1.of).then)$(make+.newline)make+.$$1.answer := work),$(.+m5j)$(call .+m32,$1,$2,$3,$(make+.$1.answer))))
.+m32 = $(if $1,$(if $(filter rules work,$(firstword $(subst :, ,$4))),$(eval make+.$$3.proven := yes$(make+.newline)make+.$$1.seen := $$(patsubst $$(firstword $$(subst :, ,$$4)):%,%,$$(firstword $$4))))$(if $(filter task,$(make+.$3.traits)),$(if $(and $(filter inputs,$(make+.$3.traits)),$(filter folder,$(word 4,$(call .+m2o,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target))))))),$(if $(call .+m0,n q t)$(value make+.$1.failure),,yes)),$(eval make+.$$1.rules := $$(make+.$$1.then))),$(if $(filter work,$(firstword $(subst :, ,$4))),$(.+m1c))))
.+m33 = $(if $1,$(if $(filter files,$(make+.$2.measure)),$(.+m2a)) $(if $(and $(make+.is-explaining),$(filter files,$(make+.$2.measure))),,mp_stamp=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(firstword $(subst @, ,$(value make+.$1.seen))))))' mp_touched=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(word 2,$(subst @, ,$(value make+.$1.seen))))))') mp_before=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+m34))))' mp_doubt=$$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(or $(call .+m2p,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))),$(call .+m2m,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))))),$(call .+m1d,$1,$2,$(call .+m2o,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target))))))))))' mp_remade=$(and $(call .+m0,i),$(filter-out 1,$(value MAKE_RESTARTS)),$(filter $(make+.$1.target),$(MAKEFILE_LIST)),yes);)
.+m34 = $(if $1,$(if $(call .+m2y,$2,$(value make+.$1.seen),$(call .+m2o,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target)))))),$(firstword $(subst @, ,$(make+.$1.seen))),$(.+m3j)))
.+m35 = $(if $(filter inputs outputs,$(make+.$2.traits)),$(make+.arguments) $(call .+m3,shared/hash shared/walk shared/files) $(.+m2a) set -f; $(call .+m6m,$1,$(make+.$(or $(value make+.$1.of),$1).args)) $(if $(filter outputs,$(make+.$2.traits)),mp_keep_outputs $(make+.$2.key) $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(.+m5i))))',mp_keep_inputs $(make+.$2.key) $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$1.seen))))' '$(or $(value make+.$1.again),$(.+m36))'),$(if $(filter timed,$(make+.$2.traits)),mp_keep_time $(make+.$2.key),mp_keep $$'$(subst $(make+.newline),\n,$(subst ',\',$(subst \,\\,$(make+.$2.key)=$(firstword $(subst @, ,$(make+.$1.seen))))))'));
.+m36 = $(if $1,$(filter moved,$(word 2,$(call .+m2m,$(or $(value make+.$1.unit),$(subst $(make+.space),%20,$(subst %,%25,$(make+.$1.target))))))))
make+.e1.text := +once?setup
make+.e1.check := once
make+.e1.traits := target remembers recipe flows enlists quick placed
make+.e1.key := ab1521afbe
make+.e1.measure := nothing
make+.e1.site.all := if-explicit Makefile:5 all
make+.e1.site.% := if-explicit Makefile:5 %
make+.e1.counted := yes
make+.e1.names.1 = $(call make+.mention,out)
$(make+.e1.text) ?= $(call make+.rule,e1,,setup,,)
make+.e2.text := +every(9999w)?fetch
make+.e2.check := every
make+.e2.traits := target remembers timed recipe flows enlists quick placed
make+.e2.key := f71379caf6
make+.e2.measure := time
make+.e2.site.all := if-explicit Makefile:5 all
make+.e2.site.% := if-explicit Makefile:5 %
make+.e2.counted := yes
make+.e2.names.1 = $(call make+.mention,out)
$(make+.e2.text) ?= $(call make+.rule,e2,mp_split $$'9999w';,fetch,,)
make+.e3.text := +output-changed(echo,same)?probe
make+.e3.check := output-changed
make+.e3.traits := target remembers recipe flows chooser enlists quick placed
make+.e3.key := 2d40bffe0a
make+.e3.measure := command
make+.e3.site.all := if-explicit Makefile:5 all
make+.e3.site.% := if-explicit Makefile:5 %
make+.e3.counted := yes
make+.e3.names.1 = $(call make+.mention,out)
$(make+.e3.text) ?= $(call make+.rule,e3,mp_split $$'echo'; mp_split $$'same';,probe,,)
make+.e4.text := +changed(src)
make+.e4.check := changed
make+.e4.traits := target remembers inputs bare recipe flows task quick placed
make+.e4.key := 74d1031e52
make+.e4.measure := files
make+.e4.site.% := later Makefile:6
$(make+.e4.text) ?= $(call make+.rule,e4,mp_split $$'src';,+changed,,)
make+.e5.text := +var-changed(FLAGS)
make+.e5.check := var-changed
make+.e5.traits := target remembers bare recipe flows task joins uniform quick placed
make+.e5.key := 55b5d8b4f9
make+.e5.measure := variables
make+.e5.site.% := later Makefile:6
$(make+.e5.text) ?= $(call make+.rule,e5,mp_split $$'FLAGS';,+var-changed,,FLAGS)
make+.scanned += $(foreach .+0p,$(filter file=%,$(make+.verdict)),$(call .+m7,$(.+0p)))
.+m10 = $(if $1,$(if $(filter same edited,$(firstword $(call .+my,now,$(filter-out $(filter-out $1,$(make+.unscanned)),$(MAKEFILE_LIST))))),,$(if $(wildcard $(make+.notes)/more),$(call .+m2,$(call .+m3,verify) mp_retime $(make+.self))@:,$(error $1 needs the MakePlus compiler. Install make+ and run "make +local"))))
.+mx = $(if $1,$(or $(call .+m10,$(call .+mi,$(make+.unscanned))),$(call .+mb,now)))
$(call .+ma,$(make+.self))
endif
endif
