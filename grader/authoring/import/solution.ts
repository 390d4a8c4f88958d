// Runs the course's solution as heapgrade would, before the lab is on disk.

import { withAdapters } from "../../frameworks/adapt.js";
import { labFileOf } from "../../lab/files.js";
import { defaultLimits } from "../../limits.js";
import { runnerFor } from "../../runners/for-language.js";
import type { Run, RunInput, RunOptions } from "../../runners/runner.js";
import type { Course, Solution } from "./course.js";
import { CannotImport, type Draft } from "./draft.js";

const MOST_RETRIES = 12;

/** Here the program can read every data file, since it is not yet known which it needs. */
export function solutionIn(
  draft: Draft,
  course: Course,
  options: Pick<RunOptions, "checker" | "onProgress">,
): Solution {
  const solution: Solution = {
    program() {
      const { language, standard, otherStandard, compiler, flags, programs } = draft;
      const given = [...new Map([...draft.spare, ...draft.given])].map(([name, bytes]) => labFileOf(name, bytes));
      const submitted = course.submit.map((name) => labFileOf(name, course.read(name)));
      return { language, standard, otherStandard, compiler, flags, programs, given, submitted, starter: [] };
    },
    options: () => ({ ...options, limits: { ...defaultLimits, ...draft.limits }, sandbox: "best" }),
    async run(inputs) {
      if (inputs.length === 0) return [];
      const runner = await runnerFor(draft.language);
      const adapted = withAdapters(solution.program(), inputs);
      const { built, unbuilt, diagnostics, runs } = await runner(adapted.program, adapted.inputs, solution.options());
      const errors = diagnostics.filter(({ severity }) => severity === "error").slice(0, 5);
      const said = errors.map(({ file, line, message }) => `\n  ${file ? `${file}:${line ?? 1}: ` : ""}${message}`);
      if (!built || unbuilt)
        throw new CannotImport(`heapgrade cannot build the solution:${said.join("")}`, said[0]?.trim());
      const missing = runs.find((run) => run?.ending.kind === "missing-function")?.ending;
      if (missing?.kind === "missing-function")
        throw new CannotImport(
          `The tests call ${missing.name}, which no file defines. Is a working solution in place?`,
        );
      return runs as Run[];
    },
    async runToEnd(inputs) {
      const runs = await solution.run(inputs);
      const hasFailed = ({ ending }: Run): boolean => ending.kind !== "exited" || ending.status !== 0;
      // Without a checker, nothing but time would stop a solution that never ends.
      const failed = [...runs.keys()].filter((at) => hasFailed(runs[at] as Run)).slice(0, MOST_RETRIES);
      const again = await solution.run(failed.map((at) => ({ ...(inputs[at] as RunInput), checker: "none" })));
      return runs.map((run, at) => [again[failed.indexOf(at)]].find((other) => other && !hasFailed(other)) ?? run);
    },
  };
  return solution;
}
