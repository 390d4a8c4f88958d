import type { ScoreChange, StudentSummary } from "../../result/class-result.js";
import type { SavedScore } from "../store/schema.js";

/** What the next run compares its scores with. */
export function savedScoresOf(students: StudentSummary[]): SavedScore[] {
  return students.flatMap(({ id, final, grade, adjustments }) => {
    const cases = Object.fromEntries(grade?.cases.map(({ name, score }) => [name, score]) ?? []);
    return final ? { id, ...final, cases, adjustments: adjustments.length > 0 ? adjustments : undefined } : [];
  });
}

/** Whose final score moved, and why. `ids` limits it to the students of one shard. */
export function changesBetween(before: SavedScore[], after: SavedScore[], ids?: Set<string>): ScoreChange[] {
  const [old, now] = [before, after].map((scores) => new Map(scores.map((each) => [each.id, each])));
  const points = (saved?: SavedScore): ScoreChange["from"] =>
    saved ? { score: saved.score, maxScore: saved.maxScore } : null;
  return [...new Set([...after, ...before].map(({ id }) => id))].flatMap((id) => {
    const [from, to] = [old?.get(id), now?.get(id)];
    if ((ids && !ids.has(id)) || (from?.score === to?.score && from?.maxScore === to?.maxScore)) return [];
    const [was, is] = [from, to].map((saved) => new Map(Object.entries(saved?.cases ?? {})));
    const names = was?.size && is?.size ? new Set([...is.keys(), ...was.keys()]) : [];
    const cases = [...names]
      .map((name) => ({ name, from: was?.get(name) ?? null, to: is?.get(name) ?? null }))
      .filter((each) => each.from !== each.to);
    const only = (a?: SavedScore, b?: SavedScore): string[] =>
      (a?.adjustments ?? []).filter((line) => !b?.adjustments?.includes(line));
    return { id, from: points(from), to: points(to), cases, added: only(to, from), removed: only(from, to) };
  });
}
