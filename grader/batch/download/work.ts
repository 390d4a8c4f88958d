import { isAbsolute, join, relative, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { NotGraded } from "../../errors.js";
import { chooseFiles } from "../../intake/choose.js";
import { type Intake, takeIn } from "../../intake/intake.js";
import { type Upload, type UploadFile, uploadOf } from "../../intake/upload.js";
import type { Lab } from "../../lab/lab.js";
import type { Timing } from "../store/schema.js";
import { unlessUnreadable } from "./items.js";
import { latestFiles } from "./latest-files.js";
import type { Part, Work } from "./layout.js";

/** A student's work as it stood after one of their attempts. */
export interface Version {
  intake: Intake;
  /** Where each graded file lies in the repository that heapgrade runs in, if it does. */
  paths: Record<string, string>;
  /** For staff: where more than the last attempt was involved. */
  notes: string[];
  /** How many of the lab's files it has. */
  fileCount: number;
  timing?: Timing;
}

/**
 * The latest version, then each earlier one that could be graded and differs in a graded file. Each has the time at
 * which those files were first all there, so a later README, or the same code handed in again, makes nothing late.
 */
export function readVersions(work: Work, lab: Lab): Version[] {
  const latest = readWork(work, lab);
  const versions = [latest];
  const gradedIn = ({ intake: { language, submitted, diagnostics } }: Version) => [language, submitted, diagnostics];
  for (let skipped = 1; skipped < work.attempts.length; skipped++) {
    const earlier = unlessUnreadable(() => readWork({ ...work, attempts: work.attempts.slice(skipped) }, lab));
    if (!earlier || earlier.intake.diagnostics.length > 0) continue;
    const same = versions.find((version) => isDeepStrictEqual(gradedIn(version), gradedIn(earlier)));
    // Where only the order of the files is known, fewer of them are half of an attempt.
    if (!same && !(work.fileByFile && earlier.fileCount < latest.fileCount)) versions.push(earlier);
    // The site may have moved its due time between two downloads.
    else if (same && same.timing?.late !== false) same.timing = earlier.timing;
  }
  return versions;
}

/** Puts a student's files through the same intake as when they are graded alone. */
export function readWork({ attempts, fileByFile, problem }: Work, lab: Lab): Version {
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
  const { upload, notes } = latestFiles(
    attempts.map(({ parts }) => parts),
    open,
    lab,
    fileByFile ?? false,
  );
  const intake = takeIn(upload, lab);

  const spec = lab.languages[intake.language];
  const choices = spec ? chooseFiles(upload, spec, lab.limits.sourceKB) : [];
  const found = choices.filter((choice) => choice.kind === "found");
  // Intake succeeds without a file only by taking it from the starter.
  const fromStarter = (intake.diagnostics.length > 0 ? [] : choices).flatMap((choice) =>
    choice.kind === "missing" ? `${choice.names.join(" or ")} was not handed in, so the starter's was used` : [],
  );
  const paths = found.flatMap((choice) => {
    const file = upload.files.find(({ path }) => path === choice.path);
    const path = file && inRepository(diskPaths.get(file));
    return path ? [[choice.file.name, path]] : [];
  });
  return {
    intake,
    paths: Object.fromEntries(paths),
    notes: [...notes, ...fromStarter],
    fileCount: found.length,
    timing: attempts[0]?.timing,
  };
}

function inRepository(disk: string | undefined): string | undefined {
  if (disk === undefined) return undefined;
  const path = relative(process.env.GITHUB_WORKSPACE ?? ".", disk);
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.replaceAll(sep, "/");
}
