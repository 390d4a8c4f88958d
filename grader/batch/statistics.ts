import type {
  CaseTally,
  ClassResult,
  GradeSummary,
  MistakeTally,
  Points,
  ScoreSpread,
  StudentSummary,
  SuspectCase,
} from "../result/class-result.js";
import { handedInNothing, tallyTitle } from "../result/class-result.js";
import { groupBy } from "../support/group-by.js";

type Statistics = Pick<ClassResult, "counts" | "scores" | "cases" | "mistakes">;

/** Counts every grade that the gradebook shows, so that the two agree. */
export function statisticsOf(students: StudentSummary[], hasRoster: boolean): Statistics {
  const count = (fits: (student: StudentSummary) => unknown): number => students.filter(fits).length;
  const counts = {
    graded: count(({ state }) => state === "graded"),
    ungraded: count(({ state }) => state === "ungraded"),
    missing: hasRoster ? count(handedInNothing) : null,
    late: students.some(({ late }) => late !== null) ? count(({ late }) => late) : null,
  };
  const grades = students.flatMap((student) => student.grade ?? []);
  const finals = students.flatMap((student) => student.final ?? []);
  return { counts, scores: spreadOf(finals), cases: tallyCases(grades), mistakes: tallyMistakes(students) };
}

function spreadOf(grades: Points[]): ScoreSpread | null {
  if (grades.length === 0) return null;
  const scores = grades.map((grade) => grade.score).sort((a, b) => a - b);
  const at = (index: number): number => scores.at(index) ?? 0;
  const middle = (scores.length - 1) / 2;
  const bands = grades.map(bandOf);
  return {
    count: scores.length,
    lowest: at(0),
    median: roundScore((at(Math.floor(middle)) + at(Math.ceil(middle))) / 2),
    mean: roundScore(scores.reduce((sum, score) => sum + score) / scores.length),
    highest: at(-1),
    bands: Array.from({ length: 11 }, (_, band) => ({
      label: band === 10 ? "100%" : `${band * 10}-${band * 10 + 9}%`,
      students: bands.filter((other) => other === band).length,
    })),
  };
}

function roundScore(score: number): number {
  return Math.round(score * 100) / 100;
}

function bandOf({ score, maxScore }: Points): number {
  return score >= maxScore ? 10 : Math.min(9, Math.floor((score * 10) / maxScore + 1e-9));
}

function tallyCases(grades: GradeSummary[]): CaseTally[] {
  const tallies = new Map<string, CaseTally>();
  for (const { name, group, hidden, maxScore, status } of grades.flatMap((grade) => grade.cases)) {
    const key = `${group}\0${name}`;
    const tally = tallies.get(key) ?? { name, group, hidden, maxScore, graded: 0, passed: 0 };
    tally.graded++;
    if (status === "passed") tally.passed++;
    tallies.set(key, tally);
  }
  return [...tallies.values()];
}

/** One student who fails a case says nothing about the case. */
const FEWEST_FAILING = 2;

/**
 * Generated cases that most otherwise perfect submissions fail: such a case may ask for what the handout never did.
 * One open question can cost several cases, so a case that most of the best submissions fail spoils nobody's record.
 */
export function suspectCases(students: StudentSummary[], generated: string[]): SuspectCase[] {
  const failures = students.flatMap(({ grade }) => {
    const failed = grade?.cases.filter(({ status }) => status !== "passed").map(({ name }) => name) ?? [];
    const isNearlyPerfect = grade && failed.length <= Math.max(1, grade.cases.length / 3);
    return isNearlyPerfect && failed.every((name) => generated.includes(name)) ? [failed] : [];
  });
  const failing = (name: string, among: string[][]): number => among.filter((failed) => failed.includes(name)).length;
  const common = generated.filter((name) => 2 * failing(name, failures) > failures.length);
  return generated.flatMap((name) => {
    const perfect = failures.filter((failed) => failed.every((other) => other === name || common.includes(other)));
    const failed = failing(name, perfect);
    return failed >= FEWEST_FAILING && 2 * failed > perfect.length ? { name, failed, of: perfect.length } : [];
  });
}

function tallyMistakes(students: StudentSummary[]): MistakeTally[] {
  const made = students.flatMap(({ id, grade }) => (grade?.mistakes ?? []).map((mistake) => ({ ...mistake, id })));
  const idsOf = (some: typeof made): string[] => [...new Set(some.map(({ id }) => id))];
  const tallies = Array.from(groupBy(made, tallyTitle), ([title, alike]): MistakeTally => {
    const byTitle = [...groupBy(alike, (each) => each.title).values()].sort(
      (a, b) => idsOf(b).length - idsOf(a).length,
    );
    const [{ status, untouched }] = byTitle[0] ?? alike;
    const symptoms = byTitle.map((same) => ({ title: same[0].title, students: idsOf(same).length }));
    return { title, status, ...(untouched && { untouched }), symptoms, students: idsOf(alike) };
  });
  return tallies.sort((a, b) => b.students.length - a.students.length);
}
