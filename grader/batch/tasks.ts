import { isDeepStrictEqual } from "node:util";
import type { CheckOptions } from "../grade.js";
import type { Intake } from "../intake/intake.js";
import type { Lab } from "../lab/lab.js";
import type { Student } from "./class-list.js";
import { readWork } from "./download/work.js";
import { faultText } from "./fault.js";
import { fingerprinter } from "./fingerprints.js";
import type { Row } from "./store/schema.js";
import { type Inputs, readStudent } from "./store/student.js";

export const UNUSABLE = "no usable files";

/** One grading, shared by every student who handed in exactly this. */
export interface Task {
  intake: Intake;
  inputs: Inputs;
  rows: Row[];
}

/** A row for each student, and the gradings that the rows still lack. */
export function findTasks(
  students: Student[],
  lab: Lab,
  out: string,
  options: CheckOptions,
  isLate: (student: Student) => boolean,
): { rows: Row[]; tasks: Task[] } {
  const inputsOf = fingerprinter(lab, options);
  const rows: Row[] = [];
  const tasks = new Map<string, Task>();
  for (const student of students) {
    const { work, ...details } = student;
    const row: Row = { ...details, late: isLate(student), state: work ? "ungraded" : "missing", paths: {} };
    rows.push(row);
    if (!work) continue;
    try {
      const { intake, paths, notes } = readWork(work, lab);
      const inputs = inputsOf(intake);
      row.paths = paths;
      // Staff can often mend these by hand, and they also show a download that was read wrongly.
      row.notes = [...row.notes, ...notes, ...intake.diagnostics.map(({ message }) => `${UNUSABLE}: ${message}`)];
      if (isDeepStrictEqual(readStudent(out, row.id)?.inputs, inputs)) {
        row.state = "graded";
        continue;
      }
      const task = tasks.get(inputs.submission) ?? { intake, inputs, rows: [] };
      task.rows.push(row);
      tasks.set(inputs.submission, task);
    } catch (error) {
      row.notes = [...row.notes, faultText(error)];
    }
  }
  // The slow languages go first, so that the last job is not left alone with one.
  const isQuick = ({ intake }: Task): number => Number(intake.language === "ts");
  return { rows, tasks: [...tasks.values()].sort((a, b) => isQuick(a) - isQuick(b)) };
}
