import { canvasCsv } from "../course-platforms/canvas/gradebook.js";
import { feedbackZip } from "../output/class/feedback-zip.js";
import { gradebookCsv } from "../output/class/gradebook.js";
import { uploadCsv } from "../output/class/upload.js";
import { type JunitEntry, junitXml } from "../output/junit.js";
import { renderClassPage } from "../output/pages/class-page.js";
import { scoreText } from "../output/terminal/words.js";
import { type ClassResult, classFiles, type StudentSummary } from "../result/class-result.js";
import type { FinishedRun } from "../result/finished-run.js";
import type { Result } from "../result/result.js";
import { feedbackForZip, updateFeedback } from "./feedback.js";
import { byId, isSafePath } from "./id.js";
import { identicalSets, workFingerprint } from "./identical.js";
import { changesBetween, savedScoresOf } from "./scores/changes.js";
import { statisticsOf, suspectCases } from "./statistics.js";
import { saveManifest } from "./store/manifest.js";
import { digestsOf, filesToReplace, removeFiles } from "./store/replace.js";
import type { BatchFolder, Manifest, Row } from "./store/schema.js";
import { readResult, reportPaths } from "./store/student.js";
import { clearStaging, type Files } from "./store/write.js";
import { type ReadRow, readRow, summariesOf } from "./summaries.js";

/**
 * Writes the class's files from the stored results alone, one student at a time. So they agree with those results,
 * and come out the same after one run, a resumed one or a merge.
 */
export function finish(folder: BatchFolder, manifest: Manifest): FinishedRun {
  const { out } = folder;
  const { lab, shard, site } = manifest;
  const sorted = manifest.students
    .toSorted(byId)
    .map((row) => (row.state === "graded" ? { ...row, gradedTiming: row.timing } : row));
  const read: ReadRow[] = [];
  function* readEach(): Iterable<JunitEntry> {
    for (const row of sorted) {
      const result = readResult(out, row.id);
      const each = readRow(row, result);
      read.push(each);
      yield junitEntry(each, result);
    }
  }
  const junit = junitXml(lab.name, readEach(), sorted.length);
  const students = summariesOf(read, manifest);
  const files: Files = { ...updateFeedback(folder, lab.name, students), ...sourceFiles(read, manifest) };
  const result = classResultOf(students, read, manifest);

  const rows = new Map(sorted.map((row) => [row.id, row]));
  const personOf = ({ id, name }: StudentSummary): Row["person"] => rows.get(id)?.person ?? { name };
  const canvas = canvasCsv(result, personOf, manifest);
  // A shard's export would put the site's old grades back for the other shards' students.
  const upload =
    manifest.upload && !shard ? uploadCsv(result, ({ id }) => rows.get(id)?.rosterKey, manifest.upload) : undefined;
  const zip = shard ? undefined : feedbackZip(feedbackForZip(out, sorted));
  Object.assign(files, {
    [classFiles.gradebook]: gradebookCsv(result, personOf),
    [classFiles.canvas]: canvas.content,
    ...(upload && { [classFiles.upload]: upload.content }),
    ...(zip && { [classFiles.feedbackZip]: zip }),
    [classFiles.junit]: junit,
    [classFiles.page]: renderClassPage(result),
  });

  const written = manifest.files ?? {};
  const reports = new Set(students.flatMap(({ id, grade }) => (grade ? Object.values(reportPaths(id)) : [])));
  const outdated = Object.keys(written).filter((path) => !(path in files) && !reports.has(path));
  const removed = removeFiles(folder, outdated, written);
  const saved = {
    ...manifest,
    finished: true,
    students: sorted,
    files: digestsOf(files),
    scores: savedScoresOf(students),
  };
  saveManifest(out, saved, filesToReplace(folder, files, written));
  clearStaging(out);

  const notInZip = students.filter(
    ({ id, final, state }) => final && !(state === "graded" && rows.get(id)?.feedbackFile),
  );
  return {
    result,
    site,
    canvas: canvas.filled,
    upload: upload?.filled,
    zip: zip && { leftOut: notInZip.map(({ id }) => id) },
    releasesHidden: manifest.policy?.releaseHidden ?? false,
    kept: folder.kept,
    removed,
    pathOf: ({ id }, file) => rows.get(id)?.paths[file],
  };
}

function classResultOf(students: StudentSummary[], read: ReadRow[], manifest: Manifest): ClassResult {
  const { lab, shard, strays, scores, hasRoster = false } = manifest;
  const teams = new Map(read.map(({ row }) => [row.id, row.team ?? `student ${row.id}`]));
  const authored = read.map(({ row: { id }, sources }, index) => ({
    id,
    team: teams.get(students[index]?.partner ?? id) ?? id,
    fingerprint: lab.starter && workFingerprint(sources, lab.starter),
  }));
  return {
    lab: lab.name,
    title: lab.title,
    maxScore: lab.maxScore,
    shard,
    students,
    strays,
    identical: identicalSets(authored),
    changes: scores ? changesBetween(scores, savedScoresOf(students), shard ? new Set(teams.keys()) : undefined) : null,
    ...statisticsOf(students, hasRoster),
    suspectCases: suspectCases(students, lab.generated ?? []),
  };
}

/** A folder for each student, and the starter apart, as MOSS, JPlag and Dolos take them. */
function sourceFiles(read: ReadRow[], { lab }: Manifest): Files {
  const entries: (readonly [string, string])[] = [
    ...read.flatMap(({ row, sources }) =>
      sources.map(({ name, text }) => [`students/${row.id}/${name}`, text] as const),
    ),
    ...(lab.starter ?? []).map(({ language, name, text }) => [`starter/${language}/${name}`, text] as const),
  ];
  const safe = entries.filter(([path]) => isSafePath(path));
  return Object.fromEntries(safe.map(([path, text]) => [`${classFiles.sources}/${path}`, text]));
}

function junitEntry({ row: { id: name }, state, notes }: ReadRow, result: Result | undefined): JunitEntry {
  if (state === "graded" && result) return { name, result };
  const why = notes.join("; ") + (result ? ` (${scoreText(result)})` : "");
  return state === "missing" ? { name, skipped: why || "handed in nothing" } : { name, error: why };
}
