// Some code that plain g++ 12 builds rightly needs more flags here. Few programs do, so they are compiled twice.
import type { Program } from "../../program.js";
import { type JobResult, succeeded } from "../../sandbox/job.js";
import { includesIn } from "../../source/directives.js";
import { withoutComments } from "../../source/lexer.js";
import { includedBy, type Unit } from "./units.js";

/** Each header that libstdc++ 12 brings along with others, and later versions do not. */
const NO_LONGER_BROUGHT = [
  {
    header: "cstdint",
    by: /^(string|[io]stream|[a-z]+stream|ios|iomanip|iterator|locale|stdexcept|bitset|memory|regex)$/,
    declares: /\b(u?int(_least|_fast)?(\d+|ptr|max)_t|U?INT(\d+|PTR|MAX)_(MAX|MIN|C)|SIZE_MAX)\b/,
  },
  {
    header: "algorithm",
    by: /^functional$/,
    declares:
      /\b(\w*sort|find\w*|count\w*|reverse|for_each|transform|remove\w*|unique|\w+_(of|element|heap|bound))\s*\(/,
  },
];

const MATHS = "pow|sqrt|cbrt|exp2?|log(?:2|10)?|ceil|floor|round|fabs|fmod|fmax|fmin|hypot|a?(?:sin|cos|tan)2?";
/** With no header, these would be taken to return an int. */
const UNDECLARED = new RegExp(
  `warning: (?:implicit declaration of|call to undeclared) function '(?:${MATHS}|[mc]alloc|realloc|alloca|str\\w+|mem\\w+)'`,
);
const IN_CONSTANT = new RegExp(`\\bconst(?:expr)?\\b[^;(){}]*=[^;]*\\b(?:${MATHS}|abs|strlen)\\s*\\(`);

/** Whether `code` has a constant, such as `const int N = pow(10, 5)`, that only g++ works out while it compiles. */
export function hasComputedConstant(code: string): boolean {
  return IN_CONSTANT.test(code);
}

/** The code that a unit is made of, less any library's. */
export function codeOf({ file, flags }: Unit, { given, submitted }: Program): string {
  const files = includedBy(file, flags, [...given, ...submitted]);
  return files.map((one) => (one.vendored ? "" : withoutComments(one))).join("\n");
}

/** The flags to compile `unit` with again, if those of the `first` try may have wronged it. */
export function flagsForSecondTry(
  unit: Unit,
  program: Program,
  flags: string[],
  first: JobResult,
): string[] | undefined {
  // A compiler that may know the library's functions supplies their types, and works out their values.
  const withBuiltins = flags.toSpliced(flags.indexOf("-fno-builtin"), 1);
  if (unit.language === "c" && succeeded(first)) return UNDECLARED.test(first.stderr) ? withBuiltins : undefined;
  if (first.ending.kind !== "exited" || succeeded(first)) return undefined;

  const code = codeOf(unit, program);
  const needsBuiltins = hasComputedConstant(code);
  const hasHeaders = unit.language === "cpp" && !/(98|03)$/.test(unit.standard);
  const included = includesIn(code).map(({ path }) => path);
  const headers = NO_LONGER_BROUGHT.filter(
    ({ header, by, declares }) =>
      hasHeaders && included.some((path) => by.test(path)) && declares.test(code) && !included.includes(header),
  ).map(({ header }) => header);
  if (!needsBuiltins && headers.length === 0) return undefined;
  // Any header that comes first also keeps out a precompiled one, which was made with the other flags.
  return [...["stddef.h", ...headers].flatMap((name) => ["-include", name]), ...(needsBuiltins ? withBuiltins : flags)];
}
