// What the compiler is asked to add to the student's code, so that the machine sees more than Valgrind does.
// heap/wasm/machine/undefined.ts reports what these checks find.
import type { SourceFile } from "../../../../program.js";
import { syntaxOf } from "../../../../source/files.js";
import { functionsIn, isDefinition } from "../../../../source/functions.js";
import { codeOnly, spliced } from "../../../../source/lexer.js";
import { blockAt, statementsIn } from "../../../../source/statements.js";
import { Tokens } from "../../../../source/tokens.js";
import { CXX_HEADERS, type HeaderEdit } from "./libstdcxx.js";

const UNDEFINED = ["shift-base", "shift-exponent", "array-bounds"];
/** These tell when a size_t needs more than its 4 bytes. runtime/no-gaps.txt keeps most of them to that type. */
const OUTGROWN = [
  "unsigned-integer-overflow",
  "unsigned-shift-base",
  "implicit-unsigned-integer-truncation",
  "implicit-signed-integer-truncation",
];

/** For `clang -cc1`. `own` are the student's files that a unit reads. */
export function checkFlags(own: SourceFile[], labFlags: string[]): string[] {
  if (own.length === 0) return [];
  const checks = [...UNDEFINED, ...OUTGROWN].join();
  // Marking where each variable's life ends is slow, so it is done only where it can matter.
  return [
    `-fsanitize=${checks}`,
    `-fsanitize-recover=${checks}`,
    // The sanitizer's own check for overflow passes a long by its address, which would cost each such function its gaps.
    ...(labFlags.includes("-fwrapv") ? [] : ["-ftrapv"]),
    ...["-ftrapv-handler", "__hg_overflow"],
    ...(own.some(mayOutliveBlock) ? ["-fsanitize-address-use-after-scope"] : []),
  ];
}

const ACCESS = "_LIBCPP_ASSERT_VALID_ELEMENT_ACCESS";

export const CONTAINER_EDITS: HeaderEdit[] = [
  [
    `${CXX_HEADERS}/__assert`,
    "#define _LIBCPP_ASSERT(",
    `extern "C" void __hg_bad_index(const char*, __SIZE_TYPE__, __SIZE_TYPE__) _NOEXCEPT;\nextern "C" void __hg_removed(const void*, __SIZE_TYPE__) _NOEXCEPT;\n$&`,
  ],
  ...[
    ["__vector/vector.h", "vector", "__end_ - __begin_", ">="],
    ["string", "string", "size()", ">"],
    ["deque", "deque", "size()", ">="],
    ["array", "array", "_Size", ">="],
  ].map(
    ([file, name, size, beyond]): HeaderEdit => [
      `${CXX_HEADERS}/${file}`,
      new RegExp(`${ACCESS}\\((\\w+) <=? (?:size\\(\\)|_Size), .*`, "g"),
      `{ size_t __size = ${size}; if ($1 ${beyond} __size) __hg_bad_index("std::${name}", $1, __size); }`,
    ],
  ),
  ...[
    ["__vector/vector.h", "vector", "__end_ == __begin_"],
    ["string", "string", "empty()"],
    ["deque", "deque", "empty()"],
  ].map(
    ([file, name, isEmpty]): HeaderEdit => [
      `${CXX_HEADERS}/${file}`,
      new RegExp(`${ACCESS}\\(!empty\\(\\), "(?:\\w+::)?(\\w+).*`, "g"),
      `if (${isEmpty}) __hg_bad_index("std::${name}::$1", 0, 0);`,
    ],
  ),
  // A number or a pointer is written whole, which ends its mark. A struct's padding would keep it.
  [
    `${CXX_HEADERS}/__vector/vector.h`,
    /void __annotate_shrink\(size_type __old_size\) const _NOEXCEPT \{/g,
    "$& if (__is_scalar(_Tp) && !__builtin_is_constant_evaluated()) __hg_removed(std::__to_address(__end_), (__old_size - (__end_ - __begin_)) * sizeof(_Tp));",
  ],
];

/** With a gap before and after each local array of rows, since an access a few rows away must not land in a neighbour. */
export function withWideGaps(file: SourceFile): SourceFile {
  if (file.vendored || syntaxOf(file.name) !== "c" || !/\w\s*\[[^[\];]*\]\s*\[/.test(codeOnly(file))) return file;
  const tokens = new Tokens(file, "cpp");
  const gaps = functionsIn(tokens)
    .filter((each) => isDefinition(each) && !/conste/.test(tokens.text(each.before)))
    .map(({ braces }) => blockAt(tokens, braces.from, braces.to))
    .flatMap((body) => [body, ...statementsIn(body).flatMap(({ blocks }) => blocks)])
    .flatMap(({ isBraced, statements }) => (isBraced ? statements : []))
    .flatMap(({ kind, from, to }) => {
      const marks = kind === "declaration" && tokens.at(to - 1) === ";" ? tokens.find({ from, to }, "[", "=", ",") : [];
      const rows = marks.find((at) => tokens.at(at) === "[" && tokens.at(tokens.after(at)) === "[");
      if (rows === undefined || tokens.at(marks[marks.indexOf(rows) - 1] ?? -1) === "=") return [];
      // A later variable's length may name an earlier one, which is not declared yet.
      const length = rows === marks[0] ? `(${tokens.text(tokens.inside(tokens.after(rows)))})` : "0";
      const size = `__builtin_constant_p(${length}) ? 32 * (${length} < 32 ? 32 : ${length} < 512 ? ${length} : 512) : 1024`;
      return [tokens.all[from]?.start ?? 0, tokens.all[to - 1]?.end ?? 0].map((start) => {
        // machine/variables.ts knows a gap by its name. The asm keeps it in the frame.
        const name = `__gap${from}_${start}`;
        return {
          start,
          end: start,
          text: ` __attribute__((nodebug)) char ${name}[${size}]; __asm__("" : : "r"(${name})); `,
        };
      });
    });
  return gaps.length > 0
    ? {
        ...file,
        text: spliced(
          file.text,
          gaps.sort((a, b) => a.start - b.start),
        ),
      }
    : file;
}

/** Whether an address is kept that may be of a temporary, or of a variable in an inner block. */
function mayOutliveBlock(file: SourceFile): boolean {
  const code = codeOnly(file).replace(/scanf\s*\([^;]*/g, "");
  if (/=[^;=]*\)\s*\.(c_str|data)\(\)\s*;/.test(code)) return true;
  const kept = /[=(,{]\s*&\s*(\w+)|(?<![=!<>])=\s*(\w+)\s*(?:[;+]|\.(?:c_str|data)\()|push(?:_back)?\((\w+)\)/g;
  const names = Array.from(code.matchAll(kept), ([whole, taken, ...copied]) => {
    const name = copied.find(Boolean);
    return taken ?? (whole.includes(".") || new RegExp(`\\w\\s+${name}\\s*\\[`).test(code) ? name : undefined);
  });
  if (!names.some(Boolean)) return false;
  const tokens = new Tokens(file, "cpp");
  return functionsIn(tokens)
    .flatMap(({ braces }) => (braces.from < braces.to ? blockAt(tokens, braces.from, braces.to).statements : []))
    .flatMap((outer) => [...(outer.kind === "loop" ? [outer] : []), ...outer.blocks.flatMap(statementsIn)])
    .some(({ kind, code: span }) => {
      if (!span || (kind !== "declaration" && kind !== "loop")) return false;
      const [value = span.to] = tokens.find(span, "=", "(", "{");
      return tokens.words({ from: span.from, to: value }).some((word) => names.includes(word));
    });
}
