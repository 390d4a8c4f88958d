import { includesIn } from "../source/directives.js";
import type { Lab, LabLanguage } from "./lab.js";

const CATCH2 = /^-lCatch2|<catch2\//;

/** Debian's packages, by a flag or an include that needs each. */
const NEEDED_FOR: [RegExp, string[]][] = [
  [/^-lgtest|<gtest\//, ["libgtest-dev"]],
  [/^-lgmock|<gmock\//, ["libgmock-dev"]],
  [CATCH2, ["catch2"]],
  [/<doctest\//, ["doctest-dev"]],
  [/^-lcheck|<check\.h>/, ["check"]],
  [/^-lcmocka$/, ["libcmocka-dev"]],
  [/^-lpng/, ["libpng-dev"]],
  [/^-lz$/, ["zlib1g-dev"]],
  [/^-lcrypt$/, ["libcrypt-dev"]],
  [/^-stdlib=libc\+\+$/, ["clang", "libclang-rt-dev", "libc++-dev", "libc++abi-dev"]],
];

/** What a machine must install for this lab, besides g++ and Valgrind. */
export function packagesOf(lab: Pick<Lab, "languages" | "cases">): string[] {
  const specs = [lab.languages.c, lab.languages.cpp].flatMap((spec) => spec ?? []);
  const packages = specs.flatMap((spec) => {
    const signs = signsOf(spec, lab);
    return [
      ...(spec.compiler === "clang" ? ["clang", "libclang-rt-dev"] : []),
      ...NEEDED_FOR.flatMap(([sign, needed]) => (signs.some((word) => sign.test(word)) ? needed : [])),
      ...(spec.packages ?? []),
    ];
  });
  return [...new Set(packages)];
}

/** The major version that must be installed, if any. Neither builds tests that were written for the other. */
export function catch2VersionOf(lab: Pick<Lab, "languages" | "cases">): 2 | 3 | undefined {
  const signs = lab.languages.cpp ? signsOf(lab.languages.cpp, lab) : [];
  if (signs.includes("<catch2/catch.hpp>")) return 2;
  return signs.some((word) => CATCH2.test(word)) ? 3 : undefined;
}

/** The lab's flags, and the headers that it includes but does not hold. */
function signsOf({ given, starter, flags, programs }: LabLanguage, { cases }: Pick<Lab, "cases">): string[] {
  const files = [...given, ...starter];
  const headers = files
    .flatMap(includesIn)
    .map(({ path }) => path)
    .filter((header) => !files.some(({ name }) => `/${name}`.endsWith(`/${header}`)))
    .map((header) => `<${header}>`);
  const others = [...cases, ...Object.values(programs ?? {})].flatMap((each) => each.flags ?? []);
  return [...flags, ...others, ...headers];
}
