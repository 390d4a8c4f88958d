import type { Lab } from "../../lab/lab.js";
import { caseTitle, caseVerdict, clip, type Points, sumOf } from "../../output/case-feedback.js";
import { renderText } from "../../output/terminal/text.js";
import { scoreText } from "../../output/terminal/words.js";
import { withoutHidden } from "../../result/hidden.js";
import type { CaseResult, Result } from "../../result/result.js";

type Scoring = Pick<Lab, "cases" | "leakCredit" | "reachableCredit">;

const FINEST_SCALE = 1000;
/** GitHub refuses a release whose text is over 125,000 characters. */
const REPORT_BYTES = 60_000;

/** result.json. Outside Classroom 50 the submission's identity is "local", which its collector would refuse. */
export function classroom50Result(whole: Result, lab: Scoring, env = process.env): string {
  const result = withoutHidden(whole);
  const scale = pointScale(lab);
  const rows = result.cases.map((each) => ({ each, ...scaled(each, scale) }));
  const { score, maxScore } = sumOf(rows);
  const commit = env.COMMIT_URL || "local";
  const payload = {
    schema: "classroom50/result/v1",
    classroom: env.CLASSROOM || "local",
    assignment: env.ASSIGNMENT || result.lab,
    assignment_type: env.ASSIGNMENT_TYPE || "individual",
    owner: env.OWNER || "local",
    submission: env.SUBMISSION_TAG || "submit/local",
    commit,
    release: env.RELEASE_URL || commit,
    review: env.REVIEW_URL || commit,
    datetime: new Date().toISOString().replace(/\.\d+/, ""),
    score,
    "max-score": maxScore,
    tests: rows.map(({ each, score, maxScore }) => ({
      "test-name": caseTitle(result, each),
      passed: each.status === "passed",
      score,
      "max-score": maxScore,
      message: caseVerdict(result, each),
    })),
  };
  return `${JSON.stringify(payload, null, 2)}\n`;
}

/** release-body.md, the page that the student reads. */
export function classroom50Release(whole: Result, lab: Scoring): string {
  const result = withoutHidden(whole);
  const scale = pointScale(lab);
  const recorded = scoreText(sumOf(result.cases.map((each) => scaled(each, scale))));
  const note = scale === 1 ? "" : `Classroom 50 keeps whole numbers, so it records this as ${recorded}.\n\n`;
  // Indented code has no closing mark for a student's text to imitate.
  const report = clip(renderText(result).replace(/^(?=.)/gm, "    "), REPORT_BYTES);
  return `### Score: ${scoreText(result)}\n\n${note}${report}`;
}

/** The power of ten that makes every possible score whole. It comes from the lab, so all students share it. */
export function pointScale({ cases, leakCredit, reachableCredit = 1 }: Scoring): number {
  const possible = cases.flatMap(({ points }) => [points, points * leakCredit, points * reachableCredit]);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-6;
  return [1, 10, 100].find((scale) => possible.every((points) => isWhole(points * scale))) ?? FINEST_SCALE;
}

/** Where even the finest scale must round, lost points still cost something. */
function scaled({ score, maxScore }: CaseResult, scale: number): Points {
  const most = maxScore === 0 ? 0 : Math.max(1, Math.round(maxScore * scale));
  return { score: score >= maxScore ? most : Math.min(most - 1, Math.round(score * scale)), maxScore: most };
}
