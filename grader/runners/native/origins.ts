import type { Finding } from "../../../heap/core/findings.js";
import type { Run, RunInput } from "../runner.js";
import type { NativeChecker } from "./checker.js";

/**
 * Tracking where uninitialised values come from halves Valgrind's speed, so it is done on a replay. The inputs of a
 * family that show the same errors share the origins of the first. This adds details to `runs`, and changes no verdict.
 */
export async function addOrigins(
  runs: (Run | null)[],
  inputs: RunInput[],
  checker: NativeChecker,
  replay: (inputs: RunInput[]) => Promise<(Run | null)[]>,
): Promise<void> {
  const alike = new Map<string, { input: RunInput; findings: Finding[] }>();
  for (const [index, { family, ...input }] of inputs.entries()) {
    const ending = runs[index]?.ending;
    // A detail is not worth waiting out the time limit again.
    if (ending?.kind === "limit" && ending.limit.endsWith("Seconds")) continue;
    const findings = runs[index]?.findings.filter(checker.lacksOrigin) ?? [];
    const key = JSON.stringify([family ?? index, findings.map(contextOf)]);
    if (alike.has(key)) alike.get(key)?.findings.push(...findings);
    else if (findings.length > 0) alike.set(key, { input, findings });
  }
  if (alike.size === 0) return;
  const wanted = [...alike.values()];
  const replayed = await replay(wanted.map(({ input }) => input));
  for (const [at, { findings }] of wanted.entries())
    for (const finding of findings) {
      const twin = replayed[at]?.findings.find((other) => contextOf(other) === contextOf(finding));
      finding.details.push(...(twin?.details.filter(({ role }) => role === "origin") ?? []));
    }
}

function contextOf({ kind, stack }: Finding): string {
  return JSON.stringify([kind, stack]);
}
