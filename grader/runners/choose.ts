// Which checker runs a C or C++ program.
import { CheckerUnavailable, NotGraded } from "../errors.js";
import type { Program } from "../program.js";
import { runEachBuild } from "./builds.js";
import type { Checker, Runner, RunOptions } from "./runner.js";

/** Valgrind is what courses know. The tracked heap comes before the sanitizers, which miss unset values. */
const PREFERENCE: Checker[] = ["valgrind", "heap", "sanitizers"];
/** Valgrind sees nothing of what `strict` asks for. */
const STRICT_PREFERENCE: Checker[] = ["heap", "sanitizers", "valgrind"];

const loaders: Record<Checker, () => Promise<Runner>> = {
  valgrind: async () => (await import("./native/run.js")).runNative,
  sanitizers: async () => (await import("./native/run.js")).runNative,
  heap: async () => (await import("./wasm/run.js")).runWasm,
};

/** Uses the first of the candidates that can run this program on this machine. */
export const runCompiled: Runner = async (program, inputs, options) => {
  const candidates = candidatesFor(program, options);
  const reasons = new Set<string>();
  for (const checker of candidates) {
    try {
      return await runEachBuild(await loaders[checker](), program, inputs, { ...options, checker });
    } catch (error) {
      if (!(error instanceof CheckerUnavailable) || options.checker !== "auto") throw error;
      reasons.add(error.message);
    }
  }
  const opening =
    candidates.length > 1
      ? "No memory checker can run this program here."
      : `The lab's checker is ${candidates[0]}, which cannot run this program here. To use another, name it with --checker.`;
  throw new NotGraded([opening, ...reasons].join("\n"));
};

/** In the order in which they are tried. */
function candidatesFor(
  { checker: labs, strict }: Pick<Program, "checker" | "strict">,
  { checker, onlyLabChecker }: Pick<RunOptions, "checker" | "onlyLabChecker">,
): Checker[] {
  if (checker !== "auto") return [checker];
  const preference = strict ? STRICT_PREFERENCE : PREFERENCE;
  if (labs === undefined) return preference;
  return onlyLabChecker ? [labs] : [labs, ...preference.filter((other) => other !== labs)];
}
