// Runs a lab's solution before there is any expected output to compare with.

import { join } from "node:path";
import { isFault } from "../../heap/core/findings.js";
import { NotGraded } from "../errors.js";
import { withTests } from "../frameworks/run.js";
import { takeIn } from "../intake/intake.js";
import { readUpload } from "../intake/upload.js";
import { inputsOf } from "../judge/judge.js";
import { isUnreleased } from "../judge/reachable.js";
import { judgeRun } from "../judge/verdict.js";
import { isFolder, shownPath } from "../lab/files.js";
import type { Lab, LabCase, Trial } from "../lab/lab.js";
import { programOf } from "../lab/to-program.js";
import type { Language } from "../program.js";
import { runnerFor } from "../runners/for-language.js";
import type { Run, RunOptions } from "../runners/runner.js";

/** A run for each trial. */
export async function runSolution(
  lab: Lab,
  language: Language,
  checker: RunOptions["checker"],
): Promise<(Run | null)[]> {
  const folder = join(lab.folder, language, "solution");
  if (!isFolder(folder)) throw new NotGraded(`There is no solution to record from. Put it in ${shownPath(folder)}.`);
  const { submitted, diagnostics } = takeIn(readUpload(folder, lab.limits), lab, language);
  if (diagnostics.length === 0) {
    const run = withTests(await runnerFor(language));
    const options: RunOptions = { limits: lab.limits, checker, sandbox: "best" };
    const execution = await run(programOf(lab, language, submitted), inputsOf(lab), options);
    if (execution.built && !execution.unbuilt) return execution.runs;
    diagnostics.push(...execution.diagnostics.filter(({ severity }) => severity === "error"));
  }
  const errors = diagnostics.map(({ file, line, message }) => `\n  ${file ? `${file}:${line ?? 1}: ` : ""}${message}`);
  throw new NotGraded(`Nothing was recorded, because ${shownPath(folder)} does not build:${errors.join("")}`);
}

/** Why this run of a case's first trial would lose points whatever output were expected. It follows "the solution". */
export function faultIn(lab: Lab, labCase: LabCase, run: Run): string | undefined {
  const { ending, findings, stderr } = run;
  const { files = [], ...trial } = labCase.trials[0] as Trial;
  const { credit, status } = judgeRun(lab, labCase, { ...trial, stdoutPattern: "" }, run);
  const unwritten = files.find(({ name }) => run.files?.[name] === undefined);
  if (credit === 1) return unwritten && `does not write ${unwritten.name}.`;
  const finding = status === "wrong-output" ? undefined : (findings.find(isFault) ?? findings.find(isUnreleased));
  if (finding) {
    const frame = finding.stack.find(({ line }) => line !== null);
    const setting = isFault(finding) ? "leakCredit" : "reachableCredit";
    const fix = status === "leak" ? `Fix that first, or make leaks free with "${setting}: 1".` : "Fix that first.";
    return `has a memory fault${frame ? ` at ${frame.file}:${frame.line}` : ""}: ${finding.message}. ${fix}`;
  }
  if (ending.kind === "exited")
    return `exits with status ${ending.status}. If it should, add "exitStatus: ${ending.status}".\n${stderr}`.trim();
  const how =
    ending.kind === "limit" ? `the ${ending.limit} limit` : ending.kind === "exception" ? ending.message : ending.kind;
  return `does not run to its end (${how}). Fix that first.`;
}
