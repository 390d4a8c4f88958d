import { availableParallelism } from "node:os";
import type { RunInput } from "../runner.js";
import { awaitAll } from "./build/workspace.js";
import { type RawRun, type RawRuns, runShard, type Session } from "./session.js";
import { caseOf, intoShards, type NumberedInput } from "./shards.js";
import { finishPostponed, type StackNamer } from "./slow-runs.js";

const MOST_SHARDS = 4;
/** Fewer would not repay another start of the checker. */
const INPUTS_PER_SHARD = 100;
/** Slow runs go side by side even on few cores: some only wait, and sharing a core counts towards no limit. */
const SLOW_SHARDS = 6;

/** The runs are in the order of the inputs, with null for those skipped because their case had already failed. */
export async function runInputs(
  session: Session,
  plainInputs: RunInput[],
  nameStacks: StackNamer,
): Promise<{ runs: (RawRun | null)[]; unchecked: string[] }> {
  const inputs = plainInputs.map((input, index) => ({ ...input, index }));
  const runSideBySide = async (some: NumberedInput[], count: number, mayPostpone: boolean): Promise<RawRuns> => {
    const shards = await awaitAll(intoShards(some, count).map((shard) => runShard(session, shard, mayPostpone)));
    return { runs: shards.flatMap(({ runs }) => runs), unchecked: shards[0]?.unchecked ?? [] };
  };
  const first = await runSideBySide(inputs, shardCount(session, inputs.length), new Set(inputs.map(caseOf)).size > 1);
  const runInFull = async (some: NumberedInput[]) => (await runSideBySide(some, SLOW_SHARDS, false)).runs;
  const again = await finishPostponed(first.runs, inputs, runInFull, nameStacks);
  const runs: (RawRun | null)[] = inputs.map(() => null);
  for (const run of [...first.runs, ...again]) runs[run.record.index] = run;
  return { runs, unchecked: first.unchecked };
}

/** More than one pays only where each input needs a new process. */
function shardCount({ checker, executable }: Session, inputCount: number): number {
  if (checker.reusesWorkers && !executable.changesProcess) return 1;
  return Math.max(1, Math.min(MOST_SHARDS, availableParallelism(), Math.floor(inputCount / INPUTS_PER_SHARD)));
}
