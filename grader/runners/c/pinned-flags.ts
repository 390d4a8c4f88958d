// Compilers differ in what they refuse and in what a doubtful program does. These flags make each behave as g++ 12
// does on Debian for x86-64, so that a score does not change with the machine. Each is used where the compiler knows it.

const BEHAVIOUR = [
  // A plain char is unsigned on ARM, where a*b+c is also rounded once and not twice.
  ...["-fsigned-char", "-ffp-contract=off"],
  // Ubuntu and macOS abort on some overruns of a local array, and Debian does not.
  "-fno-stack-protector",
  "-fno-common",
];

const GCC_BEHAVIOUR = [
  // From GCC 13, a C++ function that ends without its return value traps.
  "-fno-unreachable-traps",
  // From GCC 15, {0} no longer clears the whole of a union.
  "-fzero-init-padding-bits=unions",
];

/** The same trap for a missing return value. */
const CLANG_BEHAVIOUR = ["-fno-strict-return"];

/** g++ takes a string in a legacy code page without a word. */
const CLANG_WARNINGS = ["-Wno-invalid-source-encoding"];

/** From GCC 15, libstdc++ checks indexes when it is not optimised. A lab can still ask for that in its flags. */
const LIBRARY = ["-U_GLIBCXX_ASSERTIONS", "-D_GLIBCXX_NO_ASSERTIONS"];

/** What GCC 12 warns of or lets pass, and GCC 14 or clang refuses. */
const ONLY_WARNINGS = {
  c: {
    both: [
      "implicit-function-declaration",
      "implicit-int",
      "int-conversion",
      "incompatible-pointer-types",
      "return-mismatch",
    ],
    gcc: ["declaration-missing-parameter-type"],
    clang: ["incompatible-function-pointer-types", "return-type"],
  },
  cpp: {
    both: [],
    gcc: ["template-body"],
    clang: [
      ...[
        "c++11-narrowing",
        "register",
        "non-pod-varargs",
        "reserved-user-defined-literal",
        "enum-constexpr-conversion",
      ],
      "missing-template-arg-list-after-template-kw",
    ],
  },
};

/** Every flag worth trying on this kind of compiler. */
export function flagsToPin(language: "c" | "cpp", isClang: boolean): string[] {
  const { both, gcc, clang } = ONLY_WARNINGS[language];
  return [
    ...BEHAVIOUR,
    ...(isClang ? [...CLANG_BEHAVIOUR, ...CLANG_WARNINGS] : GCC_BEHAVIOUR),
    ...(language === "cpp" ? LIBRARY : []),
    ...[...both, ...(isClang ? clang : gcc)].map((warning) => `-Wno-error=${warning}`),
  ];
}

/** A lab that makes warnings errors means these too, and -Wno-error=NAME would outrank it wherever it stood. */
export function pinnedBeside(labFlags: string[], pinned: string[]): string[] {
  const isStrict = labFlags.some((flag) => flag === "-Werror" || flag === "-pedantic-errors");
  return isStrict ? pinned.filter((flag) => !flag.startsWith("-Wno-error=")) : pinned;
}
