import type { ScoreChange } from "../../result/class-result.js";
import { scoreText } from "../terminal/words.js";

/** "16/20 -> 20/20". */
export function movement({ from, to }: ScoreChange): string {
  return [from, to].map((points) => (points ? scoreText(points) : "no score")).join(" -> ");
}

/** The cases, penalties and adjustments that moved a score. */
export function causes({ cases, added, removed }: ScoreChange): string[] {
  return [
    ...cases.map(({ name, from, to }) => `${name}: ${from ?? "new"} -> ${to ?? "removed"}`),
    ...added,
    ...removed.map((line) => `No longer: ${line}`),
  ];
}
