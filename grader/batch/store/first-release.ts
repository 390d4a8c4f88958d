// What it takes to go on using the batch folders that the first release wrote.
import type { Lab } from "../../lab/lab.js";
import { digest } from "../digest.js";
import type { Manifest } from "./schema.js";

const LAB_KEYS = new Set(
  `name title folder languages ts cpp c submit given starter standard flags text cases group points hidden hint trials label
  stdin args stdout exitStatus leakCredit compare limits steps cpuSeconds wallSeconds memoryMB outputKB processes
  fileWriteMB sourceKB zipMB zipEntries compileSeconds compileMemoryMB`.split(/\s+/),
);

/** The built-in labs whose hints have changed since: from the hash that each has now, to the one that it had. */
const REWORDED_LABS: Record<string, string> = {
  // callbacks
  b675705bf6082ed9d4779b5b34da0a623437bdd1e26a92d210c52e7d978c5c06:
    "21f8254da5b3a507f4d63af9be1ac62e23d82c8ee14ba917eca451ce9c9722af",
  // deck
  "07fad7d62a21e6f02812dbf89cd2a0c4acce5aed03f2d3c7f53f66344f277578":
    "33f6ff8add09fbbc11f542bae5578a816ace8861fcf4f768d959a5a5db192dcc",
  // deque
  bec73aea83024db0c8228ce00cab05f2de7ea4bc9ed1bb6bc16dd1261721a473:
    "6f15684d396774c5e75db052e64eb6cb98690e355726199de75418cba5b16f68",
  // inheritance
  "3a6faaf59752fd2adfb3813acfc4de924114c1cf8fce7a06fa762e989d8f4d54":
    "87f656e5db535506114eb03b761574ff36079010e31d035513b8ffef74ff07e2",
  // linked-list
  "5264c7464aaf248e3a9625b5a2b7cf916ae4ea61ffcc9465f5966008c38abc00":
    "69880cdd56f76891defb0dcbb62f90d7f16534d4e37f517c56f3a7c1fe19d7e6",
};

/** The lab's hash as that release made it, so that one of its shards can be merged with a shard graded since. */
export function firstReleaseFingerprint(lab: Lab): string {
  const known = (key: string, value: unknown): unknown => (/^\d*$/.test(key) || LAB_KEYS.has(key) ? value : undefined);
  const hash = digest(JSON.stringify({ ...lab, folder: null }, known));
  return REWORDED_LABS[hash] ?? hash;
}

export function isSameLab(a: Manifest["lab"], b: Manifest["lab"]): boolean {
  if (a.firstReleaseFingerprint && b.firstReleaseFingerprint) return a.fingerprint === b.fingerprint;
  return (a.firstReleaseFingerprint ?? a.fingerprint) === (b.firstReleaseFingerprint ?? b.fingerprint);
}

/** That release did not store whether there was a roster, and stored `late: false` also where it did not know. */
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
