import { MachineBusy } from "../errors.js";
import { type CheckOptions, gradeIntake } from "../grade.js";
import type { Intake } from "../intake/intake.js";
import type { Lab } from "../lab/lab.js";
import { startProgress } from "../output/class/progress.js";
import { type Reports, renderReports } from "../output/class/student-reports.js";
import { scoreText } from "../output/terminal/words.js";
import type { Result } from "../result/result.js";
import { faultText } from "./fault.js";
import type { BatchFolder, Row } from "./store/schema.js";
import { saveStudent } from "./store/student.js";
import type { Entry, Task } from "./tasks.js";

export interface RunSettings {
  lab: Lab;
  folder: BatchFolder;
  jobs: number;
  check: CheckOptions;
}

/** One grading, and what becomes of it. */
interface Grading {
  intake: Intake;
  /** Only the score is wanted. */
  skipReplays?: true;
  /** If this throws, the whole run stops. */
  onResult(result: Result): void;
  onFault(error: unknown): void;
}

/** Grades and saves each task, and marks its rows. It fails only when results cannot be written. */
export async function runTasks(tasks: Task[], settings: RunSettings): Promise<void> {
  const progress = startProgress(tasks.flatMap(({ rows }) => rows).length, process.stderr);
  const gradings = tasks.map(({ intake, inputs, rows }): Grading => {
    const onFault = (error: unknown): void => {
      for (const row of rows) {
        row.notes.push(faultText(error));
        progress.advance(`${row.id}: not graded`);
      }
    };
    const onResult = (result: Result): void => {
      let reports: Map<Row, Reports>;
      try {
        reports = new Map(rows.map((row) => [row, renderReports(result, row.id, inputs.releaseHidden)]));
      } catch (error) {
        onFault(error);
        return;
      }
      for (const [row, own] of reports) {
        saveStudent(settings.folder, row.id, { reports: own, inputs });
        row.state = "graded";
        progress.advance(`${row.id}: ${scoreText(result)}`);
      }
    };
    return { intake, onResult, onFault };
  });
  await gradeAll(gradings, settings).finally(progress.end);
}

/** Scores every attempt that the last run did not. A student with one that cannot be scored is not graded. */
export async function scoreAttempts(entries: Entry[], settings: RunSettings): Promise<void> {
  const earlier = settings.folder.earlier?.students.flatMap(({ attempts = [] }) => attempts) ?? [];
  const known = new Map(earlier.map(({ inputs, points }) => [inputs, points]));
  const gradings = entries.flatMap((entry) =>
    entry.versions.flatMap(({ intake }, index): Grading[] => {
      const { id, attempts = [] } = entry.row;
      const attempt = attempts[index];
      if (attempt) attempt.points = known.get(attempt.inputs);
      if (!attempt || attempt.points) return [];
      const name = `${id}, attempt ${attempts.length - index} of ${attempts.length}`;
      const onResult = ({ score, maxScore }: Result): void => {
        attempt.points = { score, maxScore };
        progress.advance(`${name}: ${scoreText(attempt.points)}`);
      };
      const onFault = (error: unknown): void => {
        if (entry.versions.length > 0) entry.row.notes = [...entry.row.notes, faultText(error)];
        entry.versions = [];
        progress.advance(`${name}: not graded`);
      };
      return [{ intake, skipReplays: true, onResult, onFault }];
    }),
  );
  const progress = startProgress(gradings.length, process.stderr);
  await gradeAll(gradings, settings).finally(progress.end);
}

async function gradeAll(gradings: Grading[], { lab, jobs, check }: RunSettings): Promise<void> {
  const stop = new AbortController();
  const workers = Math.min(jobs, gradings.length);
  const toRunAlone: Grading[] = [];

  const run = async (grading: Grading, alone: boolean): Promise<void> => {
    const { intake, skipReplays } = grading;
    const signal = AbortSignal.any([stop.signal]);
    let result: Result;
    try {
      result = await gradeIntake(intake, lab, { ...check, onlyLabChecker: true, record: true, skipReplays, signal });
    } catch (error) {
      if (!alone && error instanceof MachineBusy) toRunAlone.push(grading);
      else if (!stop.signal.aborted) grading.onFault(error);
      return;
    }
    grading.onResult(result);
  };

  const work = async (queue: Iterable<Grading>, alone: boolean): Promise<void> => {
    try {
      for (const grading of queue) if (!stop.signal.aborted) await run(grading, alone);
    } catch (error) {
      stop.abort(error);
    }
  };

  const queue = gradings.values();
  await Promise.all(Array.from({ length: workers }, () => work(queue, workers === 1)));
  await work(toRunAlone, true);
  stop.signal.throwIfAborted();
}
