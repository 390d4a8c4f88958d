import type { BlockState, RecordedCall, Recording } from "../../../heap/core/recording.js";
import { blocksAt, linksOf } from "./heap.js";

export interface TurningPoint {
  step: number;
  /** The blocks that this step cut off. A variable may hold them for a few steps more, and then they are lost. */
  loose: number[];
}

/** The last call to begin before memory went wrong; the last of all when it never did. */
export function failingCall({ calls, faultStep }: Recording): RecordedCall | undefined {
  return calls.findLast((call) => faultStep === null || call.before < faultStep);
}

/** Where things went wrong. For a leak, that is where the block was unlinked, if it ever was linked. */
export function turningPoint(recording: Recording): TurningPoint {
  const { steps, faultStep } = recording;
  const call = failingCall(recording);
  if (faultStep === null) return { step: call?.after ?? fullestStep(recording), loose: [] };

  const lost = steps[faultStep]?.changed.filter(({ state }) => state === "lost").map(({ id }) => id) ?? [];
  const holds = (block: BlockState | undefined): boolean =>
    block !== undefined && !lost.includes(block.id) && linksOf(block).some(({ to }) => lost.includes(to));
  const start = call?.before ?? 0;
  const blocks = blocksAt(recording, start);
  let point: TurningPoint = { step: faultStep, loose: [] };
  for (let step = start + 1; step <= faultStep && steps[faultStep]?.faults.length === 0; step++) {
    for (const block of steps[step]?.changed ?? []) {
      // A caller's variable that goes on holding the block owns it, and a released holder has only let it go.
      const isUnlinking =
        call || (steps[step]?.at.function === steps[faultStep]?.at.function && block.state === "live");
      if (isUnlinking && holds(blocks.get(block.id)) && !holds(block)) point = { step, loose: lost };
      blocks.set(block.id, block);
    }
  }
  return point;
}

/** The last step at which the most blocks are in use: a program's very last step has usually freed them all. */
function fullestStep({ steps }: Recording): number {
  const live = new Set<number>();
  const counts = steps.map(({ changed }) => {
    for (const { id, state } of changed) state === "live" ? live.add(id) : live.delete(id);
    return live.size;
  });
  return counts.lastIndexOf(Math.max(...counts));
}
