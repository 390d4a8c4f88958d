import { unmeasuredHeap } from "../../heap/core/findings.js";
import { NotGraded } from "../errors.js";
import type { Lab, LabCase } from "../lab/lab.js";
import type { CaseResult, Result } from "../result/result.js";
import type { Execution, Run, RunInput } from "../runners/runner.js";
import { sumHeaps } from "./heap-totals.js";
import { roundPoints, sumPoints } from "./points.js";
import { judgeRun, requireLeakCheck, type Verdict } from "./verdict.js";

/** What to run, in the order that `judge` expects the runs. Holds no expected output. */
export function inputsOf(lab: Lab): RunInput[] {
  return lab.cases.flatMap(({ trials, program, flags, checker, hidden }, index) =>
    trials.map(({ stdin, legacyStdin, args, files, test }) => ({
      ...{ stdin, args, ...(legacyStdin && { legacyStdin }), ...(trials.length > 1 && { family: String(index) }) },
      ...{ ...(program && { program }), ...(flags && { flags }), ...(checker && { checker }) },
      ...(test && { test: { ...test, hidden } }),
      ...(files && { files: files.map(({ name }) => name) }),
    })),
  );
}

export interface Scores extends Pick<Result, "score" | "maxScore" | "cases"> {
  /** One for each input that was run. */
  verdicts: Verdict[];
}

/** A pure function. Throws NotGraded when the runs are too few to prove a score. */
export function judge(lab: Lab, execution: Execution): Scores {
  const verdicts = execution.built ? judgeRuns(lab, execution) : [];
  const cases = lab.cases.map((labCase, index) => scoreCase(labCase, verdicts[index] ?? []));
  return { score: sumPoints(cases, "score"), maxScore: sumPoints(cases, "maxScore"), cases, verdicts: verdicts.flat() };
}

/** Takes runs one by one, and tells of a case when all its inputs have run, or one of them has earned nothing. */
export function judgeAsTheyCome(
  lab: Lab,
  inputs: RunInput[],
  onCase: (result: CaseResult) => void,
): (input: RunInput, run: Run) => void {
  const trials = lab.cases.flatMap((labCase) => labCase.trials.map((trial, at) => ({ labCase, trial, at })));
  const trialOf = new Map(inputs.map((input, index) => [input, trials[index]]));
  const verdictsOf = new Map<LabCase, Verdict[]>();
  return (input, run) => {
    const { labCase, trial, at = 0 } = trialOf.get(input) ?? {};
    if (!labCase || !trial || labCase.checker === "none") return;
    const verdict = judgeRun(lab, labCase, trial, run);
    const verdicts = verdictsOf.get(labCase) ?? [];
    verdictsOf.set(labCase, verdicts);
    verdicts[at] = verdict;
    if (at === labCase.trials.length - 1 || verdict.credit === 0) onCase(scoreCase(labCase, verdicts));
  };
}

function judgeRuns(lab: Lab, { runs, unchecked, unbuilt = [] }: Execution): Verdict[][] {
  let next = 0;
  const verdicts = lab.cases.map((labCase) => {
    const isUnbuilt = unbuilt.some(({ inputs }) => inputs.includes(next));
    const judged = labCase.trials.flatMap((trial) => {
      const run: Run | null | undefined = runs[next++];
      if (!run) return [];
      if (labCase.checker !== "none") requireLeakCheck(run, unchecked);
      return [judgeRun(lab, labCase, trial, run)];
    });
    // A runner may skip the rest of a case's inputs only once the case is sure to earn nothing.
    const complete = judged.length > 0 && judged.length === labCase.trials.length;
    if (!complete && !isUnbuilt && judged.every(({ status }) => status === "passed" || status === "leak")) {
      throw new NotGraded(`Part of "${labCase.name}" was never run, so nothing was graded. This is heapgrade's fault.`);
    }
    return judged;
  });
  if (next !== runs.length)
    throw new NotGraded(`${runs.length} runs came back for ${next} inputs. Nothing was graded.`);
  return verdicts;
}

function scoreCase({ name, group, points, hidden, trials }: LabCase, verdicts: Verdict[]): CaseResult {
  const failures = verdicts.filter((verdict) => verdict.status !== "passed");
  // The sort is stable and inputs come smallest first, so this is the smallest of the worst.
  const [worst] = failures.toSorted((a, b) => severity(b) - severity(a));
  const shown = worst ?? verdicts.find(({ evidence }) => evidence.debugOutput !== "" || evidence.stderr !== "");
  const deciding = worst ?? verdicts.find(({ run }) => run.findings.length > 0) ?? verdicts[0];
  return {
    name,
    group,
    status: deciding?.status ?? "compile-error",
    score: roundPoints(points * (deciding?.credit ?? 0)),
    maxScore: points,
    hidden,
    findings: deciding?.run.findings ?? [],
    heap: worst?.run.heap ?? (deciding ? sumHeaps(verdicts.map(({ run }) => run.heap)) : unmeasuredHeap),
    trials: { total: trials.length, run: verdicts.length, failed: failures.length },
    ...(shown && { evidence: shown.evidence }),
  };
}

/** A leak is the only failure that can keep points. */
function severity({ status }: Verdict): number {
  return status === "leak" ? 0 : 1;
}
