import { type CheckOptions, gradeIntake } from "../grade.js";
import type { Lab } from "../lab/lab.js";
import type { Progress } from "../output/class/progress.js";
import { type Reports, renderReports } from "../output/class/student-reports.js";
import { scoreText } from "../output/terminal/words.js";
import type { Result } from "../result/result.js";
import { faultText } from "./fault.js";
import type { BatchFolder } from "./store/folder.js";
import type { Row } from "./store/schema.js";
import { saveStudent } from "./store/student.js";
import type { Task } from "./tasks.js";

export interface RunSettings {
  lab: Lab;
  folder: BatchFolder;
  jobs: number;
  check: CheckOptions;
  progress: Progress;
}

/** Grades and saves each task, and marks its rows. It fails only when results cannot be written. */
export async function runTasks(tasks: Task[], { lab, folder, jobs, check, progress }: RunSettings): Promise<void> {
  const stop = new AbortController();
  const workers = Math.min(jobs, tasks.length);
  const toRunAlone: Task[] = [];

  const run = async (task: Task, alone: boolean): Promise<void> => {
    let result: Result;
    let reports: Map<Row, Reports>;
    try {
      result = await gradeIntake(task.intake, lab, {
        ...check,
        onlyLabChecker: true,
        record: true,
        signal: AbortSignal.any([stop.signal]),
      });
      if (!alone && ranOutOfWallTime(result)) return void toRunAlone.push(task);
      reports = new Map(task.rows.map((row) => [row, renderReports(result, row.id)]));
    } catch (error) {
      if (stop.signal.aborted) return;
      for (const row of task.rows) {
        row.notes.push(faultText(error));
        progress.advance(`${row.id}: not graded`);
      }
      return;
    }
    for (const [row, own] of reports) {
      saveStudent(folder, row.id, { reports: own, inputs: task.inputs });
      row.state = "graded";
      progress.advance(`${row.id}: ${scoreText(result)}`);
    }
  };

  const work = async (queue: Iterable<Task>, alone: boolean): Promise<void> => {
    try {
      for (const task of queue) if (!stop.signal.aborted) await run(task, alone);
    } catch (error) {
      stop.abort(error);
    }
  };

  const queue = tasks.values();
  await Promise.all(Array.from({ length: workers }, () => work(queue, workers === 1)));
  await work(toRunAlone, true);
  stop.signal.throwIfAborted();
}

/** Other jobs can slow a correct program past the wall-clock limit, so such a result counts only when it ran alone. */
function ranOutOfWallTime({ cases, mistakes }: Result): boolean {
  return [...cases, ...mistakes].some(
    ({ evidence }) => evidence?.ending.kind === "limit" && evidence.ending.limit === "wallSeconds",
  );
}
