import { dirname } from "node:path";
import type { CheckOptions } from "../grade.js";
import { sumPoints } from "../judge/points.js";
import { builtInLabsFolder } from "../lab/catalog.js";
import type { Lab } from "../lab/lab.js";
import { say } from "../output/class/progress.js";
import type { Shard } from "../result/class-result.js";
import type { FinishedRun } from "../result/finished-run.js";
import { plural } from "../support/words.js";
import { readClassList, type Student } from "./class-list.js";
import { digest } from "./digest.js";
import { labFingerprint } from "./fingerprints.js";
import { finish } from "./finish.js";
import { joinWithEarlier } from "./identity.js";
import type { NamedColumns } from "./roster/columns.js";
import { type ColumnOptions, findGradeColumns } from "./roster/grade-column.js";
import { describeRoster, type Roster, readRoster } from "./roster/roster.js";
import { runTasks, scoreAttempts } from "./run.js";
import { latenessOf } from "./scores/lateness.js";
import { type PolicyOptions, policyOf } from "./scores/policy.js";
import { firstReleaseFingerprint } from "./store/earlier-releases.js";
import { carriedOver, openBatchFolder } from "./store/folder.js";
import { saveManifest } from "./store/manifest.js";
import type { Manifest, Policy } from "./store/schema.js";
import { findTasks, readEntries } from "./tasks.js";

export interface BatchOptions extends ColumnOptions, PolicyOptions {
  out: string;
  jobs: number;
  check: CheckOptions;
  roster?: string;
  rosterColumn?: NamedColumns;
  shard?: Shard;
}

/** Grades whoever in the download has no up-to-date result in `out`, then writes the class's files. */
export async function gradeClass(download: string, lab: Lab, options: BatchOptions): Promise<FinishedRun> {
  const { out, jobs, check, shard } = options;
  const folder = await openBatchFolder(out, lab.name);
  const roster = await rosterOf(options);
  const columns = findGradeColumns(roster, lab.name, options);
  const otherPaths = [out, options.roster, options.adjustments];
  const { site, description, students: listed, strays } = await readClassList(download, lab, { roster, otherPaths });
  const { students, former } = joinWithEarlier(listed, folder);
  const maxScore = sumPoints(lab.cases, "points");
  const policy = await policyOf(options, folder.earlier?.policy ?? {}, [...students, ...former], maxScore);

  const settings = { lab, folder, jobs, check };
  const entries = readEntries(shard ? shareOf(students, shard) : students, lab, check, policy);
  if (policy.attempt === "best") await scoreAttempts(entries, settings);
  const tasks = findTasks(entries, out, policy);
  const rows = entries.map(({ row }) => row);
  const starter = Object.entries(lab.languages).flatMap(([language, { starter }]) =>
    starter.map(({ name, text }) => ({ language, name, text })),
  );
  const manifest: Manifest = {
    schemaVersion: 1,
    finished: false,
    lab: {
      name: lab.name,
      title: lab.title,
      maxScore,
      gradingFingerprint: labFingerprint(lab),
      fingerprint: firstReleaseFingerprint(lab),
      isBuiltIn: dirname(lab.folder) === builtInLabsFolder || undefined,
      starter,
      generated: lab.cases.flatMap(({ name, trials, explored }) => (explored || trials.length > 1 ? name : [])),
    },
    classFingerprint: classFingerprint(listed, policy),
    shard: shard ?? null,
    site,
    hasRoster: roster !== undefined,
    ...columns,
    policy,
    students: [...rows, ...former],
    strays,
    ...carriedOver(folder),
  };
  saveManifest(out, manifest);

  const found = students.filter(({ work }) => work).length;
  const waiting = tasks.flatMap((task) => task.rows).length;
  const unchanged = rows.filter(({ state }) => state === "graded").length;
  const plan = `${waiting} to grade${shard ? " in this shard" : ""}, ${unchanged} unchanged`;
  say(`Found ${plural(found, "submission")} in ${description}: ${plan}.`);
  await runTasks(tasks, settings);
  return finish(folder, manifest);
}

async function rosterOf({ roster: path, rosterColumn = {} }: BatchOptions): Promise<Roster | undefined> {
  if (path === undefined) return undefined;
  const roster = await readRoster(path, rosterColumn, say);
  say(describeRoster(roster));
  return roster;
}

/** Of the class as the download and the roster give it, so it does not depend on what the --out folder held. */
function classFingerprint(students: Student[], { due }: Policy): string {
  const entries = students.map(({ id, person, timing, work }) => [
    id,
    person,
    latenessOf(timing, due).late === true,
    !work,
  ]);
  return digest(JSON.stringify(entries));
}

/**
 * Every Nth student, counting those with work first, so that the shards get equally many to grade. A student whose only
 * result is an earlier one in this folder stays too, or the merge would lose it.
 */
function shareOf(students: Student[], { index, count }: Shard): Student[] {
  const ordered = students.toSorted((a, b) => Number(!a.work) - Number(!b.work));
  return ordered.filter(
    ({ work, gradedTiming }, position) => position % count === index - 1 || (!work && gradedTiming),
  );
}
