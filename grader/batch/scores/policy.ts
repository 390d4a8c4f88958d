import { basename } from "node:path";
import { NotGraded } from "../../errors.js";
import { say } from "../../output/class/progress.js";
import { idKey, nameKeys } from "../../result/person.js";
import { groupBy, groupByEach } from "../../support/group-by.js";
import { plural } from "../../support/words.js";
import { rowHandles } from "../roster/match.js";
import type { Adjustment, Policy, Row, StudentRef } from "../store/schema.js";
import { formatInstant, instantOf, parseDeadline, type Time } from "../tables/time.js";
import { readAdjustments } from "./adjustments.js";

export interface PolicyOptions extends Pick<Policy, "attempt" | "releaseHidden"> {
  due?: string;
  /** In percent. */
  latePenalty?: number;
  adjustments?: string;
}

type Member = Pick<Row, "id" | "person" | "timing" | "gradedTiming">;

/** Each part as it is given now, or else as in the earlier run. */
export async function policyOf(
  options: PolicyOptions,
  earlier: Policy,
  members: Member[],
  maxScore: number,
): Promise<Policy> {
  const due = options.due === undefined ? earlier.due : dueOf(options.due);
  const latePenalty = options.latePenalty ?? earlier.latePenalty;
  const { attempt = earlier.attempt, releaseHidden = earlier.releaseHidden } = options;
  const timings = members.flatMap(({ timing, gradedTiming }) => timing ?? gradedTiming ?? []);
  const hasTimes = timings.some(({ submitted }) => submitted);
  if (latePenalty && hasTimes && !due) throw new NotGraded("--late-penalty needs --due, to tell which work is late.");
  const saysNothing = !hasTimes && timings.every(({ late }) => late === undefined);
  if (saysNothing && (options.due !== undefined || latePenalty)) {
    throw new NotGraded(
      "This download does not say when work was handed in. For Moodle, give the grading worksheet as --roster, which does. Otherwise take points off with --adjustments. Leave out --due, and give no --late-penalty or one of 0.",
    );
  }

  const file = options.adjustments;
  const adjustments = file
    ? { file: basename(file), rows: await readAdjustments(file, maxScore, say) }
    : earlier.adjustments;
  const remembered = [
    options.due === undefined && due && `--due ${due.clock.slice(0, 19)} ${due.zone}`,
    options.latePenalty === undefined && latePenalty && `--late-penalty ${latePenalty}`,
    options.attempt === undefined && attempt === "best" && "--attempt best",
    options.releaseHidden === undefined && releaseHidden && "--release-hidden",
    !file &&
      adjustments?.rows.length &&
      `${plural(adjustments.rows.length, "adjustment")} from ${adjustments.file} as it was then`,
  ].filter(Boolean);
  if (remembered.length > 0) say(`Kept from before: ${remembered.join("; ")}.`);
  const rows = adjustments && checked(adjustments.rows, members, file ?? adjustments.file, hasTimes && !due);
  const deadlines = [due, ...timings.map(({ extension }) => extension), ...(rows ?? []).map((row) => row.due)];
  if (releaseHidden) warnIfStillOpen(deadlines, due?.zone ?? "UTC");
  return { due, latePenalty, adjustments: adjustments && rows && { ...adjustments, rows }, attempt, releaseHidden };
}

function warnIfStillOpen(deadlines: (Time | undefined)[], zone: string): void {
  const last = Math.max(...deadlines.map((time) => (time && instantOf(time, zone)) ?? 0));
  if (last <= Date.now()) return;
  say(
    `Warning: the feedback shows the hidden cases, and work may still be handed in until ${formatInstant(last, zone)}.`,
  );
}

function dueOf(text: string): Time {
  const time = parseDeadline(text);
  if (time?.zone) return time;
  throw new NotGraded(
    `Give --due a time with its zone, as in 2027-03-01T23:59:59-05:00 or "2027-03-01 23:59:59 America/New_York".`,
  );
}

/** Finds each row's students, and reports every row that cannot be applied. */
function checked(rows: Adjustment[], members: Member[], file: string, needsZone: boolean): Adjustment[] {
  const problems: string[] = [];
  const ids = new Set(members.map(({ id }) => id));
  const byId = groupByEach(members, ({ id, person }) => [idKey(id), ...rowHandles(person)]);
  const byName = groupByEach(members, ({ person }) => nameKeys(person));
  const find = ({ text, id }: StudentRef, line: number): StudentRef => {
    if (id !== undefined && ids.has(id)) return { text, id };
    const withId = byId.get(idKey(text.replace(/^#/, ""))) ?? [];
    // The id in gradebook.csv must always be a way to name someone, even if it is also a namesake's name.
    const isName = /\p{L}/u.test(text) && !ids.has(text);
    const fitting = [...withId, ...(isName ? nameKeys({ name: text }).flatMap((key) => byName.get(key) ?? []) : [])];
    const [one, ...others] = new Set(fitting.map((member) => member.id));
    if (one === undefined)
      problems.push(`line ${line}: "${text}" is nobody in this class. Give an id from gradebook.csv.`);
    if (others.length > 0)
      problems.push(
        `line ${line}: "${text}" could be ${[one, ...others].join(" or ")}. Give an id that only one of them has.`,
      );
    return { text, id: one };
  };
  const found = rows.map((row) => ({
    ...row,
    student: find(row.student, row.line),
    sameAs: row.sameAs && find(row.sameAs, row.line),
  }));
  for (const { line } of found.filter((row) => row.due && !row.due.zone && needsZone)) {
    problems.push(`line ${line}: its Due has no zone. Give --due, whose zone it takes.`);
  }
  if (problems.length === 0) problems.push(...conflictsIn(found));
  if (problems.length === 0) return found;
  throw new NotGraded(
    `${file} cannot be applied, so nothing was changed:\n${problems.map((each) => `  ${each}`).join("\n")}`,
  );
}

function conflictsIn(rows: Adjustment[]): string[] {
  const partners = new Map(rows.flatMap(({ student, sameAs }) => (sameAs ? [[student.id, sameAs.id]] : [])));
  return [...groupBy(rows, ({ student }) => student.id)].flatMap(([id, own]) => {
    const count = (key: keyof Adjustment): number => own.filter((row) => row[key] !== undefined).length;
    const chain = new Set<string | undefined>();
    for (let next = partners.get(id); next && !chain.has(next); next = partners.get(next)) chain.add(next);
    const conflicts = [
      count("score") + count("sameAs") > 1 && "has more than one Score or Same as. Keep one.",
      count("due") > 1 && "has more than one Due. Keep one.",
      count("due") > 0 && count("sameAs") > 0 && "has both Due and Same as. Give the Due to the partner who handed in.",
      chain.has(id) && "leads back to itself through Same as. Leave Same as blank for the partner who handed in.",
    ];
    const lines = own.map(({ line }) => line).join(" and ");
    return conflicts.flatMap((conflict) => (conflict ? `line ${lines}: ${own[0].student.text} ${conflict}` : []));
  });
}
