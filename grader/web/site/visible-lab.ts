// Whether a browser can grade a lab.
import { NotGraded } from "../../errors.js";
import { gradeIntake } from "../../grade.js";
import { solutionOf } from "../../intake/solution.js";
import type { Lab } from "../../lab/lab.js";
import { languageNames } from "../../output/terminal/words.js";
import type { Language, SourceFile } from "../../program.js";
import type { RunOptions } from "../../runners/runner.js";

/** A site has no solution by which to tell that the tracked heap misjudges the lab, so that is tried now. */
export async function requireFit(
  lab: Lab,
  language: Language,
  starter: SourceFile[],
  { onProgress }: Pick<RunOptions, "onProgress">,
): Promise<void> {
  const refusal = (why: string): NotGraded =>
    new NotGraded(
      `${lab.name} in ${languageNames[language]} cannot go in a site, since a browser has only the tracked heap. ${why}\nNothing was written. \`grade lab pack --for student\` hands out a lab that needs another checker.`,
    );
  const solution = solutionOf(lab, language);
  const intake = { language, submitted: solution ?? starter, notes: [], diagnostics: [], ifBuildFails: [] };
  const { cases } = await gradeIntake(intake, lab, { checker: "heap", skipReplays: true, onProgress }).catch(
    (error: unknown) => {
      throw error instanceof NotGraded ? refusal(error.message) : error;
    },
  );
  const failed =
    solution &&
    cases.find(({ score, maxScore, status }) => score < maxScore || (status !== "passed" && status !== "leak"));
  if (failed) throw refusal(`The solution fails "${failed.name}" there: \`grade lab check --checker heap\` shows how.`);
}
