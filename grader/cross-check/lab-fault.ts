import { NotGraded } from "../errors.js";
import type { Diagnostic, Program, SourceFile } from "../program.js";
import type { Execution, RunInput } from "../runners/runner.js";

/**
 * Throws NotGraded if a build error outside the student's files, a function that nobody defined or a test that is not there is the lab's
 * mistake. The proof is that the lab's own solution meets with the very same. Where it does not, or the lab has none,
 * the failure stays the student's: a header of theirs can break a given file.
 */
export async function requireSoundLab(
  program: Program,
  inputs: RunInput[],
  execution: Execution,
  solution: () => SourceFile[] | undefined,
  run: (program: Program, inputs: RunInput[]) => Promise<Execution>,
): Promise<void> {
  const hidden = inputs.flatMap(({ test }) => (test?.hidden ? test.name : []));
  const suspects = failuresIn(execution, program, hidden);
  const solved = suspects.length > 0 ? solution() : undefined;
  if (!solved) return;
  const reference = { ...program, submitted: solved };
  const again = await run(reference, [...new Set(suspects.flatMap(({ input }) => inputs[input] ?? []))]);
  const shared = failuresIn(again, reference, hidden).find(({ text }) =>
    suspects.some((suspect) => suspect.text === text),
  );
  if (shared)
    throw new NotGraded(
      `The lab is at fault, since its own solution fails in the same way. ${shared.text}\nTell whoever set the lab; \`grade lab check\` shows them more.`,
    );
}

/** Each with the first input that shows it. */
function failuresIn(execution: Execution, program: Program, hidden: string[]): { text: string; input: number }[] {
  const { built, runs, unbuilt = built ? [] : [{ inputs: [0], diagnostics: execution.diagnostics }] } = execution;
  const isOutside = ({ severity, file }: Diagnostic): boolean =>
    severity === "error" && !program.submitted.some(({ name }) => name === file);
  const errors = unbuilt.flatMap(({ diagnostics, inputs: [input = 0] }) =>
    diagnostics
      .filter(isOutside)
      .map(({ file, line, message }) => ({ text: file ? `${file}:${line ?? 1}: ${message}` : message, input })),
  );
  const missing = new Map<string, number>();
  for (const [input, run] of runs.entries())
    if (run?.ending.kind === "missing-function" && !missing.has(run.ending.name)) missing.set(run.ending.name, input);
  // A function that the starter names is the student's to write.
  const undefinedNames = [...missing]
    .filter(([name]) => !program.starter.some(({ text }) => text.includes(name)))
    .map(([name, input]) => ({ text: `${name} is used but never defined.`, input }));
  const absent = runs.flatMap((run, input) => {
    if (run?.test?.verdict !== "absent") return [];
    const test = hidden.includes(run.test.name) ? "A hidden test" : `The test "${run.test.name}"`;
    return { text: `${test} never reports a result. Check its name.`, input };
  });
  return [...errors, ...undefinedNames, ...absent];
}
