import type { Lab } from "../lab/lab.js";
import type { Diagnostic } from "../program.js";
import type { Mistake } from "../result/result.js";
import type { Unbuilt } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { plural, sentences, shorten } from "../support/words.js";
import { meaningsOfFailure } from "./compiler/diagnostics.js";
import type { StudentCode } from "./student-code.js";

/** clang gives up after this many errors, and g++ after one more. */
const COMPILERS_STOP_AT = 19;

/** Some of a lab's programs did not build. Those that fail with the same error share one mistake. */
export function buildFailures(lab: Lab, unbuilt: Unbuilt[], code: StudentCode): Mistake[] {
  const caseOfInput = lab.cases.flatMap((labCase) => labCase.trials.map(() => labCase));
  const alike = groupBy(unbuilt, ({ diagnostics }) =>
    JSON.stringify(diagnostics.find(({ severity }) => severity === "error")),
  );
  return [...alike.values()].map((builds) => {
    const lost = new Set(builds.flatMap(({ inputs }) => inputs.map((input) => caseOfInput[input])));
    const cases = lab.cases.filter((labCase) => lost.has(labCase));
    return {
      ...explainBuildFailure(
        builds[0].diagnostics,
        code,
        "The cases that need this code cannot run until it is fixed.",
      ),
      cases: cases.map(({ name }) => name),
      hidden: cases.every(({ hidden }) => hidden),
    };
  });
}

/** Nothing ran: intake refused the files, or the compiler did. */
export function explainBuildFailure(
  diagnostics: Diagnostic[],
  code: StudentCode,
  effect = "Nothing can run until this is fixed.",
): Mistake {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const [first] = errors;
  const where =
    first?.file && !first.message.includes(first.file) ? `${first.file}${first.line ? `:${first.line}` : ""}: ` : "";
  const meanings = first ? meaningsOfFailure(first, code) : [];
  return {
    title: code.sources.length === 0 ? "nothing to grade" : "the code does not compile",
    status: "compile-error",
    ...(meanings[0] && { cause: `the code does not compile: ${meanings[0].cause}` }),
    explanation: sentences(
      first ? `${where}${shorten(first.message, 1000).replace(/(?<![.?!])$/, ".")}` : "The program could not be built.",
      ...meanings.map(({ text }) => text),
      effect,
      errors.length > 1 &&
        `It is the first of ${errors.length >= COMPILERS_STOP_AT ? "at least " : ""}${plural(errors.length, "error")}; the others often follow from it.`,
    ),
    places: first ? code.pin([{ function: "", file: first.file, line: first.line }], "error here") : [],
    cases: [],
    hidden: false,
    findings: [],
  };
}
