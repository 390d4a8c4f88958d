import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { NotGraded } from "../errors.js";
import { packageRoot } from "../support/package-root.js";
import { isFolder } from "./files.js";
import { suggest } from "./suggest.js";

export const builtInLabsFolder = join(packageRoot, "labs");

export function builtInLabNames(): string[] {
  if (!isFolder(builtInLabsFolder)) return [];
  return readdirSync(builtInLabsFolder)
    .filter((name) => !name.startsWith("_") && existsSync(join(builtInLabsFolder, name, "lab.yaml")))
    .sort();
}

/** A built-in name wins over a folder of that name, which may be a student's own and hold any lab.yaml. */
export function findLab(nameOrDir: string): string {
  const names = builtInLabNames();
  if (names.includes(nameOrDir)) return join(builtInLabsFolder, nameOrDir);
  const path = resolve(nameOrDir);
  const folder = basename(path) === "lab.yaml" ? dirname(path) : path;
  if (existsSync(join(folder, "lab.yaml"))) return folder;
  if (existsSync(join(folder, "lab.yml"))) throw new NotGraded(`${nameOrDir} holds lab.yml. Rename it to lab.yaml.`);
  if (isFolder(folder)) {
    throw new NotGraded(
      `${nameOrDir} is not a lab: it has no lab.yaml. \`grade lab new DIR\` writes a lab to start from.`,
    );
  }
  throw new NotGraded(`There is no lab, and no folder, called "${nameOrDir}". ${suggest(nameOrDir, names)}`);
}
