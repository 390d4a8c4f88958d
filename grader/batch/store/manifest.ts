import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { NotGraded } from "../../errors.js";
import { upgraded } from "./earlier-releases.js";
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

export function saveManifest(out: string, manifest: Manifest, alongside: Files = {}): void {
  writeTogether(out, { ...alongside, [MANIFEST]: toJson(manifestSchema.parse(manifest)) });
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
