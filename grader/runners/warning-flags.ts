// The warnings that are asked of every C and C++ compiler. They cost no points.

/** GCC 7 and clang 10 know all of these, in both languages. */
const USEFUL = [
  ...["-Wall", "-Wempty-body", "-Wtype-limits", "-Wunused-but-set-parameter"],
  ...["unused-variable", "unused-but-set-variable", "unused-function", "unused-label", "unused-local-typedefs"].map(
    (name) => `-Wno-${name}`,
  ),
  ...["sign-compare", "unknown-pragmas", "comment", "char-subscripts", "missing-braces"].map((name) => `-Wno-${name}`),
];

/** None where the lab chooses its own, or makes warnings errors: there, one more warning would change a score. */
export function warningFlags(labFlags: string[]): string[] {
  const hasOwn = labFlags.some((flag) => /^-(Wall$|Wextra$|Weverything$|Werror|pedantic-errors$)/.test(flag));
  return hasOwn ? [] : USEFUL;
}
