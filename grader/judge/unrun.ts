// A test that needs a second process cannot run on the tracked heap. It is neither passed nor failed, but left out.
import { NotGraded } from "../errors.js";
import type { Lab, LabCase } from "../lab/lab.js";
import type { Execution } from "../runners/runner.js";

/** The lab and its runs, less the `unrun` cases. */
export function withoutUnrun(lab: Lab, execution: Execution): { lab: Lab; execution: Execution; unrun: LabCase[] } {
  const caseOfRun = lab.cases.flatMap((labCase) => labCase.trials.map(() => labCase));
  const unrun = caseOfRun.filter((_, at) => execution.runs[at]?.test?.verdict === "needs-process");
  if (unrun.length === 0) return { lab, execution, unrun };
  const cases = lab.cases.filter((labCase) => !unrun.includes(labCase));
  if (cases.length === 0)
    throw new NotGraded("Each of these tests needs a second process, so they need Valgrind or the sanitizers.");
  const kept = caseOfRun.flatMap((labCase, at) => (unrun.includes(labCase) ? [] : at));
  const unbuilt = execution.unbuilt?.map((one) => ({ ...one, inputs: one.inputs.map((at) => kept.indexOf(at)) }));
  const runs = kept.map((at) => execution.runs[at] ?? null);
  return { lab: { ...lab, cases }, execution: { ...execution, runs, ...(unbuilt && { unbuilt }) }, unrun };
}
