import pc from "picocolors";
import {
  type ClassResult,
  handedInNothing,
  type ScoreChange,
  type ScoreSpread,
  type StudentSummary,
} from "../../result/class-result.js";
import { groupBy, groupByEach } from "../../support/group-by.js";
import { plural } from "../../support/words.js";
import { scoreText, uncheckedSentence } from "../terminal/words.js";
import { causes, movement } from "./changes.js";
import { oneLine, someOf } from "./text.js";

const BAR_WIDTH = 30;
const MOST_MISTAKES = 8;
const MOST_LINES = 20;

/** The spread of scores and the commonest mistakes, then whatever needs a person's attention. */
export function terminalSummary(result: ClassResult, color: boolean): string {
  const { bold, red } = pc.createColors(color);
  const section = (title: string, lines: string[]): string[] =>
    lines.length === 0 ? [] : ["", bold(title), ...lines.map((line) => `  ${line}`)];
  const width = String(result.students.length).length;
  const mistakes = result.mistakes
    .slice(0, MOST_MISTAKES)
    .map(({ title, symptoms: [commonest, ...others], students }) => {
      const seenAs =
        commonest && !title.startsWith(commonest.title) ? ` (${commonest.title}${others.length > 0 ? ", …" : ""})` : "";
      return `${String(students.length).padStart(width)}  ${oneLine(title + seenAs)}`;
    });
  return [
    bold(oneLine(headline(result))),
    ...(result.scores ? section(spreadLine(result.scores, result.maxScore), histogram(result.scores)) : []),
    ...section("Commonest mistakes", mistakes),
    ...attention(result).flatMap(({ title, lines, urgent }) =>
      section(urgent ? red(title) : title, firstOf(lines.map(oneLine))),
    ),
    "",
  ].join("\n");
}

export function headline({ lab, shard, students, counts }: ClassResult): string {
  const parts = [
    `${counts.graded} graded`,
    ...(counts.late ? [`${counts.late} late`] : []),
    ...(counts.ungraded > 0 ? [`${counts.ungraded} not graded`] : []),
    ...(counts.missing ? [`${counts.missing} missing`] : []),
  ];
  const part = shard ? `, shard ${shard.index}/${shard.count}` : "";
  return `${lab}${part}: ${plural(students.length, "student")}, ${parts.join(", ")}`;
}

export function spreadLine({ lowest, median, mean, highest }: ScoreSpread, maxScore: number): string {
  return `Scores out of ${maxScore}: lowest ${lowest}, median ${median}, mean ${mean}, highest ${highest}`;
}

/** Lists of untrusted text. Students with the same note share a line, since one missing tool can stop them all. */
export function attention(result: ClassResult): { title: string; lines: string[]; urgent?: true }[] {
  const { students, strays, identical, changes } = result;
  const notesOf = (fits: (student: StudentSummary) => boolean): string[] => {
    const chosen = students.filter((student) => fits(student) && student.notes.length > 0);
    const byNote = groupBy(chosen, ({ notes }) => notes.join("; "));
    return [...byNote].map(([note, group]) => `${someOf(group.map(({ id }) => id))}: ${note}`);
  };
  const unchecked = groupByEach(students, ({ grade }) => [grade && uncheckedSentence(grade)].filter(Boolean));
  const adjusted = students.filter(({ adjustments }) => adjustments.length > 0);
  return [
    {
      title: "What the checker cannot see",
      lines: [...unchecked].map(([sentence, group]) => `${sentence} (${plural(group.length, "student")})`),
    },
    {
      title: "Late, with no penalty",
      lines: students.filter((each) => each.late && !adjusted.includes(each)).map((each) => labelOf(each)),
    },
    {
      title: "Penalties and adjustments",
      lines: adjusted.map((each) =>
        labelOf(each, [each.final ? scoreText(each.final) : "no score", each.adjustments.join("; ")]),
      ),
    },
    { title: "Handed in nothing", lines: students.filter(handedInNothing).map((each) => labelOf(each, each.notes)) },
    { title: "Identical apart from the starter", lines: identical.map(someOf) },
    {
      title: "Changed since the last run",
      lines: changes?.length === 0 ? ["No score changed."] : (changes ?? []).map(changeLine),
    },
    {
      title: "To check",
      lines: [
        ...suspectLines(result),
        ...notesOf(({ state }) => state === "graded"),
        ...notesOf((each) => each.state === "missing" && !handedInNothing(each)),
      ],
    },
    { title: "Files that belong to nobody", lines: strays.map(({ path, reason }) => `${path}: ${reason}`) },
    {
      title: "Not graded, through no fault of the student",
      lines: notesOf(({ state }) => state === "ungraded"),
      urgent: true,
    },
  ];
}

export function suspectLines({ suspectCases = [] }: ClassResult): string[] {
  return suspectCases.map(
    ({ name, failed, of }) =>
      `The generated case "${name}" is failed by ${failed} of ${of} otherwise perfect submissions. Does the handout ask for what it expects?`,
  );
}

function changeLine(change: ScoreChange): string {
  const why = someOf(causes(change));
  return `${change.id}: ${movement(change)}${why && ` (${why})`}`;
}

export function bar(students: number, { bands }: ScoreSpread): string {
  const most = Math.max(BAR_WIDTH, ...bands.map((band) => band.students));
  return "█".repeat(Math.ceil((students / most) * BAR_WIDTH));
}

function histogram(scores: ScoreSpread): string[] {
  const width = String(scores.count).length;
  return scores.bands
    .toReversed()
    .map(({ label, students }) => `${label.padStart(6)}  ${String(students).padStart(width)}  ${bar(students, scores)}`)
    .map((line) => line.trimEnd());
}

function labelOf({ id, name }: StudentSummary, notes: string[] = []): string {
  return [name === id ? id : `${id} (${name})`, ...notes].join(": ");
}

function firstOf(lines: string[]): string[] {
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more: see index.html`];
}
