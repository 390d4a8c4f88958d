// Changes to a draft that make room for what its solution turns out to need.
import { join } from "node:path";
import { isFault, siteOf } from "../../../heap/core/findings.js";
import { gradeSubmission } from "../../grade.js";
import { allocatorOf } from "../../judge/ignored-leaks.js";
import { isUnreleased } from "../../judge/reachable.js";
import { defaultLimits } from "../../limits.js";
import type { CaseResult, Result } from "../../result/result.js";
import { courseMentions } from "./course.js";
import type { CaseDraft, Draft, Import } from "./draft.js";
import { READS_CLOCK } from "./recorded.js";

/** A course that tells Valgrind so, or that looks for its words for a heap with nothing in it. */
const COUNTS_REACHABLE =
  /--errors-for-leak-kinds=\S*(all|reachable)|no leaks are possible|All heap blocks were freed|in use at exit: 0/;
const REACHABLE_CREDIT = 0.5;
const MOST_TIMES_A_LIMIT = 100;

/** Tries each remedy for the solution's failures in turn, and takes back one that mends nothing. True if none is left. */
export async function adjust(job: Import): Promise<boolean> {
  const { draft } = job;
  const grade = (): Promise<Result> => gradeSolution(job);
  let result = await grade();
  const failed = (): CaseResult[] => result.cases.filter(({ status }) => status !== "passed" && status !== "leak");
  const draftOf = ({ name }: CaseResult): CaseDraft => caseNamed(name, draft);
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
    if (more.length > 0 && (await regrade()).length > 0) draft.notes.push({ kind: "all-data", files: more });
    else draft.given = given;
  }

  const hasTimer = [...draft.given].some(([, bytes]) => bytes.length < 200_000 && READS_CLOCK.test(bytes.toString()));
  const timed = hasTimer
    ? failed().filter(({ status }) => status !== "memory-error" && status !== "compile-error")
    : [];
  if (timed.length > 0) {
    for (const labCase of timed) draftOf(labCase).checker = "none";
    const mended = await regrade();
    for (const labCase of timed) if (!mended.includes(labCase)) draftOf(labCase).checker = undefined;
    if (mended.length > 0) draft.notes.push({ kind: "unchecked", cases: mended.map(({ name }) => name) });
  }

  if (courseMentions(job.course, COUNTS_REACHABLE)) await chargeReachable(job);
  if (result.cases.some(({ status }) => status === "leak")) await setLeaksAside(job);
  return failed().length === 0;
}

/** So that the solution passes, and a student's own leaks still cost points wherever they can be told apart. */
export async function setLeaksAside(job: Import): Promise<void> {
  const { draft } = job;
  if (draft.leakCredit === 1) return;
  const leaking = (await gradeSolution(job)).cases.filter(({ status }) => status === "leak");
  for (const { name, findings } of leaking) {
    const places = findings
      .filter(({ kind }) => kind !== "Leak_StillReachable" || draft.reachableCredit)
      .map(allocatorOf);
    // Another solution may allocate at other times, and so leak from another line of the test.
    const areTheTests = places.every((place) => place?.line && draft.given.has(place.file ?? ""));
    caseNamed(name, draft).ignoreLeaks = areTheTests
      ? [...new Set(places.flatMap((place) => siteOf(place) ?? []))]
      : "all";
  }
  if (draft.cases.every(({ ignoreLeaks, checker }) => ignoreLeaks === "all" || checker === "none"))
    await freeAllLeaks(job);
}

/** For a lab whose tests leak so much that a student's leak would never show. False if they do not leak. */
export async function freeAllLeaks(job: Import): Promise<boolean> {
  const { draft } = job;
  if (!draft.cases.some(({ ignoreLeaks }) => ignoreLeaks)) return false;
  for (const labCase of draft.cases) labCase.ignoreLeaks = undefined;
  Object.assign(draft, { leakCredit: 1, reachableCredit: undefined });
  const leaking = (await gradeSolution(job)).cases.filter(({ status }) => status === "leak");
  const place = siteOf(leaking.flatMap(({ findings }) => findings.filter(isFault).map(allocatorOf)).find(Boolean));
  draft.notes.push({ kind: "leaks-free", count: leaking.length, place });
  return true;
}

/** False if that is so already, or if the solution leaves such blocks itself. */
export async function chargeReachable(job: Import): Promise<boolean> {
  const { draft } = job;
  if (draft.reachableCredit !== undefined || draft.leakCredit === 1) return false;
  if ((await gradeSolution(job)).cases.some(({ findings }) => findings.some(isUnreleased))) return false;
  draft.reachableCredit = REACHABLE_CREDIT;
  return true;
}

async function gradeSolution({ draft, labOf, solution }: Import): Promise<Result> {
  const lab = await labOf(draft);
  const { checker, onProgress } = solution.options();
  const unexplained = { checker, onProgress, skipReplays: true };
  return gradeSubmission(join(lab.folder, draft.language, "solution"), lab, unexplained);
}

function caseNamed(name: string, { cases }: Draft): CaseDraft {
  return cases.find((one) => one.name === name) as CaseDraft;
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
