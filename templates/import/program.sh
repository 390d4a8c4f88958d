#!/bin/sh
# Runs a program that compiler.sh has linked, and logs its arguments, input, output and exit status.
entry=$(mktemp -d "$HEAPGRADE_LOG/XXXXXX") && echo "${entry##*/}" >> "$HEAPGRADE_LOG/order"
printf '%s\0' "$(pwd -P)" program "$@" > "$entry/command"
for real in "$HEAPGRADE_LOG/$1"/bin/*; do :; done
shift

# The input of a program that never reads any may be meant for the loop that runs it.
if grep -qaE 'stdin|scanf|getchar|gets|3cin|read' "$real"; then head -c 16777216; fi > "$entry/stdin"
(
  ulimit -t 60
  ulimit -f 131072
  exec "$real" "$@" < "$entry/stdin" > "$entry/stdout"
)
status=$?
echo $status > "$entry/status"
cat "$entry/stdout"
exit $status
