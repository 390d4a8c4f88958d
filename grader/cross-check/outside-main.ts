// A global's constructor or an exit handler could print the answers, while the lab's main is left with nothing to do.

import { setAside } from "../../heap/core/run.js";
import type { Program, SourceFile } from "../program.js";
import { programFor } from "../runners/builds.js";
import type { Execution, RunInput } from "../runners/runner.js";
import { codeOnly } from "../source/lexer.js";
import { hasMain } from "../source/outline.js";

import type { Suspicion } from "./macros.js";

type Side = "before" | "after";

/** Signs that code may run outside main: a handler, an object that is global or static, or a global that a call sets. */
const RUNS_OUTSIDE_MAIN = [
  /\b(atexit|on_exit|(con|de)structor(__)?\s*[()]|global\s*\()/,
  /^([ \t]*static )?(const )?[A-Z][\w:<>]*\s+[\w:]+\s*([;={[]|\((\s|\d))/m,
  /(?<!\b(typedef|enum)\b[\s\S]{0,999})\}\s*\w+;/,
  /^\w[^(\n]*=.*\(.*;/m,
];

/**
 * Sets aside what the submission printed before or after the lab's main, unless the lab's own solution prints there too.
 * `runSolution` gives undefined where there is none.
 */
export async function withoutOutputOutsideMain(
  program: Program,
  inputs: RunInput[],
  execution: Execution,
  runSolution: (inputs: RunInput[]) => Promise<Execution | undefined>,
): Promise<{ execution: Execution; notes: string[]; suspicions: Suspicion[] }> {
  const places = execution.runs.flatMap((run, at) =>
    run?.outsideMain && run.ending.kind === "exited" && hasLabMain(programFor(program, inputs[at] ?? {})) ? at : [],
  );
  if (places.length === 0) return { execution, notes: [], suspicions: [] };
  const solved = await runSolution(places.map((at) => ({ ...(inputs[at] as RunInput), family: undefined })));
  const mayBeLabs = [...program.given, ...program.starter].some((file) =>
    RUNS_OUTSIDE_MAIN.some((sign) => sign.test(codeOnly(file))),
  );
  const [cut, doubted] = [new Set<Side>(), new Set<Side>()];
  const runs = execution.runs.map((run, at) => {
    if (!run?.outsideMain || !places.includes(at)) return run;
    const { outsideMain } = run;
    const solution = solved?.runs[places.indexOf(at)];
    const isMostOfIt = 2 * (outsideMain.before + outsideMain.after) > run.stdout.length;
    const sides = (["before", "after"] as const).filter((side) => {
      if (outsideMain[side] === 0) return false;
      const usual = solution ? (solution.outsideMain?.[side] ?? 0) : undefined;
      const isOwn = usual === undefined ? !mayBeLabs && isMostOfIt : usual === 0;
      if (isOwn) cut.add(side);
      else if (usual === undefined ? !mayBeLabs || isMostOfIt : outsideMain[side] > usual) doubted.add(side);
      return isOwn;
    });
    return setAside(run, sides);
  });
  return {
    execution: { ...execution, runs },
    notes: [...cut].map(
      (side) => `What your code printed ${side} the lab's main() ran is shown, but was not compared.`,
    ),
    suspicions: [...doubted].map((side) => ({ what: `some of the output that was compared came ${side} main` })),
  };
}

/** A framework's main is in no file of the lab's. */
function hasLabMain({ language, given, submitted, sources, entry = "main.ts" }: Program): boolean {
  if (language === "ts") return given.some(({ name }) => name === entry);
  const bringsMain = (file: SourceFile): boolean => (sources?.includes(file.name) ?? true) && hasMain(file);
  return given.some(bringsMain) || !submitted.some(bringsMain);
}
