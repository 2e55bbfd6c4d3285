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