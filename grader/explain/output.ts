import { outputLines } from "../judge/compare.js";
import type { Evidence } from "../result/result.js";
import { quote, shorten } from "../support/words.js";
import type { OutputDiagnosis } from "./diagnosis.js";
import { explainFailedTest } from "./failed-tests.js";
import type { StudentCode } from "./student-code.js";
import { differenceIn, subtleDifferenceIn, type WrongAnswer } from "./wrong-answer.js";

const REMARK_LINES = 4;
/** A driver may say where the student went wrong, as a compiler would: "worksheet.txt:14: ...". */
const CITATION = /^([^:\s]+\.\w+):(\d{1,9}): /;

/** `vocabulary` holds every word that the lab expects anywhere. */
export function explainOutput(
  evidence: Evidence,
  group: string,
  vocabulary: Set<string>,
  code: StudentCode,
): OutputDiagnosis {
  if (evidence.test ?? evidence.assertions) return explainFailedTest(evidence, group, code);
  const [expected, actual] = [outputLines(evidence.expected), outputLines(evidence.actual)];
  const at = (evidence.differsAt ?? 1) - 1;
  // Only output that is compared line by line can show which of its lines are a driver's own remarks.
  const remarks = (evidence.compared ? [] : actual)
    .slice(at, at + REMARK_LINES)
    .filter((line) => wordsIn(line).filter((word) => !vocabulary.has(word)).length > 1);
  const [remark] = remarks;
  const { way, meaning, missingLine } =
    subtleDifferenceIn(evidence) ?? (remark === undefined ? differenceIn(evidence) : quoted(remark));
  const who = /^[\w.:~]+\(/.test(evidence.label) ? quote(evidence.label) : `The case "${shorten(evidence.label, 70)}"`;
  const [, file = null, line] = CITATION.exec(remark ?? "") ?? [];
  const cited = code.pin([{ function: group, file, line: Number(line) }], "here");
  // A remark that is slipped in between the expected lines is about the line before it.
  const isInserted = remark !== undefined && remark === actual[at];
  return {
    key: `output ${group} ${way}`,
    group,
    way,
    missingLine,
    remarks: remarks.map(openingOf),
    nearby: expected[isInserted ? at - 1 : at]?.match(/\w+/g) ?? [],
    title: `wrong ${evidence.differsAt === undefined ? "exit status" : "result"} in ${group}`,
    symptom: "wrong result",
    status: "wrong-output",
    isShared: /\bshare[sd]\b/.test(remark ?? ""),
    explanation: `${who} ${meaning}${evidence.tolerance ? ` Numbers may be off by ${evidence.tolerance}.` : ""}`,
    places: cited[0] ? cited : code.pinDefinition(group),
    findings: [],
  };
}

function quoted(remark: string): WrongAnswer {
  return { way: openingOf(remark), meaning: `goes wrong: "${shorten(remark.replace(CITATION, "").trim(), 1000)}".` };
}

function openingOf(remark: string): string {
  return wordsIn(remark).slice(0, 4).join(" ");
}

export function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/\p{L}+/gu) ?? [];
}
