import type { Frame } from "../../heap/core/findings.js";

/** Enough turns of a recursion to show that it is one. */
const TURNS_KEPT = 3;

/** Where in a recursion the stack runs out is chance, so only the frames that repeat are kept, from a fixed one. */
export function repeatingFrames(stack: Frame[]): Frame[] {
  const keys = stack.map((frame) => JSON.stringify(frame));
  const tail = keys.slice(keys.length >> 1);
  const period = tail.findIndex((_, shift) => shift > 0 && tail.slice(shift).every((key, at) => key === tail[at]));
  if (period < 0 || period > tail.length / 2) return stack;
  const start = keys.indexOf(tail.slice(0, period).sort()[0] as string, keys.length >> 1);
  const turn = stack.slice(start, start + period);
  return Array.from({ length: TURNS_KEPT }, () => turn).flat();
}
