import type { Recording } from "../../heap/core/recording.js";
import type { Program } from "../program.js";
import type { Mistake } from "../result/result.js";
import type { RunInput, RunOptions } from "../runners/runner.js";

const MAX_REPLAYS = 10;

/**
 * Replays each mistake's smallest input on the tracked heap, so that it can be drawn. Runs are deterministic, so only
 * those that need explaining pay for a recording. `onlyInput` is for a program run with no lab.
 */
export async function withRecordings(
  mistakes: Mistake[],
  program: Program,
  options: RunOptions,
  onlyInput?: RunInput,
): Promise<Mistake[]> {
  if (program.language !== "ts") return mistakes;
  const { recordTypeScript } = await import("../runners/ts/run.js");
  const byInput = new Map<string, Recording | undefined>();
  const record = async ({ stdin, args }: RunInput): Promise<Recording | undefined> => {
    const key = JSON.stringify([stdin, args]);
    if (!byInput.has(key)) byInput.set(key, await recordTypeScript(program, { stdin, args }, options));
    return byInput.get(key);
  };
  const recorded: Mistake[] = [];
  for (const [index, mistake] of mistakes.entries()) {
    const input = mistake.evidence ?? (index === 0 ? onlyInput : undefined);
    const recording = input && index < MAX_REPLAYS && mistake.status !== "compile-error" && (await record(input));
    recorded.push(recording ? { ...mistake, recording } : mistake);
  }
  return recorded;
}
