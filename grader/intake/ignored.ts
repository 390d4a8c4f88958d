import * as posix from "../../heap/support/posix.js";
import type { LabLanguage } from "../lab/lab.js";
import type { SourceFile } from "../program.js";
import { syntaxOf } from "../source/files.js";
import { bytesOf } from "../support/program-files.js";
import { labNameOf } from "./choose.js";
import { readSource, sameText } from "./source.js";
import type { Upload, UploadFile } from "./upload.js";

const SETTINGS_OR_RESULTS =
  /^(lab\.ya?ml|results?\.json|gradebook\.csv|junit\.xml|makefile|cmakelists\.txt|\.valgrindrc|.*\.supp|.*\.config\.\w+)$/i;
/** `grade start` or Visual Studio writes these for the student's editor. */
const FOR_EDITORS = /^(heapgrade\.h|.*\.d\.ts|(pch|stdafx)\.cpp)$/;

/** Notes on files that a student might expect to count, and that do not. */
export function noteIgnored(upload: Upload, spec: LabLanguage, sourceKB: number): string[] {
  const edited: string[] = [];
  const settings: string[] = [];
  const unasked: string[] = [];
  for (const file of upload.files) {
    const name = labNameOf(file, spec);
    if (name !== undefined && spec.submit.flat().includes(name)) continue;
    const given = spec.given.find((candidate) => candidate.name === name);
    const base = posix.basename(file.path);
    if (given) {
      if (!isCopyOf(given, file, sourceKB)) edited.push(file.path);
    } else if (SETTINGS_OR_RESULTS.test(base)) settings.push(file.path);
    else if (syntaxOf(base) && !FOR_EDITORS.test(base)) unasked.push(file.path);
  }
  const note = (paths: string[], reason: string): string[] =>
    paths.length === 0 ? [] : [`${listOf(paths)} ${paths.length === 1 ? "was" : "were"} ignored: ${reason}.`];
  return [
    ...note(edited, "the lab's own copy of a given file is used, not an edited one"),
    ...note(settings, "settings and results come from the lab, never from a submission"),
    ...note(unasked, `this lab takes only ${listOf(spec.submit.map((names) => names.join(" or ")))}`),
  ];
}

/** A data file may be binary, or larger than a source file may be. */
function isCopyOf(given: SourceFile, file: UploadFile, sourceKB: number): boolean {
  const reading = readSource(file, sourceKB);
  return "text" in reading ? sameText(reading.text, given.text) : file.size === bytesOf(given).length;
}

export function listOf(items: string[]): string {
  const shown = items.length > 6 ? [...items.slice(0, 5), `${items.length - 5} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}
