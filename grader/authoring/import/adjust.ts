// Changes to a draft that make room for what its solution turns out to need.
import { listOf } from "../../intake/ignored.js";
import { defaultLimits } from "../../limits.js";
import type { CaseResult, Result } from "../../result/result.js";
import { plural } from "../../support/words.js";
import type { CaseDraft, Draft } from "./draft.js";

const OWN_TIMER = /\b(u?alarm|setitimer|timer_create|clock|clock_gettime|gettimeofday|now)\s*\(/;
const MOST_TIMES_A_LIMIT = 100;

/** Grades the solution, and tries each remedy for its failures in turn. One that mends nothing is taken back. */
export async function adjust(draft: Draft, grade: () => Promise<Result>): Promise<void> {
  let result = await grade();
  const failed = (): CaseResult[] => result.cases.filter(({ status }) => status !== "passed" && status !== "leak");
  const draftOf = ({ name }: CaseResult): CaseDraft => draft.cases.find((one) => one.name === name) as CaseDraft;
  /** Returns the cases that now pass. */
  const regrade = async (): Promise<CaseResult[]> => {
    const before = failed();
    const next = await grade();
    const mended = before.filter(({ name }) =>
      next.cases.some((one) => one.name === name && ["passed", "leak"].includes(one.status)),
    );
    if (mended.length > 0) result = next;
    return mended;
  };

  while (raiseLimits(draft, failed())) result = await grade();

  if (failed().length > 0 && draft.spare.size > 0) {
    const { given } = draft;
    const more = [...draft.spare.keys()].filter((name) => !given.has(name));
    draft.given = new Map([...draft.spare, ...given]);
    if (more.length > 0 && (await regrade()).length > 0)
      draft.guessed.push(
        `The tests read data files that their code does not name, so all are given: ${listOf(more)}. Take out any that students must not see.`,
      );
    else draft.given = given;
  }

  const hasTimer = [...draft.given].some(([, bytes]) => bytes.length < 200_000 && OWN_TIMER.test(bytes.toString()));
  const timed = hasTimer
    ? failed().filter(({ status }) => status !== "memory-error" && status !== "compile-error")
    : [];
  if (timed.length > 0) {
    for (const labCase of timed) draftOf(labCase).checker = "none";
    const mended = await regrade();
    for (const labCase of timed) if (!mended.includes(labCase)) draftOf(labCase).checker = undefined;
    if (mended.length > 0)
      draft.guessed.push(
        `The memory checker makes the solution too slow for ${listOf(mended.map(({ name }) => `"${name}"`))}, so there it is not used.`,
      );
  }

  const leaking = result.cases.filter(({ status }) => status === "leak");
  if (leaking.length > 0) {
    draft.leakCredit = 1;
    const place = leaking
      .flatMap(({ findings }) => findings.flatMap(({ stack }) => stack))
      .find(({ line }) => line !== null);
    draft.guessed.push(
      `The solution or its tests leak in ${plural(leaking.length, "case")}${place ? `, first what ${place.file}:${place.line} allocates` : ""}. So leaks are shown, but cost nothing. Mend that, and remove leakCredit to charge for them.`,
    );
  }
}

function raiseLimits(draft: Draft, failed: CaseResult[]): boolean {
  const reached = new Set(
    failed.flatMap(({ evidence }) => (evidence?.ending.kind === "limit" ? [evidence.ending.limit] : [])),
  );
  // More time or memory would be spent in full on a solution that never ends.
  const raised = (["steps", "outputKB"] as const).filter(
    (limit) => reached.has(limit) && (draft.limits[limit] ?? 0) < MOST_TIMES_A_LIMIT * defaultLimits[limit],
  );
  for (const limit of raised) draft.limits[limit] = 10 * (draft.limits[limit] ?? defaultLimits[limit]);
  return raised.length > 0;
}
