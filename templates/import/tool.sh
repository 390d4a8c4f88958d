#!/bin/sh
# `grade lab import` puts this on PATH under the names of the other tools that builds and tests use.
name=${0##*/}
case $name in
  # By now the program is a script, which neither of these could work on. That script may start Valgrind itself.
  strip) exit 0 ;;
  valgrind)
    options=
    while case $1 in -*) true ;; *) false ;; esac; do options="$options $1" && shift; done
    HEAPGRADE_VALGRIND="valgrind$options" exec "$@"
    ;;
esac

entry=$(mktemp -d "$HEAPGRADE_LOG/XXXXXX")
printf '%s\0' "$(pwd -P)" "$name" "$@" > "$entry/command"
position=0
for word do
  position=$((position + 1))
  [ "$name" != ar ] && [ -f "$word" ] && cp -- "$word" "$entry/$position"
done
PATH=$HEAPGRADE_PATH "$name" "$@"
status=$?
echo $status > "$entry/status"
# Only now, so that a diff at the end of a pipe comes after the program that feeds it.
echo "${entry##*/}" >> "$HEAPGRADE_LOG/order"
exit $status
