import { existsSync } from "node:fs";
import { join } from "node:path";
import { NotGraded } from "../../errors.js";
import { classFiles } from "../../result/class-result.js";
import { lockFolder } from "./lock.js";
import { MANIFEST, readManifest } from "./manifest.js";
import type { BatchFolder, Manifest, SavedScore } from "./schema.js";
import { readResult } from "./student.js";
import { clearStaging } from "./write.js";

/** Makes sure that writing this lab's results in `out` destroys nothing else. */
export async function openBatchFolder(out: string, lab: string): Promise<BatchFolder> {
  await lockFolder(out);
  const earlier = readManifest(out);
  if (earlier && earlier.lab.name !== lab) {
    throw new NotGraded(`${out} holds the grades of ${earlier.lab.name}. Give ${lab} an --out folder of its own.`);
  }
  const { gradebook, canvas, junit, page } = classFiles;
  const taken = [gradebook, canvas, junit, page, "students", "feedback"].find((name) => existsSync(join(out, name)));
  if (!earlier && taken) {
    throw new NotGraded(
      `${join(out, taken)} would be overwritten, and no ${MANIFEST} beside it says that it is heapgrade's. Choose another --out folder.`,
    );
  }
  clearStaging(out);
  return { out, earlier, kept: [] };
}

/** What the manifest of an unfinished run must remember of the last finished one. */
export function carriedOver({ out, earlier }: BatchFolder): Pick<Manifest, "files" | "scores"> {
  // A manifest with no scores is from before there were penalties or adjustments.
  const savedScores = (rows: Manifest["students"]): SavedScore[] =>
    rows.flatMap(({ id }) => {
      const result = readResult(out, id);
      const cases = Object.fromEntries(result?.cases.map(({ name, score }) => [name, score]) ?? []);
      return result ? { id, score: result.score, maxScore: result.maxScore, cases } : [];
    });
  return {
    files: earlier?.files,
    scores: earlier?.scores ?? (earlier?.finished ? savedScores(earlier.students) : undefined),
  };
}
