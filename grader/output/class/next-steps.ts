import { join } from "node:path";
import pc from "picocolors";
import { type ClassResult, classFiles } from "../../result/class-result.js";
import type { FilledColumn, FinishedRun } from "../../result/finished-run.js";
import { groupBy } from "../../support/group-by.js";
import { plural } from "../../support/words.js";
import { oneLine, someOf } from "./text.js";

const LABEL_WIDTH = 14;

/** Where the files are, and what to know before any of them goes to the course site. */
export function nextSteps(run: FinishedRun, out: string, color: boolean): string {
  const { result, site, canvas, upload, zip, removed } = run;
  const { yellow } = pc.createColors(color);
  const entry = (label: string, name: string, remark = "", details: string[] = []): string[] => [
    `${label.padEnd(LABEL_WIDTH)}${oneLine(join(out, name) + remark)}`,
    ...details.map((line) => " ".repeat(LABEL_WIDTH) + (line.startsWith("Warning") ? yellow : String)(oneLine(line))),
  ];
  const isForCanvas = site === undefined || site === "Canvas" || canvas.heading !== result.lab;
  const fresh = "It holds the export's other grades too, so upload it before anyone changes those on the site.";
  const notInZip = zip?.leftOut.length ? [`Not in it, so hand these back yourself: ${someOf(zip.leftOut)}`] : [];
  const lines = [
    ...keptLines(run, out).map((line) => yellow(oneLine(line))),
    ...(removed.includes(classFiles.upload)
      ? [`${classFiles.upload} was out of date and is gone. --column writes it again.`, ""]
      : []),
    ...entry("Gradebook", classFiles.gradebook),
    ...entry("Class page", classFiles.page),
    ...(upload ? entry("To upload", classFiles.upload, "", [...columnLines(upload, result), fresh]) : []),
    ...(!upload && isForCanvas ? entry("For Canvas", classFiles.canvas, "", columnLines(canvas, result)) : []),
    ...(zip ? entry("Feedback zip", classFiles.feedbackZip, `, in the form that ${site} takes back`, notInZip) : []),
    ...entry(
      "To hand back",
      "feedback",
      run.releasesHidden
        ? " (it shows the hidden cases; the other files are for staff)"
        : " (the other files are for staff, and show any hidden cases)",
    ),
  ];
  return `${lines.join("\n")}\n`;
}

function columnLines(filled: FilledColumn, { maxScore, students }: ClassResult): string[] {
  const { heading, outOf, isNew, ids, leftOut, replaced } = filled;
  const scale =
    outOf === undefined || outOf === maxScore ? `out of ${maxScore}` : `scaled from ${maxScore} to ${outOf} points`;
  const written = students.filter(({ id }) => ids.includes(id));
  const idsWhere = (fits: (student: (typeof written)[number]) => unknown): string[] =>
    written.filter(fits).map(({ id }) => id);
  const above = idsWhere(({ final }) => final && final.score > final.maxScore);
  const old = idsWhere(({ state, grade }) => state === "ungraded" && grade);
  return [
    `${plural(ids.length, "score")} in "${heading}", ${scale}.`,
    isNew &&
      "Warning: the roster has no such assignment, so Canvas will create one. To fill in an existing one at its own scale, give --column.",
    outOf === undefined &&
      !isNew &&
      `Warning: nothing says what this is out of on the site. If that is not ${maxScore}, these scores are wrong: give the site's gradebook export as --roster with --column, or give --out-of.`,
    above.length > 0 && `Warning: above the maximum, which Moodle skips and Brightspace may cut down: ${someOf(above)}`,
    old.length > 0 && `Warning: not graded this time, so the score is an earlier run's: ${someOf(old)}`,
    replaced.length > 0 &&
      `It replaces ${plural(replaced.length, "grade")} that the site has: ${someOf(replaced.map(({ id, held, score }) => `${id} ${held} -> ${score}`))}`,
    ...[...groupBy(leftOut, ({ reason }) => reason)].map(
      ([reason, group]) =>
        `Warning: left out, since ${reason}, so enter these by hand: ${group.map(({ id }) => id).join(", ")}`,
    ),
  ].filter((line) => typeof line === "string");
}

function keptLines({ kept }: FinishedRun, out: string): string[] {
  const edited = kept.filter(({ surelyEdited }) => surelyEdited);
  const unsure = kept.filter(({ surelyEdited }) => !surelyEdited).map(({ path }) => path);
  if (kept.length === 0) return [];
  return [
    ...edited.map(({ path, copy }) => `${path} had been edited. The edited file is kept as ${join(out, copy)}.`),
    ...(unsure.length > 0
      ? [`Copied to ${join(out, classFiles.edited)}, in case they had been edited: ${someOf(unsure)}.`]
      : []),
    "No edit counts in this run. To change a score for good, list it in a file for --adjustments.",
    "",
  ];
}
