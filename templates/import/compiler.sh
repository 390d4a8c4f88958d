#!/bin/sh
# `grade lab import` puts this on PATH under each compiler's name. It logs the command, and then runs it.
name=${0##*/}
entry=$(mktemp -d "$HEAPGRADE_LOG/XXXXXX") && echo "${entry##*/}" >> "$HEAPGRADE_LOG/order"
printf '%s\0' "$(pwd -P)" "$name" "$@" > "$entry/command"

output=a.out links=yes previous= position=0
for word do
  shift
  position=$((position + 1))
  [ "$previous" = -o ] && output=$word
  previous=$word
  case $word in
    # These would stop an older course on a newer compiler, and heapgrade does not use them.
    -Werror* | -pedantic-errors | -fsanitize* | -m32) continue ;;
    -c | -S | -E | -M | -MM | -r | -shared | -fsyntax-only | --version | -print-* | -dump*) links= ;;
    -o?*) output=${word#-o} ;;
    # A source that the build has made may be gone by the end.
    -) cat > "$entry/$position" && exec < "$entry/$position" ;;
    *.c | *.cc | *.cpp | *.cxx | *.C | *.asm) [ -f "$word" ] && cp -- "$word" "$entry/$position" ;;
  esac
  set -- "$@" "$word"
done

PATH=$HEAPGRADE_PATH
# A course may ask for a compiler, or a version of one, that this machine lacks.
case $name in *++*) any=c++ ;; *) any=cc ;; esac
real=$(command -v "$name" || command -v "${name%-[0-9]*}" || command -v "$any") || exit 127
"$real" "$@" || exit
touch "$entry/succeeded"

# Each program is replaced by a script that logs its runs. CMake's probes of the compiler are left alone.
case $PWD in */CMakeFiles/*) exit 0 ;; esac
if [ -n "$links" ] && [ -f "$output" ] && [ -x "$output" ] && [ "$name" != nasm ] && [ "$position" -gt 0 ]; then
  mkdir "$entry/bin" && mv -- "$output" "$entry/bin/"
  printf '#!/bin/sh\nexec "$HEAPGRADE_LOG/program.sh" %s "$@"\n' "${entry##*/}" > "$output"
  chmod +x "$output"
fi
