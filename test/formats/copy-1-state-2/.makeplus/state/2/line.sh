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