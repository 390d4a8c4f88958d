// What it takes to go on using the batch folders that earlier releases wrote.
import type { Lab } from "../../lab/lab.js";
import { digest } from "../digest.js";
import type { Manifest } from "./schema.js";

const LAB_KEYS = new Set(
  `name title folder languages ts cpp c submit given starter standard flags text cases group points hidden hint trials label
  stdin args stdout exitStatus leakCredit compare limits steps cpuSeconds wallSeconds memoryMB outputKB processes
  fileWriteMB sourceKB zipMB zipEntries compileSeconds compileMemoryMB`.split(/\s+/),
);

/** The lab's hash as the first release made it, wording included. The second stored it too. */
export function firstReleaseFingerprint(lab: Lab): string {
  const known = (key: string, value: unknown): unknown => (/^\d*$/.test(key) || LAB_KEYS.has(key) ? value : undefined);
  return digest(JSON.stringify({ ...lab, folder: null }, known));
}

/** By the newest kind of hash that both shards have. */
export function isSameLab(a: Manifest["lab"], b: Manifest["lab"]): boolean {
  if (a.gradingFingerprint && b.gradingFingerprint) return a.gradingFingerprint === b.gradingFingerprint;
  if (a.firstReleaseFingerprint && b.firstReleaseFingerprint) return a.fingerprint === b.fingerprint;
  // A built-in lab is reworded between releases, and by nobody else.
  if (a.isBuiltIn || b.isBuiltIn) return a.maxScore === b.maxScore;
  return (a.firstReleaseFingerprint ?? a.fingerprint) === (b.firstReleaseFingerprint ?? b.fingerprint);
}

/** The first release did not store whether there was a roster, and stored `late: false` also where it did not know. */
export function upgraded(manifest: Manifest): Manifest {
  const { students } = manifest;
  const isCanvas = students.some(({ id, person }) => id.startsWith("anon_") || id.endsWith(`_${person.canvasId}`));
  const isKnown = isCanvas || students.some(({ late }) => late);
  return {
    ...manifest,
    site: isCanvas ? "Canvas" : isKnown ? "Gradescope" : undefined,
    hasRoster: students.some(
      ({ state, notes }) => state === "missing" && !notes[0]?.startsWith("not in this download"),
    ),
    students: students.map((row) => {
      const timing = isKnown ? { late: row.late } : {};
      return { ...row, timing: row.state === "missing" ? undefined : timing, gradedTiming: timing };
    }),
  };
}
