import { NotGraded } from "../../errors.js";
import { gradingPlan } from "../plan.js";
import type { Run, Runner } from "../runner.js";
import { follow } from "./session.js";
import { typeWarnings } from "./type-check.js";

export const runTypeScript: Runner = async (program, inputs, options) => {
  const { limits, signal, onRun } = options;
  const runs: (Run | null)[] = [];
  const [errors, warnings] = await Promise.all([
    follow(gradingPlan(inputs, options, runs), { program, inputs, limits, mode: "plain" }, signal, onRun),
    inputs[0]?.mutant === undefined ? typeWarnings(program, options) : [],
  ]);
  const broken = errors.find(({ file }) => program.given.some(({ name }) => name === file));
  if (broken) throw new NotGraded(`The lab's own ${broken.file}:${broken.line} does not compile: ${broken.message}`);
  const built = errors.length === 0;
  return {
    checker: "heap",
    sandbox: "vm",
    unchecked: [],
    diagnostics: built ? warnings : errors,
    built,
    runs: built ? runs : inputs.map(() => null),
  };
};
