import { reasonNotGraded } from "../errors.js";

/** Why one student was not graded. Even a bug of ours stops only that student. */
export function faultText(error: unknown): string {
  return (
    reasonNotGraded(error) ??
    `A fault in heapgrade itself: ${error}. Grade this submission alone to see more, and please report it.`
  );
}
