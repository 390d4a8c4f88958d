import { appendFileSync, statSync } from "node:fs";
import { attention, bar, headline, spreadLine } from "../../output/class/summary.js";
import { oneLine } from "../../output/class/text.js";
import { type ClassResult, type StudentSummary, tallyTitle } from "../../result/class-result.js";
import { groupBy } from "../../support/group-by.js";

/** GitHub's limits. It shows no more annotations than this, and uploads none of a summary that is too long. */
const MOST_PER_LEVEL = 10;
const MESSAGE_LENGTH = 4096;
const SUMMARY_BYTES = 1_048_576;

interface Annotation {
  level: "error" | "warning";
  properties: { file?: string; line?: number; title: string };
  message: string;
}

/** Workflow commands: who was not graded, then the mistakes, with one of each kind before a second of any. */
export function annotations(
  { students, mistakes }: ClassResult,
  pathOf: (student: StudentSummary, file: string) => string | undefined,
): string {
  const ungraded = students
    .filter(({ state }) => state === "ungraded")
    .map(({ id, notes }): Annotation => {
      return { level: "error", properties: { title: `${id} was not graded` }, message: notes.join("; ") };
    });
  const byId = new Map(students.map((student) => [student.id, student]));
  const examples = mistakes.flatMap(({ title, students: ids }) =>
    ids.flatMap((id, turn) => {
      const student = byId.get(id);
      const mistake = student?.grade?.mistakes.find((each) => tallyTitle(each) === title && !each.hidden);
      if (student?.state !== "graded" || !mistake) return [];
      const file = mistake.place && pathOf(student, mistake.place.file);
      const where = mistake.place ? ` (${mistake.place.file}:${mistake.place.line})` : "";
      const annotation: Annotation = {
        level: mistake.status === "leak" ? "warning" : "error",
        properties: { ...(file && { file, line: mistake.place?.line }), title: mistake.title },
        message: `${id}: ${title}${where}`,
      };
      return { turn, annotation };
    }),
  );
  const all = [...ungraded, ...examples.sort((a, b) => a.turn - b.turn).map(({ annotation }) => annotation)];
  return [...groupBy(all, ({ level }) => level).values()]
    .flatMap((group) => group.slice(0, MOST_PER_LEVEL).map(commandOf))
    .join("");
}

/** Adds as much as fits beside what the step has already written. */
export function appendStepSummary(path: string, result: ClassResult): void {
  const cutNote = "\nThe rest does not fit here: see gradebook.csv.\n";
  let room = SUMMARY_BYTES - (statSync(path, { throwIfNoEntry: false })?.size ?? 0) - cutNote.length;
  if (room < 0) return;
  const lines = markdownOf(result).map((line) => `${line}\n`);
  const cut = lines.findIndex((line) => {
    room -= Buffer.byteLength(line);
    return room < 0;
  });
  appendFileSync(path, cut < 0 ? lines.join("") : lines.slice(0, cut).join("") + cutNote);
}

function commandOf({ level, properties, message }: Annotation): string {
  const escaped = (text: string): string => oneLine(text).slice(0, MESSAGE_LENGTH).replaceAll("%", "%25");
  const fields = Object.entries(properties).map(
    ([name, value]) => `${name}=${escaped(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
  );
  return `::${level} ${fields.join(",")}::${escaped(message)}\n`;
}

function markdownOf(result: ClassResult): string[] {
  const { scores, mistakes, students } = result;
  const section = (title: string, lines: string[]): string[] =>
    lines.length === 0 ? [] : ["", `### ${title}`, "", ...lines];
  const bands = scores?.bands.toReversed().map(({ label, students }) => [label, students, bar(students, scores)]);
  const commonest = mistakes.slice(0, 20).map(({ title, students }) => [students.length, title]);
  const grades = students.map(({ id, name, final, state }) => [id, name, final?.score ?? "", state]);
  return [
    `## ${asText(headline(result))}`,
    ...section(scores ? spreadLine(scores, result.maxScore) : "", table(["Score", "Students", ""], bands ?? [])),
    ...section("Commonest mistakes", table(["Students", "Mistake"], commonest)),
    ...attention(result)
      .toReversed()
      .flatMap(({ title, lines }) => section(title, lines.map(bullet))),
    ...section("Students", table(["ID", "Name", "Score", "Status"], grades)),
  ];
}

function bullet(line: string): string {
  return `- ${asText(line)}`;
}

function table(header: string[], rows: (string | number)[][]): string[] {
  const lineOf = (cells: (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === "string" ? asText(cell) : cell)).join(" | ")} |`;
  return rows.length === 0 ? [] : [lineOf(header), `|${"---|".repeat(header.length)}`, ...rows.map(lineOf)];
}

/** Escapes what would start markup, a link or a list. */
function asText(text: string): string {
  return oneLine(text)
    .replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\\`*_[\]|~$@!]|:(?! )|(?<!&)#|^[-+]|(?<=^\d+)[.)](?= )|(?<=www)\./gi, "\\$&");
}
