import type { Scores } from "../judge/judge.js";
import type { Verdict } from "../judge/verdict.js";
import type { Lab } from "../lab/lab.js";
import type { Location } from "../localise/location.js";
import type { Diagnostic, Language, SourceFile } from "../program.js";
import type { Mistake, Result } from "../result/result.js";
import type { Execution } from "../runners/runner.js";
import { attempt } from "../support/attempt.js";
import { withAdvice } from "./advice.js";
import { buildFailures, explainBuildFailure } from "./build.js";
import type { Context } from "./classics/index.js";
import { withMeanings } from "./compiler/diagnostics.js";
import { unreachedTests, wasNotReached } from "./failed-tests.js";
import { mistakesIn, withoutGuesses } from "./mistakes.js";
import { warningsOfRuns } from "./run-warnings.js";
import { StudentCode } from "./student-code.js";
import { SECONDS_TO_EXPLAIN, unexplainedMistakes } from "./unexplained.js";
import { markUntouched } from "./untouched.js";

/** What intake made of an upload. */
export interface HandIn {
  language: Language;
  sources: SourceFile[];
  diagnostics: Diagnostic[];
  notes: string[];
}

/** The whole result: the judge's scores, unchanged, and the mistakes that account for them. */
export function explain(
  lab: Lab,
  handIn: HandIn,
  execution: Execution,
  { verdicts, ...scores }: Scores,
  { locations = [], replays }: { locations?: Location[]; replays?: Context["replays"] } = {},
): Result {
  const { given, starter } = lab.languages[handIn.language] ?? {};
  const code = new StudentCode(handIn.language, handIn.sources, given);
  const diagnostics = withMeanings([...handIn.diagnostics, ...execution.diagnostics], code);
  // A warning has values and a line, by which a program could give a hidden input away.
  const visibleRuns = verdicts.flatMap(({ labCase, run }) => (labCase.hidden ? [] : run));
  return {
    schemaVersion: 1,
    lab: lab.name,
    language: handIn.language,
    checker: execution.checker,
    sandbox: execution.sandbox,
    unchecked: execution.unchecked,
    ...scores,
    mistakes: execution.built
      ? [
          ...buildFailures(lab, execution.unbuilt ?? [], code),
          ...mistakesOfRuns(
            verdicts.filter((each) => !wasNotReached(each)),
            { code, diagnostics, replays },
            locations,
            starter,
          ),
          ...unreachedTests(verdicts),
        ]
      : [{ ...explainBuildFailure(diagnostics, code), cases: scores.cases.map((each) => each.name) }],
    diagnostics: [...warningsOfRuns(visibleRuns, code), ...diagnostics],
    notes: handIn.notes,
    sources: handIn.sources,
  };
}

function mistakesOfRuns(
  verdicts: Verdict[],
  context: Context,
  locations: Location[],
  starter?: SourceFile[],
): Mistake[] {
  if (verdicts.every(({ status }) => status === "passed")) return [];
  const explained = attempt(SECONDS_TO_EXPLAIN, () => {
    const mistakes = markUntouched(mistakesIn(verdicts, context, locations), context.code.sources, starter);
    return withAdvice(mistakes, verdicts, context.diagnostics, context.code).map(withoutGuesses);
  });
  return explained ?? unexplainedMistakes(verdicts);
}
