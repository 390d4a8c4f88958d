// Parsing YAML and running a generator would be a third of a TypeScript grading, so the build does both for each
// built-in lab. A snapshot is used only while the lab's files are, byte for byte, those it was made from.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { packageRoot } from "../support/package-root.js";
import { builtInLabsFolder } from "./catalog.js";
import { filesUnder, isFile } from "./files.js";
import type { Lab } from "./lab.js";

/** Relative to the package. Snapshots hold hidden cases, so no bundle may take them along. */
export const SNAPSHOTS = "dist/labs";

interface Snapshot {
  fingerprints: string[];
  lab: Omit<Lab, "folder">;
}

export function fromSnapshot(folder: string): Lab | undefined {
  if (dirname(folder) !== builtInLabsFolder || !isFile(snapshotPath(folder))) return undefined;
  const { fingerprints, lab } = JSON.parse(readFileSync(snapshotPath(folder), "utf8")) as Snapshot;
  return fingerprints.includes(fingerprint(sourcesOf(folder))) ? { ...lab, folder } : undefined;
}

export function saveSnapshot({ folder, ...lab }: Lab): void {
  const sources = sourcesOf(folder);
  const published = sources.filter((name) => name.split("/")[2] !== "solution");
  const snapshot: Snapshot = { fingerprints: [sources, published].map(fingerprint), lab };
  mkdirSync(join(packageRoot, SNAPSHOTS), { recursive: true });
  writeFileSync(snapshotPath(folder), JSON.stringify(snapshot));
}

function snapshotPath(folder: string): string {
  return join(packageRoot, SNAPSHOTS, `${basename(folder)}.json`);
}

function sourcesOf(folder: string): string[] {
  return [basename(folder), "_shared"].flatMap((top) =>
    filesUnder(join(builtInLabsFolder, top)).map((name) => `${top}/${name}`),
  );
}

function fingerprint(names: string[]): string {
  const hash = createHash("sha256");
  for (const name of names) {
    const bytes = readFileSync(join(builtInLabsFolder, name));
    hash.update(`${name}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest("hex");
}
