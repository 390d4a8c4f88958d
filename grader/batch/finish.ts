import { canvasCsv, gradebookCsv } from "../output/class/csv.js";
import { renderClassPage } from "../output/pages/class-page.js";
import { type JunitEntry, junitXml } from "../output/platforms/junit.js";
import { scoreText } from "../output/terminal/words.js";
import { type ClassResult, type StudentSummary, summarise } from "../result/class-result.js";
import type { Result } from "../result/result.js";
import { byId } from "./id.js";
import { statisticsOf } from "./statistics.js";
import { type Manifest, type Row, saveManifest } from "./store/manifest.js";
import { classFiles } from "./store/open.js";
import { readResult } from "./store/student.js";
import { clearStaging } from "./store/write.js";

export interface Finished {
  result: ClassResult;
  rows: Map<string, Row>;
  leftOutOfCanvas: string[];
}

/**
 * Writes the class's files from the stored results alone, one student at a time. So they agree with those results,
 * and come out the same after one run, a resumed one or a merge.
 */
export function finish(out: string, manifest: Manifest): Finished {
  const { lab, shard, strays, canvasColumn } = manifest;
  const sorted = manifest.students.toSorted(byId);
  const students: StudentSummary[] = [];
  function* readEach(): Iterable<JunitEntry> {
    for (const row of sorted) {
      const result = readResult(out, row.id);
      const student = summaryOf(row, result);
      students.push(student);
      yield junitEntry(student, result);
    }
  }
  const junit = junitXml(lab.name, readEach(), sorted.length);
  const { name, title, maxScore } = lab;
  const result: ClassResult = { lab: name, title, maxScore, shard, students, strays, ...statisticsOf(students) };

  const rows = new Map(sorted.map((row) => [row.id, row]));
  const personOf = ({ id, name }: StudentSummary): Row["person"] => rows.get(id)?.person ?? { name };
  const canvas = canvasCsv(result, personOf, canvasColumn);
  const files = {
    [classFiles.gradebook]: gradebookCsv(result, personOf),
    [classFiles.canvas]: canvas.text,
    [classFiles.junit]: junit,
    [classFiles.page]: renderClassPage(result),
  };
  saveManifest(out, { ...manifest, finished: true, students: sorted }, files);
  clearStaging(out);
  return { result, rows, leftOutOfCanvas: canvas.leftOut };
}

function summaryOf({ id, person: { name }, late, state, notes }: Row, result: Result | undefined): StudentSummary {
  const summary = { id, name, late, state, notes, grade: result ? summarise(result) : null };
  if (state === "graded" && !result) {
    return { ...summary, state: "ungraded", notes: [...notes, "The saved result cannot be read back. Grade again."] };
  }
  return state !== "graded" && result ? { ...summary, notes: [...notes, "the score is from an earlier run"] } : summary;
}

function junitEntry({ id: name, state, notes }: StudentSummary, result: Result | undefined): JunitEntry {
  if (state === "graded" && result) return { name, result };
  const why = notes.join("; ") + (result ? ` (${scoreText(result)})` : "");
  return state === "missing" ? { name, skipped: why || "handed in nothing" } : { name, error: why };
}
