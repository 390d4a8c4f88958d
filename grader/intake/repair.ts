import { posix } from "node:path";
import type { Diagnostic, SourceFile } from "../program.js";
import { findWindowsHeaders, type Headers, includesIn, repairIncludes, withForwardSlashes } from "./includes.js";
import { readSource } from "./source.js";
import { PRECOMPILED_HEADER, VISUAL_STUDIO_HEADER } from "./system-headers.js";
import { findLookalikes, repairCharacters } from "./typography.js";
import type { UploadFile } from "./upload.js";

export interface Repaired {
  files: SourceFile[];
  notes: string[];
  /** Likely causes, such as smart quotes, to show first if the build fails. */
  ifBuildFails: Diagnostic[];
}

const MAX_NOTES = 8;

/** Mends what a student's own machine accepts or hides, so that every compiler reads the code as it was meant. */
export function repairSources(files: SourceFile[], headers: Headers): Repaired {
  const notes: string[] = [];
  const repaired = files.map((file) => {
    if (file.vendored) return file;
    const legible = repairCharacters(file);
    const portable = repairIncludes(legible.file, headers);
    notes.push(...[...legible.notes, ...portable.notes].slice(0, MAX_NOTES));
    return portable.file;
  });
  const own = repaired.filter(({ vendored }) => !vendored);
  return {
    files: repaired,
    notes: [...new Set(notes)],
    ifBuildFails: [...own.flatMap(findLookalikes), ...own.flatMap(findWindowsHeaders)],
  };
}

/** Visual Studio's headers that the submitted files include. Students put their own #include lines in them. */
export function precompiledHeaders(
  submitted: SourceFile[],
  uploaded: UploadFile[],
  labNames: string[],
  sourceKB: number,
): (SourceFile & { path: string })[] {
  const found: (SourceFile & { path: string })[] = [];
  const taken = new Set(labNames.map((name) => posix.basename(name).toLowerCase()));
  const follow = (file: SourceFile, wanted: RegExp): void => {
    for (const include of includesIn(file)) {
      const name = posix.basename(withForwardSlashes(include.name)).toLowerCase();
      if (!wanted.test(name) || taken.has(name)) continue;
      taken.add(name);
      const upload = uploaded.find(({ path }) => posix.basename(path).toLowerCase() === name);
      const reading = upload && readSource(upload, sourceKB);
      if (!reading || !("text" in reading)) continue;
      found.push({ name, ...reading });
      follow({ name, text: reading.text }, VISUAL_STUDIO_HEADER);
    }
  };
  for (const file of submitted) follow(file, PRECOMPILED_HEADER);
  return found;
}
