import { isAbsolute, join, relative, sep } from "node:path";
import { NotGraded } from "../../errors.js";
import { chooseFiles } from "../../intake/choose.js";
import { type Intake, takeIn } from "../../intake/intake.js";
import { type Upload, type UploadFile, uploadOf } from "../../intake/upload.js";
import type { Lab } from "../../lab/lab.js";
import { latestFiles } from "./latest-files.js";
import type { Part, Work } from "./layout.js";

export interface ReadWork {
  intake: Intake;
  /** Where each graded file lies in the repository that heapgrade runs in, if it does. */
  paths: Record<string, string>;
  /** For staff: where more than the last attempt was involved. */
  notes: string[];
}

/** Puts a student's files through the same intake as when they are graded alone. */
export function readWork({ attempts, fileByFile, problem }: Work, lab: Lab): ReadWork {
  if (problem) throw new NotGraded(problem);
  if (attempts.length === 0) throw new NotGraded("The download lists this submission but lacks its files.");
  const diskPaths = new Map<UploadFile, string>();
  const open = (parts: Part[]): Upload => {
    const loose = parts.flatMap((part) => (part.kind === "file" ? part : []));
    const looseFiles = loose.map(({ name, size, read, disk }) => {
      const file = { path: name, size, read };
      if (disk) diskPaths.set(file, disk);
      return file;
    });
    const folders = parts.flatMap((part) => {
      if (part.kind !== "folder") return [];
      const upload = part.upload(lab.limits);
      for (const file of upload.files) if (part.disk && !file.depth) diskPaths.set(file, join(part.disk, file.path));
      return upload;
    });
    const uploads = [...folders, uploadOf(looseFiles, lab.limits)];
    return { files: uploads.flatMap(({ files }) => files), refused: uploads.flatMap(({ refused }) => refused) };
  };
  const { upload, notes } = latestFiles(attempts, open, lab, fileByFile ?? false);
  const intake = takeIn(upload, lab);

  const spec = lab.languages[intake.language];
  const paths = (spec ? chooseFiles(upload, spec, lab.limits.sourceKB) : []).flatMap((choice) => {
    const file = choice.kind === "found" && upload.files.find(({ path }) => path === choice.path);
    const path = file && inRepository(diskPaths.get(file));
    return path ? [[choice.file.name, path]] : [];
  });
  return { intake, paths: Object.fromEntries(paths), notes };
}

function inRepository(disk: string | undefined): string | undefined {
  if (disk === undefined) return undefined;
  const path = relative(process.env.GITHUB_WORKSPACE ?? ".", disk);
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.replaceAll(sep, "/");
}
