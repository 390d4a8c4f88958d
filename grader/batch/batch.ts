import type { CheckOptions } from "../grade.js";
import { sumPoints } from "../judge/points.js";
import type { Lab } from "../lab/lab.js";
import { say, startProgress } from "../output/class/progress.js";
import type { Shard } from "../result/class-result.js";
import { plural } from "../support/words.js";
import { type ClassOptions, readClassList, type Student } from "./class-list.js";
import { digest } from "./digest.js";
import { labFingerprint } from "./fingerprints.js";
import { type Finished, finish } from "./finish.js";
import { runTasks } from "./run.js";
import { type Manifest, saveManifest } from "./store/manifest.js";
import { formerRows, openBatchFolder } from "./store/open.js";
import { findTasks } from "./tasks.js";

export interface BatchOptions extends ClassOptions {
  jobs: number;
  check: CheckOptions;
  shard?: Shard;
  canvasColumn?: string;
}

/** Grades whoever in the download has no up-to-date result in `out`, then writes the class's files. */
export async function gradeClass(download: string, lab: Lab, options: BatchOptions): Promise<Finished> {
  const { out, jobs, check, shard } = options;
  const earlier = await openBatchFolder(out, lab.name);
  const { description, students, strays } = await readClassList(download, lab, options);
  const { rows, tasks } = findTasks(shard ? shareOf(students, shard) : students, lab, out, check);
  const maxScore = sumPoints(lab.cases, "points");
  const manifest: Manifest = {
    schemaVersion: 1,
    finished: false,
    lab: { name: lab.name, title: lab.title, maxScore, fingerprint: labFingerprint(lab) },
    classFingerprint: digest(JSON.stringify(students.map(({ id, person, late, parts }) => [id, person, late, !parts]))),
    shard: shard ?? null,
    canvasColumn: options.canvasColumn ?? lab.name,
    students: [...rows, ...formerRows(out, earlier, students)],
    strays,
  };
  saveManifest(out, manifest);

  const found = students.filter(({ parts }) => parts).length;
  const waiting = tasks.flatMap((task) => task.rows).length;
  const unchanged = rows.filter(({ state }) => state === "graded").length;
  const plan = `${waiting} to grade${shard ? " in this shard" : ""}, ${unchanged} unchanged`;
  say(`Found ${plural(found, "submission")} in ${description}: ${plan}.`);
  const progress = startProgress(waiting, process.stderr);
  await runTasks(tasks, { lab, out, jobs, check, progress }).finally(progress.end);
  return finish(out, manifest);
}

/** Dealt like cards, those with work first, so that each shard gets as many gradings. */
function shareOf(students: Student[], { index, count }: Shard): Student[] {
  const deck = students.toSorted((a, b) => Number(!a.parts) - Number(!b.parts));
  return deck.filter((_, position) => position % count === index - 1);
}
