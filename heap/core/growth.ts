/** Arrays grow by this factor. It is large because copying is costly, while a page that is never touched is free. */
export const GROWTH = 64;

/** The new length for an array that is too short. It leaves at most `maxSpare` items unused. */
export function nextCapacity(length: number, needed: number, maxSpare: number): number {
  return Math.max(needed, Math.min(length * GROWTH, needed + maxSpare));
}
