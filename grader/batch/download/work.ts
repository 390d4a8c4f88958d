import { isAbsolute, join, relative, sep } from "node:path";
import { NotGraded } from "../../errors.js";
import { chooseFiles } from "../../intake/choose.js";
import { type Intake, takeIn } from "../../intake/intake.js";
import { type Upload, uploadOf } from "../../intake/upload.js";
import type { Lab } from "../../lab/lab.js";
import type { Submission } from "./layout.js";

export interface Work {
  intake: Intake;
  /** Where each graded file lies in the repository that heapgrade runs in, if it does. */
  paths: Record<string, string>;
}

/** Puts a student's files through the same intake as when they are graded alone. */
export function readWork(parts: Submission["parts"], lab: Lab): Work {
  if (parts.length === 0) throw new NotGraded("The download lists this submission but lacks its files.");
  const loose = parts.flatMap((part) => (part.kind === "file" ? part : []));
  const folders = parts.flatMap((part) => (part.kind === "folder" ? { ...part, ...part.upload(lab.limits) } : []));
  const looseFiles = loose.map(({ name, size, read }) => ({ path: name, size, read }));
  const uploads = [...folders, uploadOf(looseFiles, lab.limits)];
  const upload: Upload = {
    files: uploads.flatMap(({ files }) => files),
    refused: uploads.flatMap(({ refused }) => refused),
  };
  const intake = takeIn(upload, lab);

  const diskPathOf = (path: string): string | undefined => {
    const folder = folders.find(({ files }) => files.some((file) => file.path === path && !file.depth));
    return folder?.disk ? join(folder.disk, path) : loose.find(({ name }) => name === path)?.disk;
  };
  const spec = lab.languages[intake.language];
  const paths = (spec ? chooseFiles(upload, spec, lab.limits.sourceKB) : []).flatMap((choice) => {
    const path = choice.kind === "found" && inRepository(diskPathOf(choice.path));
    return path ? [[choice.file.name, path]] : [];
  });
  return { intake, paths: Object.fromEntries(paths) };
}

function inRepository(disk: string | undefined): string | undefined {
  if (disk === undefined) return undefined;
  const path = relative(process.env.GITHUB_WORKSPACE ?? ".", disk);
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.replaceAll(sep, "/");
}
