// libc++ has INT_MAX wherever it has a string, and so has the library of most students on Windows. g++'s on Linux has not.
import type { Diagnostic, Program } from "../../../../program.js";
import { includesIn } from "../../../../source/directives.js";
import { codeOnly, lineAt } from "../../../../source/lexer.js";
import { includedBy, type Unit } from "../../../c/units.js";

const LIMIT = /\b(?:(?:U?(?:INT|LONG|LLONG|SHRT)|[SU]?CHAR)_(?:MAX|MIN)|CHAR_BIT)\b/;
const HAS_LIMITS = /^(climits|limits\.h|bits\/stdc\+\+\.h|sys\/param\.h)$/;

/** A warning for code that builds here, and that would get no points where the course grades with g++. */
export function forgottenHeader({ file, flags, language }: Unit, { given, submitted }: Program): Diagnostic[] {
  if (language !== "cpp" || !submitted.some(({ text }) => LIMIT.test(text))) return [];
  const files = includedBy(file, flags, [...given, ...submitted]);
  if (files.flatMap(includesIn).some(({ path }) => HAS_LIMITS.test(path))) return [];
  return files
    .filter((one) => submitted.includes(one))
    .flatMap((one): Diagnostic[] => {
      const code = codeOnly(one);
      const use = LIMIT.exec(code);
      if (!use || /(#\s*(define|ifndef)|\b(int|long))\s+$/.test(code.slice(0, use.index).slice(-40))) return [];
      const message = `${use[0]} needs #include <climits>. Without it this builds here, but g++ on Linux may refuse it.`;
      return [{ severity: "warning", message, file: one.name, line: lineAt(code, use.index) }];
    });
}
