import type { Scores } from "../judge/judge.js";
import type { Lab } from "../lab/lab.js";
import type { Diagnostic, Language, SourceFile } from "../program.js";
import type { Result } from "../result/result.js";
import type { Execution } from "../runners/runner.js";
import { explainBuildFailure } from "./build.js";
import { mistakesIn } from "./mistakes.js";
import { StudentCode } from "./student-code.js";
import { markUntouched } from "./untouched.js";

/** What intake made of an upload. */
export interface HandIn {
  language: Language;
  sources: SourceFile[];
  diagnostics: Diagnostic[];
  notes: string[];
}

/** The whole result: the judge's scores, unchanged, and the mistakes that account for them. */
export function explain(lab: Lab, handIn: HandIn, execution: Execution, { verdicts, ...scores }: Scores): Result {
  const diagnostics = [...handIn.diagnostics, ...execution.diagnostics];
  const { given, starter } = lab.languages[handIn.language] ?? {};
  const code = new StudentCode(handIn.language, handIn.sources, given);
  return {
    schemaVersion: 1,
    lab: lab.name,
    language: handIn.language,
    checker: execution.checker,
    sandbox: execution.sandbox,
    unchecked: execution.unchecked,
    ...scores,
    mistakes: execution.built
      ? markUntouched(mistakesIn(verdicts, code), handIn.sources, starter)
      : [{ ...explainBuildFailure(diagnostics, code), cases: scores.cases.map((each) => each.name) }],
    diagnostics,
    notes: handIn.notes,
    sources: handIn.sources,
  };
}
