// Grades every C and C++ solution, starter and sample of the built-in labs under Valgrind and on the tracked heap.
// Each case must get the same score, or a lower one for an error that Valgrind's `unchecked` names.
import { join } from "node:path";
import { readSample, samplesOf } from "../grader/authoring/samples.js";
import { gradeIntake } from "../grader/grade.js";
import { type Intake, takeIn } from "../grader/intake/intake.js";
import { readUpload } from "../grader/intake/upload.js";
import { builtInLabNames } from "../grader/lab/catalog.js";
import type { Lab } from "../grader/lab/lab.js";
import { loadLab } from "../grader/lab/load.js";
import { scoreText } from "../grader/output/terminal/words.js";
import type { CaseResult, Result } from "../grader/result/result.js";
import { CannotRunHere } from "../grader/runners/wasm/cannot-run.js";
import type { Finding } from "../heap/core/findings.js";

const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : builtInLabNames()) {
  const lab = await loadLab(name);
  for (const [subject, intake] of subjectsOf(lab)) console.log(`${name} ${subject}: ${await compare(intake, lab)}`);
}

function subjectsOf(lab: Lab): [string, Intake][] {
  const own = (["c", "cpp"] as const)
    .filter((language) => language in lab.languages)
    .flatMap((language) =>
      ["solution", "starter"].map((part): [string, Intake] => [
        `${language} ${part}`,
        takeIn(readUpload(join(lab.folder, language, part), lab.limits), lab, language),
      ]),
    );
  const samples = samplesOf(lab).map((sample): [string, Intake] => [sample.name, readSample(sample, lab)]);
  return [...own, ...samples.filter(([, { language }]) => language !== "ts")];
}

async function compare(intake: Intake, lab: Lab): Promise<string> {
  let heap: Result;
  try {
    heap = await gradeIntake(intake, lab, { checker: "heap" });
  } catch (error) {
    if (error instanceof CannotRunHere) return `not graded on the heap, since it uses ${error.what}`;
    throw error;
  }
  const valgrind = await gradeIntake(intake, lab, { checker: "valgrind" });
  const differences = heap.cases.flatMap((own, index) => {
    const other = valgrind.cases[index] as CaseResult;
    if (own.score === other.score) return [];
    const reason = own.findings.map(uncheckedKind).find((kind) => valgrind.unchecked.includes(kind));
    if (own.score < other.score && reason) return [`"${own.name}" is lower for ${reason}`];
    process.exitCode = 1;
    return [`DIFFERS: "${own.name}" is ${own.status} on the heap and ${other.status} under Valgrind`];
  });
  return [`${scoreText(heap)} on the heap, ${scoreText(valgrind)} under Valgrind`, ...differences].join("\n  ");
}

/** The name that `unchecked` has for a finding's kind. */
function uncheckedKind({ kind, cause, details }: Finding): string {
  const isBesideVariable = cause === "out-of-bounds" && details.some(({ message }) => / variable/.test(message));
  return isBesideVariable ? "StackOrGlobalOverrun" : kind;
}
