// Which solutions get bugs, and in what order.
import { readdirSync, readFileSync } from "node:fs";
import { type Bug, everyBugIn } from "../../grader/mutants/bugs.js";
import type { Language, Program, SourceFile } from "../../grader/program.js";
import { groupBy } from "../../grader/support/group-by.js";

export interface Solution {
  lab: string;
  language: Language;
  /** `own` is the lab's solution. The others are files in solutions/. */
  style: string;
}

const inBoth = (lab: string, style: string, compiled: Language = "cpp"): Solution[] => [
  { lab, style, language: "ts" },
  { lab, style, language: compiled },
];

/** The method was developed on `tuned`. `held-out` has other solutions, another lab and another seed. */
export const sets: Record<string, { seed: number; solutions: Solution[] }> = {
  tuned: {
    seed: 1,
    solutions: [
      ...["own", "pointer-to-pointer", "recursive"].flatMap((style) => inBoth("linked-list", style)),
      ...inBoth("deque", "own"),
      ...inBoth("deck", "own"),
    ],
  },
  "held-out": {
    seed: 2,
    solutions: [
      ...["dummy-head", "helper-functions"].flatMap((style) => inBoth("linked-list", style)),
      ...inBoth("deque", "relinking"),
      ...inBoth("generic-list", "own", "c"),
    ],
  },
};

export function filesOf({ lab, language, style }: Solution): SourceFile[] {
  const folder = `labs/${lab}/${language}/solution`;
  const pathOf = (name: string) =>
    style === "own" ? `${folder}/${name}` : `bench/planted/solutions/${lab}/${style}.${language}`;
  const names = readdirSync(folder);
  return names.map((name) => ({ name, text: readFileSync(pathOf(name), "utf8") }));
}

/** Each kind's bugs, shuffled. */
export function shuffledBugs(solution: Program, seed: number): Bug[][] {
  let state = seed;
  const random = (): number => {
    state = (state * 48271) % 0x7fffffff;
    return state;
  };
  const shuffled = everyBugIn(solution)
    .map((bug) => ({ bug, order: random() }))
    .sort((a, b) => a.order - b.order)
    .map(({ bug }) => bug);
  return [...groupBy(shuffled, ({ mutant }) => mutant.kind).values()];
}
