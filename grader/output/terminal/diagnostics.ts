import type { Diagnostic } from "../../program.js";
import type { Mistake } from "../../result/result.js";
import { plural } from "../../support/words.js";
import { colorsFor } from "./color.js";
import { paragraph, type TextOptions } from "./layout.js";

const SHOWN = 3;

/** What the compiler or the type checker said, but for what stands beside one of the mistakes that were shown. */
export function diagnosticLines(diagnostics: Diagnostic[], mistakes: Mistake[], options: TextOptions): string[] {
  const colors = colorsFor(options);
  const section = (title: string, all: Diagnostic[]): string[] => {
    const shown = options.verbose ? all : all.slice(0, SHOWN);
    if (shown.length === 0) return [];
    return [
      colors.yellow(title),
      ...shown.flatMap((each) => diagnosticText(each, "  - ", options)),
      ...(shown.length < all.length
        ? [`  … and ${plural(all.length - shown.length, "other")}; --verbose shows them.`]
        : []),
    ];
  };
  const beside = mistakes.flatMap(({ warnings = [] }) => warnings);
  const isShown = ({ file, line, message, meaning }: Diagnostic): boolean =>
    beside.some(
      (each) => each.file === file && each.line === line && (each.meaning ?? each.message) === (meaning ?? message),
    );
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.filter((each) => each.severity === "warning" && !isShown(each));
  return [
    ...section("Further errors:", withoutRepeatedMeanings(errors).slice(1)),
    ...section(
      "Warnings, which cost no points:",
      warnings.toSorted((a, b) => Number(b.meaning !== undefined) - Number(a.meaning !== undefined)),
    ),
  ];
}

/** The compiler's words, and under them the plain ones. */
export function diagnosticText(
  { file, line, message, meaning }: Diagnostic,
  lead: string,
  options: TextOptions,
): string[] {
  const where = file === null ? "" : `${file}${line === null ? "" : `:${line}`}: `;
  const said = options.verbose ? message : message.split("\n", 1).join().slice(0, 300);
  return paragraph([where + said, ...(meaning === undefined ? [] : [meaning])].join("\n"), lead);
}

function withoutRepeatedMeanings(errors: Diagnostic[]): Diagnostic[] {
  return errors.map((each, index) =>
    errors.findIndex(({ meaning }) => meaning === each.meaning) < index ? { ...each, meaning: undefined } : each,
  );
}
