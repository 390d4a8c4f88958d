import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { NotGraded } from "../../errors.js";
import { type Manifest, manifestSchema } from "./schema.js";
import { type Files, writeTogether } from "./write.js";

export const MANIFEST = "batch.json";

export function readManifest(folder: string): Manifest | undefined {
  const path = join(folder, MANIFEST);
  if (!existsSync(path)) return undefined;
  const remedy = "Delete that file's folder and grade again, or use another folder.";
  let data: unknown;
  try {
    data = JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw new NotGraded(`Cannot read ${path}: ${(error as Error).message}. ${remedy}`);
  }
  if (z.object({ schemaVersion: z.number().gt(1) }).safeParse(data).success) {
    throw new NotGraded(`${path} was written by a newer heapgrade. Update heapgrade, or use another folder.`);
  }
  const parsed = manifestSchema.safeParse(data);
  if (!parsed.success) throw new NotGraded(`${path} is damaged.\n${z.prettifyError(parsed.error)}\n${remedy}`);
  return parsed.data.hasRoster === undefined ? upgraded(parsed.data) : parsed.data;
}

/** The first release did not store whether there was a roster, and stored `late: false` also where it did not know. */
function upgraded(manifest: Manifest): Manifest {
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

export function saveManifest(out: string, manifest: Manifest, alongside: Files = {}): void {
  writeTogether(out, { ...alongside, [MANIFEST]: toJson(manifestSchema.parse(manifest)) });
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
