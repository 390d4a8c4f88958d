// Warnings for code that works here and would not on the course's machine, where pointers have 8 bytes and gcc compiles.
import type { Doubt } from "../../../../../heap/core/run.js";
import type { Diagnostic, SourceFile } from "../../../../program.js";
import { includesIn } from "../../../../source/directives.js";
import { codeOnly, lineAt } from "../../../../source/lexer.js";
import { loopsAround } from "../../../../source/outline.js";

/** What clang lets pass with a warning. */
const GCC_REFUSES =
  /-W(gnu-folding-constant|reorder-init-list)\]|^constant expression evaluates .*-Wc\+\+11-narrowing\]/;
const LIMIT = /\b(?:(?:U?(?:INT|LONG|LLONG|SHRT)|[SU]?CHAR)_(?:MAX|MIN)|CHAR_BIT)\b/;
const HAS_LIMITS = /^(climits|limits\.h|bits\/stdc\+\+\.h|sys\/param\.h)$/;
const FOUR_BYTES = String.raw`(?:int|unsigned(?:\s+int)?|u?int32_t)`;
/** The variable, any cast, and the arguments. */
const ALLOCATION = /(\w+)\s*=\s*(\([\w\s*]+\)|\w+_cast<[^>]+>\s*\()?\s*(?:std::)?(?:[mc]|re)alloc\s*\(([^;]*);/g;

/** What the compiler says of a file when pointers have 8 bytes, and what that means. */
const WITH_WIDE_POINTERS: [message: RegExp, text: string][] = [
  [
    /^cast from pointer to smaller type|-W(pointer-to-int|int-to-pointer)-cast\]/,
    "A pointer is kept in an `int`. That works here, where both have 4 bytes. On a 64-bit machine such as the course's it loses half of the address, and g++ refuses it. Keep it in a pointer, or in an `intptr_t`.",
  ],
  [
    /constant '?(npos|18446744073709551615).*-Wtautological-constant-out-of-range-compare\]/,
    "`npos` does not fit in an `unsigned` on a 64-bit machine such as the course's, so there the two are never equal. It does here. Keep a position in a `size_t`.",
  ],
];
/** Here `size_t` is `unsigned`, so these errors of the course's compiler are missed. */
const UNSIGNED_FOR_SIZE =
  /^(no matching function for call to '(min|max)'|(return type of )?out-of-line definition|functions that differ|conflicting types)/;

/** `own` are the student's files among the `files` that a unit reads. */
export function portabilityWarnings(own: SourceFile[], files: SourceFile[], isCxx: boolean): Diagnostic[] {
  return own.flatMap((file) => [
    ...(isCxx ? [...forgottenHeader(file, files), ...erasedInLoop(file)] : []),
    ...allocationsIn(file, files)
      .filter(({ stars, size }) => stars > 1 && new RegExp(String.raw`^(${FOUR_BYTES}|float|\*\*\w+)$`).test(size))
      .map(({ name, size, line }) =>
        warning(
          file,
          line,
          `\`${name}\` is an array of pointers, and is sized with \`sizeof(${size})\`. That is enough here, where a pointer has 4 bytes, and half of what it needs on a 64-bit machine such as the course's. Write \`sizeof *${name}\`.`,
        ),
      ),
  ]);
}

/** An array of 8-byte numbers that is sized as one of pointers is large enough only on the course's machine. */
export function doubtfulAllocation(own: SourceFile[], files: SourceFile[]): Doubt | undefined {
  for (const file of own) {
    const found = allocationsIn(file, files).find(
      ({ name, type, stars, size }) =>
        stars === 1 && /^(long|double|u?int64_t)$/.test(type) && (size === name || size.endsWith("*")),
    );
    if (found) return { why: "sizeof", file: file.name, line: found.line };
  }
  return undefined;
}

export function withRefusalsSaid(diagnostic: Diagnostic): Diagnostic {
  if (!GCC_REFUSES.test(diagnostic.message)) return diagnostic;
  const fix = diagnostic.message.includes("folding")
    ? " In C a `const` variable is no constant: use `#define` or an `enum`."
    : "";
  return { ...diagnostic, meaning: `This builds here, but gcc refuses it.${fix}`, risk: "portability" };
}

/** Whether it is worth reading the unit again, as for 8-byte pointers. The compiler then has the last word. */
export function mayDependOnSizes(own: SourceFile[], files: SourceFile[], isCxx: boolean): boolean {
  const [code, all] = [own, files].map((some) => some.map(codeOnly).join("\n")) as [string, string];
  const casts = new RegExp(
    String.raw`(?:\(\s*${FOUR_BYTES}\s*\)|_cast<${FOUR_BYTES}>)[\s(]*(&|(?:\w+(?:->|\.))*(\w+)\b(?!\s*[[(.]|->))`,
    "g",
  );
  const isPointer = (name: string): boolean =>
    new RegExp(String.raw`\w\s*\*+\s*${name}\s*[;,=)]|\w\s+${name}\s*\[`).test(all);
  if (Array.from(code.matchAll(casts)).some(([, operand, name = ""]) => operand === "&" || isPointer(name)))
    return true;
  if (!isCxx || !/\bunsigned\b(?!\s+(long|char|short))|\buint32_t|\b\d+[uU]\b/.test(code)) return false;
  const inHead = /^\S.*\bunsigned\b.*\)\s*(const\s*)?(\{|$)/m.test(code) && /\bsize_t\b/.test(all);
  return inHead || /\bnpos\b|\b(min|max)\s*\([^;]*\b(size|length|sizeof)\b/.test(code);
}

/** Of the compiler's messages for 8-byte pointers, those that bear on the student. */
export function differencesIn(diagnostics: Diagnostic[], own: SourceFile[]): Diagnostic[] {
  return diagnostics.flatMap((each) => {
    const [, message] = WITH_WIDE_POINTERS.find(([pattern]) => pattern.test(each.message)) ?? [];
    if (!own.some(({ name }) => name === each.file)) return [];
    if (message) return { ...each, severity: "warning", message, risk: "portability" };
    return each.severity === "error" && UNSIGNED_FOR_SIZE.test(each.message) ? each : [];
  });
}

/** libc++ has INT_MAX wherever it has a string, and so has the library of most students on Windows. g++'s on Linux has not. */
function forgottenHeader(file: SourceFile, files: SourceFile[]): Diagnostic[] {
  const code = codeOnly(file);
  const use = LIMIT.exec(code);
  if (!use || files.flatMap(includesIn).some(({ path }) => HAS_LIMITS.test(path))) return [];
  if (/(#\s*(define|ifndef)|\b(int|long))\s+$/.test(code.slice(0, use.index).slice(-40))) return [];
  const message = `${use[0]} needs #include <climits>. Without it this builds here, but g++ on Linux may refuse it.`;
  return [warning(file, lineAt(code, use.index), message)];
}

/** What such a loop does next depends on the library: it skips an element, or runs past the end. */
function erasedInLoop(file: SourceFile): Diagnostic[] {
  const code = codeOnly(file);
  return Array.from(code.matchAll(/(?<=[;{)]\s*)\b[\w.>-]+\.erase\((\w+)\);/g)).flatMap(
    ({ 0: call, 1: name, index }) => {
      const line = lineAt(code, index);
      const [loop] = loopsAround(file, line);
      const steps = new RegExp(String.raw`\bbegin\(.*;.*;\s*(\+\+${name}|${name}\+\+)\s*$`, "s").test(
        loop?.condition ?? "",
      );
      // Nothing but closing braces may follow, or the loop might end or set the iterator again.
      if (!steps || !/^[\s}]*$/.test(loop?.code.split(call).at(-1) ?? "")) return [];
      return warning(
        file,
        line,
        `\`${name}\` is no longer valid after \`erase\`, and the loop then steps it on: that skips an element, or runs past the end. Write \`${name} = ${call.slice(0, -1)}\`, and step only when nothing was erased.`,
      );
    },
  );
}

/** Those whose size has one `sizeof`, and whose variable's type can be told from a cast or from its declarations. */
function allocationsIn(file: SourceFile, files: SourceFile[]) {
  const code = codeOnly(file);
  return Array.from(code.matchAll(ALLOCATION)).flatMap(({ 1: name = "", 2: cast, 3: given = "", index }) => {
    const [size, another] = Array.from(given.matchAll(/\bsizeof\s*(?:\(([^()]*)\)|([*\w]+))/g), ([, a, b]) =>
      (a ?? b ?? "").trim(),
    );
    const declaration = new RegExp(String.raw`\b(\w+)\s*(\*[\s*]*)${name}\s*(?:[,)=]|;)`, "g");
    const declared = (text: string) =>
      Array.from(text.matchAll(declaration)).filter(([, type]) => !/^(sizeof|return|else)$/.test(type ?? ""));
    const written = cast
      ? /(\w+)\s*(\*[\s*]*)/.exec(cast)
      : (declared(code.slice(0, code.indexOf("=", index) + 1)).at(-1) ??
        files.flatMap((other) => declared(codeOnly(other)))[0]);
    // Without a cast, `*out = malloc(...)` assigns to what a variable points at.
    const isThrough = !cast && /(^|[;{})])\s*\*+\s*$/.test(code.slice(0, index).slice(-80));
    if (!written || size === undefined || another !== undefined || isThrough) return [];
    const stars = (written[2] ?? "").replace(/\s/g, "").length;
    return { name, type: written[1] ?? "", stars, size, line: lineAt(code, index) };
  });
}

function warning({ name }: SourceFile, line: number, message: string): Diagnostic {
  return { severity: "warning", message, file: name, line, risk: "portability" };
}
