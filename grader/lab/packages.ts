import type { Lab, LabLanguage } from "./lab.js";

/** Debian's packages, by a flag or an include that needs each. */
const NEEDED_FOR: [RegExp, string[]][] = [
  [/^-lgtest|<gtest\//, ["libgtest-dev"]],
  [/^-lgmock|<gmock\//, ["libgmock-dev"]],
  [/^-lCatch2|<catch2\//, ["catch2"]],
  [/<doctest\//, ["doctest-dev"]],
  [/^-lcheck|<check\.h>/, ["check"]],
  [/^-lcmocka$/, ["libcmocka-dev"]],
  [/^-lpng/, ["libpng-dev"]],
  [/^-lz$/, ["zlib1g-dev"]],
  [/^-lcrypt$/, ["libcrypt-dev"]],
  [/^-stdlib=libc\+\+$/, ["clang", "libclang-rt-dev", "libc++-dev", "libc++abi-dev"]],
];

/** What a machine must install for this lab, besides g++ and Valgrind. */
export function packagesOf({ languages, cases }: Pick<Lab, "languages" | "cases">): string[] {
  const caseFlags = cases.flatMap(({ flags = [] }) => flags);
  return [...new Set([languages.c, languages.cpp].flatMap((spec) => (spec ? packagesFor(spec, caseFlags) : [])))];
}

function packagesFor({ given, starter, flags, programs, compiler, packages }: LabLanguage, more: string[]): string[] {
  const files = [...given, ...starter];
  const headers = files
    .flatMap(({ text }) => [...text.matchAll(/^[ \t]*#\s*include\s*["<]([^">\n]+)/gm)].map(([, name = ""]) => name))
    .filter((header) => !files.some(({ name }) => `/${name}`.endsWith(`/${header}`)))
    .map((header) => `<${header}>`);
  const words = [...flags, ...more, ...Object.values(programs ?? {}).flatMap((program) => program.flags), ...headers];
  return [
    ...(compiler === "clang" ? ["clang", "libclang-rt-dev"] : []),
    ...NEEDED_FOR.flatMap(([sign, needed]) => (words.some((word) => sign.test(word)) ? needed : [])),
    ...(packages ?? []),
  ];
}
