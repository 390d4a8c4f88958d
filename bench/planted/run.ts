// `npm run bench:planted [-- --set NAME --each N --only TEXT]`: how often a report points at a planted bug.
// docs/locating.md gives the rules. Each bug's outcome goes to standard error, and the table to standard output.
import { parseArgs } from "node:util";
import { gradeIntake } from "../../grader/grade.js";
import type { Lab } from "../../grader/lab/lab.js";
import { loadLab } from "../../grader/lab/load.js";
import { programOf } from "../../grader/lab/to-program.js";
import { type Bug, changedLine, withBug } from "../../grader/mutants/bugs.js";
import type { SourceFile } from "../../grader/program.js";
import type { Result } from "../../grader/result/result.js";
import { groupBy } from "../../grader/support/group-by.js";
import { filesOf, type Solution, sets, shuffledBugs } from "./sets.js";

interface Outcome extends Solution {
  kind: string;
  /** In lines, from the first mistake's first place to the bug. */
  distance: number;
  mistakes: number;
}

const { values } = parseArgs({
  options: { set: { type: "string" }, each: { type: "string", default: "30" }, only: { type: "string", default: "" } },
});

console.log("| Set | Bugs | Within one line | On the line | Exactly one mistake |\n|---|---|---|---|---|");
for (const [name, { seed, solutions }] of Object.entries(sets)) {
  if (values.set !== undefined && values.set !== name) continue;
  const outcomes: Outcome[] = [];
  for (const solution of solutions.filter((each) => nameOf(each).includes(values.only)))
    outcomes.push(...(await plantIn(solution, seed)));
  row(`**${name}**`, outcomes);
  for (const part of ["language", "lab", "kind"] as const) {
    for (const [value, some] of groupBy(outcomes, (outcome) => outcome[part])) row(`${name}: ${value}`, some);
  }
}

/** Takes the kinds in turn. A bug counts if it compiles and fails a case, whatever the report then says. */
async function plantIn(solution: Solution, seed: number): Promise<Outcome[]> {
  const lab = await loadLab(solution.lab);
  const files = filesOf(solution);
  const clean = await grade(files, solution, lab);
  if (clean.score < clean.maxScore) throw new Error(`${nameOf(solution)} does not earn full marks as it is.`);
  // A bug in C or C++ takes several times as long to grade.
  const wanted = Number(values.each) / (solution.language === "ts" ? 1 : 6);
  const queues = shuffledBugs(programOf(lab, solution.language, files), seed);
  const outcomes: Outcome[] = [];
  for (let queue = queues.shift(); queue && outcomes.length < wanted; queue = queues.shift()) {
    for (let bug = queue.shift(); bug; bug = queue.shift()) {
      const result = await grade(withBug(files, bug), solution, lab);
      if (!counts(result)) continue;
      outcomes.push(outcomeOf(bug, result, solution));
      queues.push(queue);
      break;
    }
  }
  return outcomes;
}

function grade(submitted: SourceFile[], { language }: Solution, lab: Lab): Promise<Result> {
  return gradeIntake({ language, submitted, notes: [], diagnostics: [], ifBuildFails: [] }, lab, { checker: "heap" });
}

/** TypeScript runs even with a name that is not declared yet or a constant that is assigned, which C++ would refuse. */
function counts({ cases, diagnostics }: Result): boolean {
  const isRefused = diagnostics.some(
    ({ severity, message }) =>
      severity === "error" || /before its declaration|Cannot find name|is a constant/.test(message),
  );
  return !isRefused && cases.some(({ status }) => status !== "passed");
}

function outcomeOf(bug: Bug, { mistakes }: Result, solution: Solution): Outcome {
  const { file } = bug;
  const { kind, otherLine } = bug.mutant;
  const lines = otherLine === undefined ? [bug.line] : [bug.line, otherLine];
  const place = mistakes[0]?.places[0];
  const distance = place?.file === file ? Math.min(...lines.map((line) => Math.abs(line - place.line))) : Infinity;
  const planted = `${kind} at ${file}:${lines} \`${changedLine(bug).after}\``;
  const found = `${mistakes.length} at ${place?.file}:${place?.line} (${place?.note})`;
  console.error(
    `${distance <= 1 ? "near" : "FAR "} ${mistakes.length === 1 ? "one " : "MANY"} ${nameOf(solution)}: ${planted}: ${found}`,
  );
  return { ...solution, kind, distance, mistakes: mistakes.length };
}

function nameOf({ lab, style, language }: Solution): string {
  return `${lab}/${style}.${language}`;
}

function row(name: string, outcomes: Outcome[]): void {
  const share = (holds: (outcome: Outcome) => boolean) =>
    `${((100 * outcomes.filter(holds).length) / outcomes.length).toFixed(1)}%`;
  const shares = [
    share(({ distance }) => distance <= 1),
    share(({ distance }) => distance === 0),
    share(({ mistakes }) => mistakes === 1),
  ];
  console.log(`| ${name} | ${outcomes.length} | ${shares.join(" | ")} |`);
}
