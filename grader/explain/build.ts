import type { Diagnostic } from "../program.js";
import type { Mistake } from "../result/result.js";
import { plural, sentences, shorten } from "../support/words.js";
import type { StudentCode } from "./student-code.js";

/** Nothing ran: intake refused the files, or the compiler did. */
export function explainBuildFailure(diagnostics: Diagnostic[], code: StudentCode): Mistake {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const [first] = errors;
  const where =
    first?.file && !first.message.includes(first.file) ? `${first.file}${first.line ? `:${first.line}` : ""}: ` : "";
  return {
    title: code.sources.length === 0 ? "nothing to grade" : "the code does not compile",
    status: "compile-error",
    explanation: sentences(
      first ? `${where}${shorten(first.message, 1000).replace(/(?<![.?!])$/, ".")}` : "The program could not be built.",
      "Nothing can run until this is fixed.",
      errors.length > 1 && `It is the first of ${plural(errors.length, "error")}; the others often follow from it.`,
    ),
    places: first ? code.pin([{ function: "", file: first.file, line: first.line }], "error here") : [],
    cases: [],
    hidden: false,
    findings: [],
  };
}
