import * as posix from "../../heap/support/posix.js";
import type { LabLanguage } from "../lab/lab.js";
import type { Diagnostic, SourceFile } from "../program.js";
import { includesIn } from "../source/directives.js";
import { syntaxOf } from "../source/files.js";
import { labNameOf } from "./choose.js";
import { findWindowsHeaders, type Headers, repairIncludes, withForwardSlashes } from "./includes.js";
import { readSource } from "./source.js";
import { PRECOMPILED_HEADER, VISUAL_STUDIO_HEADER } from "./system-headers.js";
import { findLookalikes, repairCharacters } from "./typography.js";
import type { Upload, UploadFile } from "./upload.js";

export interface Repaired {
  files: SourceFile[];
  notes: string[];
  /** Likely causes, such as smart quotes, to show first if the build fails. */
  ifBuildFails: Diagnostic[];
}

const MAX_NOTES = 8;

/** Mends what a student's own machine accepts or hides, so that every compiler reads the code as it was meant. */
export function repairSources(files: SourceFile[], headers: Headers, given: SourceFile[] = []): Repaired {
  // If the lab itself spells a name with such a character, the student's code must go on matching it.
  const keepsCharacters = given.some((file) => syntaxOf(file.name) === "c" && repairCharacters(file).notes.length > 0);
  const notes: string[] = [];
  const repaired = files.map((file) => {
    if (file.vendored) return file;
    const legible = keepsCharacters ? { file, notes: [] } : repairCharacters(file);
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

/** The same for a lab. `alsoUsed` are the uploaded paths that the chosen files need and the lab does not ask for. */
export function repairSubmission(
  chosen: SourceFile[],
  upload: Upload,
  spec: LabLanguage,
  sourceKB: number,
): Repaired & { alsoUsed: string[] } {
  const labNames = [...spec.given, ...chosen].map(({ name }) => name);
  const extra = precompiledHeaders(chosen, upload.files, labNames, sourceKB);
  const renamed = upload.files.flatMap((file): [string, string][] => {
    const name = labNameOf(file, spec);
    return name !== undefined && labNames.includes(name) ? [[file.path, name]] : [];
  });
  const files = [...chosen, ...extra.map(({ name, text }) => ({ name, text }))];
  const names = [...spec.given, ...files].map(({ name }) => name);
  const headers = { names, folders: includeFolders(spec.flags), renamed: new Map(renamed) };
  const repaired = repairSources(files, headers, spec.given);
  const alsoUsed = extra.map(({ path }) => path);
  const note = `${alsoUsed[0]} is Visual Studio's precompiled header. It was built as an ordinary one, less what only Windows has.`;
  return { ...repaired, notes: extra.length > 0 ? [note, ...repaired.notes] : repaired.notes, alsoUsed };
}

function includeFolders(flags: string[]): string[] {
  return flags.flatMap((flag, at) => {
    const [, folder] = /^-(?:I|iquote|isystem)(.*)/.exec(flag) ?? [];
    return folder === undefined ? [] : [folder || (flags[at + 1] ?? "")];
  });
}

/** Visual Studio's headers that the submitted files include. Students put their own #include lines in them. */
function precompiledHeaders(
  submitted: SourceFile[],
  uploaded: UploadFile[],
  labNames: string[],
  sourceKB: number,
): (SourceFile & { path: string })[] {
  const found: (SourceFile & { path: string })[] = [];
  const taken = new Set(labNames.map((name) => posix.basename(name).toLowerCase()));
  const follow = (file: SourceFile, wanted: RegExp): void => {
    for (const include of includesIn(file)) {
      const name = posix.basename(withForwardSlashes(include.path)).toLowerCase();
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
