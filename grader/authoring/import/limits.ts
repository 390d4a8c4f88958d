// Limits that stop an endless loop soon, and leave ample room for a correct solution that is slower.
import type { Lab } from "../../lab/lab.js";
import { defaultLimits, type Limits } from "../../limits.js";
import { labInputsOf, limitsFor, runAndJudge, stepsNeeded } from "../../mutants/lab-inputs.js";
import type { Program } from "../../program.js";
import type { RunOptions } from "../../runners/runner.js";

const FEWEST_STEPS = 2_000_000;
const FEWEST_SECONDS = 5;
/** The solution may use this share of each of these. */
const SHARE = 0.1;
const SHARED = ["cpuSeconds", "memoryMB", "outputKB"] as const;

/** Those that differ from the usual ones. The solution passes every case within `lab.limits`. */
export async function limitsNeeded(lab: Lab, solution: Program, options: RunOptions): Promise<Partial<Limits>> {
  const inputs = labInputsOf(lab);
  const { steps } = await stepsNeeded(lab, solution, inputs, { ...options, limits: lab.limits });
  const limits = { ...lab.limits };
  if (steps.size === inputs.length) {
    const needed = Math.max(...new Set(steps.values()));
    // A short run may be a thousand times longer when it is quadratic. A long one is a test of speed already.
    limits.steps = Math.max(FEWEST_STEPS, Math.min(1000 * needed, Math.max(defaultLimits.steps, 10 * needed)));
    const seconds = limitsFor(needed, lab.limits).cpuSeconds;
    limits.cpuSeconds = Math.min(lab.limits.cpuSeconds, Math.max(FEWEST_SECONDS, 20 * seconds));
  }
  const tight = { ...limits, ...Object.fromEntries(SHARED.map((key) => [key, Math.ceil(SHARE * limits[key])])) };
  const { verdicts } = await runAndJudge(lab, solution, inputs, { ...options, limits: tight });
  const reached = verdicts.flatMap((verdict) => (verdict?.run.ending.kind === "limit" ? verdict.run.ending.limit : []));
  for (const key of SHARED) if (reached.includes(key)) limits[key] *= key === "outputKB" ? 10 : 4;
  if (reached.includes("cpuSeconds")) limits.wallSeconds = Math.max(limits.wallSeconds, 6 * limits.cpuSeconds);
  return Object.fromEntries(
    Object.entries(limits).filter(([key, value]) => value !== defaultLimits[key as keyof Limits]),
  );
}
