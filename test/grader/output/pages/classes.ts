import { statisticsOf } from "../../../../grader/batch/statistics.js";
import type { ClassResult, StudentSummary } from "../../../../grader/result/class-result.js";

const flaws = [
  { every: 3, group: "remove", name: "remove an absent key", title: "null pointer read in remove", status: "crashed" },
  { every: 4, group: "remove", name: "remove the head", title: "leak in remove", status: "leak" },
  { every: 7, group: "insert_after", name: "equal keys", title: "endless loop in insertAfter", status: "timeout" },
  { every: 2, group: "interleave", name: "two empty lists", title: "leak in interleave", status: "leak" },
  { every: 11, group: "interleave", name: "unequal lengths", title: "wrong output", status: "wrong-output" },
] as const;

/** Student n makes each flaw whose `every` divides n, is late if 10 does, and handed in nothing if 50 does. */
export function student(n: number): StudentSummary {
  const id = `student-${String(n).padStart(4, "0")}`;
  const unadjusted = { penalty: 0, adjustments: [], notes: [] };
  if (n % 50 === 0) return { ...unadjusted, id, name: id, late: null, state: "missing", grade: null, final: null };
  const made = flaws.filter(({ every }) => n % every === 0);
  const cases = flaws.map((flaw) => {
    const { name, group, status } = flaw;
    const fails = made.includes(flaw);
    return {
      name,
      group,
      status: fails ? status : ("passed" as const),
      score: fails ? 0 : 4,
      maxScore: 4,
      hidden: false,
    };
  });
  const mistakes = made.map(({ title, status }) => ({ title, status, hidden: false, place: null }));
  const score = 20 - 4 * made.length;
  return {
    id,
    name: id,
    late: n % 10 === 0,
    state: "graded",
    ...unadjusted,
    final: { score, maxScore: 20 },
    grade: { language: "ts", checker: "heap", sandbox: "vm", unchecked: [], score, maxScore: 20, cases, mistakes },
  };
}

export const classOf = (students: StudentSummary[], more: Partial<ClassResult> = {}): ClassResult => ({
  lab: "linked-list",
  title: "Linked lists",
  maxScore: 20,
  shard: null,
  students,
  strays: [],
  identical: [],
  changes: null,
  ...statisticsOf(students, true),
  ...more,
});
