// A lab's flags are written for g++ on Linux. Those about the source code count here, and those about the machine do not.

const WITH_VALUE = /^-(D|U|I|isystem|iquote|idirafter|include)$/;
const ABOUT_SOURCE =
  /^-([DUI].|i(system|quote|dirafter|nclude).|std=|ansi$|g0$|W(?![lap],|error|fatal)|f(no-)?((un)?signed-char|wrapv|rtti|elide-constructors|access-control|short-enums|ms-extensions|gnu89-inline|char8_t|pack-struct|template-depth))/;
/** These are all in the C and C++ libraries. */
const STANDARD_LIBRARY = /^-l(m|c|pthread|rt|dl|stdc\+\+(fs)?|c\+\+|gcc|atomic)$/;

/** Warnings never stop the build, since this compiler warns of things that g++ does not. */
export function compilerFlags(flags: string[]): string[] {
  return flags.flatMap((flag, index) => {
    if (flag.startsWith("-pedantic")) return ["-pedantic"];
    return WITH_VALUE.test(flag) || WITH_VALUE.test(flags[index - 1] ?? "") || ABOUT_SOURCE.test(flag) ? [flag] : [];
  });
}

/** The functions that `-Wl,--wrap=NAME` sends to `__wrap_NAME`. */
export function wrappedFunctions(flags: string[]): string[] {
  return flags.flatMap((flag) => [...flag.matchAll(/,--?wrap[=,](\w+)/g)].map(([, name = ""]) => name));
}

/** Of flags and file names, the libraries and objects, which were built for another machine. */
export function nativeLibraries(words: string[]): string[] {
  return words.filter((word) => /^-l|^[^-].*\.(a|o|so)$/.test(word) && !STANDARD_LIBRARY.test(word));
}
