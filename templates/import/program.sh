#!/bin/sh
# Runs a program that compiler.sh has linked, and logs its arguments, input, output and exit status.
entry=$(mktemp -d "$HEAPGRADE_LOG/XXXXXX") && echo "${entry##*/}" >> "$HEAPGRADE_LOG/order"
printf '%s\0' "$(pwd -P)" program "$@" > "$entry/command"
for real in "$HEAPGRADE_LOG/$1"/bin/*; do :; done
shift
checker=

# The input of a program that never reads any may be meant for the loop that runs it.
if grep -qaE 'stdin|scanf|getchar|gets|3cin|read' "$real"; then head -c 16777216; fi > "$entry/stdin"
(
  ulimit -t 60
  ulimit -f 131072
  # Set when the tests run again, on planted bugs. Those may never end, and only the course's Valgrind may see them.
  if [ -n "$HEAPGRADE_SECONDS" ]; then
    [ "$HEAPGRADE_SECONDS" -lt 60 ] && ulimit -t "$HEAPGRADE_SECONDS"
    ulimit -v 2097152 2> /dev/null
    PATH=$HEAPGRADE_PATH
    command -v valgrind > /dev/null && checker=$HEAPGRADE_VALGRIND
  fi
  set -f
  exec $checker "$real" "$@" < "$entry/stdin" > "$entry/stdout"
)
status=$?
echo $status > "$entry/status"
cat "$entry/stdout"
exit $status
