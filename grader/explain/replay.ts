import type { Recording } from "../../heap/core/recording.js";
import type { Program } from "../program.js";
import { startOf } from "../result/bounded.js";
import type { Mistake } from "../result/result.js";
import type { RunInput, RunOptions } from "../runners/runner.js";

const MAX_REPLAYS = 10;
/** The first turns of a loop or recursion that does not end show all that there is to see. */
const MAX_ENDLESS_CHARACTERS = 150_000;

/**
 * Replays each mistake's smallest input on the tracked heap, so that it can be drawn. Runs are deterministic, so only
 * those that need explaining pay for a recording. `onlyInput` is for a program run with no lab. If replaying fails,
 * the mistakes come back as they were.
 */
export async function withRecordings(
  mistakes: Mistake[],
  program: Program,
  options: RunOptions,
  onlyInput?: RunInput,
): Promise<Mistake[]> {
  if (program.language !== "ts") return mistakes;
  const keys = mistakes.slice(0, MAX_REPLAYS).map((mistake, index) => {
    const input = mistake.evidence ?? (index === 0 ? onlyInput : undefined);
    return input && isWorthReplaying(mistake) ? JSON.stringify({ stdin: input.stdin, args: input.args }) : undefined;
  });
  const distinct = [...new Set(keys)].filter((key) => key !== undefined);
  if (distinct.length === 0) return mistakes;
  try {
    const { recordTypeScript } = await import("../runners/ts/record.js");
    const inputs = distinct.map((key): RunInput => JSON.parse(key));
    const recordings = await recordTypeScript(program, inputs, options);
    return mistakes.map((mistake, index) => withRecording(mistake, recordings[distinct.indexOf(keys[index] ?? "")]));
  } catch {
    options.signal?.throwIfAborted();
    return mistakes;
  }
}

/** A run that used up its time, or filled memory outside the tracked heap, would only do so again. */
function isWorthReplaying({ status, evidence }: Mistake): boolean {
  const ending = evidence?.ending;
  if (ending?.kind !== "limit") return status !== "compile-error";
  return (
    !ending.stoppedEarly &&
    !ending.limit.endsWith("Seconds") &&
    (ending.limit !== "memoryMB" || ending.allocating === true)
  );
}

function withRecording(mistake: Mistake, whole: Recording | undefined): Mistake {
  const ending = mistake.evidence?.ending.kind;
  const isEndless = whole?.truncated && mistake.findings.length === 0 && ending !== "exited";
  const start = isEndless ? startOf(whole, MAX_ENDLESS_CHARACTERS) : undefined;
  // After many calls that were fine, the start may not reach the one that does not end.
  const recording = start && start.calls.length === whole?.calls.length ? start : whole;
  return recording ? { ...mistake, recording } : mistake;
}
