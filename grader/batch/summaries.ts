import { type GradeSummary, type StudentSummary, summarise } from "../result/class-result.js";
import type { Result } from "../result/result.js";
import { shorten } from "../support/words.js";
import { finalScores } from "./scores/final-score.js";
import type { Manifest, Row } from "./store/schema.js";
import { UNUSABLE } from "./tasks.js";

/** A row, with what its stored result adds. */
export interface ReadRow {
  row: Row;
  grade: GradeSummary | null;
  sources: Result["sources"];
  state: Row["state"];
  notes: string[];
}

export function readRow(row: Row, result: Result | undefined): ReadRow {
  const isLost = row.state === "graded" && !result;
  const notes = [
    ...row.notes,
    ...(isLost ? ["The saved result cannot be read back. Grade again."] : []),
    ...(row.state !== "graded" && result ? ["the score is from an earlier run"] : []),
    ...(row.state === "graded" && result && !row.notes.some((note) => note.startsWith(UNUSABLE))
      ? buildFailure(result)
      : []),
    ...(row.state === "graded" ? (result?.toCheck ?? []) : []),
  ];
  const grade = result ? summarise(result) : null;
  return { row, grade, sources: result?.sources ?? [], state: isLost ? "ungraded" : row.state, notes };
}

/** Applies the penalties and adjustments. */
export function summariesOf(rows: ReadRow[], { policy = {}, lab }: Manifest): StudentSummary[] {
  const graded = rows.map(({ row, grade }) => ({ row, autograded: grade }));
  const outcomeOf = finalScores(graded, policy, lab.maxScore);
  return rows.flatMap(({ row: { id, person, inDoubt }, grade, state, notes }) => {
    const outcome = outcomeOf(id);
    return outcome
      ? { id, name: person.name, state, inDoubt, grade, ...outcome, notes: [...notes, ...outcome.notes] }
      : [];
  });
}

/** A typing slip costs every point, so staff may want to look. */
function buildFailure({ cases, diagnostics }: Result): string[] {
  if (!cases.some(({ status }) => status === "compile-error")) return [];
  const error = diagnostics.find(({ severity }) => severity === "error");
  const place = error?.file ? `${error.file}${error.line === null ? "" : `:${error.line}`}: ` : "";
  return [`did not compile${error ? `: ${shorten(place + error.message.split("\n", 1)[0], 160)}` : ""}`];
}
