import type { Diagnostic } from "../../program.js";
import { plural } from "../../support/words.js";
import { colorsFor } from "./color.js";
import { paragraph, type TextOptions } from "./layout.js";

const SHOWN = 3;

/** What the compiler or the type checker said. The first error is left to the mistake that explains it. */
export function diagnosticLines(diagnostics: Diagnostic[], options: TextOptions): string[] {
  const colors = colorsFor(options);
  const section = (title: string, all: Diagnostic[]): string[] => {
    const shown = options.verbose ? all : all.slice(0, SHOWN);
    if (shown.length === 0) return [];
    return [
      colors.yellow(title),
      ...shown.flatMap(({ file, line, message }) => {
        const where = file === null ? "" : `${file}${line === null ? "" : `:${line}`}: `;
        return paragraph(where + (options.verbose ? message : message.split("\n", 1).join().slice(0, 300)), "  - ");
      }),
      ...(shown.length < all.length
        ? [`  … and ${plural(all.length - shown.length, "other")}; --verbose shows them.`]
        : []),
    ];
  };
  return [
    ...section("Further errors:", diagnostics.filter(({ severity }) => severity === "error").slice(1)),
    ...section(
      "Warnings, which cost no points:",
      diagnostics.filter(({ severity }) => severity === "warning"),
    ),
  ];
}
