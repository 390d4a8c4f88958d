import { isDeepStrictEqual } from "node:util";
import type { CheckOptions } from "../grade.js";
import type { Intake } from "../intake/intake.js";
import type { Lab } from "../lab/lab.js";
import type { Student } from "./class-list.js";
import { digest } from "./digest.js";
import { readVersions, type Version } from "./download/work.js";
import { faultText } from "./fault.js";
import { fingerprinter } from "./fingerprints.js";
import { attemptThatCounts } from "./scores/attempts.js";
import { latenessOf } from "./scores/lateness.js";
import type { Policy, Row } from "./store/schema.js";
import { type Inputs, readStudent } from "./store/student.js";

export const UNUSABLE = "no usable files";

/** A student's row, and their work in the order of its `attempts`. There is none where nothing can be graded. */
export interface Entry {
  row: Row;
  versions: (Version & { inputs: Inputs })[];
}

/** One grading, shared by every student who handed in exactly this. */
export interface Task {
  intake: Intake;
  inputs: Inputs;
  rows: Row[];
}

export function readEntries(students: Student[], lab: Lab, options: CheckOptions, { due }: Policy): Entry[] {
  const inputsOf = fingerprinter(lab, options);
  return students.map(({ work, ...details }): Entry => {
    const late = latenessOf(details.timing, due).late === true;
    const row: Row = { ...details, late, state: work ? "ungraded" : "missing", paths: {} };
    try {
      const versions = (work ? readVersions(work, lab) : []).map((version) => ({
        ...version,
        timing: { ...row.timing, ...version.timing },
        inputs: inputsOf(version.intake),
      }));
      if (versions.length > 1)
        row.attempts = versions.map(({ timing, inputs }) => ({ timing, inputs: digest(JSON.stringify(inputs)) }));
      return { row, versions };
    } catch (error) {
      row.notes = [...row.notes, faultText(error)];
      return { row, versions: [] };
    }
  });
}

/** Settles which of each student's attempts counts, and returns the gradings that the rows still lack. */
export function findTasks(entries: Entry[], out: string, policy: Policy): Task[] {
  const tasks = new Map<string, Task>();
  for (const { row, versions } of entries) {
    const attempt = attemptThatCounts(row, policy);
    const version = versions[attempt && row.attempts ? row.attempts.indexOf(attempt) : 0];
    if (!version) continue;
    if (attempt) attempt.counts = true;
    const { intake, paths, notes, timing } = version;
    const inputs: Inputs = { ...version.inputs, ...(policy.releaseHidden && { releaseHidden: true }) };
    Object.assign(row, { paths, timing, late: latenessOf(timing, policy.due).late === true });
    // Staff can often mend these by hand, and they also show a download that was read wrongly.
    row.notes = [...row.notes, ...notes, ...intake.diagnostics.map(({ message }) => `${UNUSABLE}: ${message}`)];
    if (isDeepStrictEqual(readStudent(out, row.id)?.inputs, inputs)) {
      row.state = "graded";
      continue;
    }
    const task = tasks.get(inputs.submission) ?? { intake, inputs, rows: [] };
    task.rows.push(row);
    tasks.set(inputs.submission, task);
  }
  // The slow languages go first, so that the last job is not left alone with one.
  const isQuick = ({ intake }: Task): number => Number(intake.language === "ts");
  return [...tasks.values()].sort((a, b) => isQuick(a) - isQuick(b));
}
